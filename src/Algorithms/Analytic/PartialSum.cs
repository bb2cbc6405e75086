using HighPerfCT.Algorithms.Balls;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>One series in the course of being summed: its last terms, and for each row i the sum of binomial(n, i) u_n so far.</summary>
internal sealed class PartialSum(int depth, int rows, bool real)
{
    private readonly Magnitude[] errors = new Magnitude[rows];
    private readonly ComplexBall[][] sums = [.. Enumerable.Repeat<ComplexBall[]>([], rows)];
    private int logLength;

    /// <summary>The last terms, from the latest backwards.</summary>
    public ComplexBall[][] Last { get; } = [.. Enumerable.Repeat<ComplexBall[]>([], depth)];

    public int LogLength => Last.Length == 0 ? 0 : Last.Max(term => term.Length);

    /// <summary>The size of the last terms against that of the sums, in bits.</summary>
    public double Decay => sums.Max(Size).Log2 - Last.Max(Size).Log2;

    public void Add(int row, ComplexBall[] value) => sums[row] = LogVector.Add(sums[row], value);

    /// <summary>Records a new term, but does not add it to the sums.</summary>
    public void Push(ComplexBall[] term)
    {
        if (Last.Length > 0)
        {
            Array.Copy(Last, 0, Last, 1, Last.Length - 1);
            Last[0] = term;
        }
    }

    /// <summary>The bound on all later terms, before <see cref="TailBound.RowFactor"/>.</summary>
    public Magnitude Tail(Magnitude[] weights) => Weighted(weights, Size);

    /// <summary>The bits by which the bound on all later terms exceeds the given precision of a sum, for the worst of the sums.</summary>
    public double MissingBits(Magnitude[] weights, long index, int precision)
    {
        Magnitude tail = Tail(weights), largest = sums.Max(Size);
        return tail.IsZero ? double.NegativeInfinity : precision + Enumerable.Range(0, rows).Max(row =>
            (tail * TailBound.RowFactor(index, row)).Log2 - (Size(sums[row]) is { IsZero: false } own ? own : largest).Log2);
    }

    /// <summary>
    /// Replaces the last terms by short exact numbers, and charges the sums with all that the difference can cause. Radii that
    /// were left in the terms would grow with the absolute values of the coefficients of the recurrence, faster than any solution.
    /// </summary>
    public void Round(Magnitude[] weights, long index, int precision)
    {
        for (int i = 0; i < Last.Length; i++)
        {
            Last[i] = Array.ConvertAll(Last[i], c => c.WithPrecision(precision));
        }

        Charge(Weighted(weights, term => term.Aggregate(Magnitude.Zero, (most, c) => Magnitude.Max(most, c.Radius))), index);
        for (int i = 0; i < Last.Length; i++)
        {
            Last[i] = LogVector.Trim(Array.ConvertAll(Last[i], c => c.Midpoint));
        }
    }

    /// <summary>Charges the sums with all later terms.</summary>
    public void Truncate(Magnitude[] weights, long index) => Charge(Tail(weights), index);

    /// <summary>Adds a bound of the kind that <see cref="TailBound"/> gives, for an error in the terms up to the index.</summary>
    public void Charge(Magnitude bound, long index)
    {
        logLength = Math.Max(logLength, LogLength);
        for (int row = 0; row < rows; row++)
        {
            errors[row] += bound * TailBound.RowFactor(index, row);
        }
    }

    /// <summary>The sums with all errors charged, by row and then by power of the logarithm.</summary>
    public ComplexBall[][] Result() => [.. sums.Select((sum, row) => LogVector.Add(sum, [.. Enumerable.Repeat(Around(errors[row]), logLength)]))];

    private static Magnitude Size(ComplexBall[] term) => term.Aggregate(Magnitude.Zero, (most, c) => Magnitude.Max(most, c.Upper));

    private ComplexBall Around(Magnitude error) => real ? Ball.Around(error) : ComplexBall.Around(error);

    private Magnitude Weighted(Magnitude[] weights, Func<ComplexBall[], Magnitude> size) =>
        Last.Zip(weights).Aggregate(Magnitude.Zero, (sum, pair) => sum + (size(pair.First) * pair.Second));
}
