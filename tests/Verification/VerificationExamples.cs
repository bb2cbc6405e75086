namespace HighPerfCT.Tests.Verification;

#pragma warning disable xUnit1051 // The examples stand as the manual prints them.
public sealed class VerificationExamples
{
    [Fact]
    public void ChecksResultsFromElsewhere()
    {
        Verdict verdict = Verifier.CheckTelescoper("binomial(n,k)", "Sn-2", "k/(k-n-1)");
        Verdict spoiled = Verifier.CheckReduction("k*factorial(k)", "1/(k+1)");
        Assert.Equal((Standing.Proved, Standing.Refuted), (verdict.Standing, spoiled.Standing));
    }
}
