using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.Algebraic;

/// <summary>A monic polynomial over a number field, raised to a positive power.</summary>
internal readonly record struct FieldFactor(DensePolynomial<AlgebraicNumber> Base, int Exponent);

/// <summary>
/// Norms, factors and extensions for polynomials over a number field, after Trager, "Algebraic factoring and rational function
/// integration" (1976). Norms come from power sums: the traces of those of a polynomial are those of its norm.
/// </summary>
internal static class FieldPolynomials
{
    private static readonly Variable X = Variable.Named("x");

    /// <summary>The integer coefficients over their least common denominator.</summary>
    public static (Integer[] Numerators, Integer Denominator) ClearDenominators(DensePolynomial<Rational> polynomial)
    {
        Rational[] coefficients = polynomial.Coefficients.ToArray();
        Integer common = coefficients.Aggregate(Integer.One, (lcm, c) => Integer.Lcm(lcm, c.Denominator));
        return (Array.ConvertAll(coefficients, c => c.Numerator * (common / c.Denominator)), common);
    }

    /// <summary>The same polynomial with all coefficients written in one field.</summary>
    public static DensePolynomial<AlgebraicNumber> Unify(DensePolynomial<AlgebraicNumber> polynomial) =>
        new(AlgebraicNumber.Unify(polynomial.Coefficients.ToArray()));

    /// <summary>The product of the conjugates of a polynomial over the field of its coefficients.</summary>
    public static DensePolynomial<Rational> Norm(DensePolynomial<AlgebraicNumber> polynomial)
    {
        polynomial = Unify(polynomial);
        if (NumberField.Common(polynomial.Coefficients.ToArray()) is not { } field)
        {
            return polynomial.Map(c => c.ToRational());
        }

        AlgebraicNumber leading = polynomial.Leading;
        return MonicNorm(polynomial.Monic(), field) * (leading.IsRational ? Rational.Power(leading.ToRational(), field.Degree) : leading.Norm());
    }

    /// <summary>The monic polynomial with the same roots, each once.</summary>
    public static DensePolynomial<T> SquareFreePart<T>(DensePolynomial<T> polynomial)
        where T : IField<T> => (polynomial / DensePolynomial<T>.Gcd(polynomial, polynomial.Derivative())).Monic();

    /// <summary>Coprime square-free factors by their multiplicity, of a polynomial that is not zero.</summary>
    public static FieldFactor[] SquareFree(DensePolynomial<AlgebraicNumber> polynomial)
    {
        var factors = new List<FieldFactor>();
        polynomial = Unify(polynomial).Monic();
        DensePolynomial<AlgebraicNumber> repeated = DensePolynomial<AlgebraicNumber>.Gcd(polynomial, polynomial.Derivative()), all = polynomial / repeated;
        for (int exponent = 1; all.Degree > 0; exponent++)
        {
            DensePolynomial<AlgebraicNumber> higher = DensePolynomial<AlgebraicNumber>.Gcd(all, repeated);
            if (higher.Degree < all.Degree)
            {
                factors.Add(new(all / higher, exponent));
            }

            (all, repeated) = (higher, repeated / higher);
        }

        return [.. factors];
    }

    /// <summary>The irreducible factors of a nonzero polynomial over a field that holds its coefficients, by default theirs.</summary>
    public static FieldFactor[] Factor(DensePolynomial<AlgebraicNumber> polynomial, NumberField? field = null)
    {
        AlgebraicNumber[] coefficients = polynomial.Coefficients.ToArray();
        if (!Array.TrueForAll(coefficients, c => c.IsRational))
        {
            field ??= NumberField.Common(coefficients)!;
            return [.. SquareFree(polynomial.Map(field.Lift)).SelectMany(part => Split(part.Base, field).Select(factor => part with { Base = factor }))];
        }

        IEnumerable<FieldFactor> rational = FactorOverRationals(polynomial.Map(c => c.ToRational()));
        return [.. field is null ? rational : rational.SelectMany(part => Split(part.Base, field).Select(factor => part with { Base = factor }))];
    }

