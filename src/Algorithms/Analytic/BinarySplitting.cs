using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Advances series by a block of terms: an exact product of steps, of about the size of the precision, applied to balls.</summary>
/// <remarks>
/// Chudnovsky and Chudnovsky (1990), with the truncation of Mezzarobba, "A note on the space complexity of fast D-finite function evaluation"
/// (2012).
/// </remarks>
internal sealed class BinarySplitting(IntegralRecurrence recurrence, int rows)
{
    // A leaf multiplies its steps one by one until its entries have about this many bits.
    private const int LeafBits = 640;

    // Shorter blocks would spend more on their balls than on their integers.
    private const int LeastBlockBits = 3000;

    // Products with fewer bits are not worth handing to another thread.
    private const int ThreadedBits = 20_000;

    private readonly JetRing ring = recurrence.Ring;
    private readonly int depth = recurrence.Depth, width = recurrence.Ring.Width;

    public int LogLength => ring.Length;

    /// <summary>The number of terms from n on that suits a precision.</summary>
    public long BlockLength(long n, int precision)
    {
        double bits = Math.Max(precision, LeastBlockBits), first = bits / recurrence.BitsPerTerm(n);
        return Math.Max(2L * depth, (long)(bits / recurrence.BitsPerTerm(n + (long)first)));
    }

    /// <summary>
    /// Adds the terms from <paramref name="from"/> to <paramref name="to"/> - 1. P_0 has no root among these indices or the Depth - 1 before them.
    /// </summary>
    public void Advance(PartialSum[] series, long from, long to, int precision)
    {
        int leafLength = Math.Max(2 * depth, (int)(LeafBits / recurrence.BitsPerTerm(to)));
        Block block = ProductTree.Of(from, to, Leaf, leafLength, Multiply);
        int bits = precision + Cancellation(block);
        ComplexBall[] denominator = ring.Enclose(block.Denominator, bits), unit = new ComplexBall[ring.Length];
        unit[^1] = ComplexBall.One.WithPrecision(precision);
        ComplexBall[] inverse = [.. LogVector.Solve<ComplexBall>(denominator, unit).Reverse().Select(c => c.WithPrecision(precision))];
        ComplexBall[][] before = Divisors(from, precision), after = Divisors(to, precision);
        var inputs = new ComplexBall[series.Length * depth][];
        Each(inputs.Length, precision, i =>
            inputs[i] = LogVector.Apply<ComplexBall>(inverse, LogVector.Solve<ComplexBall>(before[i % depth], series[i / depth].Last[i % depth])));
        Each(depth + rows, precision, row =>
        {
            ComplexBall[][] entries = [.. Enumerable.Range(0, depth).Select(j => Rounded(ring.Enclose(Entry(block.Rows[row], j), bits), precision))];
            for (int column = 0; column < series.Length; column++)
            {
                ComplexBall[] value = [];
                for (int j = 0; j < depth; j++)
                {
                    value = LogVector.Add(value, LogVector.Apply<ComplexBall>(entries[j], inputs[(column * depth) + j]));
                }

                if (row < depth)
                {
                    series[column].Last[row] = LogVector.Trim(LogVector.Apply<ComplexBall>(after[row], value));
                }
                else
                {
                    series[column].Add(row - depth, value);
                }
            }
        });
    }

    private static ComplexBall[] Rounded(ComplexBall[] jet, int precision) => Array.ConvertAll(jet, c => c.WithPrecision(precision));

    private static void Each(int count, long bits, Action<int> body)
    {
        if (bits >= ThreadedBits)
        {
            Computation.For(count, body);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            body(i);
        }
    }

    private Span<Integer> Entry(Integer[] row, int column) => row.AsSpan(column * width, width);

    // The bits that enclosing the entries may lose. A nonzero algebraic integer d(n) is not small, so the size of the coordinates is enough.
    private int Cancellation(Block block) => !ring.MayCancel ? 0 : (int)block.Rows.Append(block.Denominator).Max(row => row.Max(value => value.BitLength))
        - (block.Denominator.Skip(1).Take(ring.Degree - 1).All(value => value.IsZero) ? (int)block.Denominator[0].BitLength - 32 : -32);

