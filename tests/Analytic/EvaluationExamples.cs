namespace HighPerfCT.Tests.Analytic;

#pragma warning disable xUnit1051 // The manual's examples pass no cancellation token.
public sealed class EvaluationExamples
{
    [Fact]
    public void FromTheManual()
    {
        Evaluation bessel = Continuation.Evaluate("z*Dz^2 + Dz + z", InitialValues.Series("1"), ["0", "10"], digits: 20);
        Connection loop = Continuation.Matrix("z*Dz^2 + Dz", ["1", "I", "-1", "-I", "1"], digits: 10);
        Assert.Equal("-0.245935764451348335198", bessel.Value!.Re);
        Assert.Equal(-0.2459357644513483, bessel.Value.ToComplex().Real, 15);
        Assert.Equal("6.2831853072", loop.Rows[0][1].Im);
    }
}
