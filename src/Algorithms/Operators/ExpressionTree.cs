using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Rewrites expression trees.</summary>
internal static class ExpressionTree
{
    /// <summary>The tree with a value in place of a name, except where that is the index of a sum.</summary>
    public static Expression Substitute(Expression root, string name, Expression value) => Replace(root, node => node switch
    {
        Symbol symbol when symbol.Name == name => value,
        Call { Function: "sum", Children: [var term, Symbol index, var from, var to] } when index.Name == name =>
            new Call("sum", term, index, Substitute(from, name, value), Substitute(to, name, value)) { Place = node.Place },
        _ => null,
    });

    /// <summary>The tree with each highest node for which there is a replacement replaced.</summary>
    public static Expression Replace(Expression root, Func<Expression, Expression?> replacement)
    {
        if (replacement(root) is { } replaced)
        {
            return replaced;
        }

        Expression[] parts = [.. root.Children.Select(child => Replace(child, replacement))];
        return root switch
        {
            Addition => new Addition(parts) { Place = root.Place },
            Product => new Product(parts) { Place = root.Place },
            Negation => new Negation(parts[0]) { Place = root.Place },
            Reciprocal => new Reciprocal(parts[0]) { Place = root.Place },
            Power => new Power(parts[0], parts[1]) { Place = root.Place },
            Equation => new Equation(parts[0], parts[1]) { Place = root.Place },
            Call call => new Call(call.Function, parts) { Place = root.Place },
            _ => root,
        };
    }
}
