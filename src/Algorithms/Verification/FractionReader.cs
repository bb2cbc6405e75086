using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>A sum of fractions that has not been added up, times a factor that is free of the summation variable.</summary>
internal sealed record ScaledSum(RationalFunction Scale, List<RationalFunction> Parts)
{
    public ScaledSum Map(Converter<RationalFunction, RationalFunction> change) => this with { Parts = Parts.ConvertAll(change) };
}

/// <summary>Reads the large rational functions of a result: expanded polynomials in linear time, and sums of fractions without adding them up.</summary>
internal static class FractionReader
{
    /// <summary>The expression as a sum of scaled sums. A large scale, such as a coefficient of the telescoper, stays out of its fractions.</summary>
    public static List<ScaledSum> Summands(Expression expression, Variable? k, string what)
    {
        Computation.ThrowIfCancelled();
        switch (expression)
        {
            case Addition:
                if (Expanded(expression) is { } polynomial)
                {
                    return [new(1, [polynomial])];
                }

                ILookup<bool, ScaledSum> plain = expression.Children.SelectMany(term => Summands(term, k, what)).ToLookup(sum => sum.Scale.IsOne);
                return [new(1, [.. plain[true].SelectMany(sum => sum.Parts)]), .. plain[false]];
            case Negation negation:
                return Summands(negation.Operand, k, what).ConvertAll(sum => sum.Map(part => -part));
            case Product:
                // The factor with the most fractions stays a sum.
                List<ScaledSum>[] factors = [.. expression.Children.Select(factor => Summands(factor, k, what)).OrderBy(sums => sums.Sum(sum => sum.Parts.Count))];
                bool single = factors[^1] is [{ Parts.Count: 1 }];
                ILookup<bool, RationalFunction> inside = factors[..^1].Select(Add).ToLookup(factor => single || k is null || factor.Contains(k));
                RationalFunction Of(RationalFunction[] values) => FormalProduct.Multiply(values.Length, i => values[i]);
                (RationalFunction inner, RationalFunction outer) = (Of([.. inside[true]]), Of([.. inside[false]]));
                return factors[^1].ConvertAll(sum => sum.Map(part => part * inner) with { Scale = sum.Scale * outer });
            default:
                return [new(1, [RationalReader.Read(expression, what)])];
        }
    }

    public static RationalFunction Read(Expression expression, string what) => Add(Summands(expression, null, what));

    public static RationalFunction Add(List<ScaledSum> sums) => Add(sums.ConvertAll(sum => Add(sum.Parts) * sum.Scale));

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
