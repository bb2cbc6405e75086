using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>The normal form of a vector of rational functions up to a common factor.</summary>
internal static class PrimitiveVector
{
    /// <summary>Coprime integer polynomials proportional to the entries, the last of which is not zero; see <see cref="WithPositiveLead"/>.</summary>
    public static Polynomial[] Of(IReadOnlyList<RationalFunction> entries, Variable main)
    {
        Polynomial[] cleared = ClearKnownFactors(entries);
        Polynomial common = PolynomialGcd.Of(cleared);
        cleared = Array.ConvertAll(cleared, entry => entry / common);
        return WithPositiveLead(Array.Exists(cleared, entry => entry.HasRadical) ? CoprimeOverRadicals(cleared, main) : cleared, main);
    }

    /// <summary>The entries over their <see cref="RationalFunction.CommonFactor"/>.</summary>
    public static Polynomial[] ClearKnownFactors(IReadOnlyList<RationalFunction> entries)
    {
        RationalFunction scale = RationalFunction.CommonFactor(entries).Inverse();
        return [.. entries.Select(entry => (entry * scale).Numerator())];
    }

    /// <summary>The vector or its negative: that whose last entry has a positive leading term, with the main variable most significant.</summary>
    public static Polynomial[] WithPositiveLead(Polynomial[] entries, Variable main) =>
        (entries[^1].Variables is [var first, ..] && first != main ? entries[^1].LeadingCoefficient(main) : entries[^1]).LeadingInteger.Sign < 0
            ? Array.ConvertAll(entries, entry => -entry)
            : entries;

    // Over the integers a radical is a free variable, which hides common factors. Modulo a prime it is a number, and they show.
    private static Polynomial[] CoprimeOverRadicals(Polynomial[] entries, Variable main)
    {
        Variable[] free = [main, .. entries.SelectMany(entry => entry.Variables).Where(x => !x.IsRadical && x != main).Distinct().Order()];
        if (!Array.TrueForAll(free, x => Probe.Ask(probe => AreCoprimeIn(x, entries, probe))))
        {
            return Probe.Retry(_ => RationalVector.Modular(new Quotients(entries), main) is var lifted
                && entries.Zip(lifted).All(pair => RationalFunction.ReduceRadicals((pair.First * lifted[^1]) - (pair.Second * entries[^1])).IsZero) ? lifted : null);
        }

        RationalFunction scale = ((RationalFunction)free.Aggregate(entries[^1], (lead, x) => lead.LeadingCoefficient(x))).Inverse();
        return ClearKnownFactors([.. entries.Select(entry => entry * scale)]);
    }

    // True proves that no common factor contains x, since the image keeps the degree of the last entry.
    private static bool AreCoprimeIn(Variable x, Polynomial[] entries, Probe probe)
    {
        var ring = new ModularPolynomials(probe.Field);
        ulong[][] images = Array.ConvertAll(entries, entry => entry.Image(probe.Field, x, probe.ValueOf));
        return images[^1][^1] != 0 && images.Select(ModularPolynomials.Trim).Aggregate(ring.Gcd).Length == 1;
    }

    /// <summary>One vector: the entries before the last, over the last.</summary>
    private sealed class Quotients(Polynomial[] entries) : IVectorFamily
    {
        public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
            where T : IField<T> => [[.. entries[..^1].Select(entry => field.Of(entry) / field.Of(entries[^1]))]];
    }
}
