using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>Prepares results for reading.</summary>
internal static class Tidy
{
    private const int MostTermsToFactor = 200;

    public static RationalFunction Factored(RationalFunction value) => value.Rest.TermCount <= MostTermsToFactor ? value.Factored() : value;

    public static ExactValue Factored(ExactValue value) =>
        ExactValue.Sum(value.Terms.Select(term => new ExactValue(Factored(term.Coefficient), term.Monomial)));

    public static Expression Write(ExactValue value) => ValueWriter.Write(Factored(value.Collected()));

    /// <summary>The expressions in the parameters that must not vanish if the given ones are to be finite.</summary>
    /// <param name="answers">The expressions.</param>
    /// <param name="variables">The names that are not parameters.</param>
    public static IReadOnlyList<Expression> Conditions(IEnumerable<Expression> answers, params IReadOnlyList<string> variables) =>
        [.. answers.SelectMany(answer => Conditions(answer, isDivisor: false))
            .Where(condition => HasParameter(condition, variables)).DistinctBy(condition => condition.ToString())];

    /// <summary>
    /// Gamma factors at whose poles a binomial or Pochhammer symbol with a parameter in its second argument may jump,
    /// as binomial(m + 1, m) does at m = -2. Elsewhere the values are continuous, so a generic result carries over.
    /// </summary>
    public static IEnumerable<Expression> Jumps(Expression expression, params IReadOnlyList<string> variables) =>
        from call in expression.Nodes().OfType<Call>()
        where call.Function is "binomial" or "pochhammer" && HasParameter(call.Children[1], variables)
        select call.Function == "binomial" ? new Call("factorial", call.Children[0]) : new Call("gamma", new Addition(call.Children));

    private static bool HasParameter(Expression expression, IReadOnlyList<string> variables) =>
        expression.Names().Except([.. variables, "I", "pi", "infinity"]).Any();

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
