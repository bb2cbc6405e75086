using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Sums a slow hypergeometric series whose parameters, such as pi, are known only as balls, and so rule out binary splitting.</summary>
/// <remarks>
/// With the ratio a/b, G(n) = b(n-1) w(n-1) t(n) has the steps G(n) - G(n+1) = t(n) (b(n-1) w(n-1) - a(n) w(n)). A factorial series w, as in
/// <see cref="AdjointSeries"/>, makes the bracket 1 up to a residual of few terms. The tail from N on is then G(N) up to the sum of t times that.
/// </remarks>
internal static class ApproximateGosper
{
    /// <summary>The sum in units of the carrier at the first index. The ratio must tend to a point of the closed unit disc.</summary>
    public static ComplexBall Sum(TermSeries series, int bits)
    {
        TermGrowth term = series.Term;
        DensePolynomial<Scalar> weight = term.Weight.Shift(series.From);
        DensePolynomial<Scalar> a = term.Above.Shift(series.From) * weight.Shift(Integer.One), b = term.Below.Shift(series.From) * weight;
        int height = b.Degree - (term.HasBaseOne ? 1 : 0);
        DensePolynomial<Scalar>[] band = [.. AdjointSeries.Band([-a, b], height).Select(q => q.Shift((Integer)height))];
        for (long index = 2L * bits; ; index *= 2)
        {
            // The terms grow at most by 1 + M/n in each step.
            Limits.Require(Limit.Terms, index, "the number of terms needed");
            Magnitude growth = Supremum.Of(Enclose(a - (b * term.Base), Supremum.Bits), Enclose(b, Supremum.Bits), index, 1);
            int most = (int)Math.Min((bits / 2) + growth.ToDouble() + 4, index / 2), precision = bits + 32 + (int)(most * (1 + Math.Log2(band.Length)));
            if (Tail(Array.ConvertAll(band, q => Enclose(q, precision)), height, index - 1, growth, most, bits) is var (w, error))
            {
                (ComplexBall sum, ComplexBall next) = series.Partial(index, bits + 32);
                return sum + (next * Enclose(weight, precision).Evaluate(index) * (w * Enclose(b, precision).Evaluate(index - 1)).Widened(error));
            }
        }
    }

    private static DensePolynomial<ComplexBall> Enclose(DensePolynomial<Scalar> polynomial, int bits) =>
        polynomial.Map(c => Judgement.ConstantOf(c).Enclose(bits).WithPrecision(bits));

    // The value w(x), and a bound of the error in units of t(x + 1); null if so many terms do not reach the precision.
    private static (ComplexBall Value, Magnitude Error)? Tail(DensePolynomial<ComplexBall>[] band, int height, long x, Magnitude growth, int most, int bits)
    {
        // The residual is the sum of residual[e] f(k + e), where f(k) = 1 / (x (x+1) ... (x+k-1)).
        ComplexBall[] residual = [-1, .. new ComplexBall[band.Length - 1]];
        ComplexBall value = 0, basis = ComplexBall.From(new Rational(1, Integer.Rising(x, height)), bits + 64);
        Magnitude size = Magnitude.One;
        for (int k = 0; k < most; k++)
        {
            Computation.ThrowIfCancelled();
            ComplexBall coefficient = -residual[0] / band[0].Evaluate(k);
            residual = [.. Enumerable.Range(1, band.Length - 1).Select(e => residual[e] + (coefficient * band[e].Evaluate(k))), 0];
            (value, basis, size) = (value + (coefficient * basis), basis / (x + height + k), size / (double)(x + k));

            // The products of terms and residuals fall at least by (m + M) / (m + k + 1), so by Gauss's sum they add up to (x + k) / (k - M) times the first.
            Magnitude error = residual.Reverse().Aggregate(Magnitude.Zero, (sum, entry) =>
                entry.Upper + (sum / (double)x)) * size * (double)(x + k) / Magnitude.LowerDifference((double)k, growth);
            if (growth < (double)k && error < Magnitude.PowerOfTwo(-bits))
            {
                return (value, error);
            }
        }

        return null;
    }
}
