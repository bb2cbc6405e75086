using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>A polynomial raised to a nonzero power.</summary>
internal readonly record struct Factor(Polynomial Base, int Exponent);

/// <summary>
/// A nonzero polynomial as <paramref name="Content"/> times <paramref name="Factors"/>. The bases are irreducible over
/// the integers, primitive, not constant, with a positive leading term, and sorted. Radicals count as free variables.
/// </summary>
internal sealed record Factorization(Integer Content, Factor[] Factors)
{
    public static Factorization Of(Polynomial polynomial)
    {
        if (polynomial.IsConstant)
        {
            return new(polynomial.LeadingInteger, []);
        }

        Integer content = polynomial.Content();
        Polynomial monomial = polynomial.MonomialContent();
        List<Factor> factors = [.. monomial.Variables.Select(x => new Factor(x, monomial.Degree(x)))];
        MultivariateFactorization.Collect(polynomial / content / monomial, 1, factors);
        factors.Sort((a, b) => a.Base.CompareTo(b.Base));
        return new(content, [.. factors]);
    }
}
