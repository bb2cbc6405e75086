using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Refuses to multiply out a product that would be too large, before the first multiplication.</summary>
internal static class ExpansionSize
{
    // Fewer multiplications than this reach the limit on terms soon enough by themselves.
    private const int FewFactors = 16;

    public static void Require(IReadOnlyList<Factor> factors)
    {
        if (factors.Sum(factor => (long)factor.Exponent) < FewFactors)
        {
            return;
        }

        Variable[] variables = [.. factors.SelectMany(factor => factor.Base.Variables).Distinct()];
        double choices = 1, bits = 1, lowest = 0, highest = 0;
        foreach ((Polynomial polynomial, int exponent) in factors.Where(factor => !factor.Base.IsZero))
        {
            // No coefficient of a product exceeds the product of the factors' sums of absolute values.
            Integer norm = Integer.Zero;
            (long least, long most) = (long.MaxValue, 0);
            for (int term = 0; term < polynomial.TermCount; term++)
            {
                long degree = polynomial.Exponents(term).ToArray().Sum(power => (long)power);
                (least, most, norm) = (Math.Min(least, degree), Math.Max(most, degree), norm + polynomial.Coefficients[term].Abs());
            }

            choices *= Multisets(polynomial.TermCount, exponent);
            (bits, lowest, highest) = (bits + (exponent * norm.Log2()), lowest + ((double)exponent * least), highest + ((double)exponent * most));
        }

        // The terms are at most the choices of one from each factor, the monomials within the degree in each variable,
        // and the monomials whose total degree is in range.
        double box = variables.Aggregate(1.0, (volume, x) => volume * (1 + factors.Sum(factor => (double)factor.Exponent * Math.Max(factor.Base.Degree(x), 0))));
        double band = Math.Min(Multisets(variables.Length + 1, highest), (highest - lowest + 1) * Multisets(variables.Length, highest));
        double terms = Math.Min(choices, Math.Min(box, band));
        Limits.Require(Limit.Terms, terms, "the expected number of terms of a polynomial");
        Limits.Require(Limit.PolynomialBits, terms * bits, "the expected size in bits of a polynomial");
    }

    // The ways to take so many things of so many kinds.
    private static double Multisets(int kinds, double taken)
    {
        double count = 1;
        for (int i = 1; i <= Math.Min(kinds - 1, taken) && double.IsFinite(count); i++)
        {
            count *= (taken + kinds - i) / i;
        }

        return count;
    }
}
