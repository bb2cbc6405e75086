using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>Orders the terms of sums as people do: c - a for -a + c, and (1 - sqrt(5))/2 for -(sqrt(5) - 1)/2.</summary>
internal static class TermOrder
{
    /// <summary>The sum, with its first positive term in front.</summary>
    public static Expression Sum(List<Expression> terms)
    {
        int lead = Math.Max(terms.FindIndex(term => term is not Negation), 0);
        return Express.Sum(terms.Skip(lead).Take(1).Concat(terms.Where((_, i) => i != lead)));
    }

    /// <summary>The expression with all its sums in order. A minus sign moves into a difference that is free of the variable.</summary>
    public static Expression Tidy(Expression expression, string variable)
    {
        bool IsDifference(Expression node) => node is Addition && node.Children.Any(term => term is Negation) && !node.Names().Contains(variable);
        Expression Negated(Expression sum) => new Addition([.. sum.Children.Select(term => term is Negation negation ? negation.Operand : new Negation(term))]);
        return ExpressionTree.Replace(expression, node => node switch
        {
            Negation { Operand: var sum } when IsDifference(sum) => Tidy(Negated(sum), variable),
            Negation { Operand: Product { Children: [var sum, ..] factors } } when IsDifference(sum) =>
                Tidy(new Product([Negated(sum), .. factors.Skip(1)]), variable),
            Call { Function: "root" } => node,
            Addition => Sum([.. node.Children.OrderBy(term => term.Nodes().Any(part => part is Call { Function: "sqrt" } or Symbol { Name: "I" }))
                .Select(term => Tidy(term, variable))]),
            _ => null,
        });
    }
}
