using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Prepares formulas with arbitrary constants for the exact evaluator, which knows only rational functions, Gamma and powers.</summary>
internal static class NumericInput
{
    /// <summary>Refuses a formula with a name other than the given variables.</summary>
    public static void RequireNoParameters(Expression formula, params string[] variables)
    {
        if (AlgebraicReader.FreeSymbols(formula).FirstOrDefault(symbol => symbol.Name != "infinity" && !variables.Contains(symbol.Name)) is { } parameter)
        {
            throw parameter.Error($"digits need a number in place of {parameter.Name}{(parameter.Name == "e" ? "; Euler's number is exp(1)" : "")}");
        }
    }

    /// <summary>The formula with the variables of <see cref="GroundField"/> for other constants, and with c^(a k + b) written as (c^a)^k c^b.</summary>
    public static Expression Prepare(Expression formula) => HiddenIntegers.Expose(Named(ClosedSeries.WithoutTrigonometry(formula)));

    /// <summary>Whether a constant is an exponential of an imaginary number, and so has modulus 1.</summary>
    public static bool IsPhase(Variable constant) => GroundField.Spell(Express.Of(constant)) is Call { Function: "exp" } call && IsImaginary(call.Children[0]);

    private static Expression Named(Expression formula) => ExpressionTree.Replace(formula, node => node switch
    {
        Call { Function: "exp" } call => Exponential(call.Children[0], Exp),
        Power { Base: Call { Function: "exp" } call } power when RationalReader.TryRead(call.Children[0]) is { IsRational: true } =>
            Exponential(new Product(call.Children[0], power.Exponent), Exp),
        Power power when IsConstant(power.Base) && !IsConstant(power.Exponent) && !IsPlain(power) =>
            Exponential(power.Exponent, part => new Power(power.Base, part)),
        Call { Function: "log" or "root" or "sqrt" } or Power when IsConstant(node)
            && (node is Call { Function: "log" } || AlgebraicReader.TryRead(node) is not null) => Name(node),
        _ => null,
    });

    private static bool IsConstant(Expression formula) => !AlgebraicReader.FreeSymbols(formula).Any();

    private static bool IsPlain(Power power) => RationalReader.TryRead(power.Base) is { } value && RationalReader.TryRead(power.Exponent) is { } exponent
        && (value.IsZero || exponent.Variables.Where(IsIndex).All(x => Affine.Slope(exponent, x) is { IsInteger: true }));

    private static bool IsIndex(Variable x) => !x.IsRadical && x != Exponentials.Pi;

    private static bool IsImaginary(Expression constant) =>
        RationalReader.TryRead(constant) is { } value && value.Conjugate(Variable.ImaginaryUnit).Equals(-value);

    private static Expression Name(Expression constant) => Express.Of(ValueReader.Read(constant).Value);

    private static Expression Exp(Expression argument) =>
        RationalReader.TryRead(argument) is { } value && value / Variable.ImaginaryUnit / Exponentials.Pi is { IsRational: true } turns
            ? new Power(Express.Of(-Rational.One), Express.Of(turns))
            : new Call("exp", argument);

    // A function f with f(a + b) = f(a) f(b) at a linear form, or null at any other argument.
    private static Expression? Exponential(Expression argument, Func<Expression, Expression> function)
    {
        if (IsConstant(argument) || RationalReader.TryRead(argument) is not { } rest)
        {
            return IsConstant(argument) ? Name(function(argument)) : null;
        }

        List<Expression> factors = [];
        foreach (Variable x in rest.Variables.Where(IsIndex))
        {
            RationalFunction slope = rest.Shift(x, 1) - rest;
            if (slope.Variables.Any(IsIndex))
            {
                return null;
            }

            factors.Add(new Power(Name(function(Express.Of(slope))), Express.Of(x)));
            rest -= slope * x;
        }

        return new Product([.. factors, Name(function(Express.Of(rest)))]);
    }
}
