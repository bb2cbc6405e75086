using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>Evaluates a product of principal powers, by rules that hold on every branch.</summary>
internal static class PowerIdentities
{
    /// <summary>The product as a rational function where the given variables are integers, or null if it is not seen to be one.</summary>
    public static RationalFunction? Evaluate(IEnumerable<(RationalFunction Base, RationalFunction Exponent)> powers, IReadOnlyList<Variable> integers)
    {
        // A positive number comes out of a base whatever the exponent is, and the powers of one base multiply by adding exponents.
        var merged = powers
            .SelectMany(power => new[] { (Base: (RationalFunction)power.Base.Scale.Abs(), power.Exponent), (Base: power.Base / power.Base.Scale.Abs(), power.Exponent) })
            .GroupBy(power => power.Base, (same, all) => (Base: same, Exponent: RationalFunction.Sum(all.Select(power => power.Exponent))))
            .Where(power => !power.Base.IsOne && !power.Exponent.IsZero).ToList();
        Polynomial denominator = merged.Select(power => power.Exponent.Denominator().PrimitivePart()).Distinct().Aggregate(Polynomial.One, (a, b) => a * b);

        // The exponents are split into monomials, each of which must end up with the base 1.
        var byMonomial = new Dictionary<Polynomial, List<(RationalFunction Base, Rational Exponent)>>();
        foreach ((RationalFunction @base, RationalFunction exponent) in merged)
        {
            RationalFunction cleared = exponent * denominator;
            Polynomial top = cleared.Numerator();
            for (int term = 0; term < top.TermCount; term++)
            {
                Polynomial monomial = Polynomial.FromTerms(top.Variables, top.Exponents(term), [Integer.One]);
                byMonomial.TryAdd(monomial, []);
                byMonomial[monomial].Add((@base, new Rational(top.Coefficients[term], cleared.Scale.Denominator)));
            }
        }

        RationalFunction? value = RationalFunction.One;
        foreach ((Polynomial monomial, List<(RationalFunction Base, Rational Exponent)> factors) in byMonomial)
        {
            // (b^c)^m = b^(c m) needs an integer m or a positive b.
            bool integral = denominator.IsOne && monomial.Variables.All(integers.Contains);
            RationalFunction? product = integral || factors.All(factor => IsPositive(factor.Base)) ? Constant(factors) : null;
            if (integral && monomial.IsOne)
            {
                value = product;
            }
            else if (product is not { IsOne: true })
            {
                return null;
            }
        }

        return value;
    }

    public static bool IsPositive(RationalFunction value) => value.IsRational && value.Scale.Sign > 0;

    private static RationalFunction? Constant(List<(RationalFunction Base, Rational Exponent)> factors)
    {
        // What is left of the positive bases is a root of one number, which has to be a square root.
        RationalFunction product = RationalFunction.One;
        int degree = factors.Aggregate((Integer)2, (common, factor) => Integer.Lcm(common, factor.Exponent.Denominator)).Within(Limit.Exponent, "the degree of a root");
        Rational radicand = Rational.One;
        foreach ((RationalFunction @base, Rational exponent) in factors)
        {
            Integer whole = exponent.Floor();
            Rational fraction = exponent - whole;
            product *= RationalReader.Raise(@base, whole, Express.Of(@base));
            if (IsPositive(@base))
            {
                radicand *= Rational.Power(@base.Scale, (long)(fraction * degree).Numerator);
            }
            else if (@base.IsRational && fraction.Denominator == 2)
            {
                product *= Variable.ImaginaryUnit;
            }
            else if (!fraction.IsZero)
            {
                return null;
            }
        }

        var square = new Rational(Integer.Root(radicand.Numerator, degree / 2), Integer.Root(radicand.Denominator, degree / 2));
        return Rational.Power(square, degree / 2) == radicand ? product * Radicals.SquareRoot(square) : null;
    }
}
