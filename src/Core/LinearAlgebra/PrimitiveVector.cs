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

    // Over the integers a radical is a free variable, which hides common factors. Euclid's algorithm finds them, one variable at a time.
    private static Polynomial[] CoprimeOverRadicals(Polynomial[] entries, Variable main)
    {
        Variable[] free = [main, .. entries.SelectMany(entry => entry.Variables).Where(x => !x.IsRadical && x != main).Distinct().Order()];
        for (int level = 0; level < free.Length; level++)
        {
            Variable x = free[level];
            DensePolynomial<RationalFunction> Dense(Polynomial p) => ((RationalFunction)p).ToDense(x);
            IEnumerable<Polynomial> parts = free.Take(level).Aggregate(entries.AsEnumerable(), (all, earlier) => all.SelectMany(p => p.CoefficientsIn(earlier)));
            DensePolynomial<RationalFunction> common = default;
            foreach (Polynomial part in parts.OrderBy(part => part.Degree(x)).TakeWhile(_ => common.Degree != 0))
            {
                common = DensePolynomial<RationalFunction>.Gcd(common, Dense(part));
            }

            entries = ClearKnownFactors([.. entries.Select(entry => RationalFunction.FromDense(Dense(entry) / common, x))]);
        }

        RationalFunction scale = ((RationalFunction)free.Aggregate(entries[^1], (lead, x) => lead.LeadingCoefficient(x))).Inverse();
        entries = ClearKnownFactors([.. entries.Select(entry => entry * scale)]);
        Polynomial content = PolynomialGcd.Of(entries);
        return Array.ConvertAll(entries, entry => entry / content);
    }
}
