using System.Runtime.CompilerServices;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The constants that a <see cref="RationalFunction"/> does not know by itself, each held in it as a variable with a meaning attached.</summary>
/// <remarks>
/// A generator stands for the primitive element of a number field. A reduced value has at most one, no radical beside it, none in its
/// denominator, and a degree in it below that of the field; so it is 0 only if it looks so. An opaque constant, such as gamma(1/3), is
/// carried along like a parameter. Identities between such constants go unnoticed, so nothing may be concluded from one being nonzero.
/// </remarks>
internal static class GroundField
{
    // No name in a user's text starts with these, and they sort after the letters.
    private const char GeneratorMark = '~';
    private const char OpaqueMark = '|';

    // Keyed by the string object that names the variable, so that a meaning lives as long as a value that uses it.
    private static readonly ConditionalWeakTable<string, Meaning> Meanings = [];

    public static bool IsGenerator(Variable variable) => variable.Name[0] == GeneratorMark;

    public static bool IsAlgebraic(Variable variable) => variable.IsRadical || IsGenerator(variable);

    public static bool HasOpaque(RationalFunction value) => value.Variables.Any(variable => variable.Name[0] == OpaqueMark);

    public static bool HasGenerator(RationalFunction value) => !value.IsRational && (HasGenerator(value.Rest) || value.Factors.Any(f => HasGenerator(f.Base)));

    /// <summary>The degree of the minimal polynomial of a radical or generator.</summary>
    public static int Degree(Variable algebraic) => algebraic.IsRadical ? 2 : FieldOf(algebraic).Degree;

    public static DensePolynomial<RationalFunction> MinimalPolynomial(Variable generator) => FieldOf(generator).Modulus.Map(c => (RationalFunction)c);

    /// <summary>The variable that stands for a constant about which nothing is known.</summary>
    public static RationalFunction Opaque(Expression constant) => Name(OpaqueMark, new(Spell(constant), null));

    public static RationalFunction From(AlgebraicNumber number) =>
        RationalReader.TryRead(number.ToExpression()) ?? InGenerator(number, Generator(number.Field!));

    /// <summary>The value as an algebraic number; null if it has a variable, a parameter or an opaque constant.</summary>
    public static AlgebraicNumber? ToNumber(RationalFunction value) => value.Variables.All(IsAlgebraic) ? value.Evaluate(NumberOf) : null;

    /// <summary>The value of a rational function with algebraic numbers in it; null for any other expression.</summary>
    public static RationalFunction? TryRead(Expression expression) =>
        (RationalReader.TryRead(expression) ?? RationalReader.TryRead(WithGenerators(expression))) is { } value ? Reduce(value, expression) : null;

    /// <summary>The expression with generators in place of the algebraic numbers that are not sums of square roots.</summary>
    public static Expression WithGenerators(Expression expression) => ExpressionTree.Replace(expression, node =>
        node is Call { Function: "root" or "sqrt" } or Power { Exponent: not Number }
            && RationalReader.TryRead(node) is null && AlgebraicReader.TryRead(node) is { } number
            ? Express.Of(From(number))
            : null);

    /// <summary>The same for an expression that has to be one; <paramref name="what"/> names it in the error.</summary>
    public static RationalFunction Read(Expression expression, string what) => TryRead(expression) ?? RationalReader.Read(expression, what);

    public static Expression Write(RationalFunction value) => Spell(Express.Of(value));

    /// <summary>The expression with what its generators and opaque constants stand for.</summary>
    public static Expression Spell(Expression expression) => expression.Names().Any(name => name[0] is GeneratorMark or OpaqueMark)
        ? ExpressionTree.Replace(expression, node =>
            node is Symbol symbol && Meanings.TryGetValue(symbol.Name, out Meaning? meaning) ? meaning.Expression : null)
        : expression;

    /// <exception cref="DivideByZeroException">The denominator is 0.</exception>
    public static RationalFunction Reduce(RationalFunction value)
    {
        if (!HasGenerator(value))
        {
            return value;
        }

        Variable[] algebraic = [.. value.Variables.Where(IsAlgebraic)];
        return algebraic is [var only] && value.IsPolynomialIn(only) && value.Degree(only) < Degree(only) ? value : Rewrite([value], algebraic)[0];
    }

    /// <summary>The same for a value that was read from an expression, which is blamed for a division by 0.</summary>
    public static RationalFunction Reduce(RationalFunction value, Expression source)
    {
        try
        {
            return Reduce(value);
        }
        catch (DivideByZeroException)
        {
            throw source.Error("division by zero");
        }
    }

    /// <summary>The same reduced values, written with radicals alone or with one generator for all.</summary>
    public static RationalFunction[] Unify(IReadOnlyList<RationalFunction> values)
    {
        Variable[] algebraic = [.. values.SelectMany(value => value.Variables).Where(IsAlgebraic).Distinct()];
        return algebraic.Length > 1 && Array.Exists(algebraic, IsGenerator) ? Rewrite(values, algebraic) : [.. values];
    }

