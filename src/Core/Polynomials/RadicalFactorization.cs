using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using Dense = HighPerfCT.Core.Polynomials.DensePolynomial<HighPerfCT.Core.Polynomials.RationalFunction>;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Factorisation in one variable over the field that square roots and the other variables generate (Trager, 1976).</summary>
internal static class RadicalFactorization
{
    /// <summary>
    /// The irreducible factors that contain x, monic in x, of a nonzero polynomial in x. The field has the given radicals
    /// and those of the polynomial; free variables among the given ones are ignored.
    /// </summary>
    public static (RationalFunction Base, int Exponent)[] Of(RationalFunction polynomial, Variable x, IEnumerable<Variable> radicals)
    {
        Variable[] field = [.. radicals.Concat(polynomial.Variables).Where(v => v.IsRadical).Distinct().Order()];
        polynomial = polynomial.Factored();
        var exponents = new Dictionary<RationalFunction, int>();
        foreach ((Polynomial irreducible, int exponent) in polynomial.Factors.Where(f => f.Base.Contains(x)))
        {
            Split(irreducible, x, field).ForEach(factor => Add(factor, exponent));
        }

        foreach ((Polynomial part, int exponent) in Factorization.Of(polynomial.Rest).Factors.Where(f => f.Base.Contains(x)))
        {
            // Each factor divides one of the factors of the norm.
            Dense rest = ((RationalFunction)part).ToDense(x);
            IEnumerable<Dense> candidates = rest.Degree == 1 ? [rest.Monic()]
                : Factorization.Of(Norm(part, field)).Factors.Where(f => f.Base.Contains(x)).SelectMany(f => Split(f.Base, x, field));
            foreach (Dense candidate in candidates)
            {
                for (; Dense.DivRem(rest, candidate) is (var quotient, { IsZero: true }); rest = quotient)
                {
                    Add(candidate, exponent);
                }
            }
        }

        return [.. exponents.Select(entry => (entry.Key, entry.Value)).OrderBy(factor => factor.Key.Numerator())];

        void Add(Dense factor, int exponent)
        {
            RationalFunction value = RationalFunction.FromDense(factor, x);
            exponents[value] = exponents.GetValueOrDefault(value) + exponent;
        }
    }

    private static Polynomial Norm(Polynomial polynomial, Variable[] field) =>
        field.Aggregate(polynomial, (norm, radical) =>
            norm.Contains(radical) ? RationalFunction.ReduceRadicals(norm * norm.Substitute(radical, -(Polynomial)radical)) : norm);

    // The polynomial is irreducible and has no radicals. The Galois group, of order a power of 2, permutes its factors transitively.
    private static List<Dense> Split(Polynomial irreducible, Variable x, Variable[] field)
    {
        Dense monic = ((RationalFunction)irreducible).ToDense(x).Monic();
        if (field.Length == 0 || monic.Degree % 2 == 1)
        {
            return [monic];
        }

        if (monic.Degree == 2)
        {
            RationalFunction half = monic[1] / 2;
            return SquareRoot((half * half) - monic[0], field) is { } root ? [new(half - root, 1), new(half + root, 1)] : [monic];
        }

        Limits.Require(Limit.Order, Math.ScaleB(monic.Degree, field.Length), "the degree of the norm that factors a polynomial with square roots");
        for (long scale = 1; ; scale++)
        {
            // For all but finitely many shifts the norm is square-free, and then its factors are the norms of the factors.
            Polynomial shift = Polynomial.Sum([.. field.Select((radical, i) => (Polynomial)radical * Integer.Power(scale, i + 1))]);
            Polynomial norm = Norm(RationalFunction.ReduceRadicals(irreducible.Substitute(x, x + shift)), field);
            Factor[] factors = [.. Factorization.Of(norm).Factors.Where(f => f.Base.Contains(x))];
            if (factors.Sum(f => f.Base.Degree(x)) == monic.Degree << field.Length)
            {
                return factors.Length == 1
                    ? [monic]
                    : [.. factors.Select(f => Dense.Gcd(((RationalFunction)f.Base.Substitute(x, x - shift)).ToDense(x), monic))];
            }
        }
    }

    // A value without radicals is a square in the field just if it is one up to a product of the radicals' squares.
    private static RationalFunction? SquareRoot(RationalFunction value, Variable[] field)
    {
        value = value.Factored();
        if (value.Factors.Any(f => f.Exponent % 2 != 0))
        {
            return null;
        }

        RationalFunction root =
            value.Factors.Aggregate(RationalFunction.One, (product, f) => product * RationalFunction.FromIrreducible(f.Base, f.Exponent / 2));
        Integer rest = value.Scale.Numerator * value.Scale.Denominator;
        foreach (Variable radical in field)
        {
            for (; radical.Square.Sign < 0 ? rest.Sign < 0 : (rest % radical.Square).IsZero; rest /= radical.Square)
            {
                Computation.ThrowIfCancelled();
                root *= radical;
            }
        }

        Integer whole = Integer.SquareRoot(rest.Abs());
        return whole * whole == rest ? root * new Rational(whole, value.Scale.Denominator) : null;
    }
}
