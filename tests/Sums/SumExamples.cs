namespace HighPerfCT.Tests.Sums;

#pragma warning disable xUnit1051 // The manual's examples pass no cancellation token.
public sealed class SumExamples
{
    [Fact]
    public void Vandermonde()
    {
        SumResult sum = Summation.Sum("binomial(a,k)*binomial(b,n-k)", "0", "n");
        string? closedForm = sum.ClosedForm?.ToString();
        Assert.Equal("binomial(a+b,n)", closedForm);
    }

    [Fact]
    public void Refutation()
    {
        Proof proof = Summation.Prove("sum(k^2*binomial(2,k),k,0,n) = 6", from: 1);
        long? counterexample = proof.Counterexample;
        string argument = proof.Explain();
        Assert.Equal((1, "2", "6"), (counterexample, proof.Left?.ToString(), proof.Right?.ToString()));
        Assert.EndsWith("At n = 1 they differ, so that is the least counterexample.", argument);
    }
}
