using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Turns an expression into the rational function that it denotes.</summary>
internal static class RationalReader
{
    /// <summary>The value of an expression that has to be rational; <paramref name="what"/> names it in the error.</summary>
    public static RationalFunction Read(Expression expression, string what) =>
        TryRead(expression, out Expression culprit) ?? throw culprit.Error($"{what} must be a rational function, and {Excerpt(culprit)} is not one");

    /// <summary>The value, or null if a part of the expression is not written as a rational function.</summary>
    public static RationalFunction? TryRead(Expression expression) => TryRead(expression, out _);

    /// <summary>The expression, shortened to fit into a message.</summary>
    public static string Excerpt(Expression expression) => expression.ToString() is var text && text.Length > 60 ? text[..57] + "..." : text;

    /// <summary>An integer power, with the checks that input needs.</summary>
    public static RationalFunction Raise(RationalFunction value, Integer exponent, Expression source)
    {
        if (value.IsZero || (value.IsRational && value.Scale.Abs().IsOne))
        {
            return value.IsZero && exponent.Sign < 0 ? throw source.Error("division by zero") : exponent.IsZero || (exponent.IsEven && !value.IsZero) ? 1 : value;
        }

        return value.Power(exponent.Sign * (long)exponent.Within(value.IsRational ? Limit.IntegerBits : Limit.Exponent, "an exponent"));
    }

    private static RationalFunction? TryRead(Expression expression, out Expression culprit)
    {
        Computation.ThrowIfCancelled();
        culprit = expression;
        if (expression is Equation or Call { Function: not "sqrt" } or Symbol { Name: "infinity" })
        {
            return null;
        }

        // A divisor is inverted factor by factor, so that a product is never expanded only to be factored again.
        if (expression is Reciprocal { Operand: Product product })
        {
            return TryRead(new Product([.. product.Children.Select(factor => new Reciprocal(factor) { Place = expression.Place })]), out culprit);
        }

        if (expression is Addition { Children.Count: > 8 } && ExpandedPolynomial.TryRead(expression.Children) is { } polynomial)
        {
            return polynomial;
        }

        var parts = new List<RationalFunction>();
        foreach (Expression child in expression.Children)
        {
            if (TryRead(child, out culprit) is not { } part)
            {
                return null;
            }

            parts.Add(part);
        }

        culprit = expression;
        return expression switch
        {
            Number number => number.Value,
            Numeral numeral => TryRead(Parser.Parse(numeral.Digits)),
            Symbol symbol => Variable.Named(symbol.Name),
            Negation => -parts[0],
            Addition => RationalFunction.Sum(parts),
            Product => parts.Aggregate((a, b) => a * b),
            Reciprocal => Raise(parts[0], -1, expression),
            Power when parts[1].IsInteger => Raise(parts[0], parts[1].Scale.Numerator, expression),
            Power when parts[0].IsRational && parts[1].IsRational && parts[1].Scale.Denominator == 2 =>
                Raise(Radicals.SquareRoot(parts[0].Scale), parts[1].Scale.Numerator, expression),
            Call when parts[0].IsRational => Radicals.SquareRoot(parts[0].Scale),
            _ => null,
        };
    }
}
