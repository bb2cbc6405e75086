namespace HighPerfCT.Core.Numbers;

/// <summary>Linear-time operations on natural numbers as limbs, least significant first. A result may be its first operand.</summary>
internal static class Limbs
{
    /// <summary>Compares two numbers without leading zero limbs, or of one length.</summary>
    public static int Compare(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if (a.Length != b.Length)
        {
            return a.Length < b.Length ? -1 : 1;
        }

        for (int i = a.Length - 1; i >= 0; i--)
        {
            if (a[i] != b[i])
            {
                return a[i] < b[i] ? -1 : 1;
            }
        }

        return 0;
    }

    /// <summary>result = a + b for a at least as long as b; returns the carry.</summary>
    public static ulong Add(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        ulong carry = 0;
        for (int i = 0; i < a.Length; i++)
        {
            ulong partial = a[i] + (i < b.Length ? b[i] : 0), sum = partial + carry;
            carry = (partial < a[i] ? 1UL : 0) | (sum < partial ? 1UL : 0);
            result[i] = sum;
        }

        return carry;
    }

    /// <summary>result = a - b for a at least as long as b; returns the borrow.</summary>
    public static ulong Subtract(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        ulong borrow = 0;
        for (int i = 0; i < a.Length; i++)
        {
            ulong partial = a[i] - (i < b.Length ? b[i] : 0), difference = partial - borrow;
            borrow = (partial > a[i] ? 1UL : 0) | (difference > partial ? 1UL : 0);
            result[i] = difference;
        }

        return borrow;
    }

    /// <summary>result = a m + carry; returns the limb that does not fit.</summary>
    public static ulong Multiply(Span<ulong> result, ReadOnlySpan<ulong> a, ulong m, ulong carry = 0)
    {
        for (int i = 0; i < a.Length; i++)
        {
            ulong high = Math.BigMul(a[i], m, out ulong low);
            low += carry;
            carry = high + (low < carry ? 1UL : 0);
            result[i] = low;
        }

        return carry;
    }

    /// <summary>result += a m; returns the carry.</summary>
    public static ulong AddMultiple(Span<ulong> result, ReadOnlySpan<ulong> a, ulong m)
    {
        ulong carry = 0;
        for (int i = 0; i < a.Length; i++)
        {
            ulong high = Math.BigMul(a[i], m, out ulong low), partial = result[i] + low, sum = partial + carry;
            carry = high + (partial < low ? 1UL : 0) + (sum < partial ? 1UL : 0);
            result[i] = sum;
        }

        return carry;
    }

    /// <summary>result -= a m; returns the borrow.</summary>
    public static ulong SubtractMultiple(Span<ulong> result, ReadOnlySpan<ulong> a, ulong m)
    {
        ulong borrow = 0;
        for (int i = 0; i < a.Length; i++)
        {
            ulong high = Math.BigMul(a[i], m, out ulong low), partial = result[i] - low, difference = partial - borrow;
            borrow = high + (partial > result[i] ? 1UL : 0) + (difference > partial ? 1UL : 0);
            result[i] = difference;
        }

        return borrow;
    }

    /// <summary>result = a 2^bits for 0 to 63 bits; returns the bits shifted out.</summary>
    public static ulong ShiftLeft(Span<ulong> result, ReadOnlySpan<ulong> a, int bits)
    {
        ulong carry = 0;
        for (int i = 0; i < a.Length; i++)
        {
            (result[i], carry) = ((a[i] << bits) | carry, a[i] >> 1 >> (63 - bits));
        }

        return carry;
    }

    /// <summary>result = floor(a / 2^bits) for 0 to 63 bits.</summary>
    public static void ShiftRight(Span<ulong> result, ReadOnlySpan<ulong> a, int bits)
    {
        for (int i = 0; i < a.Length; i++)
        {
            result[i] = (a[i] >> bits) | (i + 1 < a.Length ? a[i + 1] << 1 << (63 - bits) : 0);
        }
    }
}
