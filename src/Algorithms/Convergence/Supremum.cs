using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Bounds of a rational function on a half line.</summary>
internal static class Supremum
{
    /// <summary>The precision of all bounds.</summary>
    public const int Bits = 128;

    /// <summary>An upper bound of |n^power above(n) / below(n)| for all real n from a positive index on. It is infinite if none is found.</summary>
    public static Magnitude Of(DensePolynomial<AlgebraicNumber> above, DensePolynomial<AlgebraicNumber> below, long from, int power = 0) =>
        Of(Enclose(above), Enclose(below), from, power);

    /// <inheritdoc cref="Of(DensePolynomial{AlgebraicNumber}, DensePolynomial{AlgebraicNumber}, long, int)"/>
    public static Magnitude Of(DensePolynomial<ComplexBall> above, DensePolynomial<ComplexBall> below, long from, int power = 0)
    {
        if (above.IsZero)
        {
            return default;
        }

        // With n = from + t and t >= 0, the modulus of a polynomial is at least its real part, and a quotient
        // of sums of terms that are not negative is at most the largest quotient of corresponding terms.
        ComplexBall scale = below.Leading.Inverse();
        DensePolynomial<ComplexBall> top = Shifted(above * scale, Math.Max(power, 0), from), bottom = Shifted(below * scale, Math.Max(-power, 0), from);
        return Enumerable.Range(0, Math.Max(top.Length, bottom.Length))
            .Max(i => bottom[i].Re.IsPositive ? top[i].Upper / bottom[i].Re.Lower : Magnitude.Infinity);
    }

    public static DensePolynomial<ComplexBall> Enclose(DensePolynomial<AlgebraicNumber> polynomial, int bits = Bits) =>
        polynomial.Map(c => c.Approximate(bits));

    private static DensePolynomial<ComplexBall> Shifted(DensePolynomial<ComplexBall> polynomial, int power, long offset) =>
        DensePolynomial<ComplexBall>.Tabulate(polynomial.Length + power, i => polynomial[i - power]).Shift(ComplexBall.From(offset));
}
