using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Products of integers, or of matrices of them, by transforms modulo three or four primes (Pollard, 1971).</summary>
/// <param name="entries">The left matrix, the right matrix and the result, each by rows. Results are in two's complement and of one length.</param>
/// <param name="inner">The columns of the left matrix.</param>
/// <param name="columns">The columns of the right matrix.</param>
/// <param name="parallel">Whether to use threads.</param>
internal readonly unsafe struct TransformProduct(TransformProduct.Entry[] entries, int inner, int columns, bool parallel) : ILaneKernel<bool>
{
    /// <summary>The longest result.</summary>
    public const int MaxLimbs = 1 << TransformPrime.OrderBits;

    // A sum of this many products of limbs is below 0.96 * 2^146, so three primes determine it with its sign.
    private const int ThreePrimeTerms = 250_000;

    /// <summary>result = a b, in the sum of their lengths.</summary>
    public static void Multiply(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        fixed (ulong* r = result[..(a.Length + b.Length)], x = a, y = b)
        {
            Simd.Dispatch<TransformProduct, bool>(new([new(x, a.Length), new(y, b.Length), new(r, a.Length + b.Length)], 1, 1, parallel: false));
        }
    }

    public bool Run<T>()
        where T : unmanaged, ILanes<T>
    {
        Entry[] all = entries;
        (int depth, int width) = (inner, columns);
        int height = (all.Length - (depth * width)) / (depth + width), right = height * depth, operands = right + (depth * width), results = height * width;
        int filled = (all[^1].Length + T.Count - 1) / T.Count, rows = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(filled, 4));
        int granule = Math.Max(rows / 32, 4), needed = (filled + granule - 1) / granule * granule;
        int primes = (long)depth * Math.Min(Longest(all.AsSpan(..right)), Longest(all.AsSpan(right..operands))) <= ThreePrimeTerms ? 3 : 4;
        bool square = operands == 2 && all[0].Limbs == all[1].Limbs && all[0].Length == all[1].Length && all[0].Negative == all[1].Negative;

        // One more row between the buffers keeps them out of each other's cache sets.
        long stride = rows + 1;
        T* space = (T*)NativeMemory.AlignedAlloc((nuint)((operands + (results * primes)) * stride * sizeof(T)), 64);
        try
        {
            for (int p = 0; p < primes; p++)
            {
                (int index, TransformPrime prime) = (p, TransformPrime.All[p]);
                fixed (double* roots = prime.Roots(rows / 2))
                {
                    var transform = new LimbTransform<T>(prime.Value, roots);
                    Each(square ? 1 : operands, i =>
                    {
                        Load(new Span<double>(space + (i * stride), rows * T.Count), all[i], prime.Value);
                        transform.Forward(space + (i * stride), rows, needed);
                    });
                    Each(results, i =>
                    {
                        T* sum = space + ((operands + (i * primes) + index) * stride);
                        new Span<T>(sum, rows).Clear();
                        for (int j = 0; j < depth; j++)
                        {
                            int first = (i / width * depth) + j, second = square ? 0 : right + (j * width) + (i % width);
                            if (all[first].Length > 0 && all[second].Length > 0)
                            {
                                transform.AddProduct(sum, space + (first * stride), space + (second * stride), needed);
                            }
                        }

                        transform.Inverse(sum, rows, needed);
                        ToDigit(sum, stride, filled, rows, index);
                    });
                }
            }

            Each(results, i => Combine(all[operands + i], (double*)(space + ((operands + (i * primes)) * stride)), stride * T.Count, primes));
            return true;
        }
        finally
        {
            NativeMemory.AlignedFree(space);
        }
    }

    private static int Longest(ReadOnlySpan<Entry> some)
    {
        int longest = 0;
        foreach (Entry entry in some)
        {
            longest = Math.Max(longest, entry.Length);
        }

        return longest;
    }

    // Taking the top 15 bits of a limb as the quotient leaves a residue below 2^49 + 2^46.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Load(Span<double> target, Entry entry, ulong prime)
    {
        target[entry.Length..].Clear();
        (long sign, long gap) = (entry.Negative ? -1 : 1, (1L << TransformPrime.Bits) - (long)prime);
        const long Mask = (1L << TransformPrime.Bits) - 1;
        fixed (double* x = target)
        {
            int i = 0;
            for (; Vector.IsHardwareAccelerated && i + Vector<long>.Count <= entry.Length; i += Vector<long>.Count)
            {
                Vector<long> limbs = Vector.Load((long*)entry.Limbs + i);
                Vector<double> low = Exact(limbs & new Vector<long>(Mask)), high = Exact(limbs >>> TransformPrime.Bits);
                ((low + (high * gap)) * sign).Store(x + i);
            }

            for (; i < entry.Length; i++)
            {
                x[i] = sign * (((long)entry.Limbs[i] & Mask) + ((long)(entry.Limbs[i] >> TransformPrime.Bits) * gap));
            }
        }

        // A natural number below 2^52 is the mantissa of 2^52 plus itself.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<double> Exact(Vector<long> small) => (Vector.AsVectorDouble(small) | new Vector<double>(1L << 52)) - new Vector<double>(1L << 52);
    }

    // Garner's algorithm: turns the residues into signed digits in the mixed radix of the primes. The earlier digits lie before them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToDigit<T>(T* x, long stride, int count, int rows, int index)
        where T : unmanaged, ILanes<T>
    {
        TransformPrime prime = TransformPrime.All[index];
        var modulus = new LaneModulus<T>(prime.Value);
        double[] inverses = prime.Inverses;
        T scale = T.Broadcast(-(double)((prime.Value - 1) / (ulong)rows));
        for (int i = 0; i < count; i++)
        {
            T digit = modulus.Multiply(x[i], scale);
            for (int j = 0; j < inverses.Length; j++)
            {
                digit = modulus.Multiply(digit - x[i + ((j - index) * stride)], T.Broadcast(inverses[j]));
            }

            x[i] = modulus.Reduce(digit);
        }
    }

    // Horner's rule on whole numbers: result = result p + digits, from the last prime to the first. The carries are signed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine(Entry result, double* digits, long stride, int primes)
    {
        ulong* r = result.Limbs;
        new Span<ulong>(r, result.Length).Clear();
        for (int p = primes - 1; p >= 0; p--)
        {
            double* digit = digits + (p * stride);
            ulong prime = TransformPrime.All[p].Value;
            long carry = 0;
            for (nint i = 0; i < result.Length; i++)
            {
                // The carry is below 2^50 in size, so it seldom changes the upper limb.
                long added = double.ConvertToIntegerNative<long>(digit[i]);
                ulong low = r[i] * prime, partial = low + (ulong)added, sum = partial + (ulong)carry;
                long next = (long)(Limbs.High(prime, r[i]) + Limbs.Below(partial, low)) + (added >> 63);
                if ((long)(sum ^ partial) < 0)
                {
                    next += (long)Limbs.Below(sum, partial) + (carry >> 63);
                }

                r[i] = sum;
                carry = next;
            }
        }
    }

    private void Each(int count, Action<int> body)
    {
        if (parallel)
        {
            Computation.For(count, body);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            body(i);
        }
    }

    /// <summary>Pinned limbs and a sign.</summary>
    public readonly struct Entry(ulong* limbs, int length, bool negative = false)
    {
        public ulong* Limbs => limbs;

        public int Length => length;

        public bool Negative => negative;
    }
}
