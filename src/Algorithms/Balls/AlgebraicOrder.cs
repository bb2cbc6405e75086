using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>Exact signs and comparisons of algebraic numbers, without building a common field.</summary>
/// <remarks>
/// Liouville's inequality: the norm of a nonzero algebraic integer is at least 1. So if it has at most D conjugates, all at most B
/// in modulus, its own modulus is at least B^(1-D), and a ball that lies within that distance of 0 holds 0 itself.
/// </remarks>
internal static class AlgebraicOrder
{
    public static bool IsReal(this AlgebraicNumber x) => x.ImaginarySign() == 0;

    public static int RealSign(this AlgebraicNumber x) => x.CompareReal(0);

    public static int ImaginarySign(this AlgebraicNumber x) =>
        x.Field is not EmbeddedField { Root.IsReal: false } ? 0 : Sign(bits => x.Approximate(bits).Im, Gap(x, 0, PairDegree(x)));

    /// <summary>The sign of the difference of the real parts.</summary>
    public static int CompareReal(this AlgebraicNumber x, AlgebraicNumber y) => x.IsRational && y.IsRational
        ? Math.Sign(x.ToRational().CompareTo(y.ToRational()))
        : AreMirrored(x, y) ? 0 : Sign(bits => x.Approximate(bits).Re - y.Approximate(bits).Re, Gap(x, y, PairDegree(x) * PairDegree(y)));

    /// <summary>The sign of the difference of the moduli.</summary>
    public static int CompareModulus(this AlgebraicNumber x, AlgebraicNumber y) => x.IsRational && y.IsRational
        ? Math.Sign(x.ToRational().Abs().CompareTo(y.ToRational().Abs()))
        : AreMirrored(x, y) ? 0
            : Sign(bits => x.Approximate(bits).NormSquared() - y.Approximate(bits).NormSquared(), Gap(x, y, PairDegree(x) * PairDegree(y)));

    /// <summary>The floor of the real part.</summary>
    public static Integer RealFloor(this AlgebraicNumber x)
    {
        if (x.IsRational)
        {
            return x.ToRational().Floor();
        }

        Integer nearest = x.Approximate(16 + (int)Math.Max(0, x.Approximate(16).Upper.Log2)).Re.RoundMidpoint();
        return x.CompareReal(nearest) < 0 ? nearest - 1 : nearest;
    }

    /// <summary>Whether two irrational numbers are equal.</summary>
    public static bool Coincide(AlgebraicNumber x, AlgebraicNumber y) =>
        Sign(bits => (x.Approximate(bits) - y.Approximate(bits)).Abs(), Gap(x, y, (double)x.Field!.Degree * y.Field!.Degree)) == 0;

    private static bool AreMirrored(AlgebraicNumber x, AlgebraicNumber y) =>
        x.Field is EmbeddedField first && y.Field is { } second && x.Denominator == y.Denominator && x.Numerators.SequenceEqual(y.Numerators)
        && (first.IsSame(second) || first.Conjugate.IsSame(second));

    // A bound on the degree of the field that holds the number and its complex conjugate.
    private static double PairDegree(AlgebraicNumber x) => x.Field is EmbeddedField field ? field.Degree * (field.Root.IsReal ? 1.0 : field.Degree - 1) : 1;

    // With s the product of the two sizes, each compared quantity times at most s^2 is an algebraic integer with conjugates below 4 s^2.
    private static Magnitude Gap(AlgebraicNumber x, AlgebraicNumber y, double degree) =>
        Magnitude.PowerOfTwo(-(long)Math.Min(((2.0 * (Size(x) * Size(y)).Exponent) + 4) * degree, 1e15));

    // A bound on the denominator and on all conjugates of the numerator.
    private static Magnitude Size(AlgebraicNumber x)
    {
        Magnitude house = x.Field is EmbeddedField field ? field.House : default, size = default;
        for (int i = x.Numerators.Length - 1; i >= 0; i--)
        {
            size = (size * house) + Magnitude.Above(x.Numerators[i]);
        }

        return Magnitude.Max(size, Magnitude.Above(x.Denominator));
    }

    private static int Sign(Func<int, Ball> value, Magnitude gap)
    {
        for (int bits = 48; ; bits *= 2)
        {
            Computation.ThrowIfCancelled();
            Limits.Require(Limit.Digits, bits / 4.0, "the precision needed to compare algebraic numbers");
            Ball ball = value(bits);
            if (!ball.ContainsZero || ball.Upper < gap)
            {
                return ball.ContainsZero ? 0 : ball.Mantissa.Sign;
            }
        }
    }
}
