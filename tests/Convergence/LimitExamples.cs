namespace HighPerfCT.Tests.Convergence;

#pragma warning disable xUnit1051 // The examples stand as the manual prints them.

/// <summary>The code of docs/limits.md and docs/numbers.md.</summary>
public sealed class LimitExamples
{
    [Fact]
    public void Limits()
    {
        LimitResult catalan = SequenceLimits.OfSeries("(-1)^k/(2*k+1)^2", from: "0");
        Approximation digits = catalan.Evaluate(1000);
        LimitResult fibonacci = SequenceLimits.OfSequence(DFiniteSequence.Create("Sn^2-Sn-1", ["0", "1"]));
        bool converges = fibonacci.Converges; // false, and Reason says why

        Digits.Agree(digits, Digits.Truth("catalan", 1000), 1000);
        Assert.False(converges);
        Assert.Throws<InvalidOperationException>(() => fibonacci.Evaluate(10));
    }

    [Fact]
    public void Numbers()
    {
        DFiniteNumber zeta3 = DFiniteNumber.FromLimit(SequenceLimits.OfSeries("1/k^3", from: "1"));
        DFiniteNumber product = zeta3.Multiply(DFiniteNumber.FromAlgebraic("sqrt(2)"));
        Approximation digits = product.Evaluate(100);
        DFiniteSequence witness = product.WitnessSequence()!; // converges to the product

        DFiniteFunction power = DFiniteFunction.Create("(z+1)*Dz+I", ["1"]); // (z+1)^(-I)
        DFiniteNumber gelfond = DFiniteNumber.FromValue(power, ["-1+I", "-2"]).RealPart(); // exp(pi)

        Digits.Agree(digits, Digits.Truth("sqrt(2)*zeta3", 100), 100);
        Digits.Agree(SequenceLimits.OfSequence(witness).Evaluate(20), Digits.Truth("sqrt(2)*zeta3", 20), 20);
        Digits.Agree(gelfond.Evaluate(50), Digits.Truth("exp(pi)", 50), 50);
    }
}
