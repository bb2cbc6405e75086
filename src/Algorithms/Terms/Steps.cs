using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Terms;

/// <summary>Terms with fractional slopes, which may be hypergeometric only in steps.</summary>
internal static class Steps
{
    /// <summary>The least m for which the product at x + m over the product at x is a rational function.</summary>
    public static int Least(GammaProduct product, Variable x)
    {
        int period = Slopes(product, x).Aggregate(Integer.One, (lcm, part) => Integer.Lcm(lcm, part.Slope.Denominator)).Within(Limit.Slope, $"the denominator of the slopes of {x}");
        return Enumerable.Range(1, period).First(m => m == period || (period % m == 0 && product.ShiftQuotient(x, m) is not null));
    }

    /// <summary>Refuses a product that is not hypergeometric in the given step, and offers the step in which it is.</summary>
    public static void Require(GammaProduct product, Variable x, int step, string option)
    {
        if (step < 1)
        {
            throw new InvalidInputException($"{option} must be at least 1");
        }

        int least = Least(product, x);
        if (step % least != 0)
        {
            throw new InvalidInputException(
                $"the term is hypergeometric in {x} only in steps of {least}; ask for that with {option} {least}",
                Slopes(product, x).First(part => !(part.Slope * step).IsInteger).Place);
        }
    }

    private static IEnumerable<(Rational Slope, Place Place)> Slopes(GammaProduct product, Variable x) =>
        product.Gammas.Select(g => (GammaProduct.Slope(g.Argument, x), g.Place)).Concat(product.Powers.Select(p => (GammaProduct.Slope(p.Exponent, x), p.Place)));
}
