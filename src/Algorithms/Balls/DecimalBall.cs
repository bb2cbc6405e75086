using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>A ball in decimal: its value lies within <paramref name="Radius"/> of <paramref name="Re"/> + <paramref name="Im"/> I.</summary>
/// <param name="Re">The real part.</param>
/// <param name="Im">The imaginary part.</param>
/// <param name="Radius">A bound on the distance to the value, which includes the error of printing.</param>
/// <param name="MayBeZero">Whether the value could not be told from 0, and is not known to be 0 either.</param>
internal sealed record DecimalBall(string Re, string Im, string Radius, bool MayBeZero)
{
    private static readonly double DigitsPerBit = Math.Log10(2);

    /// <summary>The accuracy in bits at which <see cref="From"/> gives a radius below 10^-digits times the modulus.</summary>
    /// <remarks>Printing moves the midpoint by at most 0.71 of that allowance; the ball and the rounding of the radius take under 0.1.</remarks>
    public static int BitsFor(int digits) => (int)Math.Ceiling(digits / DigitsPerBit) + 5;

    /// <summary>Prints a finite ball with one more significant digit than asked for, or with as many as its radius leaves.</summary>
    public static DecimalBall From(ComplexBall value, int digits)
    {
        if (value.ContainsZero)
        {
            return new("0", "0", Above(value.Upper), !value.IsZero);
        }

        long unit = FloorLog10(value.Lower) - digits;
        unit = value.IsExact ? unit : Math.Max(unit, FloorLog10(value.Radius) - 1);
        int precision = BitsFor(digits) + 128;
        Ball scale = Ten(precision).Power(Math.Abs(unit));
        ComplexBall scaled = unit > 0 ? value.WithPrecision(precision) / scale : value.WithPrecision(precision) * scale;
        Integer re = scaled.Re.RoundMidpoint(), im = scaled.Im.RoundMidpoint();
        Magnitude error = (scaled - new ComplexBall(re, im)).Upper;
        return new(Format(re, unit, error.IsZero), Format(im, unit, error.IsZero), Above(error, unit), false);
    }

    /// <summary>The midpoint in plain syntax, apart from decimal points and exponents.</summary>
    public string Midpoint() => Im == "0" ? Re : Re == "0" ? $"{Im}*I" : $"{Re} {(Im[0] == '-' ? '-' : '+')} {Im.TrimStart('-')}*I";

    public override string ToString() => Radius == "0" ? Midpoint() : $"{Midpoint()} +/- {Radius}";

    private static Ball Ten(int precision) => ((Ball)10).WithPrecision(precision);

    // Never above the floor of the logarithm, and equal to it unless the value is a hair above a power of ten.
    private static long FloorLog10(Magnitude value)
    {
        long guess = (long)Math.Floor(value.Log2 * DigitsPerBit);
        while (Ten(128).Power(guess).Upper > value)
        {
            guess--;
        }

        while (Ten(128).Power(guess + 1).Upper <= value)
        {
            guess++;
        }

        return guess;
    }

    // Two digits of value * 10^unit, rounded up.
    private static string Above(Magnitude value, long unit = 0)
    {
        if (value.IsZero)
        {
            return "0";
        }

        long exponent = FloorLog10(value);
        int tenths = (int)Math.Ceiling((value * Ten(128).Power(1 - exponent).Upper).ToDouble());
        (tenths, exponent) = tenths >= 100 ? ((tenths + 9) / 10, exponent + 1) : (tenths, exponent);
        return $"{tenths / 10}.{tenths % 10}e{exponent + unit}";
    }

    // The number count * 10^unit, with an exponent where it would otherwise need padding with many zeros.
    private static string Format(Integer count, long unit, bool exact)
    {
        if (count.IsZero)
        {
            return "0";
        }

        string sign = count.Sign < 0 ? "-" : "", digits = count.Abs().ToString();
        long whole = digits.Length + unit;
        if (unit > 0 || whole < -4)
        {
            return $"{sign}{Join(digits[..1], digits[1..], exact)}e{whole - 1}";
        }

        return sign + (whole > 0 ? Join(digits[..(int)whole], digits[(int)whole..], exact) : Join("0", new string('0', (int)-whole) + digits, exact));
    }

    private static string Join(string whole, string fraction, bool exact) =>
        (exact ? fraction.TrimEnd('0') : fraction) is { Length: > 0 } kept ? $"{whole}.{kept}" : whole;
}
