using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Telescoping;

/// <summary>The upper bound of Apagodu and Zeilberger (2005) on the order of a telescoper of a proper term.</summary>
internal static class ApagoduZeilberger
{
    /// <summary>The bound for the term as it is written, or null if it is not proper or has fractional slopes.</summary>
    public static int? Bound(ReductionPlan plan, Variable n)
    {
        (OrbitTable orbits, IReadOnlyList<GammaFactor> gammas) = (plan.Orbits, plan.Term.Carrier.Gammas);
        RationalFunction rational = plan.Term.RationalPart();
        IReadOnlyList<PolePower> poles = rational.IsZero ? [] : orbits.FactorDenominator(rational).Ratio.Below;
        if (poles.Any(f => orbits.Slope(f.Pole.Orbit, n) is null) || gammas.Any(g => !GammaProduct.Slope(g.Argument, n).IsInteger || !GammaProduct.Slope(g.Argument, orbits.K).IsInteger))
        {
            return null;
        }

        // A class of poles is a polynomial times one quotient of Gamma functions for each root, which counts on both sides.
        Integer[] weights = [.. gammas.Select(g => GammaProduct.Slope(g.Argument, orbits.K).Numerator * g.Exponent)];
        int Side(int sign) => weights.Where(weight => weight.Sign == sign).Sum(weight => (int)weight.Abs());
        return Math.Max(Side(1), Side(-1)) + PoleProfile.ClosureDegree(orbits, n, poles);
    }
}
