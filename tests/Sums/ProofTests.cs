using System.Text.Json.Nodes;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Sums;

public sealed class ProofTests
{
    private const string Franel = "sum(binomial(n,k)^3,k,0,n) = sum(binomial(n,k)^2*binomial(2*k,n),k,0,n)";

    [Theory]
    [InlineData(Franel)]
    [InlineData("sum(1/binomial(n,k),k,0,n) = (n+1)/2^(n+1)*sum(2^k/k,k,1,n+1)")]
    [InlineData("sum((-1)^k*binomial(m,k)*binomial(m,n-k),k,0,n) = (1+(-1)^n)/2*gamma(n/2-m)/(gamma(-m)*gamma(n/2+1))")]
    [InlineData("sum((-1)^k*binomial(n,k)^3,k,0,n) = 2^n*gamma(1/2)*gamma(3*n/2+1)/(gamma(1/2-n/2)*gamma(1+n/2)^2*factorial(n))")]
    [InlineData("sum(pochhammer(-n,k)*pochhammer(1+n,k)/(factorial(k)*pochhammer(c,k)*2^k),k,0,n) = gamma(c/2)*gamma((c+1)/2)/(gamma((c-n)/2)*gamma((c+n+1)/2))")]
    [InlineData("sum(binomial(n-k,k),k,0,n) = (((1+sqrt(5))/2)^(n+1)-((1-sqrt(5))/2)^(n+1))/sqrt(5)")]
    [InlineData("sum((-1)^(k-1)*binomial(n,k)/k,k,1,n) = harmonic(n)")]
    [InlineData("sum(binomial(n,k)*binomial(m,k),k,-infinity,infinity) = binomial(n+m,n)")]
    [InlineData("k*sum(binomial(n,k),k,0,n) = k*2^n")]
    [InlineData("sum(k^3,k,1,n) = sum(k,k,1,n)^2")]
    [InlineData("sum(binomial(n,k),k,0,n)*sum(1/k,k,1,n) = 2^n*harmonic(n)")]
    [InlineData("binomial(2*n,n) = 4^n*gamma(n+1/2)/(sqrt(pi)*factorial(n))")]
    public void TrueIdentitiesAreProvedAndVerified(string identity)
    {
        Hpct run = Hpct.Run("prove", identity, "--explain", "--format", "json");
        Assert.Equal((0, "proved"), (run.ExitCode, (string?)JsonNode.Parse(run.Output)!["status"]));
        Assert.Equal(Standing.Proved, Check(run.Output));
    }

    [Theory]
    [InlineData("sum(binomial(n,2*k),k,0,n) = 2^(n-1)", 0, 0)]
    [InlineData("sum((-1)^k*k^4*binomial(n,k),k,0,n) = 0", 2, 2)]
    [InlineData("sum(binomial(n,k),k,0,n) = 2^n", -3, -3)]
    [InlineData("sum(binomial(n,k)^2,k,0,n) = binomial(2*n,n)+binomial(n,40)", 0, 40)]
    [InlineData("sum(binomial(n,k)^2,k,0,n) = binomial(2*n,n)+binomial(0,n-300)", 0, 300)]
    [InlineData("sum(binomial(n,k),k,0,n) = 2^n*(n-70)/(n-70)", 0, 70)]
    [InlineData("sum(binomial(n,k)*(k-9)/(k-9),k,0,n) = 2^n", 0, 9)]
    [InlineData("sum((-1)^k*binomial(n,k)*binomial(k,30),k,0,n) = 0", 0, 30)]
    [InlineData("sum(k^n,k,1,n) = n", 0, 2)]
    [InlineData("n*gamma(1/5) = n*gamma(1/7)", 0, 1)]
    public void TheLeastCounterexampleIsFound(string identity, int from, int expected)
    {
        Hpct run = Hpct.Run("prove", identity, "--from", $"{from}", "--format", "json");
        JsonNode saved = JsonNode.Parse(run.Output)!;
        Assert.Equal((1, expected), (run.ExitCode, (int)saved["counterexample"]!));
        Assert.Equal(Standing.Proved, Check(run.Output));
        saved["counterexample"] = expected + 1;
        Assert.Equal(Standing.Refuted, Check(saved.ToJsonString()));
    }

    [Fact]
    public void ALateStartNeedsNoLongSum() => Assert.Equal(0, Hpct.Run("prove", "sum(k,k,0,n) = n*(n+1)/2", "--from", "2000000000").ExitCode);

    [Fact]
    public void AnotherVariableGetsAHint() => Assert.Contains("--var m", Hpct.Run("prove", "sum(j,j,0,m) = m*(m+1)/2").Error);

    [Fact]
    public void AnIndexWhereTheLeadingCoefficientVanishesIsChecked()
    {
        var saved = Hpct.Json("prove", "sum((n-12)*binomial(n,k),k,0,n) = (n-12)*2^n");
        Assert.Contains(13, saved.GetProperty("checked").EnumerateArray().Select(index => index.GetInt32()));
    }

    [Theory]
    [InlineData("sum((-1)^k*binomial(n,k)*k^n,k,0,n) = (-1)^n*factorial(n)")]
    [InlineData("(x*y)^(a+n) = x^(a+n)*y^(a+n)")]
    [InlineData("sum(binomial(n-1,k),k,0,infinity) = 2^(n-1)")]
    public void WhatIsNeitherProvedNorRefutedIsUndecided(string identity) => Assert.Equal(3, Hpct.Run("prove", identity).ExitCode);

    [Theory]
    [InlineData("\"identity\":\"sum(binomial(n,k)^3", "\"identity\":\"binomial(n,9)+sum(binomial(n,k)^3")]
    [InlineData("\"from\":0", "\"from\":-2")]
    [InlineData("\"certificate\":\"", "\"certificate\":\"1+")]
    [InlineData("\"telescoper\":[\"", "\"telescoper\":[\"n+")]
    [InlineData("\"term\":\"", "\"term\":\"2^k*")]
    [InlineData("\"recurrence\":[\"", "\"recurrence\":[\"1+")]
    [InlineData("\"validFrom\":", "\"validFrom\":-1,\"old\":")]
    [InlineData("\"checked\":[0,", "\"checked\":[")]
    [InlineData("\"certificates\":", "\"certificates\":[],\"old\":")]
    [InlineData("\"status\":\"proved\"", "\"status\":\"refuted\",\"counterexample\":3")]
    public void ASpoiledProofIsRefuted(string part, string spoiled)
    {
        string saved = Hpct.Run("prove", Franel, "--format", "json").Output;
        Assert.Contains(part, saved);
        Assert.Equal(Standing.Refuted, Check(saved.Replace(part, spoiled, StringComparison.Ordinal)));
    }

    [Fact]
    public void TheSentencesOfAProofAreTypeset()
    {
        string latex = Hpct.Run("prove", "sum(binomial(n_1,k),k,0,n_1) = 2^n_1", "--var", "n_1", "--explain", "--format", "latex").Output;
        Assert.Contains("\nBy induction, the claim holds for all n\\_1 $\\ge$ 0.\n", latex);
    }

    private static Standing Check(string saved) => Verifier.CheckSaved(saved, cancellation: TestContext.Current.CancellationToken).Standing;
}
