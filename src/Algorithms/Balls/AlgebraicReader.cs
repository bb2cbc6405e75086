using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>Turns an expression into the algebraic number that it denotes. Powers and roots are principal.</summary>
internal static class AlgebraicReader
{
    /// <summary>The value of an expression that has to be algebraic; <paramref name="what"/> names it in the error.</summary>
    public static AlgebraicNumber Read(Expression expression, string what) =>
        TryRead(expression) ?? throw expression.Error($"{what} must be an algebraic number, and {RationalReader.Excerpt(expression)} is not written as one");

    /// <summary>The value, or null if the expression is not written as an algebraic number. Bindings give the values of summation indices.</summary>
    public static AlgebraicNumber? TryRead(Expression expression, IReadOnlyDictionary<string, RationalFunction>? bindings = null)
    {
        Computation.ThrowIfCancelled();
        bindings ??= new Dictionary<string, RationalFunction>();
        switch (expression)
        {
            case Number number:
                return number.Value;
            case Symbol symbol:
                return symbol.Name == "I" ? Algebraics.I : bindings.TryGetValue(symbol.Name, out RationalFunction? value)
                    ? Algebraics.From(value) : (AlgebraicNumber?)null;
            case Call { Function: "root" } root:
                return NearestRoot(root);
            case Call { Function: "gamma" or "factorial" or "binomial" or "pochhammer" or "sum" or "floor" or "ceiling" or "harmonic" }:
                return Combinatorial(expression, bindings);
            case Equation or Call { Function: not "sqrt" }:
                return null;
        }

        var parts = new List<AlgebraicNumber>();
        foreach (Expression child in expression.Children)
        {
            if (TryRead(child, bindings) is not { } part)
            {
                return null;
            }

            parts.Add(part);
        }

        return expression switch
        {
            Negation => -parts[0],
            Addition => parts.Aggregate((a, b) => a + b),
            Product => parts.Aggregate((a, b) => a * b),
            Reciprocal => Raise(parts[0], -1, expression),
            Call => Algebraics.Sqrt(parts[0]),
            Power when parts[1].IsRational => Raise(parts[0], parts[1].ToRational(), expression),
            _ => (AlgebraicNumber?)null,
        };
    }

    /// <summary>A polynomial in x with algebraic coefficients.</summary>
    public static DensePolynomial<AlgebraicNumber> Polynomial(Expression expression, Variable x)
    {
        if (!expression.Names().Contains(x.Name) || expression is Call { Function: "root" })
        {
            return new(Read(expression, "a coefficient"));
        }

        DensePolynomial<AlgebraicNumber> Part(Expression child) => Polynomial(child, x);
        switch (expression)
        {
            case Symbol:
                return DensePolynomial<AlgebraicNumber>.Monomial(1);
            case Negation negation:
                return -Part(negation.Operand);
            case Addition:
                return expression.Children.Select(Part).Aggregate((a, b) => a + b);
            case Product:
                return expression.Children.Select(Part).Aggregate((a, b) => a * b);
            case Power power when TryRead(power.Exponent) is { IsInteger: true } exponent && exponent.RealSign() >= 0:
                DensePolynomial<AlgebraicNumber> @base = Part(power.Base);
                Limits.Require(Limit.Order, Math.Max(@base.Degree, 1) * exponent.ToRational()
                    .ToDouble(), "the degree of a polynomial with algebraic coefficients");
                return @base.Power((int)exponent.ToRational().Numerator);
            case Reciprocal reciprocal when Part(reciprocal.Operand) is { Degree: <= 0 } divisor:
                return new(Raise(divisor[0], -1, expression));
            case Call { Function: "sqrt" } when Part(expression.Children[0]) is { Degree: <= 0 } square:
                return new(Algebraics.Sqrt(square[0]));
            default:
                throw expression.Error($"{RationalReader.Excerpt(expression)} is not a polynomial in {x.Name}");
        }
    }

    /// <summary>The names that are not constants, summation indices or the variables of roots, with repeats.</summary>
    public static IEnumerable<Symbol> FreeSymbols(Expression expression) => expression switch
    {
        Symbol symbol => symbol.Name is "I" or "pi" ? [] : [symbol],
        Call { Function: "root" } => FreeSymbols(expression.Children[1]),
        Call { Function: "sum", Children: [var term, Symbol index, var from, var to] } =>
            FreeSymbols(term).Where(symbol => symbol.Name != index.Name).Concat(FreeSymbols(from)).Concat(FreeSymbols(to)),
        _ => expression.Children.SelectMany(FreeSymbols),
    };

    private static AlgebraicNumber Raise(AlgebraicNumber value, Rational exponent, Expression source) =>
        value.IsZero && exponent.Sign < 0 ? throw source.Error("division by zero") : Algebraics.Power(value, exponent);

    private static AlgebraicNumber? Combinatorial(Expression call, IReadOnlyDictionary<string, RationalFunction> bindings)
    {
        try
        {
            return new Evaluator(bindings).Evaluate(call).Value?.AsRational() is { } value && value.Variables.All(x => x.IsRadical)
                ? Algebraics.From(value) : (AlgebraicNumber?)null;
        }
        catch (UndecidedException refusal) when (refusal.Status == "unsupported")
        {
            return null;
        }
    }

    private static AlgebraicNumber NearestRoot(Call call)
    {
        (Expression text, Expression near) = (call.Children[0], call.Children[1]);
        if (FreeSymbols(text).Select(symbol => symbol.Name).Distinct().ToList() is not [var name]
            || Polynomial(text, Variable.Named(name)) is not { Degree: > 0 } polynomial)
        {
            throw text.Error("the first argument of root must be a polynomial of positive degree in one variable");
        }

        AlgebraicNumber point = Read(near, "the second argument of root");
        List<AlgebraicNumber> nearest = [.. PolynomialRoots.Of(polynomial).Select(root => root.Root)];

        // A tie can only be seen as such; an approximation that needs many more digits than it has to break one is no help.
        long enough = 256 + (8 * (point.Denominator.BitLength + point.Numerators[0].BitLength));
        for (int bits = 64; nearest.Count > 1 && bits <= enough; bits *= 2)
        {
            ComplexBall Offset(AlgebraicNumber root) => root.Approximate(bits) - point.Approximate(bits);
            Ball least = nearest.Select(root => Offset(root).NormSquared()).Aggregate((a, b) => b.Midpoint.IsLessThan(a.Midpoint) ? b : a);
            nearest.RemoveAll(root => least.IsLessThan(Offset(root).NormSquared()));
        }

        return nearest is [var only] ? only
            : throw near.Error($"{RationalReader.Excerpt(near)} is equally near to several roots; give a better approximation");
    }
}
