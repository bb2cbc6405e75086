using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>A product of Gamma values and powers that is not a rational function as it stands. It is never zero.</summary>
internal sealed class Monomial(
    IReadOnlyDictionary<RationalFunction, int> gammas,
    IReadOnlyDictionary<RationalFunction, RationalFunction> powers,
    IReadOnlyDictionary<Variable, RationalFunction> growth) : IEquatable<Monomial>
{
    public static Monomial One { get; } = new(new Dictionary<RationalFunction, int>(), new Dictionary<RationalFunction, RationalFunction>(),
        new Dictionary<Variable, RationalFunction>());

    /// <summary>The arguments of Gamma, each with the power to which its value is raised.</summary>
    public IReadOnlyDictionary<RationalFunction, int> Gammas => gammas;

    /// <summary>Bases with exponents that are not integers. The powers are principal ones.</summary>
    public IReadOnlyDictionary<RationalFunction, RationalFunction> Powers => powers;

    /// <summary>For a variable x that stands for an integer, the base b of a factor b^x.</summary>
    public IReadOnlyDictionary<Variable, RationalFunction> Growth => growth;

    public bool IsOne => gammas.Count + powers.Count + growth.Count == 0;

    public static Monomial OfGamma(RationalFunction argument) => new(new Dictionary<RationalFunction, int> { [argument] = 1 }, One.Powers, One.Growth);

    public static Monomial OfGrowth(Variable x, RationalFunction ratio) =>
        ratio.IsOne ? One : new(One.Gammas, One.Powers, new Dictionary<Variable, RationalFunction> { [x] = ratio });

    /// <summary>The product a b^times, and the rational function that leaves it when its exponents are brought back into range.</summary>
    public static (RationalFunction Factor, Monomial Monomial) Multiply(Monomial a, Monomial b, int times = 1)
    {
        if (b.IsOne || (a.IsOne && times == 1))
        {
            return (RationalFunction.One, b.IsOne ? a : b);
        }

        var product = (Gammas: a.Gammas.ToDictionary(), Powers: a.Powers.ToDictionary(), Growth: a.Growth.ToDictionary());
        RationalFunction factor = RationalFunction.One;
        foreach ((RationalFunction argument, int power) in b.Gammas)
        {
            int total = checked(a.Gammas.GetValueOrDefault(argument) + (power * times));
            Put(product.Gammas, argument, total, total == 0);
        }

        foreach ((RationalFunction @base, RationalFunction exponent) in b.Powers)
        {
            (RationalFunction whole, RationalFunction rest) = Exponentials.Reduce(@base, a.Powers.GetValueOrDefault(@base, 0) + (exponent * times));
            factor *= whole;
            Put(product.Powers, @base, rest, rest.IsZero);
        }

        foreach ((Variable x, RationalFunction ratio) in b.Growth)
        {
            RationalFunction total = a.Growth.GetValueOrDefault(x, 1) * ratio.Power(times);
            Put(product.Growth, x, total, total.IsOne);
        }

        return (factor, new Monomial(product.Gammas, product.Powers, product.Growth));
    }

    public bool Contains(Variable x) =>
        growth.ContainsKey(x) || gammas.Keys.Concat(powers.Keys).Concat(powers.Values).Concat(growth.Values).Any(part => part.Contains(x));

    public bool Equals(Monomial? other) =>
        ReferenceEquals(this, other) || (other is not null && Same(gammas, other.Gammas) && Same(powers, other.Powers) && Same(growth, other.Growth));

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => IsOne ? 0 : HashCode.Combine(Hash(gammas), Hash(powers), Hash(growth));

    private static void Put<TKey, TValue>(Dictionary<TKey, TValue> map, TKey key, TValue value, bool isNeutral)
        where TKey : notnull
    {
        map[key] = value;
        if (isNeutral)
        {
            map.Remove(key);
        }
    }

    private static bool Same<TKey, TValue>(IReadOnlyDictionary<TKey, TValue> a, IReadOnlyDictionary<TKey, TValue> b)
        where TValue : IEquatable<TValue> =>
        a.Count == b.Count && a.All(entry => b.TryGetValue(entry.Key, out TValue? value) && value.Equals(entry.Value));

    private static int Hash<TKey, TValue>(IReadOnlyDictionary<TKey, TValue> map) =>
        map.Aggregate(0, (hash, entry) => hash ^ HashCode.Combine(entry.Key, entry.Value));
}
