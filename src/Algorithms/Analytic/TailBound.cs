using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Bounds all later terms of a <see cref="LocalRecurrence{T}"/> by its last few, for a series that is summed at x = 1.</summary>
/// <remarks>
/// <para>
/// The operator is divided by its leading coefficient and the bound starts from a residual, as in Mezzarobba, "Truncation bounds for
/// differentially finite series" (2019); a contraction takes the place of the majorant equation there. The proof follows.
/// </para>
/// <para>
/// Write L = sum of P_j(D) x^j = sum over k from 0 to r of D^k p_k(x), scaled so that p_r(0) = 1, where D acts on the n-th term as n + S.
/// Then Q = P_0 = sum of p_k(0) D^k is monic, with roots m_1, ..., m_r. Let e be the sum of u_n x^n over n &gt;= N. Give log vectors
/// the maximum norm, in which S has norm at most 1, and for T = 33/32 let |f| be the sum of |f_n| T^n, so that |f g| &lt;= |f| |g|.
/// </para>
/// <para>
/// 1. By the recurrence, L e = R, where R_n = - sum over j &gt; n - N of P_j(n + S) u_(n-j) for n &gt;= N, and R_n = 0 for n &lt; N.
/// 2. Let d be p_r or 1, v = d e and g_k = p_k / d - p_k(0), so that g_k(0) = 0. Then Q(D) v = R - sum of D^k (g_k v).
/// 3. Let b_k bound the norm of (n + S)^k Q(n + S)^-1 for all n &gt;= N, and let c = sum of b_k |g_k|. Taking norms in 2, first over
///    finitely many terms, |v| &lt;= |Q(D)^-1 R| + c |v|. So if c &lt; 1, then |e| &lt;= |1/d| |Q(D)^-1 R| / (1 - c).
/// 4. From 1, |Q(D)^-1 R| &lt;= T^N times the sum over i of |u_(N-i)| sum over k of b_k sum over j &gt;= i of |p_kj| T^(j-i).
/// 5. The sum of binomial(n, i) |u_n| over n &gt;= N is at most |e| T^-N times the largest (N + m)^i T^-m for m &gt;= 0. With M = N + 33 i,
///    (N + m)^i &lt;= M^i exp(i m / M) &lt;= M^i exp(m / 33) &lt;= M^i T^m. So that factor is at most M^i.
/// </para>
/// <para>The bound is linear in the last terms and holds for any values of them. So it also bounds all that an error in them can cause.</para>
/// </remarks>
internal sealed class TailBound
{
    private const int Bits = 60;
    private static readonly Magnitude Weight = 33.0 / 32;

    private readonly ComplexBall[] roots;
    private readonly Magnitude[][] residuals;
    private readonly Divisor[] divisors;

    /// <summary>Takes the recurrence and the roots of P_0 with repeats. The series has to converge beyond 33/32.</summary>
    public TailBound(LocalRecurrence<ComplexBall> recurrence, ComplexBall[] roots)
    {
        this.roots = roots;
        int order = roots.Length;
        ComplexBall[][] rows = [.. Enumerable.Range(0, order + 1).Select(k => recurrence.Polynomials.Select(p => p[k]).ToArray())];
        Magnitude leading = rows[order][0].Lower;

        // residuals[k][i] is the sum over j >= i of |p_kj| T^(j-i).
        residuals = Array.ConvertAll(rows, row =>
        {
            var sums = new Magnitude[row.Length + 1];
            for (int j = row.Length - 1; j >= 0; j--)
            {
                sums[j] = (row[j].Upper / leading) + (sums[j + 1] * Weight);
            }

            return sums;
        });
        divisors = [new(Magnitude.One, Array.ConvertAll(residuals, sums => sums[1] * Weight)), DivideByLeading(rows)];
    }

    /// <summary>The factor of step 5, which turns the bound into one for the sum of binomial(n, row) u_n over n from <paramref name="index"/> on.</summary>
    public static Magnitude RowFactor(long index, int row) => ((Magnitude)(double)(index + (33L * row))).Power(row);

    /// <summary>
    /// Weights whose sum of products with |u_(index-1)|, |u_(index-2)|, ... bounds |e| T^-N; null if the index is too small to give any.
    /// </summary>
    public Magnitude[]? Weights(long index, bool logarithms)
    {
        Magnitude[] bounds = OperatorBounds(index, logarithms);
        Magnitude factor = Magnitude.Infinity;
        foreach (Divisor divisor in divisors)
        {
            Magnitude contraction = Combine(bounds, k => divisor.Norms[k]);
            if (contraction < 0.875)
            {
                factor = Magnitude.Min(factor, divisor.InverseNorm / Magnitude.LowerDifference(1, contraction));
            }
        }

        return factor.IsFinite && Array.TrueForAll(bounds, bound => bound.IsFinite)
            ? [.. Enumerable.Range(1, residuals[0].Length - 2).Select(i => factor * Combine(bounds, k => residuals[k][i]))]
            : null;
    }

