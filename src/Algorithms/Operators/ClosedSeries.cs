using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Reads a formula in z as a function: algebraic functions, their exponentials, logarithms and powers, and sums and products of these.</summary>
internal static class ClosedSeries
{
    private static readonly Dictionary<string, string> Definitions = new()
    {
        ["sin"] = "(exp(I*u)-exp(-I*u))/(2*I)",
        ["cos"] = "(exp(I*u)+exp(-I*u))/2",
        ["sinh"] = "(exp(u)-exp(-u))/2",
        ["cosh"] = "(exp(u)+exp(-u))/2",
        ["arctan"] = "I*(log(1-I*u)-log(1+I*u))/2",
        ["arcsin"] = "-I*log(I*u+sqrt(1-u^2))",
    };

    public static PowerSeries Read(Expression formula, OreAlgebra algebra, Scalar origin)
    {
        // The first coefficient is asked for in any case, to see that there is a series.
        Expansion.Of(formula, algebra.Variable, origin, 1);
        return PowerSeries.From(Annihilate(formula, algebra, origin), origin, count => Expansion.Of(formula, algebra.Variable, origin, count));
    }

    public static bool IsTrigonometric(Call call) => Definitions.ContainsKey(call.Function);

    /// <summary>The expression with its trigonometric functions written in exp and log.</summary>
    public static Expression WithoutTrigonometry(Expression expression) => ExpressionTree.Replace(expression, node =>
        node is Call { Children: [var argument] } call && Definitions.TryGetValue(call.Function, out string? definition)
            ? ExpressionTree.Substitute(Parser.Parse(definition), "u", WithoutTrigonometry(argument))
            : null);

    public static UndecidedException Unknown(Expression part) =>
        UndecidedException.Unsupported($"{RationalReader.Excerpt(GroundField.Spell(part))} is not evidently D-finite over the algebraic numbers");

    private static OreOperator Annihilate(Expression formula, OreAlgebra algebra, Scalar origin)
    {
        Computation.ThrowIfCancelled();
        if (LogarithmicDerivative(formula, algebra) is { } quotient)
        {
            return new OreOperator(algebra, [-quotient, 1]).Primitive();
        }

        OreOperator Part(Expression part) => Annihilate(part, algebra, origin);
        AlgebraicFunction Inner(Expression part) => AlgebraicFunction.TryRead(part, algebra, origin) ?? throw Unknown(formula);
        RationalFunction z = algebra.Variable;
        return formula switch
        {
            Negation negation => Part(negation.Operand),
            Addition => formula.Children.Select(Part).Aggregate(OperatorArithmetic.Lclm),
            Product => formula.Children.Select(Part).Aggregate(SymmetricProduct.Of),
            Call { Function: "exp" } => Inner(formula.Children[0]).Substituted(new(algebra, [-1, 1])),
            Call { Function: "log" } when LogarithmicDerivative(formula.Children[0], algebra) is { } slope =>
                slope.IsZero ? algebra.Generator : new(algebra, [0, -algebra.Act(slope), slope]),
            Call { Function: "log" } => Inner(formula.Children[0]).Substituted(new(algebra, [0, 1, z])),
            _ when AlgebraicFunction.TryRead(formula, algebra, origin) is { } algebraic => algebraic.ToSeries().Equation,
            Power { Exponent: Number { Value.Sign: > 0 } exponent } power when Part(power.Base) is var factor =>
                Enumerable.Repeat(factor, SymmetricProduct.RequirePower(factor, exponent.Value)).Aggregate(SymmetricProduct.Of),
            Power power when GroundField.TryRead(power.Exponent) is { } exponent && !exponent.Contains(algebra.Variable) =>
                Inner(power.Base).Substituted(new(algebra, [-exponent, z])),
            _ => throw Unknown(formula),
        };
    }

    // f'/f if it is evidently rational, and 0 for f = 0.
    private static RationalFunction? LogarithmicDerivative(Expression formula, OreAlgebra algebra)
    {
        if (!formula.Names().Contains(algebra.Variable.Name))
        {
            return RationalFunction.Zero;
        }

        if (GroundField.TryRead(formula) is { } rational)
        {
            return rational.IsZero ? rational : ((Scalar)algebra.Act(rational) / rational).Value;
        }

        if (Expansion.AsPower(formula) is ({ } operand, { } exponent) && !exponent.Contains(algebra.Variable))
        {
            return LogarithmicDerivative(operand, algebra) is { } inner ? inner * exponent : null;
        }

        RationalFunction?[] parts = formula is Product or Negation ? [.. formula.Children.Select(factor => LogarithmicDerivative(factor, algebra))] : [null];
        return formula is Call { Function: "exp" } && GroundField.TryRead(formula.Children[0]) is { } argument ? algebra.Act(argument)
            : parts.Any(part => part is null) ? null
            : RationalFunction.Sum(parts.OfType<RationalFunction>());
    }
}
