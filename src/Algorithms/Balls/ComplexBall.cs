using System.Numerics;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>A rectangle of complex numbers. A part that is exactly 0 stays so wherever the operation allows. The default is 0.</summary>
internal readonly struct ComplexBall(Ball re, Ball im) : IField<ComplexBall>
{
    // From this many limbs in every part, three products and five sums cost less than four products and two sums.
    private const int ThreeProductLimbs = 40;

    public static ComplexBall Zero => default;

    public static ComplexBall One => 1;

    public static ComplexBall I => new(0, 1);

    public static ComplexBall Indeterminate => Around(Magnitude.Infinity);

    public Ball Re { get; } = re;

    public Ball Im { get; } = im;

    public int Precision => Math.Max(Re.Precision, Im.Precision);

    /// <summary>Whether the ball is exactly the number 0. See also <see cref="ContainsZero"/>.</summary>
    public bool IsZero => Re.IsZero && Im.IsZero;

    /// <summary>Whether the imaginary part is exactly 0.</summary>
    public bool IsReal => Im.IsZero;

    public bool IsExact => Re.IsExact && Im.IsExact;

    public bool IsFinite => Re.IsFinite && Im.IsFinite;

    /// <summary>False only if every point is proved to differ from 0.</summary>
    public bool ContainsZero => Re.ContainsZero && Im.ContainsZero;

    public ComplexBall Midpoint => new(Re.Midpoint, Im.Midpoint);

    /// <summary>An upper bound of the distance from the midpoint to any point.</summary>
    public Magnitude Radius => Magnitude.Hypot(Re.Radius, Im.Radius);

    /// <summary>An upper bound of the modulus of every point.</summary>
    public Magnitude Upper => Magnitude.Hypot(Re.Upper, Im.Upper);

    /// <summary>A lower bound of the modulus of every point.</summary>
    public Magnitude Lower => Magnitude.LowerHypot(Re.Lower, Im.Lower);

    /// <summary>An estimate of the number of correct leading bits: infinite if exact, and not positive if 0 is inside.</summary>
    public double AccurateBits => IsExact ? double.PositiveInfinity : ContainsZero ? 0 : Lower.Log2 - Radius.Log2;

    private int ShorterPart => Math.Min(Re.Mantissa.LimbCount, Im.Mantissa.LimbCount);

    public static implicit operator ComplexBall(Ball value) => new(value, default);

    public static implicit operator ComplexBall(Integer value) => (Ball)value;

    public static implicit operator ComplexBall(long value) => (Ball)value;

    public static ComplexBall operator -(ComplexBall a) => new(-a.Re, -a.Im);

    public static ComplexBall operator +(ComplexBall a, ComplexBall b) => new(a.Re + b.Re, a.Im + b.Im);

    public static ComplexBall operator -(ComplexBall a, ComplexBall b) => new(a.Re - b.Re, a.Im - b.Im);

    public static ComplexBall operator *(ComplexBall a, ComplexBall b)
    {
        int precision = Math.Max(a.Precision, b.Precision);
        (a, b) = a.IsReal ? (b, a) : (a, b);
        if (b.IsReal)
        {
            Ball factor = b.Re.WithPrecision(precision);
            return new(a.Re * factor, a.IsReal ? default : a.Im * factor);
        }

        a = a.WithPrecision(precision);
        if (Math.Min(a.ShorterPart, b.ShorterPart) < ThreeProductLimbs)
        {
            return new((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re));
        }

        // Only the midpoints go through Gauss's three products, which would count the radii twice.
        ComplexBall x = a.Midpoint, y = b.Midpoint.WithPrecision(precision);
        Ball first = x.Re * y.Re, second = x.Im * y.Im, mixed = ((x.Re + x.Im) * (y.Re + y.Im)) - first - second;
        return new((first - second).Widened(Spread(a.Re, b.Re) + Spread(a.Im, b.Im)), mixed.Widened(Spread(a.Re, b.Im) + Spread(a.Im, b.Re)));
    }

    public static ComplexBall operator /(ComplexBall a, ComplexBall b)
    {
        b = b.WithPrecision(Math.Max(a.Precision, b.Precision));
        if (b.ContainsZero)
        {
            return Indeterminate;
        }

        if (b.IsReal)
        {
            return new(a.Re / b.Re, a.Im / b.Re);
        }

        // 1/(m + t) - 1/m = -t/(m (m + t)), which stays finite where the ball of |b|^2 would reach 0.
        ComplexBall middle = b.Midpoint, quotient = a * middle.Conjugate() / middle.NormSquared();
        Magnitude error = quotient.Upper * b.Radius / b.Lower;
        return a.IsReal && b.Re.IsZero ? new(default, -a.Re / b.Im) : quotient.Widened(error);
    }

    /// <summary>The exact product with 2^bits.</summary>
    public static ComplexBall operator <<(ComplexBall a, long bits) => new(a.Re << bits, a.Im << bits);

    public static ComplexBall operator >>(ComplexBall a, long bits) => a << -bits;

    public static ComplexBall From(Integer value) => value;

    public static ComplexBall From(Rational value, int precision) => Ball.From(value, precision);

    public static ComplexBall From(Rational re, Rational im, int precision) => new(Ball.From(re, precision), Ball.From(im, precision));

    /// <summary>The exact value of a pair of finite doubles, of precision 0.</summary>
    public static ComplexBall FromComplex(Complex value) => new(Ball.FromDouble(value.Real), Ball.FromDouble(value.Imaginary));

    /// <summary>A ball that contains the disc of the given radius around 0.</summary>
    public static ComplexBall Around(Magnitude radius) => new(Ball.Around(radius), Ball.Around(radius));

    public ComplexBall WithPrecision(int precision) => new(Re.WithPrecision(precision), Im.WithPrecision(precision));

    /// <summary>Adds an error to both parts.</summary>
    public ComplexBall Widened(Magnitude error) => new(Re.Widened(error), Im.Widened(error));

    public ComplexBall Conjugate() => new(Re, -Im);

    public ComplexBall TimesI() => new(-Im, Re);

    public ComplexBall Inverse() => One / this;

    public ComplexBall Power(long exponent) => Field.Power(this, exponent);

    public Ball NormSquared() => (Re * Re) + (Im * Im);

    public Ball Abs() => IsReal ? Re.Abs() : Re.IsZero ? Im.Abs() : NormSquared().Sqrt();

    /// <summary>The principal square root, with I sqrt(-x) on the negative axis. A ball across that axis gives one that holds both sides.</summary>
    public ComplexBall Sqrt()
    {
        if (IsReal && !Re.ContainsZero)
        {
            return Re.IsPositive ? Re.Sqrt() : new ComplexBall(default, (-Re).Sqrt());
        }

        if (Im.ContainsZero && !Re.IsPositive)
        {
            return Around(Upper.Sqrt()).WithPrecision(Precision);
        }

        // The larger part of the root is found without cancellation, and the other from their product Im/2.
        Ball larger = ((Re.IsPositive ? Abs() + Re : Abs() - Re) >> 1).Sqrt(), smaller = (Im / larger) >> 1;
        return Re.IsPositive ? new(larger, smaller) : new(smaller.Abs(), Im.IsNegative ? -larger : larger);
    }

    /// <summary>False only if the balls are proved to be disjoint.</summary>
    public bool Overlaps(ComplexBall other) => Re.Overlaps(other.Re) && Im.Overlaps(other.Im);

    /// <summary>True only if the other ball is proved to lie within this one.</summary>
    public bool Contains(ComplexBall other) => Re.Contains(other.Re) && Im.Contains(other.Im);

    /// <summary>An approximation of the midpoint, which may overflow or underflow.</summary>
    public Complex ToComplex() => new(Re.ToDouble(), Im.ToDouble());

    public override string ToString() => IsFinite ? DecimalBall.From(this, 20).ToString() : "indeterminate";

    // How far a product of points can be from the product of the midpoints.
    private static Magnitude Spread(Ball a, Ball b) => (a.Upper * b.Radius) + (b.Upper * a.Radius);
}