    private static Magnitude Combine(Magnitude[] bounds, Func<int, Magnitude> value)
    {
        Magnitude sum = default;
        for (int k = 0; k < bounds.Length; k++)
        {
            sum += bounds[k] * value(k);
        }

        return sum;
    }

    private static Magnitude Norm(DensePolynomial<ComplexBall> polynomial)
    {
        Magnitude sum = default;
        for (int j = polynomial.Degree; j >= 0; j--)
        {
            sum = polynomial[j].Upper + (sum * Weight);
        }

        return sum;
    }

    // The norms for d = p_r. If a polynomial w has |1 - d w| <= t < 1, then 1/d = w / (1 - (1 - d w)), so |f/d| <= |f w| / (1 - t).
    // The start of the series of 1/d is such a w. This keeps the cancellation between f and d, and needs no roots of d.
    private static Divisor DivideByLeading(ComplexBall[][] rows)
    {
        for (int length = 1; length <= 1024 + (64 * rows[0].Length); length *= 3)
        {
            int bits = Bits + length;
            ComplexBall scale = rows[^1][0].WithPrecision(bits).Inverse();
            DensePolynomial<ComplexBall>[] p = Array.ConvertAll(rows, row => new DensePolynomial<ComplexBall>(row).Map(c => c.WithPrecision(bits) * scale));
            var series = new ComplexBall[length];
            series[0] = 1;
            for (int n = 1; n < length; n++)
            {
                for (int j = 1; j <= Math.Min(n, p[^1].Degree); j++)
                {
                    series[n] = (series[n] - (p[^1][j] * series[n - j])).Midpoint;
                }
            }

            var inverse = new DensePolynomial<ComplexBall>(series);
            Magnitude defect = Norm((p[^1] * inverse) - DensePolynomial<ComplexBall>.One);
            if (defect < 0.6)
            {
                Magnitude margin = Magnitude.LowerDifference(1, defect);
                return new(Norm(inverse) / margin, [.. p[..^1].Select(row => Norm((row - (p[^1] * row[0])) * inverse) / margin), Magnitude.Zero]);
            }
        }

        throw new UndecidedException("the reciprocal of the leading coefficient could not be bounded on a step of the path");
    }

    // The b_k of step 3. The operator is a product of k factors (n + S)(n + S - m)^-1 and r - k factors (n + S - m)^-1, and any k roots
    // may take the first form. Let s be 1 with logarithms and 0 without, and let every n >= N be at least g > s away from m. By the
    // geometric series the second form has norm at most 1/(|n - m| - s) <= 1/(g - s), and the first at most (n/|n - m|)(1 + s/N) g/(g - s).
    private Magnitude[] OperatorBounds(long index, bool logarithms)
    {
        Magnitude start = (double)index, shift = logarithms ? 1 : 0;
        var factors = new (Magnitude Inverse, Magnitude Ratio)[roots.Length];
        for (int i = 0; i < roots.Length; i++)
        {
            ComplexBall root = roots[i];
            Ball ahead = index - root.Re;
            Magnitude along = ahead.IsPositive ? ahead.Lower : 0, gap = Magnitude.LowerHypot(along, root.Im.Lower);
            Magnitude inverse = Magnitude.One / Magnitude.LowerDifference(gap, shift);

            // n/|n - m| is at most 1 if Re m < 0, at most N/(N - Re m) if 0 <= Re m < N, and at most |m|/|Im m| for every real n.
            Magnitude ratio = Magnitude.Min(Magnitude.Max(1, start / along), root.Upper / root.Im.Lower);
            factors[i] = (inverse, inverse.IsFinite ? ratio * (1 + (shift / start)) * gap * inverse : inverse);
        }

        Array.Sort(factors, (a, b) => (a.Ratio.Log2 - a.Inverse.Log2).CompareTo(b.Ratio.Log2 - b.Inverse.Log2));
        var bounds = new Magnitude[roots.Length + 1];
        for (int k = 0; k < bounds.Length; k++)
        {
            bounds[k] = 1;
            for (int i = 0; i < factors.Length && bounds[k].IsFinite; i++)
            {
                bounds[k] *= i < k ? factors[i].Ratio : factors[i].Inverse;
            }
        }

        return bounds;
    }

    // |1/d|, and each |g_k|.
    private sealed record Divisor(Magnitude InverseNorm, Magnitude[] Norms);
}
