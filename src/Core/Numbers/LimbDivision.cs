using System.Numerics;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Chooses the division algorithm.</summary>
internal static unsafe class LimbDivision
{
    private const int NativeLimbs = 6;

    /// <summary>Divides a by b, whose top limb is not zero. The quotient has a.Length - b.Length + 1 limbs, the remainder b.Length.</summary>
    public static void Divide(Span<ulong> quotient, Span<ulong> remainder, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if (a.Length >= NativeLimbs && NativeSeam.Gmp is { } gmp)
        {
            fixed (ulong* q = quotient, r = remainder, x = a, y = b)
            {
                gmp.Divide(q, r, 0, x, a.Length, y, b.Length);
            }

            return;
        }

        // Knuth, TAOCP 4.3.1, algorithm D: with the divisor's top bit set, a digit guessed from it is at most 2 too large.
        int shift = BitOperations.LeadingZeroCount(b[^1]), n = b.Length;
        ulong[] rest = new ulong[a.Length + 1], divisor = new ulong[n];
        rest[^1] = Limbs.ShiftLeft(rest, a, shift);
        Limbs.ShiftLeft(divisor, b, shift);
        for (int i = a.Length - n; i >= 0; i--)
        {
            Span<ulong> window = rest.AsSpan(i, n);
            ulong digit = rest[i + n] >= divisor[^1] ? ulong.MaxValue : (ulong)(new UInt128(rest[i + n], window[^1]) / divisor[^1]);
            for (ulong top = rest[i + n] - Limbs.SubtractMultiple(window, divisor, digit); top != 0; digit--)
            {
                top += Limbs.Add(window, window, divisor);
            }

            quotient[i] = digit;
        }

        Limbs.ShiftRight(remainder, rest.AsSpan(0, n), shift);
    }

    public static ulong Remainder(ReadOnlySpan<ulong> a, ulong m)
    {
        ulong remainder = 0;
        for (int i = a.Length - 1; i >= 0; i--)
        {
            remainder = (ulong)(new UInt128(remainder, a[i]) % m);
        }

        return remainder;
    }
}
