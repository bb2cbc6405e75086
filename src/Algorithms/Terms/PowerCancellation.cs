using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Terms;

/// <summary>Recognises a product of principal powers that is a rational function.</summary>
internal static class PowerCancellation
{
    /// <summary>The value of the product where <paramref name="integers"/> take integer values, or null if it is not found to be rational.</summary>
    public static RationalFunction? TryRational(IEnumerable<PowerFactor> powers, IReadOnlyList<Variable> integers)
    {
        // b^(x + y) = b^x b^y on every branch, so each monomial of the exponents is looked at alone.
        RationalFunction value = RationalFunction.One;
        foreach (var parts in powers.SelectMany(p => Monomials(p.Exponent).Select(m => (p.Base, m.Monomial, m.Weight))).GroupBy(part => part.Monomial))
        {
            bool integral = parts.Key.IsOne || integers.Any(x => parts.Key.Equals(x));
            var merged = parts.GroupBy(part => part.Base).Select(same => (same.Key, same.Aggregate(Rational.Zero, (sum, part) => sum + part.Weight)));
            if (Product([.. merged], integral) is not { } product || !(parts.Key.IsOne || product.IsOne))
            {
                return null;
            }

            value *= product;
        }

        return value;
    }

    // Only an integer exponent distributes over a product of bases that need not be positive.
    private static RationalFunction? Product(List<(RationalFunction Base, Rational Weight)> powers, bool integral)
    {
        RationalFunction value = RationalFunction.One;
        Integer degree = powers.Where(p => p.Base.IsRational).Aggregate(Integer.One, (lcm, p) => Integer.Lcm(lcm, p.Weight.Denominator));
        Rational radicand = Rational.One, halfTurns = Rational.Zero;
        foreach ((RationalFunction @base, Rational weight) in powers.Where(p => !p.Weight.IsZero))
        {
            if (@base.IsRational)
            {
                radicand *= Rational.Power(@base.Scale.Abs(), Exponent(weight * degree));
                halfTurns += @base.Scale.Sign < 0 ? weight : Rational.Zero;
            }
            else if (integral && weight.IsInteger)
            {
                value *= @base.Power(Exponent(weight));
            }
            else
            {
                return null;
            }
        }

        if (!(integral ? (halfTurns * 2).IsInteger : halfTurns.IsZero) || Root(radicand, Exponent(degree)) is not { } root)
        {
            return null;
        }

        return value * root * ((RationalFunction)Variable.ImaginaryUnit).Power((long)Integer.Mod((halfTurns * 2).Numerator, 4));
    }

    // The positive root, if it is rational or a square root.
    private static RationalFunction? Root(Rational radicand, int degree)
    {
        if (degree == 1)
        {
            return radicand;
        }

        int exact = degree % 2 == 0 ? degree / 2 : degree;
        var root = new Rational(Integer.Root(radicand.Numerator, exact), Integer.Root(radicand.Denominator, exact));
        return Rational.Power(root, exact) != radicand ? null : exact == degree ? root : Radicals.SquareRoot(root);
    }

    private static int Exponent(Rational integer) => integer.Sign * integer.Numerator.Within(Limit.Exponent, "an exponent");

    private static IEnumerable<(RationalFunction Monomial, Rational Weight)> Monomials(RationalFunction exponent)
    {
        Polynomial top = exponent.Numerator(), bottom = exponent.Denominator();
        RationalFunction scale = ((RationalFunction)bottom.PrimitivePart()).Inverse();
        for (int term = 0; term < top.TermCount; term++)
        {
            yield return (Polynomial.FromTerms(top.Variables, top.Exponents(term), [Integer.One]) * scale, new Rational(top.Coefficients[term], bottom.Content()));
        }
    }
}
