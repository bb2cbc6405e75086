using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Reads the terms of sequences and series: any constant, with what is not algebraic kept opaque.</summary>
internal static class ValueReader
{
    public static Scalar Read(Expression constant) =>
        GroundField.TryRead(constant) is { } value ? value : Evaluate(constant) ?? throw constant.Error("the value is undefined");

    /// <summary>The values, none of which may contain the variable.</summary>
    public static Scalar[] Read(IEnumerable<Expression> constants, Variable variable) => [.. constants.Select(constant =>
        Read(constant) is var value && !constant.Names().Contains(variable.Name) ? value : throw constant.Error($"a value cannot depend on {variable}"))];

    /// <summary>The value of a formula at an index.</summary>
    public static Scalar At(Expression formula, Variable n, long index) =>
        Evaluate(ExpressionTree.Substitute(formula, n.Name, new Number(index))) ?? throw Undefined(formula, n, index);

    public static InvalidInputException Undefined(Expression formula, Variable n, long index) =>
        formula.Error($"{RationalReader.Excerpt(GroundField.Spell(formula))} is undefined at {n} = {index}; start after it");

    private static Scalar? Evaluate(Expression constant)
    {
        Expression named = ExpressionTree.Replace(GroundField.WithGenerators(constant), node =>
            node is Call call && (call.Function is "exp" or "log" || ClosedSeries.IsTrigonometric(call)) ? Express.Of(Transcendental(call)) : null);
        if (Evaluator.At(named) is not { } value)
        {
            return null;
        }

        return GroundField.Reduce(
            RationalFunction.Sum(value.Collected().Terms.Select(term =>
                term.Monomial.IsOne ? term.Coefficient : term.Coefficient * GroundField.Opaque(ValueWriter.Write(new ExactValue(1, term.Monomial))))),
            constant);
    }

    private static RationalFunction Transcendental(Call call) => (call.Function, Read(call.Children[0]).Value) switch
    {
        ("log", { IsOne: true }) => 0,
        ("log", { IsZero: true }) => throw call.Error("log(0) is undefined"),
        ("exp" or "cos" or "cosh", { IsZero: true }) => 1,
        (_, { IsZero: true }) => 0,
        var (function, argument) => GroundField.Opaque(new Call(function, Express.Of(argument))),
    };
}
