using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>Exact partial fractions as rational functions.</summary>
internal static class ExactFractions
{
    /// <summary>The nonzero summands, the polynomial first.</summary>
    public static List<RationalFunction> Summands(this PartialFractions<RationalFunction> value, OrbitTable orbits) =>
    [
        .. value.Polynomial.IsZero ? [] : (RationalFunction[])[RationalFunction.FromDense(value.Polynomial, orbits.K)],
        .. value.Fractions().Select(f => RationalFunction.FromDense(f.Numerator, orbits.K) * orbits.ValueOf(f.Denominator.Pole).Power(-f.Denominator.Exponent)),
    ];

    public static RationalFunction Value(this PartialFractions<RationalFunction> value, OrbitTable orbits) => Sum([.. value.Summands(orbits)]);

    /// <summary>The sum of the fractions, without the polynomial.</summary>
    public static RationalFunction ProperPart(this PartialFractions<RationalFunction> value, OrbitTable orbits) =>
        Sum([.. value.Summands(orbits).Skip(value.Polynomial.IsZero ? 0 : 1)]);

    // Adding halves keeps the cofactors short.
    private static RationalFunction Sum(ReadOnlySpan<RationalFunction> terms) =>
        terms.Length <= 1 ? (terms.IsEmpty ? RationalFunction.Zero : terms[0]) : Sum(terms[..(terms.Length / 2)]) + Sum(terms[(terms.Length / 2)..]);
}
