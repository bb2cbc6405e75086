using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>An index at which P_0 vanishes.</summary>
/// <param name="Index">The index.</param>
/// <param name="Values">The free coefficients of each series there, as many as the multiplicity.</param>
/// <param name="LogLength">The coefficients of the term are known to be 0 from this power of the logarithm on.</param>
internal sealed record FreeTerm(long Index, ComplexBall[][] Values, int LogLength);

/// <summary>
/// The exact form of a recurrence, which is built only if it will be used, and estimates of the degree of its field and of the bits of a
/// coefficient.
/// </summary>
internal sealed record ExactForm(Func<LocalRecurrence<AlgebraicNumber>> Build, int Degree, long Height);

/// <summary>
/// Sums the series of one <see cref="LocalRecurrence{T}"/> at x = 1, in stretches, until <see cref="TailBound"/> shows that the rest is
/// negligible.
/// </summary>
internal sealed class LocalSeries
{
    // Terms in one stretch of ball arithmetic, over which radii are left to grow.
    private const int Stretch = 16;

    // Fewer terms do not repay building the exact recurrence.
    private const int WorthExactForm = 12;

    // Bits kept in the terms beyond those that reach the result.
    private const int SpareBits = 48;

    private readonly LocalRecurrence<ComplexBall> recurrence;
    private readonly FreeTerm[] free;
    private readonly PartialSum[] series;
    private readonly int rows;
    private readonly Lazy<LocalRecurrence<AlgebraicNumber>> exact;
    private readonly Lazy<FixedPointSummation?> fixedPoint;
    private BinarySplitting? splitting;

    public LocalSeries(LocalRecurrence<ComplexBall> recurrence, FreeTerm[] free, int rows)
    {
        (this.recurrence, this.free, this.rows) = (recurrence, free, rows);
        exact = new(() => Exact!.Build());
        fixedPoint = new(() => Exact?.Degree <= 2 ? FixedPointSummation.TryCreate(exact.Value, rows) : null);
        bool real = recurrence.Polynomials.All(polynomial => Array.TrueForAll(polynomial.Coefficients.ToArray(), c => c.IsReal));
        series = [.. Enumerable.Range(0, free[0].Values.Length).Select(column =>
            new PartialSum(recurrence.Depth, rows, real && free.All(term => term.Values[column].All(c => c.IsReal))))];
    }

    public ExactForm? Exact { get; init; }

    private int LogLength => series.Max(one => one.LogLength);

    /// <summary>The sums of binomial(n, i) u_n, by series, then by i, then by power of the logarithm.</summary>
    /// <param name="roots">The roots of P_0 with repeats.</param>
    /// <param name="precision">The bits wanted, relative to each sum.</param>
    public ComplexBall[][][] Sum(ComplexBall[] roots, int precision)
    {
        var bound = new TailBound(recurrence, roots);
        long n = Math.Max(recurrence.Depth, rows) + 1;
        AddDirectly(0, n, precision);
        while (n <= free[^1].Index || LogLength > 0)
        {
            Computation.ThrowIfCancelled();
            if (n <= free[^1].Index || bound.Weights(n, LogLength > 1) is not { } weights)
            {
                Limits.Require(Limit.Terms, Math.Max(n, roots.Max(root => root.Im.Upper < 1 ? root.Re.ToDouble() : 0)),
                    "the number of terms before a series settles");
                n = Advance(n, Math.Max(n, Stretch), precision, precision);
                continue;
            }

            double missing = series.Max(one => one.MissingBits(weights, n, precision));
            if (missing <= 0 || !double.IsFinite(missing))
            {
                Array.ForEach(series, one => one.Truncate(weights, n));
                break;
            }

            int working = (int)Math.Min(missing + SpareBits, precision);
            Array.ForEach(series, one => one.Round(weights, n, working));
            double rate = Math.Max(series.Where(one => one.LogLength > 0).Select(one => one.Decay).DefaultIfEmpty().Min() / n, 0.5);
            long remaining = (long)(missing / rate) + 1;
            n = FixedPointPays(n, remaining, working)
                ? fixedPoint.Value!.Advance(series, weights, n, n + (2 * remaining), working)
                : Advance(n, remaining, remaining, working);
        }

        return Array.ConvertAll(series, one => one.Result());
    }

    // Adds at most so many terms from n on, of the number expected in all, and returns the next index.
    private long Advance(long n, long most, long expected, int precision)
    {
        long nextFree = free.Select(term => term.Index).FirstOrDefault(index => index > n - recurrence.Depth, long.MaxValue);
        if (nextFree - n >= Stretch && LogLength > 0 && SplittingPays(Math.Min(expected, nextFree - n), precision))
        {
            if (splitting is null || splitting.LogLength < LogLength)
            {
                splitting = new(new IntegralRecurrence(exact.Value, LogLength), rows);
            }

            long end = Math.Min(n + Math.Min(most, splitting.BlockLength(n, precision)), nextFree);
            splitting.Advance(series, n, end, precision);
            return end;
        }

        long stop = n + Math.Min(most, nextFree <= n ? Math.Max(nextFree + recurrence.Depth - n, 1) : Stretch);
        AddDirectly(n, stop, precision);
        return stop;
    }

    private bool FixedPointPays(long n, long terms, int precision) =>
        LogLength == 1 && terms >= (fixedPoint.IsValueCreated ? 0 : WorthExactForm) && fixedPoint.Value is { } summation
        && Cost(precision).FixedPoint(summation.CoefficientLimbs(n + terms), summation.IsReal) < Cost(precision).Splitting(Exact!);

    private bool SplittingPays(long terms, int precision) =>
        Exact is not null && terms >= (splitting is null ? WorthExactForm + recurrence.Depth : 2)
        && Cost(precision).Splitting(Exact) < Cost(precision).Balls(recurrence.Polynomials.Max(p => p.Leading.Re.Mantissa.LimbCount), Exact.Degree == 1);

    private TermCost Cost(int precision) => new(recurrence.Depth, recurrence.Polynomials[0].Degree, rows, series.Length, precision / 64.0);

    private void AddDirectly(long from, long to, int precision)
    {
        LocalRecurrence<ComplexBall> rounded = recurrence.Map(c => c.WithPrecision(precision));
        ComplexBall[][][] sums = Array.ConvertAll(series, _ => Enumerable.Repeat<ComplexBall[]>([], rows).ToArray());
        for (long n = from; n < to; n++)
        {
            Computation.ThrowIfCancelled();
            FreeTerm? given = Array.Find(free, term => term.Index == n);
            ComplexBall[][] jets = rounded.Jets(n, LogLength + (given?.Values[0].Length ?? 0));
            for (int column = 0; column < series.Length; column++)
            {
                ComplexBall[] term = LocalRecurrence<ComplexBall>.Next(jets, series[column].Last, given?.Values[column]);
                term = term.Length > given?.LogLength ? LogVector.Trim(term[..given.LogLength]) : term;
                series[column].Push(term);
                Integer weight = 1;
                for (int row = 0; row < rows && row <= n; row++)
                {
                    sums[column][row] = LogVector.Add(sums[column][row], row == 0 ? term : LogVector.Apply([weight], term));
                    weight = weight * (n - row) / (row + 1);
                }
            }
        }

        for (int column = 0; column < series.Length; column++)
        {
            for (int row = 0; row < rows; row++)
            {
                series[column].Add(row, sums[column][row]);
            }
        }
    }
}
