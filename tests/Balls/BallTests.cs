using CsCheck;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Balls;

public sealed class BallTests
{
    // A ball, and a rational at one of its ends or at its middle.
    private static readonly Gen<(Ball Ball, Rational Point)> Reals =
        Gen.Select(Gen.Long, Gen.Long[1, long.MaxValue], Gen.Int[-90, 90], Pick.From(2, 7, 53, 64, 130, 3000), Gen.Int[-200, 20], Gen.Int[-2, 1])
            .Select((top, bottom, shift, precision, width, side) =>
            {
                Ball ball = (Ball.From(new Rational(top, bottom), precision) << shift).Widened(side == -2 ? 0 : Magnitude.PowerOfTwo(shift + width));
                return (ball, ball.MidpointRational() + (Exact(ball.Radius) * Math.Max(side, -1)));
            });

    [Fact]
    public void MagnitudesRoundInTheStatedDirection() => Gen.Select(Gen.Double[0, 4], Gen.Double[0.001, 4], Gen.Int[-120, 120]).Holds(1000, sample =>
    {
        Magnitude a = (Magnitude)sample.Item1 << sample.Item3, b = sample.Item2;
        Rational x = Exact(a), y = Exact(b);
        Between(x + y, Exact(Magnitude.LowerSum(a, b)), Exact(a + b));
        Between(x * y, Exact(Magnitude.LowerProduct(a, b)), Exact(a * b));
        Between(x / y, Exact(Magnitude.LowerQuotient(a, b)), Exact(a / b));
        Between(x / y, Exact(Magnitude.Below(x / y)), Exact(Magnitude.Above(x / y)));
        Between(Rational.Power(x, 7), Exact(a.LowerPower(7)), Exact(a.Power(7)));
        Between((x * x) + (y * y), Rational.Power(Exact(Magnitude.LowerHypot(a, b)), 2), Rational.Power(Exact(Magnitude.Hypot(a, b)), 2));
        Assert.True(Exact(Magnitude.LowerDifference(a, b)) <= (x > y ? x - y : 0));
        Assert.InRange(b.Exp().ToDouble() / Math.Exp(sample.Item2), 1, 1.001);
    });

    [Fact]
    public void RealOperationsContainTheExactResult() => Gen.Select(Reals, Reals).Holds(600, sample =>
    {
        ((Ball a, Rational x), (Ball b, Rational y)) = sample;
        Assert.True((a + b).Contains(x + y) && (a - b).Contains(x - y) && (a * b).Contains(x * y));
        Assert.True(y.IsZero ? !(a / b).IsFinite : (a / b).Contains(x / y));
        Assert.True(Ball.Union(a, b).Contains(x) && Ball.Union(a, b).Contains(y));
        Between(x.Abs(), Exact(a.Lower), Exact(a.Upper));
        Ball root = a.Abs().Sqrt();
        Between(x.Abs(), Rational.Power(Exact(root.Lower), 2), Rational.Power(Exact(root.Upper), 2));
        Assert.True(root.Power(2).Contains(x.Abs()));
    });

    [Fact]
    public void ComplexOperationsContainTheExactResult() => Gen.Select(Reals, Reals, Reals, Reals).Holds(300, sample =>
    {
        ((Ball a, Rational p), (Ball b, Rational q), (Ball c, Rational r), (Ball d, Rational s)) = sample;
        ComplexBall x = new(a, b), y = new(c, d), product = x * y, quotient = x / y, square = x.Sqrt().Power(2);
        Rational norm = (r * r) + (s * s);
        Assert.True(product.Re.Contains((p * r) - (q * s)) && product.Im.Contains((p * s) + (q * r)));
        Assert.True(quotient.Re.Contains(((p * r) + (q * s)) / norm) && quotient.Im.Contains(((q * r) - (p * s)) / norm));
        Assert.True(square.Re.Contains(p) && square.Im.Contains(q) && !x.Sqrt().Re.IsNegative);
    });

    [Theory]
    [InlineData("1/3", 5, "0.333333 +/- 3.4e-7")]
    [InlineData("-2000/3", 2, "-667 +/- 3.4e-1")]
    [InlineData("5/4", 10, "1.25")]
    [InlineData("1", 10, "1")]
    [InlineData("0", 10, "0")]
    [InlineData("2/3/10^40", 3, "6.667e-41 +/- 3.4e-45")]
    [InlineData("10^40/7", 3, "1.429e39 +/- 4.3e35")]
    public void PrintedRadiusCoversThePrintingError(string value, int digits, string expected) =>
        Assert.Equal(expected, Accuracy.Refine(digits, precision => ComplexBall.From(Number(value), precision)).ToString());

    [Fact]
    public void PrecisionRisesUnderCancellationAndStopsAtZero()
    {
        Rational third = new(1, 3), tiny = Rational.Power(10, -500) * third;
        Assert.Equal("3.33333e-501", Accuracy.Refine(5, bits => ComplexBall.From(third + tiny, bits) - ComplexBall.From(third, bits)).Re);
        Assert.True(Accuracy.Refine(5, bits => ComplexBall.From(third, bits) - ComplexBall.From(third, bits)).MayBeZero);
    }

    private static void Between(Rational value, Rational low, Rational high) => Assert.True(low <= value && value <= high);

    private static Rational Exact(Magnitude value) => value.ToBall().MidpointRational();

    private static Rational Number(string text) => Read.Fraction(text).Scale;
}
