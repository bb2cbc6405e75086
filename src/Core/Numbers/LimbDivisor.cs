using System.Numerics;
using System.Runtime.CompilerServices;

namespace HighPerfCT.Core.Numbers;

/// <summary>Division by one limb through its reciprocal: Möller and Granlund, "Improved division by invariant integers" (2011).</summary>
internal readonly struct LimbDivisor
{
    // From this length on, three more divisions for the powers of 2^64 are repaid by folding.
    private const int FoldedLimbs = 12;

    private readonly ulong normalized;
    private readonly ulong reciprocal;
    private readonly int shift;

    public LimbDivisor(ulong divisor)
    {
        shift = BitOperations.LeadingZeroCount(divisor);
        normalized = divisor << shift;
        reciprocal = (ulong)(new UInt128(~normalized, ulong.MaxValue) / normalized);
    }

    /// <summary>Divides two limbs, the upper less than the divisor, by a divisor whose top bit is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Divide(ulong high, ulong low, out ulong remainder)
    {
        ulong fraction = (high * reciprocal) + low, quotient = Limbs.High(high, reciprocal) + high + 1 + Limbs.Below(fraction, low);
        ulong rest = low - (quotient * normalized), tooLarge = 0 - Limbs.Below(fraction, rest);
        quotient += tooLarge;
        rest += tooLarge & normalized;
        if (rest >= normalized)
        {
            quotient++;
            rest -= normalized;
        }

        remainder = rest;
        return quotient;
    }

    /// <summary>quotient = floor(a / divisor), which may be a itself; returns the remainder.</summary>
    public ulong Divide(Span<ulong> quotient, ReadOnlySpan<ulong> a)
    {
        LimbDivisor divisor = this;
        ulong remainder = Limbs.ShiftLeft(quotient, a, shift);
        for (int i = a.Length - 1; i >= 0; i--)
        {
            quotient[i] = divisor.Divide(remainder, quotient[i], out remainder);
        }

        return remainder >> shift;
    }

    public ulong Remainder(ReadOnlySpan<ulong> a)
    {
        int length = a.Length;
        ulong remainder = 0;
        if (length >= FoldedLimbs && shift >= 2)
        {
            // Two limbs at a time are folded into a congruent pair: three products below 2^126 and a limb fit 128 bits.
            ulong first = Append(Append(0, 1), 0), second = Append(first, 0), third = Append(second, 0), high = 0, low = 0;
            for (; length >= 2; length -= 2)
            {
                ulong limb = a[length - 1], fresh = (limb * first) + a[length - 2], middle = fresh + (low * second), sum = middle + (high * third);
                ulong top = Limbs.High(limb, first) + Limbs.Below(fresh, a[length - 2]) + Limbs.High(low, second) + Limbs.Below(middle, fresh);
                high = top + Limbs.High(high, third) + Limbs.Below(sum, middle);
                low = sum;
            }

            remainder = Append(Append(0, high), low);
        }

        while (length > 0)
        {
            remainder = Append(remainder, a[--length]);
        }

        return remainder;
    }

    // The residue of remainder 2^64 + limb.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Append(ulong remainder, ulong limb)
    {
        Divide((remainder << shift) | (limb >> 1 >> (63 - shift)), limb << shift, out ulong rest);
        return rest >> shift;
    }
}