    /// <summary>The inverse of a reduced value.</summary>
    public static RationalFunction Inverse(RationalFunction value)
    {
        if (value.IsRational || value.Variables.FirstOrDefault(IsGenerator) is not { } generator)
        {
            return value.Inverse();
        }

        return RationalFunction.FromDense(value.ToDense(generator).InverseModulo(MinimalPolynomial(generator)), generator);
    }

    /// <summary>The complex conjugate, with the variable and the parameters taken as real.</summary>
    public static RationalFunction Conjugate(RationalFunction value)
    {
        if (value.Variables.FirstOrDefault(v => v.Name[0] == OpaqueMark && !IsEvidentlyReal(MeaningOf(v).Expression)) is { } unknown)
        {
            throw UndecidedException.Unsupported($"the conjugate of {RationalReader.Excerpt(MeaningOf(unknown).Expression)} is not known");
        }

        if (value.Variables.FirstOrDefault(IsGenerator) is not { } generator)
        {
            return value.Conjugate(Variable.ImaginaryUnit);
        }

        return Scalar.Dense(value, generator).Evaluate(From(NumberOf(generator).Conjugate())).Value;
    }

    private static bool HasGenerator(Polynomial polynomial) => polynomial.Variables.Any(IsGenerator);

    private static bool IsEvidentlyReal(Expression constant) => constant switch
    {
        Symbol symbol => symbol.Name != Variable.ImaginaryUnit.Name,
        Call { Function: "log" or "sqrt" } or Power { Exponent: not Number } =>
            constant.Children[0] is var operand
            && (operand is Symbol { Name: "pi" } || RationalReader.TryRead(operand) is { IsRational: true, Scale.Sign: > 0 })
            && IsEvidentlyReal(constant.Children[^1]),
        _ => constant is not Call { Function: "root" or "arcsin" } && constant.Children.All(IsEvidentlyReal),
    };

    private static Meaning MeaningOf(Variable variable) =>
        Meanings.GetValue(variable.Name, name => throw new InvalidOperationException($"{name} has no meaning."));

    private static NumberField FieldOf(Variable generator) => MeaningOf(generator).Field!;

    private static AlgebraicNumber NumberOf(Variable algebraic) => algebraic.IsRadical ? Algebraics.From(algebraic) : FieldOf(algebraic).Generator;

    private static Variable Generator(NumberField field)
    {
        bool isRadical = !field.Polynomial[1..^1].ContainsAnyExcept(Integer.Zero) && field.Generator.IsReal() && field.Generator.RealSign() > 0;
        Expression radical = new Power(new Number(-field.Polynomial[0]), Express.Of(new Rational(1, field.Degree)));
        return Name(GeneratorMark, new(isRadical ? radical : field.Generator.ToExpression(), field));
    }

    private static Variable Name(char mark, Meaning meaning)
    {
        string name = mark + meaning.Expression.ToString();
        Meanings.Add(name, meaning);
        return Variable.Named(name);
    }

    private static RationalFunction InGenerator(AlgebraicNumber number, Variable generator) =>
        (RationalFunction)Polynomial.FromDense(generator, number.Numerators) / number.Denominator;

    // Writes the values in the generator of one field that holds all the given algebraic numbers.
    private static RationalFunction[] Rewrite(IReadOnlyList<RationalFunction> values, Variable[] algebraic)
    {
        NumberField field = NumberField.Common(algebraic.Order().Select(NumberOf))!;
        Variable generator = Array.Find(algebraic, v => IsGenerator(v) && FieldOf(v).IsSame(field)) ?? Generator(field);
        (Variable Old, RationalFunction New)[] changes = [.. algebraic.Where(v => v != generator)
            .Select(v => (v, InGenerator(field.Lift(NumberOf(v)), generator)))];
        DensePolynomial<RationalFunction> modulus = MinimalPolynomial(generator);

        RationalFunction Changed(RationalFunction polynomial) => changes.Aggregate(polynomial, (p, change) => p.Substitute(change.Old, change.New));
        RationalFunction Remainder(RationalFunction polynomial) => RationalFunction.FromDense(Changed(polynomial).ToDense(generator) % modulus, generator);

        return [.. values.Select(value =>
        {
            RationalFunction below = value.Factors.Where(f => f.Exponent < 0 && HasGenerator(f.Base))
                .Aggregate(RationalFunction.One, (product, f) => product * RationalFunction.FromIrreducible(f.Base, -f.Exponent));
            return below.IsOne ? Remainder(value) : Remainder(Remainder(value * below) * Inverse(Remainder(below)));
        })];
    }

    private sealed record Meaning(Expression Expression, NumberField? Field);
}
