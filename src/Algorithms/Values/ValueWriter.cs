using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>Writes an <see cref="ExactValue"/> as an expression, with factorials and Pochhammer symbols where they fit.</summary>
internal static class ValueWriter
{
    public static Expression Write(ExactValue value, params IReadOnlyList<Variable> integers) =>
        Express.Sum(value.Terms.Select(term => Write(term.Coefficient, term.Monomial, integers)));

    private static Expression Write(RationalFunction coefficient, Monomial monomial, IReadOnlyList<Variable> integers)
    {
        List<(Expression Factor, int Power)> factors = [];
        foreach ((Variable x, RationalFunction ratio) in monomial.Growth.OrderBy(growth => growth.Key))
        {
            bool isUnitFraction = ratio.IsRational && ratio.Scale.Numerator.Abs().IsOne && !ratio.IsInteger;
            factors.Add((new Power(Express.Of(isUnitFraction ? ratio.Inverse() : ratio), Express.Of(x)), isUnitFraction ? -1 : 1));
        }

        foreach ((RationalFunction @base, RationalFunction exponent) in monomial.Powers)
        {
            factors.Add((exponent.Equals(new Rational(1, 2)) ? new Call("sqrt", Express.Of(@base)) : new Power(Express.Of(@base), Linear(exponent)), 1));
        }

        Dictionary<RationalFunction, int> gammas = monomial.Gammas.ToDictionary();
        foreach (RationalFunction argument in monomial.Gammas.Keys.Where(argument => Affine.Involves(argument, integers)))
        {
            RationalFunction start = integers.Aggregate(argument, (rest, x) => rest.Substitute(x, 0));
            if (!start.IsRational && Affine.IsInteger(argument - start, integers) && (argument - start).Scale.Sign > 0)
            {
                // Gamma(start) takes the place of the constant Gamma value, which has poles at parameters where the product has none.
                RationalFunction anchor = start - Affine.Constant(start).Floor();
                int power = gammas[argument];
                if (gammas.GetValueOrDefault(anchor) * power < 0)
                {
                    (gammas[anchor], gammas[argument]) = (gammas[anchor] + power, 0);
                    coefficient *= GammaValues.Rising(anchor, (start - anchor).Scale.Numerator).Power(power);
                    factors.Add((new Call("pochhammer", Linear(start), Linear(argument - start)), power));
                }
            }
        }

        foreach ((RationalFunction least, int power) in gammas.Where(gamma => gamma.Value != 0))
        {
            RationalFunction argument = Raised(least, power, ref coefficient);
            factors.Add((Affine.Constant(argument) is { IsInteger: true, Sign: > 0 } || Affine.IsInteger(argument, integers)
                ? new Call("factorial", Linear(argument - 1)) : new Call("gamma", Linear(argument)), power));
        }

        IEnumerable<Expression> Side(int sign) =>
            factors.Where(factor => factor.Power * sign > 0).Select(factor => Express.Power(factor.Factor, factor.Power * sign));
        return Express.Times(coefficient, Side(1), Side(-1));
    }

    // Moves factors of the coefficient into a power of Gamma by x Gamma(x) = Gamma(x + 1), which only removes poles.
    private static RationalFunction Raised(RationalFunction argument, int power, ref RationalFunction coefficient)
    {
        while (argument is { Factors: [{ Exponent: 1 } only], Rest.IsOne: true }
            && coefficient.Factors.Any(factor => factor.Base.Equals(only.Base) && factor.Exponent * Math.Sign(power) >= Math.Abs(power)))
        {
            (coefficient, argument) = (coefficient / argument.Power(power), argument + 1);
        }

        return argument;
    }

    /// <summary>A linear form, which reads best expanded: 2*n+2, not 2*(n+1).</summary>
    public static Expression Linear(RationalFunction form) => form.IsRational || form.Denominator() is not { IsConstant: true } bottom
        ? Express.Of(form)
        : Express.Quotient(new Rational(1, bottom.LeadingInteger), [Express.Of(form.Numerator())], []);
}
