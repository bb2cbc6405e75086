using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// A hypergeometric term H with H(0) = 1 and H(n + 1) / H(n) = <paramref name="Base"/> times the product of <paramref name="Factors"/>.
/// These are in the form of <see cref="ShiftClass.Normalize"/>, so H is finite and nonzero from 0 on, and similar terms have the same carrier.
/// </summary>
internal sealed record Carrier(Variable Variable, RationalFunction Base, IReadOnlyDictionary<RationalFunction, int> Factors)
{
    public bool IsOne => Base.IsOne && Factors.Count == 0;

    public RationalFunction Ratio => Factors.Aggregate(Base, (product, factor) => product * factor.Key.Power(factor.Value));

    /// <summary>The carrier H and the rational function R for which R H has a given shift quotient.</summary>
    public static (Carrier Carrier, RationalFunction Rational) Of(RationalFunction ratio, Variable n, IReadOnlyList<Variable> radicals)
    {
        RationalFunction bottom = ratio.Factors.Where(f => f.Exponent < 0 && f.Base.Contains(n))
            .Aggregate(RationalFunction.One, (product, f) => product * RationalFunction.FromIrreducible(f.Base, -f.Exponent));
        Variable[] field = [.. radicals, .. ratio.Variables];
        RationalFunction rational = 1;
        Dictionary<RationalFunction, int> factors = [];
        foreach (ShiftClass shifts in ShiftClass.Of(RadicalFactorization.Of(ratio * bottom, n, field), RadicalFactorization.Of(bottom, n, field), n))
        {
            // Factors above and below the line are paired off first, so that no product is longer than their distance.
            int pairs = Math.Min(shifts.Trailing.Length, shifts.Leading.Length);
            RationalFunction Between(Integer from, Integer to) => ShiftClass.Product(shifts.Base.Shift(n, from), n, to - from);
            rational = shifts.Trailing.Select((shift, i) => Between(i < pairs ? shifts.Leading[i] : 0, shift))
                .Concat(shifts.Leading.Skip(pairs).Select(shift => Between(shift, 0))).Aggregate(rational, (product, part) => product * part);
            if (shifts.Trailing.Length != shifts.Leading.Length)
            {
                factors[shifts.Base] = shifts.Trailing.Length - shifts.Leading.Length;
            }
        }

        return (new(n, LeadingCoefficient(ratio, n), factors), rational);
    }

    /// <summary>The quotient of the leading coefficients of numerator and denominator.</summary>
    public static RationalFunction LeadingCoefficient(RationalFunction value, Variable n) => value.Factors.Aggregate(
        (RationalFunction)value.Rest.LeadingCoefficient(n) * value.Scale,
        (product, f) => product * ((RationalFunction)f.Base.LeadingCoefficient(n)).Power(f.Exponent));

    /// <summary>The product of f(j) for j from 0 to index - 1, for an index that is not negative.</summary>
    public static RationalFunction Product(RationalFunction f, Variable n, long index)
    {
        if (f.Degree(n) == 1)
        {
            return GammaValues.Rising(f - n, index);
        }

        Limits.Require(Limit.Dispersion, index, "the length of a product");
        return Enumerable.Range(0, (int)index).Aggregate(RationalFunction.One, (product, j) => product * f.Substitute(n, j).Factored());
    }

    /// <summary>The value at an index that is not negative.</summary>
    public RationalFunction At(long index) =>
        Factors.Aggregate(Base.Power(index), (product, factor) => product * Product(factor.Key, Variable, index).Power(factor.Value));

    public bool Equals(Carrier? other) =>
        other is not null && Base.Equals(other.Base) && Factors.Count == other.Factors.Count
            && Factors.All(f => other.Factors.GetValueOrDefault(f.Key) == f.Value);

    public override int GetHashCode() => HashCode.Combine(Base, Factors.Count);
}
