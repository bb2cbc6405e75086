namespace HighPerfCT.Tests.Recurrences;

#pragma warning disable xUnit1051 // The manual's examples pass no cancellation token.
public sealed class SolveExamples
{
    [Fact]
    public void FromTheManual()
    {
        ClosedForm hanoi = ClosedForm.Find("a(n+1) = 2*a(n) + 1", ["0"]);
        SolutionSpace space = SolutionSpace.Find("(n-1)*Sn^2 - (n^2+3*n-2)*Sn + 2*n*(n+1)");
        Assert.Equal(("2^n-1", 0L), (hanoi.Formula.ToString(), hanoi.ValidFrom));
        Assert.Equal(["2^n", "factorial(n)"], space.Basis.Select(solution => solution.ToString()));
    }
}
