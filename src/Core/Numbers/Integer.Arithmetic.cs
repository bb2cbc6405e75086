using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <content>Ring operations, division and shifts: signs and the small cases here, magnitudes in the limb kernels.</content>
internal readonly partial struct Integer
{
    // Results below this many limbs are too small to be worth a look at the limit or the cancellation token.
    private const int WatchedLimbs = 1 << 12;

    public static Integer operator -(Integer a) => new(-a.value, a.limbs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator +(Integer a, Integer b)
    {
        long sum = a.value + b.value;
        return a.limbs is null && b.limbs is null && ((a.value ^ sum) & (b.value ^ sum)) >= 0 && sum != long.MinValue ? new(sum, null) : AddLarge(a, b);
    }

    public static Integer operator -(Integer a, Integer b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Integer operator *(Integer a, Integer b)
    {
        if (a.limbs is null && b.limbs is null)
        {
            long high = Math.BigMul(a.value, b.value, out long low);
            if (high == low >> 63 && low != long.MinValue)
            {
                return new(low, null);
            }
        }

        return MultiplyLarge(a, b);
    }

    /// <summary>The quotient rounded towards zero.</summary>
    public static Integer operator /(Integer a, Integer b) => b.IsOne ? a : DivRem(a, b).Quotient;

    /// <summary>The remainder with the sign of <paramref name="a"/>.</summary>
    public static Integer operator %(Integer a, Integer b) => DivRem(a, b).Remainder;

    public static Integer operator <<(Integer a, long bits)
    {
        if (bits <= 0 || a.IsZero)
        {
            return bits < 0 ? a >> -bits : a;
        }

        if (a.limbs is null && bits < 63 - a.BitLength)
        {
            return new(a.value << (int)bits, null);
        }

        ReadOnlySpan<ulong> x = a.Magnitude(out _);
        ulong[] result = Allocate(x.Length + (bits / 64) + 1L);
        int whole = (int)(bits / 64);
        result.AsSpan(0, whole).Clear();
        result[^1] = Limbs.ShiftLeft(result.AsSpan(whole), x, (int)(bits % 64));
        return FromLimbs(result, a.value < 0);
    }

    /// <summary>The floor of a / 2^bits.</summary>
    public static Integer operator >>(Integer a, long bits)
    {
        if (bits <= 0)
        {
            return bits < 0 ? a << -bits : a;
        }

        if (a.limbs is null || bits >= a.BitLength)
        {
            return new(a.value >> (a.limbs is null ? (int)Math.Min(bits, 63) : 63), null);
        }

        ReadOnlySpan<ulong> x = a.Magnitude(out _)[(int)(bits / 64)..];
        ulong[] result = Allocate(x.Length);
        Limbs.ShiftRight(result, x, (int)(bits % 64));
        Integer truncated = FromLimbs(result, a.value < 0);
        return a.value < 0 && a.TrailingZeroCount < bits ? truncated - 1 : truncated;
    }

    /// <summary>Division rounded towards zero.</summary>
    public static (Integer Quotient, Integer Remainder) DivRem(Integer a, Integer b)
    {
        if (b.IsZero)
        {
            throw new DivideByZeroException();
        }

        if (a.limbs is null && b.limbs is null)
        {
            (long q, long r) = Math.DivRem(a.value, b.value);
            return (new(q, null), new(r, null));
        }

        ReadOnlySpan<ulong> x = a.Magnitude(out _), y = b.Magnitude(out _);
        if (x.Length < y.Length)
        {
            return (default, a);
        }

        ulong[] quotient = Allocate(x.Length - y.Length + 1);
        if (y.Length == 1)
        {
            ulong rest = 0;
            LimbDivision.Divide(quotient, new Span<ulong>(ref rest), x, y);
            return (FromLimbs(quotient, (a.value ^ b.value) < 0), a.value < 0 ? -(Integer)rest : rest);
        }

        ulong[] remainder = Allocate(y.Length);
        LimbDivision.Divide(quotient, remainder, x, y);
        return (FromLimbs(quotient, (a.value ^ b.value) < 0), FromLimbs(remainder, a.value < 0));
    }

    /// <summary>The quotient rounded down.</summary>
    public static Integer FloorDivide(Integer a, Integer b)
    {
        (Integer quotient, Integer remainder) = DivRem(a, b);
        return !remainder.IsZero && remainder.Sign != b.Sign ? quotient - 1 : quotient;
    }

    /// <summary>The residue from 0 to m - 1, for m &gt; 0.</summary>
    public static Integer Mod(Integer a, Integer m)
    {
        Integer remainder = m.IsSmall && m.value > 0 ? a.Residue((ulong)m.value) : a % m;
        return remainder.Sign < 0 ? remainder + m : remainder;
    }

    /// <summary>The residue from 0 to m - 1, for m &gt; 0.</summary>
    public ulong Residue(ulong m)
    {
        ulong remainder = limbs is null ? (ulong)Math.Abs(value) % m : LimbDivision.Remainder(Magnitude(out _), m);
        return value < 0 && remainder != 0 ? m - remainder : remainder;
    }

    private static ulong[] Allocate(long count)
    {
        if (count < WatchedLimbs)
        {
            return new ulong[count];
        }

        Limits.Require(Limit.IntegerBits, 64.0 * count, "the size in bits of an integer");
        Computation.ThrowIfCancelled();
        return GC.AllocateUninitializedArray<ulong>((int)count);
    }

    private static Integer AddLarge(Integer a, Integer b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        bool subtract = (a.value ^ b.value) < 0;
        if (subtract ? Limbs.Compare(a.Magnitude(out _), b.Magnitude(out _)) < 0 : a.LimbCount < b.LimbCount)
        {
            (a, b) = (b, a);
        }

        ReadOnlySpan<ulong> x = a.Magnitude(out _), y = b.Magnitude(out _);
        ulong[] result = Allocate(x.Length + 1);
        result[^1] = subtract ? Limbs.Subtract(result, x, y) : Limbs.Add(result, x, y);
        return FromLimbs(result, a.value < 0);
    }

    private static Integer MultiplyLarge(Integer a, Integer b)
    {
        if (a.LimbCount < b.LimbCount || a.IsSmall)
        {
            (a, b) = (b, a);
        }

        if (b.IsZero || a.IsZero)
        {
            return default;
        }

        if (b.limbs is null && Math.Abs(b.value) == 1)
        {
            return new(a.value * b.value, a.limbs);
        }

        ReadOnlySpan<ulong> x = a.Magnitude(out _), y = b.Magnitude(out _);
        ulong[] result = Allocate((long)x.Length + y.Length);
        LimbMultiplication.Multiply(result, x, y);
        return FromLimbs(result, (a.value ^ b.value) < 0);
    }
}
