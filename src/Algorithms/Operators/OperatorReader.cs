using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Reads an operator in Sn or Dz, or a linear equation as people write it.</summary>
internal static class OperatorReader
{
    /// <summary>Reads an operator or a homogeneous equation. The kind and the variable are found from the input unless they are given.</summary>
    public static OreOperator Read(Expression input, OperatorKind? kind = null, string? variable = null) =>
        ReadEquation(input, kind, variable) is { RightSide: null } equation
            ? equation.Operator
            : throw input.Error("the equation must be homogeneous here, but it has a term without the unknown");

    /// <summary>Reads an operator, <c>operator = right side</c>, or an equation in an unknown such as a(n) or y.</summary>
    public static LinearEquation ReadEquation(Expression input, OperatorKind? kind = null, string? variable = null)
    {
        LinearEquation equation = EquationReader.TryRead(input, kind, variable) ?? ReadOperatorForm(input, AlgebraOf(input, kind, variable));
        return kind is null || kind == equation.Operator.Algebra.Kind
            ? equation
            : throw input.Error(kind == OperatorKind.Recurrence
                ? "a recurrence is expected, not a differential equation"
                : "a differential equation is expected, not a recurrence");
    }

    /// <summary>The algebra that the input names by a generator or an unknown; null for a mere function.</summary>
    public static OreAlgebra? FindAlgebra(Expression input, string? variable = null) =>
        EquationReader.TryRead(input, null, variable)?.Operator.Algebra ?? NamedAlgebra(input, variable);

    private static OreAlgebra AlgebraOf(Expression input, OperatorKind? kind, string? variable) => NamedAlgebra(input, variable) ?? kind switch
    {
        OperatorKind.Recurrence => OreAlgebra.Recurrences(variable),
        OperatorKind.Differential => OreAlgebra.Differentials(variable),
        _ => throw input.Error($"an operator in S{variable ?? "n"} or D{variable ?? "z"} is expected, or an equation such as a(n+1) = 2*a(n) or y'' = z*y"),
    };

    private static OreAlgebra? NamedAlgebra(Expression input, string? variable)
    {
        // Any name such as Dx is taken for a generator: as a parameter it would silently change the question.
        Symbol[] generators = [.. input.Nodes().OfType<Symbol>().DistinctBy(symbol => symbol.Name)
            .Where(symbol => symbol.Name is ['S' or 'D', .. var rest] && (rest == variable || rest is [>= 'a' and <= 'z']))];
        return generators switch
        {
            [] => null,
            [var only] when variable is null || only.Name[1..] == variable =>
                only.Name[0] == 'S' ? OreAlgebra.Recurrences(only.Name[1..]) : OreAlgebra.Differentials(only.Name[1..]),
            [var only] => throw only.Error($"the variable is {variable}, so the generator is {only.Name[0]}{variable}, not {only.Name}"),
            _ => throw generators[1].Error($"an operator has one generator, but both {generators[0].Name} and {generators[1].Name} occur"),
        };
    }

    private static LinearEquation ReadOperatorForm(Expression input, OreAlgebra algebra)
    {
        if (input is not Equation equation)
        {
            return new(Evaluate(input, algebra));
        }

        return equation.Right.Names().Contains(algebra.GeneratorName)
            ? throw equation.Right.Error($"{algebra.GeneratorName} belongs on the left side")
            : new(Evaluate(equation.Left, algebra), RationalReader.TryRead(equation.Right) is { IsZero: true } ? null : equation.Right);
    }

    private static OreOperator Evaluate(Expression expression, OreAlgebra algebra)
    {
        if (!expression.Names().Contains(algebra.GeneratorName))
        {
            return algebra.Scalar(RationalReader.Read(expression, "a coefficient"));
        }

        return expression switch
        {
            Symbol => algebra.Generator,
            Negation negation => -Evaluate(negation.Operand, algebra),
            Addition => expression.Children.Select(term => Evaluate(term, algebra)).Aggregate((a, b) => a + b),
            Product => expression.Children.Aggregate(algebra.Scalar(1), (product, factor) => Multiply(product, factor)),
            Power power when RationalReader.TryRead(power.Exponent) is { IsInteger: true, Scale: { Sign: >= 0 } exponent } =>
                Evaluate(power.Base, algebra).Power(exponent.Numerator.Within(Limit.Order, "the exponent of an operator")),
            Power power => throw power.Exponent.Error("the exponent of an operator must be an integer that is not negative"),
            Reciprocal => throw expression.Error("cannot divide by an operator"),
            _ => throw expression.Error($"{algebra.GeneratorName} cannot stand inside a function"),
        };
    }

    private static OreOperator Multiply(OreOperator product, Expression factor)
    {
        (OreOperator next, string generator) = (Evaluate(factor, product.Algebra), product.Algebra.GeneratorName);
        if (factor is Reciprocal divisor && product.Order > 0 && next.Leading.Contains(product.Variable))
        {
            string inverse = RationalReader.Excerpt(divisor);
            throw factor.Error($"dividing {generator} by a function is ambiguous: write ({inverse})*{generator} or {generator}*({inverse})");
        }

        return product * next;
    }
}
