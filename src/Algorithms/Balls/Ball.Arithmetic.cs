using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <content>Field operations and the square root.</content>
internal readonly partial struct Ball
{
    // Quotients and roots of balls that have no precision of their own get this one.
    private const int FallbackPrecision = 64;

    public static Ball operator -(Ball a) => new(-a.Mantissa, a.Exponent, a.Radius, a.Precision);

    public static Ball operator +(Ball a, Ball b)
    {
        int precision = Math.Max(a.Precision, b.Precision);
        if (a.Mantissa.IsZero || (!b.Mantissa.IsZero && a.Top < b.Top))
        {
            (a, b) = (b, a);
        }

        Magnitude radius = a.Radius + b.Radius;
        if (b.Mantissa.IsZero || (precision > 0 && b.Top < Math.Min(a.Exponent, a.Top - precision) - 2))
        {
            return Rounded(a.Mantissa, a.Exponent, radius + b.MidpointAbove, precision);
        }

        long exponent = Math.Min(a.Exponent, b.Exponent);
        return Rounded((a.Mantissa << (a.Exponent - exponent)) + (b.Mantissa << (b.Exponent - exponent)), exponent, radius, precision);
    }

    public static Ball operator -(Ball a, Ball b) => a + -b;

    public static Ball operator *(Ball a, Ball b)
    {
        Magnitude radius = a.IsExact && b.IsExact ? default : (a.Upper * b.Radius) + (b.MidpointAbove * a.Radius);
        return Rounded(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent, radius, Math.Max(a.Precision, b.Precision));
    }

    public static Ball operator /(Ball a, Ball b)
    {
        Magnitude divisor = b.Lower;
        if (divisor.IsZero || !a.IsFinite)
        {
            return Indeterminate;
        }

        int precision = Math.Max(a.Precision, b.Precision), bits = precision == 0 ? FallbackPrecision : precision;
        long twos = b.Mantissa.TrailingZeroCount;
        Integer odd = b.Mantissa >> twos;
        long shift = odd.BitLength == 1 ? 0 : Math.Max(0, bits + 1 + odd.BitLength - a.Mantissa.BitLength);
        long exponent = a.Exponent - b.Exponent - twos - shift;
        (Integer quotient, Integer remainder) = Integer.DivRem(a.Mantissa << shift, odd);
        Magnitude lost = remainder.IsZero ? default : Magnitude.PowerOfTwo(exponent);

        // With midpoints m, n and errors s, t: (m + s)/(n + t) - m/n = (s - t m/n)/(n + t).
        Magnitude radius = (a.Radius + (b.Radius * ((Magnitude.Above(quotient) << exponent) + lost))) / divisor;
        return Rounded(quotient, exponent, radius + lost, lost.IsZero ? precision : bits);
    }

    /// <summary>The exact product with 2^bits.</summary>
    public static Ball operator <<(Ball a, long bits) => new(a.Mantissa, a.Exponent + bits, a.Radius << bits, a.Precision);

    public static Ball operator >>(Ball a, long bits) => a << -bits;

    public Ball Inverse() => One / this;

    public Ball Abs() => Mantissa.Sign < 0 ? -this : this;

    public Ball Power(long exponent) => Field.Power(this, exponent);

    /// <summary>Contains the square root of every point that is not negative. The caller knows that its number is such a point.</summary>
    public Ball Sqrt()
    {
        if (!IsPositive)
        {
            return Around(Upper.Sqrt()).WithPrecision(Precision);
        }

        int bits = Precision == 0 ? FallbackPrecision : Precision;
        long shift = Math.Max(0, (2L * bits) + 2 - Mantissa.BitLength);
        shift += (Exponent - shift) & 1;
        long exponent = (Exponent - shift) / 2;
        Integer scaled = Mantissa << shift, root = Integer.SquareRoot(scaled);

        // An exact root of a short mantissa is short too; others are not worth the squaring that would recognise them.
        bool exact = IsExact && root.TrailingZeroCount >= shift / 2 && root * root == scaled;

        // |sqrt(x) - sqrt(m)| = |x - m| / (sqrt(x) + sqrt(m)) <= radius / sqrt(m).
        Magnitude radius = Radius / (Magnitude.Below(root) << exponent);
        return Rounded(root, exponent, exact ? default : radius + Magnitude.PowerOfTwo(exponent), bits);
    }
}
