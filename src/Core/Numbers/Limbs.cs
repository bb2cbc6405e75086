using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Linear-time operations on natural numbers as limbs, least significant first. A result may be its first operand.</summary>
/// <remarks>
/// C# has no carry flag, and a carry that is computed by comparison takes four cycles to reach the next limb. So the loops
/// compute each carry without the incoming one, and branch on the rare event that adding the incoming one overflows.
/// </remarks>
internal static unsafe class Limbs
{
    // From this length on, GMP's carry chains repay the look at the backend and the call.
    private const int NativeLimbs = 32;

    /// <summary>The upper limb of a b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong High(ulong a, ulong b)
    {
        // Math.BigMul passes the lower limb through memory, which costs more than a second multiplication.
        if (Bmi2.X64.IsSupported)
        {
            return Bmi2.X64.MultiplyNoFlags(a, b);
        }

        return ArmBase.Arm64.IsSupported ? ArmBase.Arm64.MultiplyHigh(a, b) : Math.BigMul(a, b, out _);
    }

    /// <summary>1 if a &lt; b, else 0, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Below(ulong a, ulong b) => Unsafe.BitCast<bool, byte>(a < b);

    /// <summary>The number of limbs without the leading zeros.</summary>
    public static int Length(ReadOnlySpan<ulong> a)
    {
        int length = a.Length;
        while (length > 0 && a[length - 1] == 0)
        {
            length--;
        }

        return length;
    }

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
        result = result[..a.Length];
        ulong carry = 0;
        int i = b.Length;
        fixed (ulong* r = result, x = a[..i], y = b)
        {
            if (i >= NativeLimbs && NativeSeam.Gmp is { } gmp)
            {
                carry = gmp.Add(r, x, y, i);
            }
            else
            {
                for (nint j = 0; j < i; j++)
                {
                    ulong first = x[j], partial = first + y[j], sum = partial + carry;
                    r[j] = sum;
                    carry = Below(partial, first);
                    if (sum < partial)
                    {
                        carry = 1;
                    }
                }
            }
        }

        for (; carry != 0 && i < a.Length; i++)
        {
            carry = Below(result[i] = a[i] + 1, 1);
        }

        CopyRest(result, a, i);
        return carry;
    }

    /// <summary>result = a - b for a at least as long as b; returns the borrow.</summary>
    public static ulong Subtract(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        result = result[..a.Length];
        ulong borrow = 0;
        int i = b.Length;
        fixed (ulong* r = result, x = a[..i], y = b)
        {
            if (i >= NativeLimbs && NativeSeam.Gmp is { } gmp)
            {
                borrow = gmp.Subtract(r, x, y, i);
            }
            else
            {
                for (nint j = 0; j < i; j++)
                {
                    ulong first = x[j], partial = first - y[j], difference = partial - borrow;
                    r[j] = difference;
                    borrow = Below(first, partial);
                    if (difference > partial)
                    {
                        borrow = 1;
                    }
                }
            }
        }

        for (; borrow != 0 && i < a.Length; i++)
        {
            borrow = Below(a[i], 1);
            result[i] = a[i] - 1;
        }

        CopyRest(result, a, i);
        return borrow;
    }

    /// <summary>result = a m + carry; returns the limb that does not fit.</summary>
    public static ulong Multiply(Span<ulong> result, ReadOnlySpan<ulong> a, ulong m, ulong carry = 0)
    {
        fixed (ulong* r = result[..a.Length], x = a)
        {
            if (a.Length >= NativeLimbs && carry == 0 && NativeSeam.Gmp is { } gmp)
            {
                return gmp.MultiplyByLimb(r, x, a.Length, m);
            }

            ulong bit = 0;
            for (nint i = 0; i < a.Length; i++)
            {
                ulong limb = x[i], partial = (limb * m) + carry, sum = partial + bit;
                r[i] = sum;
                bit = Below(partial, carry);
                carry = High(m, limb);
                if (sum < partial)
                {
                    bit = 1;
                }
            }

            return carry + bit;
        }
    }

    /// <summary>result += a m; returns the carry.</summary>
    public static ulong AddMultiple(Span<ulong> result, ReadOnlySpan<ulong> a, ulong m)
    {
        fixed (ulong* r = result[..a.Length], x = a)
        {
            if (a.Length >= NativeLimbs && NativeSeam.Gmp is { } gmp)
            {
                return gmp.AddMultiple(r, x, a.Length, m);
            }

            ulong carry = 0, bit = 0;
            for (nint i = 0; i < a.Length; i++)
            {
                ulong limb = x[i], old = r[i], low = (limb * m) + old, partial = low + carry, sum = partial + bit;
                r[i] = sum;
                bit = Below(partial, low);
                carry = High(m, limb) + Below(low, old);
                if (sum < partial)
                {
                    bit = 1;
                }
            }

            return carry + bit;
        }
    }

    /// <summary>result -= a m; returns the borrow.</summary>
    public static ulong SubtractMultiple(Span<ulong> result, ReadOnlySpan<ulong> a, ulong m)
    {
        fixed (ulong* r = result[..a.Length], x = a)
        {
            ulong borrow = 0, bit = 0;
            for (nint i = 0; i < a.Length; i++)
            {
                ulong limb = x[i], old = r[i], low = old - (limb * m), partial = low - borrow, difference = partial - bit;
                r[i] = difference;
                bit = Below(low, partial);
                borrow = High(m, limb) + Below(old, low);
                if (difference > partial)
                {
                    bit = 1;
                }
            }

            return borrow + bit;
        }
    }

    /// <summary>result = a 2^bits for 0 to 63 bits; returns the bits shifted out.</summary>
    public static ulong ShiftLeft(Span<ulong> result, ReadOnlySpan<ulong> a, int bits)
    {
        if (bits == 0 || a.IsEmpty)
        {
            a.CopyTo(result);
            return 0;
        }

        fixed (ulong* r = result[..a.Length], x = a)
        {
            ulong shiftedOut = a[^1] >> (64 - bits);
            int end = a.Length;
            for (; Vector.IsHardwareAccelerated && end > Vector<ulong>.Count; end -= Vector<ulong>.Count)
            {
                int i = end - Vector<ulong>.Count;
                ((Vector.Load(x + i) << bits) | (Vector.Load(x + i - 1) >>> (64 - bits))).Store(r + i);
            }

            for (int i = end - 1; i > 0; i--)
            {
                r[i] = (x[i] << bits) | (x[i - 1] >> (64 - bits));
            }

            r[0] = x[0] << bits;
            return shiftedOut;
        }
    }

    /// <summary>result = floor(a / 2^bits) for 0 to 63 bits.</summary>
    public static void ShiftRight(Span<ulong> result, ReadOnlySpan<ulong> a, int bits)
    {
        if (bits == 0 || a.IsEmpty)
        {
            a.CopyTo(result);
            return;
        }

        fixed (ulong* r = result[..a.Length], x = a)
        {
            int i = 0;
            for (; Vector.IsHardwareAccelerated && i + Vector<ulong>.Count < a.Length; i += Vector<ulong>.Count)
            {
                ((Vector.Load(x + i) >>> bits) | (Vector.Load(x + i + 1) << (64 - bits))).Store(r + i);
            }

            for (; i < a.Length - 1; i++)
            {
                r[i] = (x[i] >> bits) | (x[i + 1] << (64 - bits));
            }

            r[i] = x[i] >> bits;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyRest(Span<ulong> result, ReadOnlySpan<ulong> a, int from)
    {
        if (from < a.Length && !Unsafe.AreSame(in result[0], in a[0]))
        {
            a[from..].CopyTo(result[from..]);
        }
    }
}
