using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class NumberCommand : DFiniteCommand
{
    private readonly Argument<string> construction;
    private readonly Option<string> algebraic;
    private readonly Option<string> recurrence;
    private readonly Option<string> start;
    private readonly Option<string> initial;
    private readonly Option<string> equation;
    private readonly Option<string> series;
    private readonly Option<string> path;
    private readonly Option<int?> terms;

    public NumberCommand()
        : base("number", "Write a number as the limit of a sequence, or as the value of a function at 1.")
    {
        construction = Declare("WITNESS", "What to construct.").AcceptOnlyFromAmong("sequence", "function");
        algebraic = Declare("--algebraic", "X", "The number is this algebraic number, such as 2^(1/3) or root(x^5-x-1,1).");
        recurrence = Declare("--rec", "OP", "Or it is the limit of a solution of this recurrence.");
        start = Declare("--start", "N", "The index of the first term (default 0).");
        equation = Declare("--ode", "OP", "Or it is the value of a solution of this differential equation at the end of --path.");
        path = Declare("--path", "Z0,Z1,...", "The vertices of the path, from the point of the initial values.");
        initial = Declare("--init", "A,B,...", "The first terms, or the value and the derivatives of the function.");
        series = Declare("--series", "C0,C1,...", "Or the first Taylor coefficients of the function.");
        terms = Declare(new Option<int?>("--terms") { HelpName = "N", Description = "Also list this many terms or Taylor coefficients of the result." });
    }

    public override IReadOnlyList<string> Examples =>
    [
        "number sequence --algebraic \"sqrt(2)\" --terms 5",
        "number function --ode \"Dz-1\" --init 1 --path \"0,sqrt(2)\"",
        "number function --rec \"(n+2)*Sn^2-(n+3)*Sn+1\" --init 1,2",
    ];

    public override Report Run(Invocation call)
    {
        bool isSequence = call.Value(construction) == "sequence";
        if (isSequence || call.Value(algebraic) is not null)
        {
            Formula number = Required(call, algebraic);
            Forbid(call, "an algebraic number", recurrence, start, initial, equation, series, path);
            AlgebraicSeries result = isSequence ? NumberConstructions.SequenceConvergingTo(number) : NumberConstructions.FunctionWithValue(number);
            Report report = new Report()
                .Say(isSequence ? "The coefficients of this power series y(z) converge to the number."
                    : "This power series y(z) has the number as its value at 1.")
                .AddFormula("polynomial", result.Polynomial).AddList("branch", result.FirstCoefficients);
            return isSequence ? report.AddSequence(result.Function.CoefficientSequence(), call.Value(terms))
                : report.AddFunction(result.Function, call.Value(terms));
        }

        return new Report().Say("This function tends to the number as its variable rises to 1.")
            .AddFunction(call.Value(equation) is null ? OfLimit(call) : OfValue(call), call.Value(terms));
    }

    private DFiniteFunction OfLimit(Invocation call)
    {
        Formula definition = call.Text(recurrence) ?? throw new InvalidInputException("give the number by --algebraic, --rec or --ode");
        Forbid(call, "a limit", series, path);
        (Formula[] values, long first) = Terms(call, initial, start);
        return NumberConstructions.FunctionOfLimit(DFiniteSequence.Create(definition, values, first, call.Value(CommonOptions.Var)));
    }

    private DFiniteFunction OfValue(Invocation call)
    {
        Forbid(call, "the value of a function", recurrence, start);
        if (List(call, path) is not [var origin, .. var rest])
        {
            throw new InvalidInputException("--path is needed");
        }

        (Formula definition, string? variable) = (Required(call, equation), call.Value(CommonOptions.Var));
        if (call.Value(series) is null)
        {
            return NumberConstructions.MoveToOne(
                DFiniteFunction.Create(definition, new InitialList(call.Text(initial)).Derivatives(origin), origin, variable), rest);
        }

        Forbid(call, "a function with --series", initial);
        return NumberConstructions.MoveToOne(DFiniteFunction.FromSeries(definition, List(call, series), origin, variable), rest);
    }
}
