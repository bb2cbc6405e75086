using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>A numerator over a positive power of a pole, of lower degree than that power.</summary>
internal readonly record struct PoleFraction<T>(DensePolynomial<T> Numerator, PolePower Denominator)
    where T : IField<T>;

/// <summary>A rational function of k being added up: a polynomial, and at most one fraction at each pole.</summary>
internal sealed class PartialFractions<T>
    where T : IField<T>
{
    public DensePolynomial<T> Polynomial { get; set; }

    public Dictionary<Pole, PoleFraction<T>> AtPole { get; } = [];

    public bool IsZero => Polynomial.IsZero && AtPole.Count == 0;

    /// <summary>The fractions, sorted by orbit and position.</summary>
    public List<PoleFraction<T>> Fractions()
    {
        List<PoleFraction<T>> sorted = [.. AtPole.Values];
        sorted.Sort((a, b) => (a.Denominator.Pole.Orbit.Index, a.Denominator.Pole.Position).CompareTo((b.Denominator.Pole.Orbit.Index, b.Denominator.Pole.Position)));
        return sorted;
    }

    /// <summary>The common denominator of the fractions.</summary>
    public Ratio Denominator() => Ratio.Monic(AtPole.Values.Select(fraction => fraction.Denominator));
}
