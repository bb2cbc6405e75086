using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Reads a linear equation in an unknown sequence, such as a(n) = n*a(n-1) + 1, or function, such as y'' + z*y = 0.</summary>
internal sealed class EquationReader(OreAlgebra algebra, string unknown)
{
    private static readonly string[] UsualVariables = ["z", "x", "t"];

    private readonly Dictionary<int, RationalFunction> coefficients = [];
    private readonly List<Expression> rightSide = [];

    /// <summary>The equation, or null if the input has no unknown. An expression without an equals sign is set to 0.</summary>
    public static LinearEquation? TryRead(Expression input, OperatorKind? kind, string? variable)
    {
        Call[] calls = [.. input.Nodes().OfType<Call>()];
        Call? derivative = Array.Find(calls, call => call.Function == "diff");
        Call[] values = Array.FindAll(calls, IsUnknown);
        if (derivative is null && values.Length == 0)
        {
            return null;
        }

        string unknown = (derivative?.Children[0] ?? values[0]) switch
        {
            Symbol symbol => symbol.Name,
            Call call when IsUnknown(call) => call.Function,
            var other => throw other.Error("only the unknown function can be differentiated"),
        };
        if (Array.Find(values, call => call.Function != unknown) is { } stranger)
        {
            throw stranger.Error($"unknown function '{stranger.Function}'; the unknown of the equation is {unknown}");
        }

        variable ??= values.SelectMany(call => call.Names()).Distinct().ToList() is [var only] ? only : null;
        bool differential = derivative is not null || (kind == OperatorKind.Differential && Array.TrueForAll(values, call => call.Children is [Symbol]));
        variable ??= differential ? UsualVariable(input, unknown) : null;
        return new EquationReader(differential ? OreAlgebra.Differentials(variable) : OreAlgebra.Recurrences(variable), unknown).Read(input);
    }

    /// <summary>The first of z, x and t that occurs, as the variable of a function that does not name one.</summary>
    public static string? UsualVariable(Expression input, string? except = null) =>
        UsualVariables.FirstOrDefault(name => name != except && input.Names().Contains(name));

    private static bool IsUnknown(Call call) => call.Function != "diff" && !Functions.IsBuiltIn(call.Function);

    private LinearEquation Read(Expression input)
    {
        if (unknown == algebra.Variable.Name)
        {
            throw input.Error($"{unknown} is both the unknown and the variable; name the variable with --var");
        }

        Collect(input is Equation equation ? new Addition(equation.Left, new Negation(equation.Right)) : input, RationalFunction.One);
        int shift = Math.Max(0, -coefficients.Keys.Min()), order = coefficients.Keys.Max() + shift;
        Limits.Require(Limit.Order, order, "the order of the equation");
        var linear = new OreOperator(algebra, Enumerable.Range(-shift, order + 1).Select(i =>
            coefficients.GetValueOrDefault(i, 0).Shift(algebra.Variable, shift)));

        Expression right = Express.Sum(rightSide);
        right = shift == 0 ? right : ExpressionTree.Substitute(right, algebra.Variable.Name, Express.Of((Polynomial)algebra.Variable + shift));
        RationalFunction? rational = RationalReader.TryRead(right);
        return new(linear, rational is null ? right : rational.IsZero ? null : Express.Of(rational), shift, unknown);
    }

    private bool HasUnknown(Expression expression) =>
        expression.Nodes().Any(node => (node is Symbol symbol && symbol.Name == unknown) || (node is Call call && call.Function == unknown));

    // Adds scale times the expression to the left side.
    private void Collect(Expression expression, RationalFunction scale)
    {
        if (!HasUnknown(expression))
        {
            rightSide.Add(Express.Times(-scale, [expression], []));
        }
        else if (expression is Addition or Negation)
        {
            foreach (Expression term in expression.Children)
            {
                Collect(term, expression is Negation ? -scale : scale);
            }
        }
        else if (expression is Product && expression.Children.Where(HasUnknown).ToList() is [var linear])
        {
            Collect(linear, expression.Children.Where(factor => !HasUnknown(factor))
                .Aggregate(scale, (p, factor) => p * RationalReader.Read(factor, "a coefficient")));
        }
        else
        {
            int power = algebra.IsRecurrence ? Offset(expression) : DerivativeOrder(expression);
            coefficients[power] = coefficients.GetValueOrDefault(power, 0) + scale;
        }
    }

    private int Offset(Expression value)
    {
        if (value is not Call call || call.Function != unknown)
        {
            throw value.Error(value is Symbol ? $"{unknown} needs an index, as in {unknown}({algebra.Variable})" : $"the equation is not linear in {unknown}");
        }

        return call.Children is [var index] && RationalReader.TryRead(index) is { } at && at - algebra.Variable is { IsInteger: true, Scale: var offset }
            ? offset.Sign * offset.Numerator.Within(Limit.Order, "the offset of an index")
            : throw value.Error($"an index of {unknown} must be {algebra.Variable} plus an integer");
    }

    private int DerivativeOrder(Expression value) => value switch
    {
        Symbol => 0,
        Call { Function: "diff", Children: [var inner, Number order] } =>
            DerivativeOrder(inner) + order.Value.Within(Limit.Order, "the order of a derivative"),
        Call { Children: [Symbol argument] } call when call.Function == unknown && argument.Name == algebra.Variable.Name => 0,
        Call call when call.Function == unknown => throw value.Error($"the argument of {unknown} must be {algebra.Variable}"),
        _ => throw value.Error($"the equation is not linear in {unknown}"),
    };
}