    // 1, d(n - 1), d(n - 1) d(n - 2), ...: the ratios of the last terms to their c_n, if the product that defines those is counted from n on.
    private ComplexBall[][] Divisors(long n, int precision)
    {
        var divisors = new ComplexBall[depth][];
        Integer[] values = new Integer[(depth + 1) * width], product = new Integer[width];
        product[0] = 1;
        for (int i = 0; i < depth; i++)
        {
            divisors[i] = Rounded(ring.Enclose(product, precision + (int)product.Max(value => value.BitLength)), precision);
            recurrence.Evaluate(n - 1 - i, values);
            product = Times(product, Entry(values, 0));
        }

        return divisors;
    }

    private Integer[] Times(Integer[] row, ReadOnlySpan<Integer> factor)
    {
        var product = new Integer[row.Length];
        for (int j = 0; j * width < row.Length; j++)
        {
            ring.AddProduct(Entry(product, j), Entry(row, j), factor);
        }

        return product;
    }

    // Adds to a row the combination of the first rows of a matrix with the given coefficients.
    private Integer[] Combine(Integer[] sum, ReadOnlySpan<Integer> coefficients, Integer[][] matrix)
    {
        for (int k = 0; k < depth; k++)
        {
            for (int j = 0; j < depth; j++)
            {
                ring.AddProduct(Entry(sum, j), Entry(matrix[k], j), coefficients.Slice(k * width, width));
            }
        }

        return sum;
    }

    private Block Leaf(long from, long to)
    {
        Integer[][] matrix = [.. Enumerable.Range(0, depth + rows).Select(_ => new Integer[depth * width])];
        Integer[] denominator = new Integer[width], values = new Integer[(depth + 1) * width];
        denominator[0] = 1;
        for (int i = 0; i < depth; i++)
        {
            matrix[i][i * width] = 1;
        }

        for (long n = from; n < to; n++)
        {
            recurrence.Evaluate(n, values);
            Integer[] term = Combine(new Integer[depth * width], values.AsSpan(width), matrix);
            Array.Copy(matrix, 0, matrix, 1, depth - 1);
            matrix[0] = term;
            denominator = Times(denominator, Entry(values, 0));
            Integer weight = 1;
            for (int i = 0; i < rows; i++)
            {
                Integer[] sum = matrix[depth + i] = Times(matrix[depth + i], Entry(values, 0));
                for (int j = 0; j < sum.Length; j++)
                {
                    sum[j] += term[j] * weight;
                }

                weight = weight * (n - i) / (i + 1);
            }
        }

        return new(matrix, denominator);
    }

    private Block Multiply(Block later, Block earlier, bool threads)
    {
        if (earlier.Denominator.Max(value => value.LimbCount) < LimbMultiplication.TransformLimbs / 2)
        {
            return new(
                [.. later.Rows.Select((row, i) =>
                    Combine(i < depth ? new Integer[depth * width] : Times(earlier.Rows[i], later.Denominator), row, earlier.Rows))],
                Times(earlier.Denominator, later.Denominator));
        }

        Integer[][] product = ring.Multiply(later.Rows, earlier.Rows[..depth], threads);
        Integer[] scaled = ring.Scale([.. earlier.Rows[depth..].SelectMany(row => row), .. earlier.Denominator], later.Denominator, threads);
        for (int i = 0; i < scaled.Length - width; i++)
        {
            product[depth + (i / (depth * width))][i % (depth * width)] += scaled[i];
        }

        return new(product, scaled[^width..]);
    }

    // Linear forms in the last c_n before the block: first the last c_n after it, then each sum of binomial(n, i) u_n times the denominator,
    // which is the product of the d(n).
    private sealed record Block(Integer[][] Rows, Integer[] Denominator);
}
