using System.Numerics;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>An immutable integer: a <c>long</c>, or 64-bit limbs on the managed heap. The default is 0.</summary>
internal readonly partial struct Integer : IEquatable<Integer>, IComparable<Integer>
{
    // With no limbs, the value itself, never long.MinValue. With limbs, the number in use, signed like the value.
    // Whatever fits the first form takes it, so equal values have equal forms.
    private readonly long value;
    private readonly ulong[]? limbs;

    private Integer(long value, ulong[]? limbs) => (this.value, this.limbs) = (value, limbs);

    public static Integer Zero => default;

    public static Integer One => new(1, null);

    public int Sign => Math.Sign(value);

    public bool IsZero => value == 0;

    public bool IsOne => value == 1 && limbs is null;

    public bool IsEven => ((limbs is null ? (ulong)value : limbs[0]) & 1) == 0;

    /// <summary>Whether the value is a <c>long</c> whose negative is one too.</summary>
    public bool IsSmall => limbs is null;

    public int LimbCount => limbs is null ? (value == 0 ? 0 : 1) : (int)Math.Abs(value);

    /// <summary>The number of bits of the absolute value; 0 for 0.</summary>
    public long BitLength => limbs is null
        ? 64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(value))
        : (64L * LimbCount) - BitOperations.LeadingZeroCount(limbs[LimbCount - 1]);

    /// <summary>The exponent of 2 in a nonzero value.</summary>
    public long TrailingZeroCount
    {
        get
        {
            int index = limbs is null ? 0 : limbs.AsSpan().IndexOfAnyExcept(0UL);
            return (64L * index) + BitOperations.TrailingZeroCount(limbs is null ? (ulong)value : limbs[index]);
        }
    }

    public static implicit operator Integer(int value) => new(value, null);

    public static implicit operator Integer(long value) => value == long.MinValue ? new(-1, [1UL << 63]) : new(value, null);

    public static implicit operator Integer(ulong value) => value <= long.MaxValue ? new((long)value, null) : new(1, [value]);

    public static explicit operator long(Integer a) => a.limbs is null ? a.value : throw new OverflowException("The integer does not fit a long.");

    public static explicit operator int(Integer a) => checked((int)(long)a);

    public static bool operator ==(Integer a, Integer b) => a.Equals(b);

    public static bool operator !=(Integer a, Integer b) => !a.Equals(b);

    public static bool operator <(Integer a, Integer b) => a.CompareTo(b) < 0;

    public static bool operator >(Integer a, Integer b) => a.CompareTo(b) > 0;

    public static bool operator <=(Integer a, Integer b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Integer a, Integer b) => a.CompareTo(b) >= 0;

    /// <summary>The integer with the given magnitude, least significant limb first. It takes the array over.</summary>
    public static Integer FromLimbs(ulong[] magnitude, bool negative = false)
    {
        int length = Limbs.Length(magnitude);
        if (length == 0)
        {
            return default;
        }

        return length == 1 && magnitude[0] <= long.MaxValue
            ? new(negative ? -(long)magnitude[0] : (long)magnitude[0], null)
            : new(negative ? -length : length, magnitude);
    }

    public static Integer Min(Integer a, Integer b) => a <= b ? a : b;

    public static Integer Max(Integer a, Integer b) => a >= b ? a : b;

    /// <summary>Reads decimal digits with an optional minus sign.</summary>
    public static Integer Parse(ReadOnlySpan<char> text)
    {
        bool negative = text.StartsWith('-');
        ReadOnlySpan<char> digits = negative ? text[1..] : text;
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
        {
            throw new FormatException("Decimal digits were expected.");
        }

        if (digits.Length <= 18)
        {
            return long.Parse(text, provider: System.Globalization.CultureInfo.InvariantCulture);
        }

        Limits.Require(Limit.IntegerBits, digits.Length * Math.Log2(10), "the size in bits of a number");
        return negative ? -LimbRadix.Parse(digits) : LimbRadix.Parse(digits);
    }

    /// <summary>The limbs of the absolute value. A small value is put into <paramref name="scratch"/>.</summary>
    public ReadOnlySpan<ulong> Magnitude([System.Diagnostics.CodeAnalysis.UnscopedRef] out ulong scratch)
    {
        scratch = (ulong)Math.Abs(value);
        return limbs is not null ? limbs.AsSpan(0, (int)scratch) : value == 0 ? default : new ReadOnlySpan<ulong>(in scratch);
    }

    /// <summary>Writes the limbs of the absolute value and fills the rest with zeros.</summary>
    public void CopyTo(Span<ulong> target)
    {
        Magnitude(out _).CopyTo(target);
        target[LimbCount..].Clear();
    }

    /// <summary>The absolute value modulo 2^bits.</summary>
    public Integer LowBits(long bits)
    {
        if (bits >= BitLength)
        {
            return Abs();
        }

        ulong[] low = Magnitude(out _)[..((int)(bits / 64) + 1)].ToArray();
        low[^1] &= (1UL << (int)(bits % 64)) - 1;
        return FromLimbs(low);
    }

    /// <summary>The binary logarithm of the absolute value, to about the precision of a double.</summary>
    public double Log2()
    {
        (double leading, long exponent) = Leading();
        return Math.Log2(leading) + exponent;
    }

    public Integer Abs() => new(Math.Abs(value), limbs);

    /// <summary>The value to within a relative error of 2^-52, or an infinity.</summary>
    public double ToDouble()
    {
        (double leading, long exponent) = Leading();
        return limbs is null ? value : Sign * Math.ScaleB(leading, (int)Math.Min(exponent, 2000));
    }

    /// <summary>The absolute value as a count, after checking it against a limit.</summary>
    public int Within(Limit limit, string what)
    {
        Limits.Require(limit, Math.Abs(ToDouble()), what);
        return (int)Abs();
    }

    public bool Equals(Integer other) =>
        value == other.value && (limbs is null ? other.limbs is null : other.limbs is not null && Magnitude(out _).SequenceEqual(other.Magnitude(out _)));

    public override bool Equals(object? obj) => obj is Integer other && Equals(other);

    public override int GetHashCode() => (limbs is null ? value : value + (long)limbs[0] + (31 * (long)limbs[LimbCount - 1])).GetHashCode();

    public int CompareTo(Integer other)
    {
        if ((limbs is null && other.limbs is null) || Sign != other.Sign)
        {
            return value.CompareTo(other.value);
        }

        return Sign * Limbs.Compare(Magnitude(out _), other.Magnitude(out _));
    }

    public override string ToString() =>
        limbs is null ? value.ToString(System.Globalization.CultureInfo.InvariantCulture) : LimbRadix.Format(Magnitude(out _), value < 0);

    // The absolute value is about leading 2^exponent.
    private (double Leading, long Exponent) Leading()
    {
        ReadOnlySpan<ulong> x = Magnitude(out _);
        if (x.Length < 2)
        {
            return (x.IsEmpty ? 0 : x[0], 0);
        }

        int shift = BitOperations.LeadingZeroCount(x[^1]);
        return ((x[^1] << shift) | (x[^2] >> 1 >> (63 - shift)), BitLength - 64);
    }
}
