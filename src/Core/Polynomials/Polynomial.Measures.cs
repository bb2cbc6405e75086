using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <content>What gcds and factorisations read off the terms.</content>
internal sealed partial class Polynomial
{
    /// <summary>The largest sum of the exponents in a term, leaving out one variable if it is given; 0 for constants.</summary>
    public int TotalDegree(Variable? except = null)
    {
        int most = 0, skipped = except is null ? -1 : IndexOf(except);
        for (int term = 0; term < TermCount; term++)
        {
            int sum = skipped < 0 ? 0 : -Exponents(term)[skipped];
            foreach (int exponent in Exponents(term))
            {
                sum += exponent;
            }

            most = Math.Max(most, sum);
        }

        return most;
    }

    /// <summary>The largest monomial that divides a nonzero polynomial.</summary>
    public Polynomial MonomialContent()
    {
        if (!ConstantTerm.IsZero)
        {
            return One;
        }

        int[] least = [.. Exponents(0)];
        for (int i = 0; i < exponents.Length; i++)
        {
            least[i % least.Length] = Math.Min(least[i % least.Length], exponents[i]);
        }

        var monomial = new Builder(variables, 1);
        monomial.Add(least, Integer.One);
        return monomial.Build();
    }

    /// <summary>
    /// Bounds on the degrees, and on the bits of the coefficients, of a divisor times the leading coefficient in any variable of its cofactor.
    /// The Mahler measure of that product is at most this polynomial's, which is at most the Euclidean norm.
    /// </summary>
    public (int Degree, long Bits) DivisorBounds() =>
        (variables.Max(Degree), IntegerPolynomials.Height(coefficients) + int.Log2(TermCount) + 2 + variables.Sum(v => (long)Degree(v)));
}
