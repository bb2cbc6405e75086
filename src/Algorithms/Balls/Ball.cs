using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>
/// The real numbers within <see cref="Radius"/> of Mantissa * 2^Exponent. The result of an operation contains its result
/// on every choice of points (Johansson, "Arb: efficient arbitrary-precision midpoint-radius interval arithmetic", 2017).
/// </summary>
/// <remarks>
/// A ball carries its precision, and an operation rounds to the larger precision of its operands. Precision 0, which integers
/// have, means no rounding in sums and products. An operation without a finite answer gives an infinite radius. The default is 0.
/// </remarks>
internal readonly partial struct Ball : IField<Ball>
{
    private Ball(Integer mantissa, long exponent, Magnitude radius, int precision) =>
        (Mantissa, Exponent, Radius, Precision) = (mantissa, mantissa.IsZero ? 0 : exponent, radius, precision);

    public static Ball Zero => default;

    public static Ball One => 1;

    /// <summary>The whole real line.</summary>
    public static Ball Indeterminate => Around(Magnitude.Infinity);

    public Integer Mantissa { get; }

    public long Exponent { get; }

    public Magnitude Radius { get; }

    /// <summary>The bits to which results are rounded.</summary>
    public int Precision { get; }

    /// <summary>Whether the ball is exactly the number 0. See also <see cref="ContainsZero"/>.</summary>
    public bool IsZero => Mantissa.IsZero && Radius.IsZero;

    public bool IsExact => Radius.IsZero;

    public bool IsFinite => Radius.IsFinite;

    /// <summary>False only if every point is proved to differ from 0.</summary>
    public bool ContainsZero => Lower.IsZero;

    public bool IsPositive => Mantissa.Sign > 0 && !ContainsZero;

    public bool IsNegative => Mantissa.Sign < 0 && !ContainsZero;

    /// <summary>The midpoint as an exact ball of the same precision.</summary>
    public Ball Midpoint => new(Mantissa, Exponent, default, Precision);

    /// <summary>An upper bound of the absolute value of every point.</summary>
    public Magnitude Upper => MidpointAbove + Radius;

    /// <summary>A lower bound of the absolute value of every point.</summary>
    public Magnitude Lower => Magnitude.LowerDifference(Magnitude.Below(Mantissa) << Exponent, Radius);

    private Magnitude MidpointAbove => Magnitude.Above(Mantissa) << Exponent;

    // The midpoint is below 2^Top in absolute value.
    private long Top => Exponent + Mantissa.BitLength;

    public static implicit operator Ball(Integer value) => new(value, 0, default, 0);

    public static implicit operator Ball(long value) => (Integer)value;

    public static Ball From(Integer value) => value;

    public static Ball From(Rational value, int precision) => ((Ball)value.Numerator).WithPrecision(precision) / value.Denominator;

    /// <summary>The exact number mantissa * 2^exponent, of precision 0.</summary>
    public static Ball Dyadic(Integer mantissa, long exponent) => new(mantissa, exponent, default, 0);

    /// <summary>The exact value of a finite double, of precision 0.</summary>
    public static Ball FromDouble(double value) => value < 0 ? -((Magnitude)value).ToBall() : ((Magnitude)value).ToBall();

    /// <summary>The ball of the given radius around 0.</summary>
    public static Ball Around(Magnitude radius) => new(default, 0, radius, 0);

    /// <summary>A ball that contains both.</summary>
    public static Ball Union(Ball a, Ball b)
    {
        Ball middle = ((a.Midpoint + b.Midpoint) >> 1).Midpoint;
        return middle.Widened(Magnitude.Max((a - middle).Upper, (b - middle).Upper));
    }

    /// <summary>The same ball, rounded if it is longer, with a new precision for later operations.</summary>
    public Ball WithPrecision(int precision) => Rounded(Mantissa, Exponent, Radius, precision);

    public Ball Widened(Magnitude error) => new(Mantissa, Exponent, Radius + error, Precision);

    /// <summary>Whether every point of this ball is proved to be less than every point of the other.</summary>
    public bool IsLessThan(Ball other) => (other - this).IsPositive;

    /// <summary>False only if the balls are proved to be disjoint.</summary>
    public bool Overlaps(Ball other) => Gap(other).Lower <= Radius + other.Radius;

    /// <summary>True only if the other ball is proved to lie within this one.</summary>
    public bool Contains(Ball other) => !IsFinite || Gap(other).Upper + other.Radius <= Radius;

    /// <summary>Whether the number lies in the ball, decided exactly.</summary>
    public bool Contains(Rational value) => !IsFinite || (value - MidpointRational()).Abs() <= Radius.ToBall().MidpointRational();

    public Rational MidpointRational() => Exponent >= 0 ? Mantissa << Exponent : new Rational(Mantissa, Integer.One << -Exponent);

    /// <summary>The integer nearest to the midpoint.</summary>
    public Integer RoundMidpoint() => ((Mantissa << (Exponent + 1)) + 1) >> 1;

    /// <summary>An approximation of the midpoint, which may overflow or underflow.</summary>
    public double ToDouble()
    {
        Magnitude size = Magnitude.Below(Mantissa) << Exponent;
        return Mantissa.Sign * Math.ScaleB(size.Mantissa, (int)Math.Clamp(size.Exponent, -2000, 2000));
    }

    public override string ToString() => ((ComplexBall)this).ToString();

    private static Ball Rounded(Integer mantissa, long exponent, Magnitude radius, int precision)
    {
        long excess = mantissa.BitLength - precision;
        if (precision == 0 || excess <= 0)
        {
            return new(mantissa, exponent, radius, precision);
        }

        Integer kept = mantissa.Abs() >> excess;
        Magnitude lost = mantissa.TrailingZeroCount >= excess ? default : Magnitude.PowerOfTwo(exponent + excess);
        return new(mantissa.Sign < 0 ? -kept : kept, exponent + excess, radius + lost, precision);
    }

    // The difference of the midpoints, rounded only if their sizes are far apart.
    private Ball Gap(Ball other)
    {
        int precision = (int)Math.Max(Mantissa.BitLength, other.Mantissa.BitLength) + 128;
        return new Ball(Mantissa, Exponent, default, precision) - new Ball(other.Mantissa, other.Exponent, default, precision);
    }
}
