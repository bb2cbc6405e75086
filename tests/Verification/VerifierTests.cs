using CsCheck;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Verification;

public sealed class VerifierTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>Terms with their classical minimal recurrences.</summary>
    public static TheoryData<string, string> Classics => new()
    {
        { "binomial(n,k)", "Sn-2" },
        { "binomial(n,k)^3", "(n+2)^2*Sn^2-(7*n^2+21*n+16)*Sn-8*(n+1)^2" },
        { "binomial(n,k)^2*binomial(n+k,k)^2", "(n+2)^3*Sn^2-(2*n+3)*(17*n^2+51*n+39)*Sn+(n+1)^3" },
        { "binomial(n,k)*(x+1)^k*x^(n-k)", "Sn-2*x-1" },
        { "binomial(a,k)*binomial(b,n-k)", "(n+1)*Sn+n-a-b" },
        { "binomial(n,k)*I^k", "Sn-1-I" },
        { "binomial(n,k)*2^(k/2)", "Sn-1-sqrt(2)" },
        { "pochhammer(-n/2,k)*pochhammer(1/2-n/2,k)/(pochhammer(1/2,k)*factorial(k))", "Sn-2" },
        { "gamma(n+1)*2^(-k)/(gamma(k/2+1/2)*gamma(k/2+1)*factorial(n-k))", "Sn-2" },
        { "binomial(n,k)+binomial(n,k-1)", "Sn-2" },
        { "binomial(n,k)+(-1)^k*binomial(k-n-1,k)", "Sn-2" },
        { "4^k*binomial(n,k)+2^(2*k+1)*binomial(n,k)", "Sn-5" },
        { "log(2)*(1+gamma(a))*binomial(n,k)", "Sn-2" },
        { "binomial(n,k)*binomial(-1,k)*x^k", "Sn+x-1" },
        { "binomial(n,k)*(gamma(k+1/3)*gamma(2/3)+k*pochhammer(1/3,k)*2*pi/sqrt(3))/(pochhammer(1/3,k)*(k+1))", "Sn-2" },
        { "k*binomial(k-1,k)*binomial(n,k)", "Sn-2" },
        { "binomial(10^9,k)*binomial(n,k)", "(n+1)*Sn-n-10^9-1" },
        { "1/(n+3*k+1)", "Sn^3-1" },
        { "1/(n+k+I)", "Sn-1" },
        { "(-1)^k*binomial(n,k)", "1" },
    };

    [Theory]
    [MemberData(nameof(Classics))]
    public void ClassicalRecurrencesAreProvedAndSpoiledOnesRefuted(string term, string telescoper)
    {
        Verdict verdict = Verifier.CheckTelescoper(term, telescoper, cancellation: Token);
        Assert.Equal([Standing.Proved, Standing.Proved], verdict.Findings.Select(finding => finding.Standing));
        Assert.Equal(Standing.Proved, Verifier.CheckTelescoper(term, telescoper, verdict.Certificate.ToString(), cancellation: Token).Standing);
        Assert.Equal(Standing.Refuted, Verifier.CheckTelescoper(term, telescoper, $"{verdict.Certificate}+k", cancellation: Token).Standing);
        Assert.Equal(telescoper == "1" ? Standing.Proved : Standing.Refuted, Verifier.CheckTelescoper(term, telescoper + "+1", cancellation: Token).Standing);
    }

    [Theory]
    [InlineData("Sn-2", "k/(k-n-1)")]
    [InlineData("Sn-2", "-binomial(n,k-1)")]
    [InlineData("a(n+1) = 2*a(n)", "k/(k-n-1)")]
    [InlineData("a(n) - 2*a(n-1) = 0", "-k*(n-k+1)/(n*(n-k+1))")]
    [InlineData("Sn/2-1", "k/(2*k-2*n-2)")]
    public void OtherSystemsSpellingsAreProved(string telescoper, string certificate) =>
        Assert.Equal(Standing.Proved, Verifier.CheckTelescoper("binomial(n,k)", telescoper, certificate, cancellation: Token).Standing);

    [Theory]
    [InlineData("binomial(n,k)", "Sn-2", "k/(n+1-k)", "opposite sign")]
    [InlineData("binomial(n,k)", "Sn-2", "-1", "backward difference")]
    [InlineData("1/(n+k)", "Sn-1", "1/(n+k)", "taken as the antidifference")]
    public void AnotherConventionIsRefutedButNamed(string term, string telescoper, string certificate, string remark)
    {
        Verdict verdict = Verifier.CheckTelescoper(term, telescoper, certificate, cancellation: Token);
        Assert.Equal(Standing.Refuted, verdict.Standing);
        Assert.Contains(verdict.Findings, finding => finding.IsRemark && finding.Claim.Contains(remark, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("0", "0")]
    [InlineData("(n+1-k)*Sn-(n+1)", "0")]
    public void AnIdentityDoesNotMakeEveryOperatorATelescoper(string telescoper, string certificate) =>
        Assert.Equal(Standing.Refuted, Verifier.CheckTelescoper("binomial(n,k)", telescoper, certificate, cancellation: Token).Standing);

    [Fact]
    public void AMultipleIsATelescoperButNotMinimal()
    {
        Verdict verdict = Verifier.CheckTelescoper("binomial(n,k)", "Sn^2-4", cancellation: Token);
        Assert.Equal((Standing.Proved, Standing.Refuted, true), (verdict.Standing, verdict.Findings[1].Standing, verdict.Findings[1].IsRemark));
    }

    [Fact]
    public void AnOperatorInStepsNeedsATermOnlyInSteps() =>
        Assert.Equal(Standing.Proved, Verifier.CheckTelescoper("binomial(n/2,k)", "Sn^2-2", cancellation: Token).Standing);

    [Theory]
    [InlineData("k^k")]
    [InlineData("2^(k^2)")]
    [InlineData("2^k+3^k")]
    [InlineData("gamma(k/2)")]
    [InlineData("(x^2)^(k/2)")]
    [InlineData("log(k)")]
    public void WhatIsNotHypergeometricIsNeitherProvedNorRefuted(string term) =>
        Assert.Equal("unsupported", Assert.Throws<UndecidedException>(() => Verifier.CheckReduction(term, "1", cancellation: Token)).Status);

    [Fact]
    public void DifferencesOfRandomTermsAreSummable() => Gen.Select(
        Pick.From("1", "factorial(k)", "binomial(2*k,k)/4^k", "x^k", "(-1)^k*binomial(n,k)", "pochhammer(a,k)/pochhammer(b,k)", "I^k", "gamma(k+1/2)/gamma(k+7)"),
        Pick.From("k", "k^3+2", "1/(k+5)", "1/(k*(k+4))", "(k+n)/(k^2+1)", "1/(k+I)^2", "(2*k+1)/((k-3)*(2*k+9))")).Holds(40, pair =>
    {
        string antidifference = $"{pair.Item1}*({pair.Item2})", term = $"{antidifference.Replace("k", "(k+1)", StringComparison.Ordinal)}-{antidifference}";
        Assert.Equal(Standing.Proved, Verifier.CheckReduction(term, pair.Item1 == "1" ? $"{antidifference}/({term})" : antidifference, cancellation: Token).Standing);
        Assert.Equal(Standing.Proved, Verifier.CheckTelescoper(term, "1", exact: true, cancellation: Token).Standing);
        Assert.Equal(Standing.Refuted, Verifier.CheckTelescoper($"{term}+{pair.Item1}/(3*k+1)", "1", cancellation: Token).Standing);
    });
}
