using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>Reads the large rational functions of a result: expanded polynomials in linear time, and sums of fractions without adding them up.</summary>
internal static class FractionReader
{
    /// <summary>Rational functions whose sum is the expression.</summary>
    public static List<RationalFunction> Summands(Expression expression, string what)
    {
        Computation.ThrowIfCancelled();
        switch (expression)
        {
            case Addition:
                return Expanded(expression) is { } polynomial ? [polynomial] : [.. expression.Children.SelectMany(term => Summands(term, what))];
            case Negation negation:
                return Summands(negation.Operand, what).ConvertAll(part => -part);
            case Product:
                // The factor with the most fractions stays a sum, and the others are multiplied into it.
                List<RationalFunction>[] factors = [.. expression.Children.Select(factor => Summands(factor, what)).OrderBy(parts => parts.Count)];
                RationalFunction scale = FormalProduct.Multiply(factors.Length - 1, i => Add(factors[i]));
                return factors[^1].ConvertAll(part => part * scale);
            default:
                return [RationalReader.Read(expression, what)];
        }
    }

    public static RationalFunction Read(Expression expression, string what) => Add(Summands(expression, what));

    /// <summary>The sum in a balanced tree, so that poles which cancel between neighbours do so early.</summary>
    public static RationalFunction Add(IReadOnlyList<RationalFunction> parts)
    {
        while (parts.Count > 1)
        {
            IReadOnlyList<RationalFunction> level = parts;
            var sums = new RationalFunction[(level.Count + 1) / 2];
            Computation.For(sums.Length, i => sums[i] = (2 * i) + 1 < level.Count ? level[2 * i] + level[(2 * i) + 1] : level[2 * i]);
            parts = sums;
        }

        return parts.Count == 0 ? RationalFunction.Zero : parts[0];
    }

    // The polynomial, if each term is an integer times powers of names.
    private static Polynomial? Expanded(Expression sum)
    {
        var coefficients = new Integer[sum.Children.Count];
        var powers = new List<(int Term, string Name, int Exponent)>();
        for (int term = 0; term < coefficients.Length; term++)
        {
            coefficients[term] = Integer.One;
            if (!Collect(sum.Children[term], term))
            {
                return null;
            }
        }

        Variable[] variables = [.. powers.Select(power => power.Name).Distinct().Select(Variable.Named).Order()];
        Dictionary<string, int> columns = variables.Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);
        Limits.Require(Limit.Terms, (double)coefficients.Length * variables.Length / 16, "the size of a polynomial");
        int[] exponents = new int[coefficients.Length * variables.Length];
        long most = Limits.Of(Limit.Degree);
        foreach ((int term, string name, int exponent) in powers)
        {
            if ((exponents[(term * variables.Length) + columns[name]] += exponent) > Math.Min(most, 1 << 30))
            {
                return null;
            }
        }

        return Polynomial.FromTerms(variables, exponents, coefficients);

        bool Collect(Expression factor, int term)
        {
            switch (factor)
            {
                case Number number:
                    coefficients[term] *= number.Value;
                    return true;
                case Negation negation:
                    coefficients[term] = -coefficients[term];
                    return Collect(negation.Operand, term);
                case Symbol { Name: not "infinity" } symbol:
                    powers.Add((term, symbol.Name, 1));
                    return true;
                case Power { Base: Symbol { Name: not "infinity" } symbol, Exponent: Number { Value: { Sign: >= 0, BitLength: < 30 } exponent } }:
                    powers.Add((term, symbol.Name, (int)exponent));
                    return true;
                default:
                    return factor is Product && factor.Children.All(child => Collect(child, term));
            }
        }
    }
}
