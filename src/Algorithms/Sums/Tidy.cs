using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>Prepares results for reading.</summary>
internal static class Tidy
{
    private const int MostTermsToFactor = 200;

    public static RationalFunction Factored(RationalFunction value) => value.Rest.TermCount <= MostTermsToFactor ? value.Factored() : value;

    public static ExactValue Factored(ExactValue value) => ExactValue.Sum(value.Terms.Select(term => new ExactValue(Factored(term.Coefficient), term.Monomial)));

    public static Expression Write(ExactValue value) => ValueWriter.Write(Factored(value.Collected()));

    /// <summary>The expressions in the parameters that must not vanish if the given ones are to be finite.</summary>
    /// <param name="answers">The expressions.</param>
    /// <param name="variables">The names that are not parameters.</param>
    public static IReadOnlyList<Expression> Conditions(IEnumerable<Expression> answers, params IReadOnlyList<string> variables) =>
        [.. answers.SelectMany(answer => Conditions(answer, isDivisor: false))
            .Where(condition => condition.Names().Except([.. variables, "I", "pi"]).Any()).DistinctBy(condition => condition.ToString())];

    private static IEnumerable<Expression> Conditions(Expression node, bool isDivisor) => node switch
    {
        Reciprocal reciprocal => Conditions(reciprocal.Operand, !isDivisor),
        Power power => Conditions(power.Base, isDivisor != power.Exponent is Negation),
        Product or Negation => node.Children.SelectMany(child => Conditions(child, isDivisor)),
        Call { Function: "gamma" or "factorial" } => isDivisor ? [] : [new Reciprocal(node)],
        Call { Function: "sqrt" } => Conditions(node.Children[0], isDivisor),
        Call { Function: "sum" } => Conditions(node.Children[0], isDivisor: false),
        _ => (node is Call && isDivisor ? [] : node.Children.SelectMany(child => Conditions(child, isDivisor: false))).Concat(isDivisor ? [node] : []),
    };
}
