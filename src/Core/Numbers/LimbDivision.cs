using System.Numerics;
using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Chooses the division algorithm, and holds the schoolbook and the recursive one.</summary>
[SkipLocalsInit]
internal static class LimbDivision
{
    public const int RecursiveLimbs = 24;

    /// <summary>Scratch space of up to this many limbs is taken from the stack.</summary>
    public const int StackLimbs = 1024;

    private const int NativeLimbs = 6;

    // GMP cannot be interrupted, so one call gets a dividend of at most this length: a fraction of a second.
    private const int LongestNative = 1 << 19;

    /// <summary>The length of quotient and divisor from which Newton's method wins, with the backend and vector width in force.</summary>
    public static int NewtonLimbs => Math.Clamp(8 * LimbMultiplication.TransformLimbs, 512, LongestNative / 2);

    /// <summary>Divides a by b, whose top limb is not zero. The quotient has a.Length - b.Length + 1 limbs, the remainder b.Length.</summary>
    public static void Divide(Span<ulong> quotient, Span<ulong> remainder, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        int n = b.Length, digits = a.Length - n + 1, shorter = Math.Min(n, digits);
        if (shorter >= 256 && shorter >= NewtonLimbs)
        {
            // A reciprocal of half the quotient's length, used twice, is cheaper than a whole one.
            var divisor = new BarrettDivisor(Integer.FromLimbs(b.ToArray()), (64L * Math.Min(n, (digits + 1) / 2)) + 64);
            (Integer q, Integer r) = divisor.DivRem(Integer.FromLimbs(a.ToArray()));
            q.CopyTo(quotient[..digits]);
            r.CopyTo(remainder[..n]);
        }
        else if (a.Length is >= NativeLimbs and <= LongestNative && NativeSeam.Gmp is { } gmp)
        {
            gmp.Divide(quotient, remainder, a, b);
        }
        else if (n == 1)
        {
            remainder[0] = new LimbDivisor(b[0]).Divide(quotient, a);
        }
        else
        {
            int shift = BitOperations.LeadingZeroCount(b[^1]), size = a.Length + 1 + (2 * n);
            Span<ulong> space = size <= StackLimbs ? stackalloc ulong[size] : GC.AllocateUninitializedArray<ulong>(size);
            Span<ulong> rest = space[(2 * n)..], divisor = space[..n];
            rest[^1] = Limbs.ShiftLeft(rest, a, shift);
            Limbs.ShiftLeft(divisor, b, shift);
            var top = new LimbDivisor(divisor[^1]);
            for (int end = digits; end > 0; end -= n)
            {
                int start = Math.Max(end - n, 0);
                Recursive(quotient[start..end], rest[start..(end + n)], divisor, top, space.Slice(n, n));
            }

            Limbs.ShiftRight(remainder, rest[..n], shift);
        }
    }

    public static ulong Remainder(ReadOnlySpan<ulong> a, ulong m) => new LimbDivisor(m).Remainder(a);

    // Brent and Zimmermann, "Modern Computer Arithmetic", algorithm 1.8. The divisor b has its top bit set and is at least
    // as long as the quotient, and a < b 2^(64 quotient.Length). The remainder replaces the lower limbs of a.
    private static void Recursive(Span<ulong> quotient, Span<ulong> a, ReadOnlySpan<ulong> b, in LimbDivisor top, Span<ulong> scratch)
    {
        int n = b.Length, m = quotient.Length, dropped = n - m;
        if (m < RecursiveLimbs)
        {
            Schoolbook(quotient, a, b, top);
            return;
        }

        if (dropped == 0)
        {
            Computation.ThrowIfCancelled();
            Recursive(quotient[(m / 2)..], a[(m / 2)..], b, top, scratch);
            Recursive(quotient[..(m / 2)], a[..(n + (m / 2))], b, top, scratch);
            return;
        }

        // The quotient by the upper m limbs of b, capped at all ones, is at most 2 too large.
        ulong excess = 0;
        if (Limbs.Compare(a[n..], b[dropped..]) < 0)
        {
            Recursive(quotient, a[dropped..], b[dropped..], top, scratch);
        }
        else
        {
            quotient.Fill(ulong.MaxValue);
            excess = Limbs.Add(a[dropped..], a[dropped..n], b[dropped..]);
        }

        LimbMultiplication.MultiplyUnordered(scratch, quotient, b[..dropped]);
        for (excess -= Limbs.Subtract(a, a[..n], scratch[..n]); excess != 0; excess += Limbs.Add(a, a[..n], b))
        {
            Limbs.Subtract(quotient, quotient, [1]);
        }
    }

    // Knuth, TAOCP 4.3.1, algorithm D: a digit guessed from three limbs of a and two of b is seldom too large.
    private static void Schoolbook(Span<ulong> quotient, Span<ulong> a, ReadOnlySpan<ulong> b, in LimbDivisor top)
    {
        int n = b.Length;
        ulong first = b[^1], second = b[^2];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Span<ulong> window = a.Slice(i, n);
            ulong digit = ulong.MaxValue;
            if (a[i + n] < first)
            {
                digit = top.Divide(a[i + n], window[^1], out ulong rest);
                digit -= Limbs.Below(rest, Limbs.High(digit, second));
            }

            for (ulong excess = a[i + n] - Limbs.SubtractMultiple(window, b, digit); excess != 0; digit--)
            {
                excess += Limbs.Add(window, window, b);
            }

            quotient[i] = digit;
        }
    }
}
