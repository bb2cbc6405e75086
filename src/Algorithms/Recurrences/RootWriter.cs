using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using Dense = HighPerfCT.Core.Polynomials.DensePolynomial<HighPerfCT.Core.Polynomials.RationalFunction>;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// One of some conjugates, as <paramref name="InSymbol"/>: a polynomial in <see cref="Conjugates.Root"/>, which is written as <paramref name="Symbol"/>.
/// </summary>
internal sealed record RootWriter(RationalFunction InSymbol, Expression Symbol)
{
    public Expression Value => Spell(Express.Of(InSymbol));

    /// <summary>All the roots: by square roots for degree 2, by one root of a number where that is enough, and else by <c>root</c>.</summary>
    public static IEnumerable<RootWriter> Of(Conjugates roots)
    {
        Dense modulus = roots.Modulus;
        RationalFunction mean = -modulus[roots.Degree - 1] / roots.Degree;
        if (roots.Degree <= 2)
        {
            (RationalFunction root, Expression radical) = roots.Degree == 1 ? (0, new Number(1)) : SquareRoot((mean * mean) - modulus[0]);
            return ((RootWriter[])[new(mean + root, radical), new(mean - root, radical)]).Take(roots.Degree);
        }

        if (modulus.Shift(mean) is var centred && Enumerable.Range(1, roots.Degree - 1).All(i => centred[i].IsZero))
        {
            return Enumerable.Range(0, roots.Degree).Select(j => Radical(mean, -centred[0], roots.Degree, j));
        }

        if (roots.Polynomial.Variables.Any(v => v != Conjugates.Root && !v.IsRadical))
        {
            throw UndecidedException.Unsupported(
                $"a solution needs the roots of a polynomial of degree {roots.Degree} with parameters, which have no notation");
        }

        return RootsOfUnity(modulus)
            ?? PolynomialRoots.Of(modulus.Map<AlgebraicNumber>(Algebraics.From)).Select(root => new RootWriter(Conjugates.Root, root.Root.ToExpression()));
    }

    /// <summary>The expression with what the root's variable stands for.</summary>
    public Expression Spell(Expression expression) => Operators.ExpressionTree.Substitute(expression, Conjugates.Root.Name, Symbol);

    private static (RationalFunction Root, Expression Radical) SquareRoot(RationalFunction value)
    {
        // The squares come out, and what is left goes under the root as a polynomial.
        value = value.Factored();
        RationalFunction outside =
            value.Factors.Aggregate(RationalFunction.One, (product, f) => product * RationalFunction.FromIrreducible(f.Base, f.Exponent >> 1));
        Integer size = value.Scale.Numerator.Abs() * value.Scale.Denominator;
        RationalFunction number = size.BitLength < 48 ? Radicals.SquareRoot(value.Scale) : new Rational(1, value.Scale.Denominator);
        if (size.BitLength < 48 && (value / (outside * outside)).IsRational)
        {
            return (outside * number, new Number(1));
        }

        outside *= number.Scale;
        return (outside * Conjugates.Root, new Call("sqrt", Express.Of((value / (outside * outside)).Numerator())));
    }

    // A shifted cyclotomic polynomial, as sums over every m-th binomial have. Its roots are the primitive roots of one order.
    private static IEnumerable<RootWriter>? RootsOfUnity(Dense modulus)
    {
        foreach (int centre in modulus.Coefficients.ToArray().All(c => c.IsInteger) ? (int[])[0, 1, -1] : [])
        {
            Dense shifted = modulus.Shift((Integer)centre), power = Dense.One;
            for (int order = 1; order <= 6 * modulus.Degree; order++)
            {
                if ((power = power * Dense.Monomial(1) % shifted) is { Degree: 0, Leading.IsOne: true })
                {
                    int[] primitive = [.. Enumerable.Range(1, order).Where(j => Integer.Gcd(j, order).IsOne)];
                    return primitive.Length == modulus.Degree ? [.. primitive.Select(j => Radical(centre, 1, order, j))] : null;
                }
            }
        }

        return null;
    }

    private static RootWriter Radical(RationalFunction centre, RationalFunction power, int degree, int j)
    {
        Expression[] size = power.IsOne ? [] : [new Power(Express.Of(power), Express.Of(new Rational(1, degree)))];
        Expression[] turn = 2 * j % degree == 0 ? [] : [new Power(Express.Of(-Rational.One), Express.Of(new Rational(2 * j, degree)))];
        return new(centre + ((RationalFunction)Conjugates.Root * (2 * j == degree ? -1 : 1)), Express.Quotient(1, [.. size, .. turn], []));
    }
}
