using System.Globalization;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>
/// A number that is not negative, for use as a bound: a double in [1, 2) times a power of 2, or zero, or infinity.
/// Operators round up; the methods named <c>Lower</c> round down. The default is 0.
/// </summary>
/// <remarks>IEEE arithmetic rounds to a neighbour of the exact result, so the next double in either direction bounds it.</remarks>
internal readonly record struct Magnitude : IComparable<Magnitude>
{
    private const long ExponentLimit = 1L << 60;

    private Magnitude(double mantissa, long exponent) => (Mantissa, Exponent) = (mantissa, exponent);

    public static Magnitude Zero => default;

    public static Magnitude One => new(1, 0);

    public static Magnitude Infinity => new(double.PositiveInfinity, 2 * ExponentLimit);

    public double Mantissa { get; }

    /// <summary>The floor of the base-2 logarithm of a finite value that is not zero.</summary>
    public long Exponent { get; }

    public bool IsZero => Mantissa == 0;

    public bool IsFinite => double.IsFinite(Mantissa);

    /// <summary>An estimate of the base-2 logarithm, for choosing precisions and lengths.</summary>
    public double Log2 => Math.Log2(Mantissa) + Exponent;

    /// <summary>The exact absolute value of a double. What is not a number becomes infinity.</summary>
    public static implicit operator Magnitude(double value) => Scaled(Math.Abs(value), 0);

    public static Magnitude operator +(Magnitude a, Magnitude b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        (a, b) = a.Exponent >= b.Exponent ? (a, b) : (b, a);
        return Scaled(Math.BitIncrement(a.Mantissa + (b.Mantissa * Down(a.Exponent - b.Exponent))), a.Exponent);
    }

    /// <summary>The product; zero times infinity is zero, since infinity stands for an unknown finite number.</summary>
    public static Magnitude operator *(Magnitude a, Magnitude b) =>
        a.IsZero || b.IsZero ? Zero : Scaled(Math.BitIncrement(a.Mantissa * b.Mantissa), a.Exponent + b.Exponent);

    /// <summary>An upper bound of the quotient, which takes a lower bound as its divisor.</summary>
    public static Magnitude operator /(Magnitude a, Magnitude b) =>
        b.IsZero ? Infinity : a.IsZero ? Zero : Scaled(Math.BitIncrement(a.Mantissa / b.Mantissa), a.Exponent - b.Exponent);

    public static Magnitude operator <<(Magnitude a, long bits) => Scaled(a.Mantissa, a.Exponent + bits);

    public static Magnitude operator >>(Magnitude a, long bits) => a << -bits;

    public static bool operator <(Magnitude a, Magnitude b) => a.CompareTo(b) < 0;

    public static bool operator >(Magnitude a, Magnitude b) => a.CompareTo(b) > 0;

    public static bool operator <=(Magnitude a, Magnitude b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Magnitude a, Magnitude b) => a.CompareTo(b) >= 0;

    public static Magnitude PowerOfTwo(long exponent) => Scaled(1, exponent);

    public static Magnitude Max(Magnitude a, Magnitude b) => a >= b ? a : b;

    public static Magnitude Min(Magnitude a, Magnitude b) => a <= b ? a : b;

    /// <summary>An upper bound of the absolute value.</summary>
    public static Magnitude Above(Integer value) => Leading(value, 1);

    /// <summary>A lower bound of the absolute value.</summary>
    public static Magnitude Below(Integer value) => Leading(value, 0);

    public static Magnitude Above(Rational value) => value.IsInteger ? Above(value.Numerator) : Above(value.Numerator) / Below(value.Denominator);

    public static Magnitude Below(Rational value) => LowerQuotient(Below(value.Numerator), Above(value.Denominator));

    public static Magnitude LowerSum(Magnitude a, Magnitude b) => a.IsZero || b.IsZero ? Max(a, b) : (a + b).Undone();

    public static Magnitude LowerProduct(Magnitude a, Magnitude b) => (a * b).Undone();

    public static Magnitude LowerQuotient(Magnitude a, Magnitude b) => b.IsFinite ? (a / b).Undone() : Zero;

    /// <summary>A lower bound of the larger of a - b and 0.</summary>
    public static Magnitude LowerDifference(Magnitude a, Magnitude b) =>
        a <= b ? Zero : b.IsZero ? a : Scaled(Math.BitDecrement(a.Mantissa - (b.Mantissa * Down(a.Exponent - b.Exponent))), a.Exponent);

    /// <summary>An upper bound of the square root of a^2 + b^2.</summary>
    public static Magnitude Hypot(Magnitude a, Magnitude b) => a.IsZero || b.IsZero ? Max(a, b) : ((a * a) + (b * b)).Sqrt();

    public static Magnitude LowerHypot(Magnitude a, Magnitude b) =>
        a.IsZero || b.IsZero ? Max(a, b) : LowerSum(LowerProduct(a, a), LowerProduct(b, b)).Sqrt().Undone();

    public Magnitude Sqrt() => IsZero ? Zero : Scaled(Math.BitIncrement(Math.Sqrt(Mantissa * (1 + (Exponent & 1)))), Exponent >> 1);

    public Magnitude Power(long exponent) => Repeated(exponent, (a, b) => a * b);

    public Magnitude LowerPower(long exponent) => Repeated(exponent, LowerProduct);

    /// <summary>An upper bound of e to this power.</summary>
    public Magnitude Exp()
    {
        if (IsZero || Exponent > 40)
        {
            return IsZero ? One : Infinity;
        }

        // e^x <= 1 + x + x^2 for x <= 1, used at x below 2^-12 and followed by squarings.
        int squarings = (int)Math.Max(0, Exponent + 13);
        Magnitude x = this >> squarings;
        return (One + x + (x * x)).Power(1L << squarings);
    }

    /// <summary>The value rounded up to a double, possibly infinity.</summary>
    public double ToDouble() => IsZero ? 0 : Math.ScaleB(Mantissa, (int)Math.Clamp(Exponent, -1022, 2000));

    /// <summary>The exact value of a finite magnitude.</summary>
    public Ball ToBall() => IsFinite ? Ball.Dyadic((long)Math.ScaleB(Mantissa, 52), Exponent - 52) : Ball.Indeterminate;

    public int CompareTo(Magnitude other) =>
        IsZero || other.IsZero || Exponent == other.Exponent ? Mantissa.CompareTo(other.Mantissa) : Exponent.CompareTo(other.Exponent);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Mantissa:G6}*2^{Exponent}");

    // 2^-gap. Past 100 it is replaced by 2^-100: either is lost in a sum with a number in [1, 2), and covered by the step to the next double.
    private static double Down(long gap) => BitConverter.Int64BitsToDouble((1023 - Math.Min(gap, 100)) << 52);

    private static Magnitude Scaled(double value, long exponent)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value == 0 ? Zero : Infinity;
        }

        long bits = BitConverter.DoubleToInt64Bits(value), own = (bits >> 52) - 1023;
        if (own == -1023)
        {
            return Scaled(Math.ScaleB(value, 100), exponent - 100);
        }

        return Math.Abs(exponent) > ExponentLimit
            ? throw new UndecidedException("a number is too large or too small: its binary exponent is past 2^60", "limit")
            : new(BitConverter.Int64BitsToDouble(bits - (own << 52)), exponent + own);
    }

    private static Magnitude Leading(Integer value, ulong roundUp)
    {
        ReadOnlySpan<ulong> limbs = value.Magnitude(out _);
        long excess = value.BitLength - 53;
        if (excess <= 0)
        {
            return limbs.IsEmpty ? Zero : Scaled(limbs[0], 0);
        }

        UInt128 top = limbs.Length == 1 ? limbs[0] : new UInt128(limbs[^1], limbs[^2]);
        return Scaled((ulong)(top >> (int)(excess - (64L * Math.Max(limbs.Length - 2, 0)))) + roundUp, excess);
    }

    // Turns the result of one operation that was rounded and stepped up into a lower bound, by stepping down twice.
    private Magnitude Undone() => IsZero || !IsFinite ? this : Scaled(Math.BitDecrement(Math.BitDecrement(Mantissa)), Exponent);

    private Magnitude Repeated(long exponent, Func<Magnitude, Magnitude, Magnitude> product)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        if (exponent <= 1)
        {
            return exponent == 0 ? One : this;
        }

        Magnitude half = Repeated(exponent / 2, product), square = product(half, half);
        return exponent % 2 == 0 ? square : product(square, this);
    }
}
