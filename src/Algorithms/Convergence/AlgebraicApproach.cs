using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>
/// The algebraic function c(z) with p(c) = p(a) (1 - z), which leads from a number a of the field F to a root of p at z = 1 (thesis, LEM:minpoly).
/// </summary>
/// <remarks>
/// F is Q for a real root and Q(I) for any other. The thesis bounds p(a) wrongly, so here Rouché's theorem certifies a: on a circle around the root,
/// the linear term of p exceeds all its others by more than 2 |p(a)|. For |z| up to a little over 1, p(y) - p(a) (1 - z) then has exactly one root
/// inside, and so c has no branch point in the closed unit disc.
/// </remarks>
/// <param name="Polynomial">The minimal polynomial p over F.</param>
/// <param name="Start">The number a.</param>
/// <param name="Radius">A bound of the distance from c(z) to the root in the closed unit disc.</param>
internal sealed record AlgebraicApproach(DensePolynomial<AlgebraicNumber> Polynomial, AlgebraicNumber Start, Magnitude Radius)
{
    public static Variable Y { get; } = Variable.Named("y");

    public static OreAlgebra Algebra { get; } = OreAlgebra.Differentials("z");

    private static RationalFunction Z => Algebra.Variable;

    /// <summary>The approach with the simplest certified start that stays within a distance of the root.</summary>
    public static AlgebraicApproach Of(AlgebraicNumber root, Magnitude within)
    {
        var minimal = new DensePolynomial<AlgebraicNumber>(Array.ConvertAll(root.MinimalPolynomial(), AlgebraicNumber.From));
        DensePolynomial<AlgebraicNumber> p = root.IsReal() ? minimal
            : EmbeddedField.Single(FieldPolynomials.Factor(minimal, Algebraics.I.Field), (factor, bits) =>
                Supremum.Enclose(factor.Base, bits).Evaluate(root.Approximate(bits)).ContainsZero).Base;
        p = NumericRecurrence.Integral(p)[0];
        if (p.Degree == 1)
        {
            return new(p, -p[0] / p[1], default);
        }

        DensePolynomial<ComplexBall> taylor = Supremum.Enclose(p.Shift(root));
        for (int place = 0; ; place += 1 + (place / 8))
        {
            Computation.ThrowIfCancelled();
            int bits = 64 + (2 * place) + (int)Math.Max(0, root.Approximate(16).Upper.Log2);
            ComplexBall near = root.Enclose(bits) << place;
            AlgebraicNumber start = (near.Re.RoundMidpoint() + (Algebraics.I * near.Im.RoundMidpoint())) / (Integer.One << place);
            Magnitude radius = (start.Approximate(bits) - root.Approximate(bits)).Upper * 3.0;
            Magnitude others = Enumerable.Range(2, p.Degree - 1)
                .Aggregate(p.Evaluate(start).Approximate(64).Upper << 1, (sum, j) => sum + (taylor[j].Upper * radius.Power(j)));
            if (radius <= within && others < Magnitude.LowerProduct(taylor[1].Lower, radius))
            {
                return new(p, start, radius);
            }
        }
    }

    /// <summary>The function c(z) / (1 - z), whose Taylor coefficients lie in F and tend to the root.</summary>
    public AlgebraicWitness Sequence() => Witness(Y * (1 - Z), 1, [GroundField.From(Start)]);

    /// <summary>The function offset(z) + z^power c(z), for a polynomial offset of degree at most that power. With 0 and 1 it is that of LEM:algseq.</summary>
    public AlgebraicWitness Function(DensePolynomial<Scalar> offset, int power) => Witness(
        Y - Scalar.FromDense(offset, Algebra.Variable)
            .Value, Z.Power(power), [.. Enumerable.Range(0, power + 1).Select(i => offset[i] + (i == power ? GroundField.From(Start) : 0))]);

    // The equation of y, where c = above / below.
    private AlgebraicWitness Witness(RationalFunction above, RationalFunction below, Scalar[] prefix)
    {
        Scalar value = Polynomial.Map(c => (Scalar)GroundField.From(c)).Evaluate(above / below) - (GroundField.From(Polynomial.Evaluate(Start)) * (1 - Z));
        RationalFunction equation = value.Value.Numerator().PrimitivePart();
        return new(equation, prefix, AlgebraicFunction.Branch(equation, Y, Algebra, 0, prefix));
    }
}

/// <summary>A power series y(z) at 0, given as the root of a polynomial with these first coefficients.</summary>
internal sealed record AlgebraicWitness(RationalFunction Polynomial, Scalar[] Prefix, AlgebraicFunction Function);
