using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>The Gamma function. At rational and algebraic arguments its cost is nearly linear in the precision. A pole gives no finite ball.</summary>
/// <remarks>
/// Euler's integral is cut at N. The first part is N^s exp(-N) times the sum of N^k / (s (s+1) ... (s+k)), and for a real part up to 3
/// the second is at most 2 N^2 exp(-N) (Brent, "The complexity of multiple-precision arithmetic", 1976).
/// </remarks>
internal static class GammaFunction
{
    private const int Guard = 40;

    // For t(k+1)/t(k) = above/(s + first + k): the sum of count terms and the next one.
    private delegate (ComplexBall Sum, ComplexBall Next) Series(long above, long first, long count, int bits);

    public static ComplexBall Of(Rational s, int bits) => Of((AlgebraicNumber)s, bits);

    public static ComplexBall Of(AlgebraicNumber s, int bits)
    {
        if (s.IsInteger && s.ToRational().Sign <= 0)
        {
            return ComplexBall.Indeterminate;
        }

        AlgebraicNumber scaled = s * s.Denominator;
        return Evaluate(precision => s.Enclose(precision), bits, (above, first, count, precision) =>
            RatioSeries.SumExact(k => (s.Denominator * above, scaled + (s.Denominator * (first + k))), count, precision));
    }

    public static ComplexBall Of(ComplexBall s, int bits) => s.Radius > 0.25 ? ComplexBall.Indeterminate
        : Evaluate(s.WithPrecision, bits, (above, first, count, precision) =>
            RatioSeries.Sum(k => (above, s.WithPrecision(precision) + (first + k)), count, precision));

    private static ComplexBall Evaluate(Func<int, ComplexBall> argument, int bits, Series series)
    {
        ComplexBall rough = argument(64);
        Limits.Require(Limit.Terms, (rough.Re.Upper + (rough.Im.Upper * 8.0)).ToDouble(), "the number of terms for a value of the Gamma function");
        long shift = 2 - (long)rough.Re.RoundMidpoint();

        // The value falls like exp(-pi |Im s| / 2), and the series cancels by as much.
        int precision = bits + Guard + (int)(2.3 * rough.Im.Upper.ToDouble());
        ComplexBall s = argument(precision) + shift, value = s.IsExact && (s - 2).IsZero ? 1 : InStrip(s, shift, precision, series);
        value = rough.IsReal ? value.Re : value;
        return (shift >= 0 ? value * series(1, 0, shift, precision).Next : value / series(1, shift, -shift, precision).Next).WithPrecision(bits);
    }

    // The value at a real part between 1 and 3. Past k = 2N the terms at least halve.
    private static ComplexBall InStrip(ComplexBall s, long shift, int precision, Series series)
    {
        long cut = (long)((precision * Math.Log(2)) + (3 * Math.Log(precision)));
        (ComplexBall sum, ComplexBall next) = series(cut, shift + 1, (long)(Math.E * cut), precision);
        ComplexBall decay = Elementary.Exp(-cut, precision);
        return (sum.Widened(next.Upper << 1) * Elementary.Power(cut, s, precision) * decay / s).Widened(decay.Upper * (2.0 * cut) * cut);
    }
}
