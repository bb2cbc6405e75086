using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Modular;

/// <summary>
/// Lifts many residue vectors at once to the integers nearest zero. Garner's algorithm finds their mixed-radix digits,
/// a vector of entries at a time; a small integer ends in zero digits and so is cheap to convert.
/// </summary>
internal sealed unsafe class ChineseRemainder
{
    // The entries that are lifted together: four vectors of the widest kind.
    private const int Batch = 32;

    private readonly ulong[] primes;
    private readonly IReadOnlyList<double[]> residues;

    // Digit j is weights[j][j] residue[j] plus the sum of weights[j][i] digit[i] for i < j, modulo prime j.
    private readonly double[][] weights;
    private readonly Integer[] values;

    private ChineseRemainder(ulong[] primes, IReadOnlyList<double[]> residues, Integer scale)
    {
        (this.primes, this.residues, weights, values) = (primes, residues, new double[primes.Length][], new Integer[residues[0].Length]);
        for (int j = 0; j < primes.Length; j++)
        {
            var field = new PrimeField(primes[j]);
            ulong[] radices = new ulong[j + 1];
            for (int i = 0; i <= j; i++)
            {
                radices[i] = i == 0 ? 1 : field.Multiply(radices[i - 1], primes[i - 1] % primes[j]);
            }

            ulong inverse = field.Inverse(radices[j]);
            radices[j] = field.Negate(field.Reduce(scale));
            weights[j] = Array.ConvertAll(radices, radix => -(double)field.Multiply(radix, inverse));
        }
    }

    /// <summary>For each index, an integer congruent to scale times residues[j][index] modulo every primes[j], of about the least size.</summary>
    public static Integer[] Lift(ulong[] primes, IReadOnlyList<double[]> residues, Integer scale)
    {
        var lift = new ChineseRemainder(primes, residues, scale);

        // A task takes about a million modular products.
        int share = Batch * (1 + ((1 << 16) / (primes.Length * primes.Length)));
        Computation.For((lift.values.Length + share - 1) / share, task =>
            Simd.Dispatch<Kernel, bool>(new Kernel(lift, task * share, (int)Math.Min(lift.values.Length, (task + 1L) * share))));
        return lift.values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindDigits<T>(double* digits)
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < primes.Length; j++)
        {
            var modulus = new LaneModulus<T>(primes[j]);
            double[] row = weights[j];
            for (int lane = 0; lane < Batch; lane += 2 * T.Count)
            {
                T first = T.Broadcast(0), second = first;
                for (int i = 0; i < row.Length; i++)
                {
                    // A digit is at most 2^49 + 1 and a residue at most p, so every quotient is below 2^50, whatever the primes.
                    T weight = T.Broadcast(row[i]);
                    first += modulus.Multiply(T.Load(digits + (i * Batch) + lane), weight);
                    second += modulus.Multiply(T.Load(digits + (i * Batch) + lane + T.Count), weight);
                    if (i % 8 == 7 || i == j)
                    {
                        (first, second) = (modulus.Reduce(first), modulus.Reduce(second));
                    }
                }

                first.Store(digits + (j * Batch) + lane);
                second.Store(digits + (j * Batch) + lane + T.Count);
            }
        }
    }

    private Integer FromDigits(double* digits, Span<ulong> unsigned)
    {
        int top = primes.Length - 1;
        while (top > 0 && digits[top * Batch] == 0)
        {
            top--;
        }

        if (top == 0)
        {
            return (long)digits[0];
        }

        // The top digit gives the sign. Borrowing makes the digits of the absolute value nonnegative.
        long sign = Math.Sign(digits[top * Batch]), borrow = 0;
        for (int j = 0; j <= top; j++)
        {
            long digit = (sign * (long)digits[j * Batch]) + borrow;
            borrow = digit >> 63;
            unsigned[j] = (ulong)digit + ((ulong)borrow & primes[j]);
        }

        ulong[] limbs = new ulong[((top + 1) * PrimeField.MaxBits / 64) + 2];
        for (int j = top, used = 0; j >= 0; j--)
        {
            limbs[used] = Limbs.Multiply(limbs, limbs.AsSpan(0, used), primes[j], unsigned[j]);
            used += limbs[used] == 0 ? 0 : 1;
        }

        return Integer.FromLimbs(limbs, sign < 0);
    }

    private readonly struct Kernel(ChineseRemainder lift, int from, int to) : ILaneKernel<bool>
    {
        public bool Run<T>()
            where T : unmanaged, ILanes<T>
        {
            double[] table = new double[lift.primes.Length * Batch];
            ulong[] scratch = new ulong[lift.primes.Length];
            for (int first = from; first < to; first += Batch)
            {
                int count = Math.Min(Batch, to - first);
                for (int j = 0; j < lift.primes.Length; j++)
                {
                    table.AsSpan(j * Batch, Batch).Clear();
                    lift.residues[j].AsSpan(first, count).CopyTo(table.AsSpan(j * Batch));
                }

                fixed (double* digits = table)
                {
                    lift.FindDigits<T>(digits);
                    for (int i = 0; i < count; i++)
                    {
                        lift.values[first + i] = lift.FromDigits(digits + i, scratch);
                    }
                }
            }

            return true;
        }
    }
}
