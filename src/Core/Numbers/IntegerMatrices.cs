using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Products of small matrices of large integers, as binary splitting needs them.</summary>
internal static unsafe class IntegerMatrices
{
    // The transforms of all entries are held at once, in up to eight times this many limbs.
    private const long MostLimbs = 1 << 24;

    // Below this length of a result, a transform takes less time than handing it to a thread.
    private const int ParallelLimbs = 1 << 11;

    /// <summary>The product of a rows by inner and an inner by columns matrix, all by rows. Each large entry is transformed only once.</summary>
    public static Integer[] Multiply(Integer[] a, Integer[] b, int rows, int inner, int columns, bool mayUseThreads)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Length, rows * inner);
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, inner * columns);
        var product = new Integer[rows * columns];
        if (a.Length == 0 || b.Length == 0)
        {
            return product;
        }

        // Sharing takes a transform for each entry; separate products take three each, but only as long as they are.
        int length = a.Max(entry => entry.LimbCount) + b.Max(entry => entry.LimbCount) + 1, entries = a.Length + b.Length + product.Length;
        mayUseThreads &= length >= ParallelLimbs;
        if (length > 64 && (long)entries * length <= MostLimbs && length <= TransformProduct.MaxLimbs && 2 * Work(a, b, inner, columns) > (long)entries * length)
        {
            Limits.Require(Limit.IntegerBits, 64.0 * length, "the size in bits of an integer");
            return Transformed(a, b, product.Length, inner, columns, length, mayUseThreads);
        }

        if (mayUseThreads)
        {
            Computation.For(product.Length, Fill);
            return product;
        }

        for (int i = 0; i < product.Length; i++)
        {
            Fill(i);
        }

        return product;

        void Fill(int i)
        {
            for (int j = 0; j < inner; j++)
            {
                product[i] += a[(i / columns * inner) + j] * b[(j * columns) + (i % columns)];
            }
        }
    }

    // The total length of the products that are long enough to gain from a shared transform.
    private static long Work(Integer[] a, Integer[] b, int inner, int columns)
    {
        long work = 0, shortest = LimbMultiplication.TransformLimbs / 2;
        for (int i = 0; i < a.Length; i++)
        {
            foreach (Integer factor in b.AsSpan(i % inner * columns, columns))
            {
                work += Math.Min(a[i].LimbCount, factor.LimbCount) >= shortest ? a[i].LimbCount + factor.LimbCount : 0;
            }
        }

        return work;
    }

    private static Integer[] Transformed(Integer[] a, Integer[] b, int count, int inner, int columns, int length, bool parallel)
    {
        Integer[] operands = [.. a, .. b];
        var entries = new TransformProduct.Entry[operands.Length + count];
        var product = new Integer[count];
        ulong[] space = GC.AllocateUninitializedArray<ulong>(operands.Sum(entry => entry.LimbCount) + (count * length));
        fixed (ulong* start = space)
        {
            ulong* next = start;
            for (int i = 0; i < entries.Length; next += entries[i++].Length)
            {
                entries[i] = i < operands.Length ? new(next, operands[i].LimbCount, operands[i].Sign < 0) : new(next, length);
                if (i < operands.Length)
                {
                    operands[i].CopyTo(new Span<ulong>(next, entries[i].Length));
                }
            }

            Simd.Dispatch<TransformProduct, bool>(new(entries, inner, columns, parallel));
        }

        for (int i = 0; i < count; i++)
        {
            ulong[] limbs = space[^((count - i) * length)..^((count - i - 1) * length)];
            bool negative = (long)limbs[^1] < 0;
            if (negative)
            {
                Limbs.Subtract(limbs, limbs, [1]);
                foreach (ref ulong limb in limbs.AsSpan())
                {
                    limb = ~limb;
                }
            }

            product[i] = Integer.FromLimbs(limbs, negative);
        }

        return product;
    }
}
