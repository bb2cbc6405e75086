using System.Runtime.InteropServices;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Reads a sum of monomials with no arithmetic, which is what keeps reading a large certificate linear in its length.</summary>
internal static class ExpandedPolynomial
{
    private const int MostVariables = 32;

    /// <summary>The polynomial, or null unless each term is at most one integer times powers of names.</summary>
    public static Polynomial? TryRead(IReadOnlyList<Expression> terms)
    {
        var powers = new List<(int Term, string Name, int Exponent)>();
        var coefficients = new Integer[terms.Count];
        var names = new HashSet<string>();
        long highest = Math.Min(Limits.Of(Limit.Degree), 1 << 24);
        bool Collect(Expression factor, int term)
        {
            (Expression @base, Expression? exponent) = factor is Power power ? (power.Base, power.Exponent) : (factor, null);
            switch (@base, exponent)
            {
                case (Negation negation, null):
                    coefficients[term] = -coefficients[term];
                    return Collect(negation.Operand, term);
                case (Product { Children.Count: <= MostVariables } product, null):
                    return product.Children.All(part => Collect(part, term));
                case (Number number, null) when coefficients[term].Abs().IsOne:
                    coefficients[term] = coefficients[term].Sign < 0 ? -number.Value : number.Value;
                    return true;
                case (Symbol { Name: not ("I" or "infinity") } symbol, null or Number):
                    Integer degree = (exponent as Number)?.Value ?? 1;
                    names.Add(symbol.Name);
                    powers.Add((term, symbol.Name, degree.Sign >= 0 && degree <= highest ? (int)degree : -1));
                    return powers[^1].Exponent >= 0 && names.Count <= MostVariables;
                default:
                    return false;
            }
        }

        for (int term = 0; term < terms.Count; term++)
        {
            Computation.ThrowIfCancelled();
            coefficients[term] = 1;
            if (!Collect(terms[term], term))
            {
                return null;
            }
        }

        Variable[] variables = [.. names.Select(Variable.Named).Order()];
        Dictionary<string, int> columns = variables.Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);
        int[] exponents = new int[checked(terms.Count * variables.Length)];
        foreach ((int term, string name, int exponent) in CollectionsMarshal.AsSpan(powers))
        {
            if ((exponents[(term * variables.Length) + columns[name]] += exponent) > highest)
            {
                return null;
            }
        }

        return Polynomial.FromTerms(variables, exponents, coefficients);
    }
}
