using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>
/// Direct summation of series without logarithms whose recurrence is over the Gaussian integers: each term is a Gaussian integer times one
/// power of 2.
/// </summary>
/// <remarks>
/// Reading the last terms, and computing each new one, changes a term by less than 1.5 units. The recurrence is linear, so the error of the sums
/// is the total of what each such change causes: the change itself, and the later terms of the series that starts with it, which the weights of
/// <see cref="TailBound"/> bound at every index from the first on. So no radius is carried from term to term.
/// </remarks>
internal sealed class FixedPointSummation
{
    // Terms of fewer bits are mostly rounding error.
    private const int NegligibleBits = 20;

    // The real and imaginary parts of -P_0, P_1, P_2, ... over a common denominator. P_0 is real.
    private readonly Integer[][] real, imaginary;
    private readonly int rows;

    private FixedPointSummation(Integer[][] real, Integer[][] imaginary, int rows) => (this.real, this.imaginary, this.rows) = (real, imaginary, rows);

    public bool IsReal => imaginary.All(polynomial => polynomial.Length == 0);

    /// <summary>The summation, or null if the recurrence is not of this kind.</summary>
    public static FixedPointSummation? TryCreate(LocalRecurrence<AlgebraicNumber> recurrence, int rows)
    {
        AlgebraicNumber scale = recurrence.Polynomials[0].Leading.Inverse();
        AlgebraicNumber[][] monic = [.. recurrence.Polynomials.Select((polynomial, j) => (polynomial * (j == 0 ? -scale : scale)).Coefficients.ToArray())];
        if (!Array.TrueForAll(monic[0], c => c.IsRational) || !monic.All(polynomial => polynomial.All(Constant.IsGaussian)))
        {
            return null;
        }

        Integer common = monic.SelectMany(polynomial => polynomial).Aggregate(Integer.One, (lcm, c) => Integer.Lcm(lcm, c.Denominator));
        Integer Scaled(AlgebraicNumber c, int part) => part < c.Numerators.Length ? c.Numerators[part] * (common / c.Denominator) : 0;
        Integer[][] Part(int part) => Array.ConvertAll(monic, polynomial =>
            polynomial.Select(c => Scaled(c, part)).Reverse().SkipWhile(c => c.IsZero).Reverse().ToArray());
        return new(Part(0), Part(1), rows);
    }

    /// <summary>The limbs of the largest coefficient of the recurrence at an index.</summary>
    public int CoefficientLimbs(long n) => real.Concat(imaginary).Max(polynomial => IntegralRecurrence.Horner(polynomial, n).LimbCount);

    /// <summary>Adds terms from <paramref name="from"/> on, until they are negligible or reach <paramref name="to"/>, and returns the next index.</summary>
    /// <param name="series">The series.</param>
    /// <param name="weights">The weights of the tail bound at the first index.</param>
    /// <param name="from">The first index.</param>
    /// <param name="to">The index to stop at.</param>
    /// <param name="precision">The bits kept, relative to the bound on the later terms.</param>
    public long Advance(PartialSum[] series, Magnitude[] weights, long from, long to, int precision)
    {
        Magnitude gain = weights.Aggregate(Magnitude.One, (sum, weight) => sum + weight);
        Column[] columns = [.. series.Where(one => !one.Tail(weights).IsZero)
            .Select(one => new Column(one, rows, (one.Tail(weights) / gain).Exponent - precision))];
        Integer[] re = new Integer[real.Length], im = new Integer[real.Length], binomials = new Integer[rows];
        long n = from;
        for (bool negligible = false; n < to && !negligible; n++)
        {
            for (int j = 0; j < real.Length; j++)
            {
                (re[j], im[j]) = (IntegralRecurrence.Horner(real[j], n), IntegralRecurrence.Horner(imaginary[j], n));
            }

            for (int row = 0; row < rows; row++)
            {
                binomials[row] = row == 0 ? 1 : row == 1 ? n : binomials[row - 1] * (n - row + 1) / row;
            }

            negligible = true;
            foreach (Column column in columns)
            {
                negligible &= column.Step(re, im, binomials);
            }

            if (n % 64 == 0)
            {
                Computation.ThrowIfCancelled();
            }
        }

        Array.ForEach(columns, column => column.Finish(gain * (1.5 * (n - from + 1)), n, precision));
        foreach (PartialSum finished in series.Except(columns.Select(column => column.Series)))
        {
            Array.Fill(finished.Last, []);
        }

        return n;
    }

    // One series. Real and imaginary parts alternate in both arrays.
    private sealed class Column
    {
        private readonly long unit;
        private readonly Register[] last, sums;
        private readonly Register nextRe = new(), nextIm = new();

        public Column(PartialSum series, int rows, long unit)
        {
            (Series, this.unit) = (series, unit);
            last = [.. series.Last.Select(term => term.FirstOrDefault() >> unit)
                .SelectMany(term => new Register[] { new(term.Re.RoundMidpoint()), new(term.Im.RoundMidpoint()) })];
            sums = [.. Enumerable.Range(0, 2 * rows).Select(_ => new Register())];
        }

        public PartialSum Series { get; }

        // Adds the next term, and tells whether the last terms are now negligible.
        public bool Step(Integer[] re, Integer[] im, Integer[] binomials)
        {
            for (int j = 1; j < re.Length; j++)
            {
                (Register x, Register y) = (last[(2 * j) - 2], last[(2 * j) - 1]);
                nextRe.AddProduct(x, re[j]);
                nextRe.AddProduct(y, -im[j]);
                nextIm.AddProduct(x, im[j]);
                nextIm.AddProduct(y, re[j]);
            }

            (Register termRe, Register termIm) = (last[^2], last[^1]);
            nextRe.MoveQuotient(re[0], termRe);
            nextIm.MoveQuotient(re[0], termIm);
            long bits = 0;
            for (int i = last.Length - 1; i >= 0; i--)
            {
                last[i] = i >= 2 ? last[i - 2] : i == 0 ? termRe : termIm;
                bits = Math.Max(bits, last[i].BitLength);
            }

            for (int row = 0; row < binomials.Length; row++)
            {
                sums[2 * row].AddProduct(termRe, binomials[row]);
                sums[(2 * row) + 1].AddProduct(termIm, binomials[row]);
            }

            return bits < NegligibleBits;
        }

        // Hands the results back to the series, with an error of the given number of units.
        public void Finish(Magnitude units, long index, int precision)
        {
            Series.Charge(units << unit, index);
            for (int i = 0; i < Series.Last.Length; i++)
            {
                Series.Last[i] = LogVector.Trim([Read(last, i, precision)]);
            }

            for (int row = 0; row < sums.Length / 2; row++)
            {
                Series.Add(row, [Read(sums, row, precision)]);
            }
        }

        private ComplexBall Read(Register[] parts, int i, int precision) =>
            new ComplexBall(parts[2 * i].ToInteger(), parts[(2 * i) + 1].ToInteger()).WithPrecision(precision + 64) << unit;
    }
}
