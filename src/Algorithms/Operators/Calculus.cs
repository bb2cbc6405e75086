using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Operations on rational functions that operators need.</summary>
internal static class Calculus
{
    /// <summary>The derivative, by the product rule over the known factors, so that nothing is factored again.</summary>
    public static RationalFunction Derivative(RationalFunction value, Variable x)
    {
        if (!value.Contains(x))
        {
            return RationalFunction.Zero;
        }

        RationalFunction factored = value.Factors.Aggregate((RationalFunction)value.Scale, (p, f) => p * RationalFunction.FromIrreducible(f.Base, f.Exponent));
        RationalFunction logarithmic = RationalFunction.Sum(value.Factors.Where(f => f.Base.Contains(x))
            .Select(f => RationalFunction.FromIrreducible(f.Base, -1) * (f.Base.Derivative(x) * f.Exponent)));
        return factored * ((logarithmic * value.Rest) + value.Rest.Derivative(x));
    }

    /// <summary>The least common denominator, factored.</summary>
    public static RationalFunction CommonDenominator(IEnumerable<RationalFunction> values)
    {
        Integer number = Integer.One;
        var poles = new Dictionary<Polynomial, int>();
        foreach (RationalFunction value in values)
        {
            number = Integer.Lcm(number, value.Scale.Denominator);
            foreach ((Polynomial factor, int exponent) in value.Factors.Where(f => f.Exponent < 0))
            {
                poles[factor] = Math.Max(poles.GetValueOrDefault(factor), -exponent);
            }
        }

        return poles.Aggregate((RationalFunction)number, (product, pole) => product * RationalFunction.FromIrreducible(pole.Key, pole.Value));
    }
}
