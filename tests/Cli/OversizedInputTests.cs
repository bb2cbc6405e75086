using System.Text.Json;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Cli;

/// <summary>Absurd input is refused by a stated limit, not by the memory or the clock.</summary>
public sealed class OversizedInputTests
{
    [Theory]
    [InlineData("telescope binomial(n,k)^1000000000", "exponent")]
    [InlineData("telescope factorial(10^15)", "integer-bits")]
    [InlineData("telescope 2^2^2^2^2^2", "integer-bits")]
    [InlineData("telescope (n+k+a+b+c)^9999", "terms")]
    [InlineData("telescope (n+k+a+b+c)^9999+1", "terms")]
    [InlineData("telescope pochhammer(n+k+a,9000)", "terms")]
    [InlineData("telescope (n+k+10^100)^900+1", "polynomial-bits")]
    [InlineData("telescope binomial(10^9*n,k)", "slope")]
    [InlineData("telescope pochhammer(k,10^7)", "dispersion")]
    [InlineData("parse 1e99999999999", "digits")]
    public void ALimitIsNamed(string line, string limit)
    {
        JsonElement refusal = Hpct.Json([.. Hpct.Words(line), "--timeout", "60"]);
        Assert.Equal("limit", refusal.GetProperty("status").GetString());
        Assert.Contains($"past the {limit} limit", refusal.GetProperty("message").GetString(), StringComparison.Ordinal);
    }
}
