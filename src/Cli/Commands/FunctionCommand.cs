using System.CommandLine;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class FunctionCommand : DFiniteCommand
{
    private static readonly Dictionary<string, Func<DFiniteFunction, DFiniteFunction>> Unary = new()
    {
        ["show"] = f => f,
        ["derivative"] = f => f.Derivative(),
        ["integral"] = f => f.Integral(),
        ["conjugate"] = f => f.Conjugate(),
        ["real"] = f => f.RealPart(),
        ["imaginary"] = f => f.ImaginaryPart(),
        ["norm"] = f => f.OverRationals(),
        ["desingularize"] = f => f.Desingularize(),
    };

    private static readonly Dictionary<string, Func<DFiniteFunction, DFiniteFunction, DFiniteFunction>> Binary = new()
    {
        ["add"] = (f, g) => f.Add(g),
        ["subtract"] = (f, g) => f.Subtract(g),
        ["multiply"] = (f, g) => f.Multiply(g),
    };

    private readonly Argument<string> operation;
    private readonly Option<string>[] first;
    private readonly Option<string>[] second;
    private readonly Option<string> algebraic;
    private readonly Option<string> branch;
    private readonly Option<string> point;
    private readonly Option<int?> terms;

    public FunctionCommand()
        : base("function", "Find the differential equation and initial values of a sum, product or other transform of functions.")
    {
        operation = Declare("OPERATION", "What to compute.").AcceptOnlyFromAmong([.. Unary.Keys, "to-rec", "algebraic", "compose", .. Binary.Keys]);
        Option<string>[] Operand(string suffix, string which) =>
        [
            Declare("--ode" + suffix, "OP", $"{which}: an operator in Dz, an equation for y, or a formula in z."),
            Declare("--init" + suffix, "F,F',...", "Its value and derivatives at the point."),
            Declare("--series" + suffix, "C0,C1,...", "Or its first Taylor coefficients."),
        ];
        (first, second) = (Operand("", "The function"), Operand("2", "The second function"));
        algebraic = Declare("--algebraic", "P", "For algebraic and compose: a polynomial equation in y and z, or a formula with radicals.");
        branch = Declare("--branch", "C0,C1,...", "The first Taylor coefficients of the branch of that equation.");
        point = Declare("--point", "Z", "The point of expansion (default 0). For compose, --ode is given at the value of the inner function there.");
        terms = DeclareCount("--terms", "Also list this many Taylor coefficients of the result.");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "function multiply --ode \"Dz^2-z\" --init 1,0 --ode2 \"exp(z)\"",
        "function algebraic --algebraic \"y = 1+z*y^3\" --terms 6",
        "function compose --ode \"Dz-1\" --init 1 --algebraic \"1-sqrt(1-2*z)\"",
    ];

    public override Report Run(Invocation call)
    {
        string name = call.Value(operation)!;
        Forbid(call, name, Binary.ContainsKey(name) ? [] : second);
        Forbid(call, name, name switch { "algebraic" => first, "compose" => [], _ => [algebraic, branch] });
        string? variable = call.Value(CommonOptions.Var);
        Formula? at = call.Text(point) is { } text ? (Formula)text : null;
        DFiniteFunction result = name switch
        {
            "algebraic" => DFiniteFunction.FromAlgebraic(Required(call, algebraic), List(call, branch), at, variable),
            "compose" => Compose(call, DFiniteFunction.ReadAlgebraic(Required(call, algebraic), List(call, branch), at, variable)),
            _ => Read(call, first, at, variable),
        };
        result = Unary.TryGetValue(name, out Func<DFiniteFunction, DFiniteFunction>? transform) ? transform(result) : result;
        result = Binary.TryGetValue(name, out Func<DFiniteFunction, DFiniteFunction, DFiniteFunction>? join)
            ? join(result, Read(call, second, at ?? result.Point, result.Equation.Variable))
            : result;
        return name == "to-rec"
            ? new Report().AddSequence(result.CoefficientSequence(), call.Value(terms))
            : new Report().AddFunction(result, call.Value(terms));
    }

    private static DFiniteFunction Read(Invocation call, Option<string>[] options, Formula? at, string? variable)
    {
        if (call.Value(options[2]) is null)
        {
            var values = new InitialList(call.Text(options[1]));
            at ??= values.Point;
            return DFiniteFunction.Create(Required(call, options[0]), values.Derivatives(at), at, variable);
        }

        Forbid(call, $"a function with {options[2].Name}", options[1]);
        return DFiniteFunction.FromSeries(Required(call, options[0]), List(call, options[2]), at, variable);
    }

    private DFiniteFunction Compose(Invocation call, AlgebraicFunction inner) =>
        new(Read(call, first, DFiniteSequence.Write(inner.Coefficients(1))[0], call.Value(CommonOptions.Var)).Value.Compose(inner));
}
