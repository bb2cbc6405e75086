using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Convergence;

#pragma warning disable xUnit1051 // These calls are short, and read better without a cancellation token.

public sealed class NumberTests
{
    private const int Count = 30;

    [Theory]
    [InlineData("sqrt(2)")]
    [InlineData("-7/3")]
    [InlineData("0")]
    [InlineData("1+2*I")]
    [InlineData("(-1)^(1/4)")]
    [InlineData("root(x^3-x-1,1)")]
    [InlineData("root(x^3-2,-1+I)")]
    [InlineData("1+sqrt(2)/10^6")]
    public void AlgebraicNumbersAreLimitsAndValues(string number)
    {
        ComplexBall truth = Digits.Truth(number, Count);
        DFiniteSequence sequence = NumberConstructions.SequenceConvergingTo(number).Function.CoefficientSequence();
        Assert.All(sequence.Terms(4), term => Assert.True(Read.Fraction(term.ToString()).Variables.All(x => x.Name == "I" && !truth.IsReal)));
        Assert.True((Digits.Truth(sequence.Term(400).ToString(), Count) - truth).Upper < 1e-6);

        // The function is analytic beyond the unit disc, so its Taylor series adds up to the number.
        IReadOnlyList<Formula> coefficients = NumberConstructions.FunctionWithValue(number).Function.Coefficients(100);
        Assert.Equal("0", coefficients[0].ToString());
        Assert.True((coefficients.Aggregate(-truth, (sum, c) => sum + Digits.Truth(c.ToString(), Count))).Upper < 1e-6);
    }

    [Theory]
    [InlineData("Dz-1", "1", "sqrt(2)", "exp(sqrt(2))")]
    [InlineData("(z+1)*Dz^2+Dz", "0,1", "3", "log(4)")]
    [InlineData("(z+1)*Dz+I", "1", "-1+I,-2", "exp(pi)")]
    [InlineData("(z+1)*Dz+I", "1", "-1-I/3,-2", "exp(-pi)")]
    [InlineData("(1-z^2)*Dz^2-z*Dz", "0,1", "1", "pi/2")]
    public void EvaluationPointsMoveToOne(string equation, string initial, string path, string truth)
    {
        DFiniteNumber number = DFiniteNumber.FromValue(DFiniteFunction.Create(equation, List(initial)), List(path));
        Digits.Agree(number.Evaluate(Count), Digits.Truth(truth, Count), Count);
        Digits.Agree(AtOne(number.WitnessFunction()), Digits.Truth(truth, Count), Count);
        Assert.DoesNotContain("sqrt", number.WitnessFunction().Equation.ToString(), StringComparison.Ordinal);
        Assert.Null(number.WitnessSequence());
    }

    [Fact]
    public void RingOperationsKeepValuesAndWitnesses()
    {
        DFiniteNumber log = DFiniteNumber.FromLimit(SequenceLimits.OfSeries("(I/2)^k/k", "1")), root = DFiniteNumber.FromAlgebraic("sqrt(2)");
        DFiniteNumber product = DFiniteNumber.FromLimit(SequenceLimits.OfSequence(DFiniteSequence.Create("(2*m+1)*(2*m+3)*Sm-4*(m+1)^2", ["1"])));
        (DFiniteNumber Number, string Truth)[] results =
        [
            (log.Conjugate(), "-log(1+I/2)"),
            (log.RealPart(), "-log(5/4)/2"),
            (log.ImaginaryPart(), "arctan(1/2)"),
            (log.Add(product), "pi/2-log(1-I/2)"),
            (product.Multiply(root), "pi/sqrt(2)"),
            (root.Subtract(product), "sqrt(2)-pi/2"),
        ];
        foreach ((DFiniteNumber number, string text) in results)
        {
            ComplexBall truth = Digits.Truth(text, Count);
            Digits.Agree(number.Evaluate(Count), truth, Count);
            Digits.Agree(SequenceLimits.OfSequence(number.WitnessSequence()!).Evaluate(Count), truth, Count);
        }

        Digits.Agree(AtOne(results[3].Number.WitnessFunction()), Digits.Truth(results[3].Truth, Count), Count);
        Assert.Equal("2", root.Multiply(root).Exact!.ToString());
    }

    [Fact]
    public void ALimitBecomesAFunctionThatNeedNotBeAnalyticAtOne() => Digits.Agree(
        AtOne(NumberConstructions.FunctionOfLimit(DFiniteSequence.Create("a(n+1) = a(n)+1/(n+1)^3", ["1"], start: 1))), Digits.Truth("zeta3", Count), Count);

    [Fact]
    public void OnlyLimitsThatExistAreNumbers()
    {
        Assert.Throws<InvalidInputException>(() => DFiniteNumber.FromLimit(SequenceLimits.OfSeries("(-1)^k", "0")));
        Assert.Throws<InvalidInputException>(() => NumberConstructions.FunctionOfLimit(DFiniteSequence.Create("Sn+1", ["1"])));
        Assert.Throws<InvalidInputException>(() => DFiniteNumber.FromValue(DFiniteFunction.Create("(1-z)*Dz-1", ["1"]), ["1"]));
        Assert.Throws<InvalidInputException>(() => DFiniteNumber.FromValue(DFiniteFunction.Create("(1-z)*Dz^2-Dz", ["0", "1"]), ["2"]));
    }

    private static Formula[] List(string text) => [.. text.Split(',').Select(item => (Formula)item)];

    private static Approximation AtOne(DFiniteFunction function) => DFiniteNumber.FromValue(function, ["1"]).Evaluate(Count);
}
