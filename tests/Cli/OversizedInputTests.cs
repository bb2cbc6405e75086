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
    [InlineData("solve --rec Sn^999-2", "terms")]
    [InlineData("solve --rec Sn-1 --rhs 1/(n*(n+9999))", "terms")]
    [InlineData("eval --ode Dz-1 --init 1 --at 10^30", "terms")]
    [InlineData("eval --ode Dz-z^200 --init 1 --at 2", "terms")]
    [InlineData("eval --ode Dz^600-1 --path 0,1 --matrix", "terms")]
    [InlineData("verify --term binomial(1000*n,999*k) --operator Sn^50-2", "terms")]
    [InlineData("sum binomial(n,k) --from 0 --to 10^12", "dispersion")]
    [InlineData("sum 2^k/k --from 1 --to 5*10^6", "terms")]
    [InlineData("sum 2^(10^9*k) --from 0 --to n", "digits")]
    [InlineData("prove sum(binomial(n,k)^1000000000,k,0,n)=2^n", "digits")]
    [InlineData("prove sum(binomial(n,k),k,0,n)=2^(n+10^9)", "digits")]
    [InlineData("prove sum(binomial(n,k),k,0,n)=factorial(n+10^7)", "digits")]
    [InlineData("solve --rec Sn-2 --rhs 2^(10^9*n)", "digits")]
    public void ALimitIsNamed(string line, string limit)
    {
        JsonElement refusal = Hpct.Json([.. Hpct.Words(line), "--timeout", "60"]);
        Assert.Equal("limit", refusal.GetProperty("status").GetString());
        Assert.Contains($"past the {limit} limit", refusal.GetProperty("message").GetString(), StringComparison.Ordinal);
    }
}
