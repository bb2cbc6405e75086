using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>
/// A lattice that contains every vector of zeros and ones that meets the congruences so far, and shrinks as they are added
/// (van Hoeij, 2002). Floating point steers the reduction; what is dropped is decided exactly.
/// </summary>
internal sealed class KnapsackLattice
{
    /// <summary>The bits of one congruence: few enough for inner products to be nearly exact in doubles.</summary>
    public const int Bits = 24;

    private const double Lovasz = 0.99;

    private readonly int size;
    private readonly long weight;
    private List<long[]> rows;

    public KnapsackLattice(int size)
    {
        (this.size, weight) = (size, size + 1);
        rows = [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => i == j ? weight : 0).ToArray())];
    }

    /// <summary>Demands that the chosen values add up to within size + 1 of a multiple of 2^Bits. Tells whether that is news.</summary>
    public bool Add(long[] values)
    {
        long[] entries = [.. rows.Select(row => values.Select((value, i) => row[i] / weight * value).Sum() << (64 - Bits) >> (64 - Bits))];
        if (rows.Select((row, i) => Math.Abs(entries[i]) <= row.Take(size).Sum(Math.Abs)).All(small => small))
        {
            return false;
        }

        rows = [[.. new long[rows[0].Length], 1L << Bits], .. rows.Select((row, i) => (long[])[.. row, entries[i]])];
        double[] lengths = Reduce();

        // No entry of a wanted vector exceeds the weight, and a vector that involves the last row is as long as its Gram-Schmidt part.
        Integer bound = weight * weight * rows[0].Length;
        if (lengths[^1] > bound.ToDouble())
        {
            Integer[] minors = GramMinors();
            while (minors[rows.Count] > bound * minors[rows.Count - 1])
            {
                rows.RemoveAt(rows.Count - 1);
            }
        }

        return true;
    }

    /// <summary>The classes of places on which all vectors agree, once they are no more than the dimension. A wanted vector is a union of classes.</summary>
    public int[][]? Classes()
    {
        int[][] classes = [.. Enumerable.Range(0, size).GroupBy(i => string.Join(',', rows.Select(row => row[i]))).Select(group => group.ToArray())];
        return classes.Length <= rows.Count ? classes : null;
    }

    private static double Dot(long[] a, long[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += (double)a[i] * b[i];
        }

        return sum;
    }

    // Lenstra, Lenstra and Lovasz (1982) as arranged by Schnorr and Euchner. Gives the squared lengths of the Gram-Schmidt vectors.
    private double[] Reduce()
    {
        double[][] mu = [.. rows.Select(_ => new double[rows.Count])];
        double[] lengths = new double[rows.Count], products = new double[rows.Count];
        for (int k = 0; k < rows.Count;)
        {
            Computation.ThrowIfCancelled();
            lengths[k] = Dot(rows[k], rows[k]);
            for (int j = 0; j < k; j++)
            {
                products[j] = Dot(rows[k], rows[j]);
                for (int i = 0; i < j; i++)
                {
                    products[j] -= mu[j][i] * products[i];
                }

                mu[k][j] = products[j] / lengths[j];
                lengths[k] -= mu[k][j] * products[j];
            }

            if (Shorten(k, mu))
            {
                continue;
            }

            // The row moves down past all that are too long to stand before it.
            int place = k;
            while (place > 0 && lengths[k] + (mu[k][place - 1] * products[place - 1]) is var projected && projected < Lovasz * lengths[place - 1])
            {
                (lengths[k], rows[place], rows[place - 1]) = (projected, rows[place - 1], rows[place]);
                place--;
            }

            k = place == k ? k + 1 : place;
        }

        return lengths;
    }

    private bool Shorten(int k, double[][] mu)
    {
        bool changed = false;
        for (int j = k - 1; j >= 0; j--)
        {
            if (Math.Abs(mu[k][j]) > 0.55)
            {
                long times = checked((long)Math.Round(mu[k][j]));
                for (int i = 0; i < rows[k].Length; i++)
                {
                    rows[k][i] = checked(rows[k][i] - (times * rows[j][i]));
                }

                for (int i = 0; i < j; i++)
                {
                    mu[k][i] -= times * mu[j][i];
                }

                changed = true;
            }
        }

        return changed;
    }

    // The leading minors of the Gram matrix, by elimination without fractions.
    private Integer[] GramMinors()
    {
        Integer[] minors = [Integer.One, .. new Integer[rows.Count]];
        Integer[][] scaled = [.. rows.Select(_ => new Integer[rows.Count])];
        for (int k = 0; k < rows.Count; k++)
        {
            Computation.ThrowIfCancelled();
            for (int j = 0; j <= k; j++)
            {
                Integer entry = rows[k].Zip(rows[j], (a, b) => (Integer)a * b).Aggregate((sum, product) => sum + product);
                for (int i = 0; i < j; i++)
                {
                    entry = ((minors[i + 1] * entry) - (scaled[k][i] * scaled[j][i])) / minors[i];
                }

                scaled[k][j] = entry;
            }

            minors[k + 1] = scaled[k][k];
        }

        return minors;
    }
}
