using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Reads the operators, sequences and functions that users give, with any algebraic numbers in them.</summary>
internal static class Operand
{
    /// <summary>Operators or homogeneous equations. A mere function is an operator of order 0 in the algebra of another.</summary>
    public static OreOperator[] ReadOperators(IReadOnlyList<Expression> inputs, string? variable)
    {
        inputs = [.. inputs.Select(GroundField.WithGenerators)];
        OreAlgebra?[] named = [.. inputs.Select(input => Reduced(input, () => OperatorReader.FindAlgebra(input, variable)))];
        OreAlgebra? first = Array.Find(named, algebra => algebra is not null);
        return [.. inputs.Zip(named, (input, own) =>
            Reduced(input, () => OperatorReader.Read(input, (own ?? first)?.Kind, (own ?? first)?.Variable.Name ?? variable)))];
    }

    /// <summary>An index, which may be written as 10^6.</summary>
    public static long ReadIndex(Expression index) => RationalReader.TryRead(index) is { IsInteger: true, Scale.Numerator: var value }
        ? Sequence.RequireIndex(value.IsSmall ? (long)value : long.MaxValue)
        : throw index.Error("an index must be an integer");

    /// <summary>The equation that the input is, or for a formula f the equation "unknown = f".</summary>
    public static LinearEquation ReadEquation(Expression input, OperatorKind kind, string? variable)
    {
        input = GroundField.WithGenerators(ClosedSeries.WithoutTrigonometry(input));
        LinearEquation equation = Reduced(input, () =>
            OperatorReader.FindAlgebra(input, variable) is null ? Explicit(input, kind, variable) : OperatorReader.ReadEquation(input, kind, variable));
        return equation is { Unknown: { } name, Operator.Order: 0 } && input is not Equation ? throw input.Error($"unknown function '{name}'") : equation;
    }

    /// <summary>An algebraic function: a formula with radicals, or a polynomial equation in y with the first coefficients of a branch.</summary>
    public static AlgebraicFunction ReadAlgebraic(Expression input, IReadOnlyList<Expression> branch, string? variable, Expression? point)
    {
        OreAlgebra algebra = OreAlgebra.Differentials(variable ?? EquationReader.UsualVariable(input));
        var y = Variable.Named(algebra.Variable.Name == "y" ? "w" : "y");
        Scalar origin = ReadPoint(point, algebra.Variable);
        if (input is not Equation && !input.Names().Contains(y.Name))
        {
            return branch.Count > 0
                ? throw branch[0].Error($"a formula has its principal branch; to choose one, give a polynomial in {y}")
                : AlgebraicFunction.TryRead(GroundField.WithGenerators(input), algebra, origin) ?? throw input.Error("the function must be algebraic");
        }

        Expression difference = input is Equation sides ? new Addition(sides.Left, new Negation(sides.Right)) : input;
        RationalFunction polynomial = GroundField.Read(difference, "an algebraic equation");
        return polynomial.Numerator().Contains(y)
            ? AlgebraicFunction.Branch(polynomial, y, algebra, origin, [.. branch.Select(c => ReadPoint(c, algebra.Variable))])
            : throw input.Error($"the equation must involve {y}");
    }

    /// <summary>A point of expansion, by default 0. It enters coefficients, and so must be algebraic or a parameter.</summary>
    public static Scalar ReadPoint(Expression? point, Variable variable) => point is null ? 0
        : GroundField.Read(point, "this value") is var value && !value.Contains(variable) ? value
        : throw point.Error($"a value cannot depend on {variable}");

    private static LinearEquation Explicit(Expression input, OperatorKind kind, string? variable)
    {
        if (input is Equation && kind == OperatorKind.Differential && input.Names().Contains("y"))
        {
            return OperatorReader.ReadEquation(ExpressionTree.Substitute(input, "y", new Call("diff", new Symbol("y"), new Number(0))), kind, variable);
        }

        Expression formula = input switch
        {
            Equation { Left: Symbol unknown } definition when !definition.Right.Names().Contains(unknown.Name) => definition.Right,
            Equation => throw input.Error("the equation has no unknown such as a(n) or y', and no generator such as Sn or Dz"),
            _ => input,
        };
        OreAlgebra algebra = kind == OperatorKind.Recurrence
            ? OreAlgebra.Recurrences(variable)
            : OreAlgebra.Differentials(variable ?? EquationReader.UsualVariable(formula));
        return new(algebra.Scalar(1), formula);
    }

    private static T Reduced<T>(Expression input, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DivideByZeroException)
        {
            throw input.Error("division by zero");
        }
    }
}