    /// <summary>
    /// Adjoins a root of a monic polynomial of degree 2 or more that is irreducible over the field. Alpha is the old generator in the new field.
    /// </summary>
    public static (NumberField Field, AlgebraicNumber Alpha, AlgebraicNumber Root) Adjoin(DensePolynomial<AlgebraicNumber> irreducible, NumberField field)
    {
        (int shift, DensePolynomial<AlgebraicNumber> shifted, DensePolynomial<Rational> norm) = Separate(irreducible, field);
        (Integer[] monic, Integer scale) = NumberField.Integral(ClearDenominators(norm).Numerators);
        var larger = new NumberField(monic);
        AlgebraicNumber theta = larger.Element([0, 1], scale);

        // Rouillier's univariate representation: alpha = g(theta) / N'(theta) with g the sum of alpha_i N(x) / (x - theta_i) over all conjugates.
        Rational[] weighted = Array.ConvertAll(PowerSums.Of(shifted, norm.Degree), sum => (sum * field.Generator).Trace(field));
        var g = DensePolynomial<AlgebraicNumber>.Tabulate(norm.Degree, i =>
            Rational.Dot(0, norm.Coefficients[(i + 1)..], weighted.AsSpan(0, norm.Degree - i)));
        AlgebraicNumber alpha = g.Evaluate(theta) / norm.Derivative().Map(c => (AlgebraicNumber)c).Evaluate(theta);
        return (larger, alpha, theta - (alpha * shift));
    }

    private static IEnumerable<FieldFactor> FactorOverRationals(DensePolynomial<Rational> polynomial) =>
        Factorization.Of(Polynomial.FromDense(X, ClearDenominators(polynomial).Numerators)).Factors.Select(factor =>
            new FieldFactor(new DensePolynomial<AlgebraicNumber>(Array.ConvertAll(factor.Base.ToDense(), AlgebraicNumber.From)).Monic(), factor.Exponent));

    private static DensePolynomial<Rational> MonicNorm(DensePolynomial<AlgebraicNumber> monic, NumberField field)
    {
        Limits.Require(Limit.Order, (double)monic.Degree * field.Degree, "the degree of a number field");
        return PowerSums.ToPolynomial(Array.ConvertAll(PowerSums.Of(monic, (monic.Degree * field.Degree) + 1), sum => sum.Trace(field)));
    }

    // The irreducible factors of a monic square-free polynomial are its gcds with those of its norm, once that is square-free too.
    private static IEnumerable<DensePolynomial<AlgebraicNumber>> Split(DensePolynomial<AlgebraicNumber> squareFree, NumberField field)
    {
        if (squareFree.Degree == 1)
        {
            return [squareFree];
        }

        (int shift, DensePolynomial<AlgebraicNumber> shifted, DensePolynomial<Rational> norm) = Separate(squareFree, field);
        FieldFactor[] factors = [.. FactorOverRationals(norm)];
        return factors.Length == 1 ? [squareFree]
            : factors.Select(factor => DensePolynomial<AlgebraicNumber>.Gcd(factor.Base, shifted).Shift(field.Generator * shift));
    }

    // A shift s for which f(x - s alpha) has a square-free norm. Only finitely many fail.
    private static (int Shift, DensePolynomial<AlgebraicNumber> Shifted, DensePolynomial<Rational> Norm) Separate(
        DensePolynomial<AlgebraicNumber> squareFree, NumberField field)
    {
        bool rational = Array.TrueForAll(squareFree.Coefficients.ToArray(), c => c.IsRational);
        for (int shift = rational ? 1 : 0; ; shift++)
        {
            DensePolynomial<AlgebraicNumber> shifted = squareFree.Shift(field.Generator * -shift);
            DensePolynomial<Rational> norm = MonicNorm(shifted, field);
            if (FactorOverRationals(norm).All(factor => factor.Exponent == 1))
            {
                return (shift, shifted, norm);
            }
        }
    }
}
