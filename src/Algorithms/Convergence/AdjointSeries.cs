using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>A formal solution w(x) = sum of c[k] f(s + k, x) of the adjoint recurrence, where f(a, x) = Gamma(x) / Gamma(x + a).</summary>
/// <remarks>
/// Since x f(a) = f(a-1) - (a-1) f(a) and f(a, x+1) = f(a) - a f(a+1), the adjoint maps each f(a) to finitely many neighbours (Milne-Thomson,
/// "The calculus of finite differences", chapter 14). So the c[k] obey a recurrence, and a truncated series leaves a residual of few terms.
/// </remarks>
internal sealed class AdjointSeries
{
    private readonly int order, height;

    // The adjoint maps f(s + k) to the sum of band[e](k) f(s + k + e - height).
    private readonly DensePolynomial<AlgebraicNumber>[] band;
    private readonly DensePolynomial<ComplexBall>[] roughBand;
    private readonly List<ComplexBall> rough = [1];
    private readonly List<double> sizes = [0];

    /// <summary>The series that is dual to the solution n^exponent. The exponent has to lead its class.</summary>
    public AdjointSeries(LocalBehaviour local, AlgebraicNumber exponent)
    {
        (order, height, Origin) = (local.Twisted.Order, local.Height, exponent + local.Height + 1);
        band = [.. Band(local.Twisted.Coefficients, height).Select(polynomial => polynomial.Shift(Origin))];
        roughBand = Array.ConvertAll(band, polynomial => Supremum.Enclose(polynomial, Supremum.Bits + (8 * band.Length)));
    }

    /// <summary>The first index s.</summary>
    public AlgebraicNumber Origin { get; }

    /// <summary>The order of the recurrence of the coefficients.</summary>
    public int Width => band.Length - 1;

    /// <summary>The polynomials q[e] for which the adjoint of an operator maps f(a) to the sum of q[e](a) f(a + e - height).</summary>
    public static IEnumerable<DensePolynomial<T>> Band<T>(IReadOnlyList<DensePolynomial<T>> coefficients, int height)
        where T : IField<T>
    {
        // The adjoint is the sum of S^t p[r-t](x), and by Newton's formula p(x) f(a) is the sum of (Delta^j p / j!)(1 - a) f(a - j).
        int degree = coefficients.Max(p => p.Degree);
        var image = new DensePolynomial<T>[degree + coefficients.Count];
        foreach (DensePolynomial<T> p in coefficients)
        {
            for (int i = image.Length - 1; i > 0; i--)
            {
                image[i] -= image[i - 1] * new DensePolynomial<T>(T.From(i - 1 - degree), T.One);
            }

            DensePolynomial<T> difference = DensePolynomial<T>.Tabulate(p.Length, i => i % 2 == 0 ? p[i] : -p[i]).Shift(-Integer.One);
            for (int j = 0; !difference.IsZero; j++)
            {
                image[degree - j] += difference;
                difference = (difference.Shift(-Integer.One) - difference) * T.From(j + 1).Inverse();
            }
        }

        return image.Skip(degree - height);
    }

    /// <summary>An estimate of the base-2 logarithm of |c[k]|.</summary>
    public double Size(int k)
    {
        for (int next = rough.Count; next <= k; next++)
        {
            Computation.ThrowIfCancelled();
            ComplexBall sum = 0;
            for (int e = 1; e <= Math.Min(Width, next); e++)
            {
                sum -= roughBand[e].Evaluate(next - e) * rough[next - e];
            }

            rough.Add((sum.Midpoint / roughBand[0].Evaluate(next).Midpoint).Midpoint);
            sizes.Add(rough[next].Upper.Log2);
        }

        return sizes[k];
    }

    /// <summary>
    /// The series cut after count terms, in units of f(s, x): its values at x, ..., x + order - 1, and a bound of the residual at x.
    /// The residual is a sum of multiples of f(a) with a from s + count - height on, and the bound is that of the sum of their moduli.
    /// </summary>
    public (ComplexBall[] Values, Magnitude Residual) Evaluate(long x, int count, int bits)
    {
        // After K terms the state is c[K-1], ..., c[K-Width], and then for each i the i-th difference of the series over (-1)^i f(s + K - 1 + i, x).
        ComplexBall[] Initial(int precision) =>
            [.. Enumerable.Range(0, Width).Select(e => (ComplexBall)(e == 0 ? 1 : 0)), .. Enumerable.Range(0, order)
                .Select(i => Rising(i).Evaluate(0).Approximate(precision))];
        ComplexBall[] state = Step(x).Carry(1, count, Initial, bits), values = state[Width..];
        ComplexBall scale = Weight(x, count - 1, bits);
        for (int i = 0; i < order; i++)
        {
            values[i] *= scale;
            scale /= -(Origin + x + (count - 1 + i)).Approximate(bits);
        }

        for (int i = 1; i < order; i++)
        {
            for (int j = order - 1; j >= i; j--)
            {
                values[j] += values[j - 1];
            }
        }

        Magnitude residual = default, weight = Weight(x, count - height, 64).Upper;
        for (int t = 0; t < Width; t++)
        {
            for (int e = t + 1; e <= Width; e++)
            {
                residual += roughBand[e].Evaluate(count + t - e).Upper * state[e - t - 1].Upper * weight;
            }

            weight /= (Origin + x + (count - height + t)).Approximate(64).Lower;
        }

        return (values, residual);
    }

    private Transition Step(long x)
    {
        List<(int, int, DensePolynomial<AlgebraicNumber>)> entries = [];
        for (int e = 1; e <= Width; e++)
        {
            DensePolynomial<AlgebraicNumber> share = -band[e].Shift((Integer)(-e));
            entries.Add((0, e - 1, share));
            entries.AddRange(e < Width ? [(e, e - 1, band[0])] : []);
            entries.AddRange(Enumerable.Range(0, order).Select(i => (Width + i, e - 1, share * Rising(i))));
        }

        entries.AddRange(Enumerable.Range(0, order)
            .Select(i => (Width + i, Width + i, band[0] * new DensePolynomial<AlgebraicNumber>(Origin + x + (i - 1), 1))));
        return new(Width + order, entries, band[0]);
    }

    // (s + k) (s + k + 1) ..., as a polynomial in k.
    private DensePolynomial<AlgebraicNumber> Rising(int count) =>
        Enumerable.Range(0, count)
            .Aggregate(DensePolynomial<AlgebraicNumber>.One, (product, i) => product * new DensePolynomial<AlgebraicNumber>(Origin + i, 1));

    // f(s + k, x) / f(s, x).
    private ComplexBall Weight(long x, int k, int bits)
    {
        AlgebraicNumber first = (Origin + x) * Origin.Denominator;
        return RatioSeries.SumExact(j => (Origin.Denominator, first + (Origin.Denominator * j)), k, bits + 32).Next.WithPrecision(bits + 32);
    }
}
