using System.CommandLine;
using System.Globalization;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Recurrences;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class SolveCommand : DFiniteCommand
{
    private readonly Option<string> recurrence;
    private readonly Option<string> right;
    private readonly Option<string> initial;
    private readonly Option<string> start;

    public SolveCommand()
        : base("solve", "Solve a linear recurrence in closed form.")
    {
        recurrence = Declare("--rec", "OP", "An operator in Sn, or an equation for a(n).");
        right = Declare("--rhs", "R", "A right side: a sum of hypergeometric terms.");
        initial = Declare("--init", "A,B,...", "The first terms. Without them, all solutions in closed form are given.");
        start = Declare("--start", "N", "The index of the first term (default 0).");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "solve --rec \"Sn^2-Sn-1\" --init 0,1",
        "solve --rec \"(n+2)*a(n+1) = (4*n+2)*a(n)\" --init 1",
        "solve --rec \"(n-1)*Sn^2-(n^2+3*n-2)*Sn+2*n*(n+1)\"",
        "solve --rec \"Sn-2\" --rhs \"n*3^n\"",
    ];

    public override Report Run(Invocation call)
    {
        Formula definition = Required(call, recurrence);
        Formula? side = call.Text(right) is { } text ? (Formula)text : null;
        ((Formula[] values, long first), string? variable) = (Terms(call, initial, start), call.Value(CommonOptions.Var));
        LinearEquation equation = InitialValueProblem.Read(definition.AsEquation(), side?.Expression, variable);
        return call.Value(initial) is null
            ? Describe(SolutionSpace.Find(definition, side, first, variable), equation)
            : Describe(ClosedForm.Find(definition, values, side, first, variable), equation, first);
    }

    private static Report Describe(ClosedForm form, LinearEquation equation, long first)
    {
        Report report = Begin(form.Formula is not null || form.NoneExists, equation)
            .Field("closedForm", form.Formula).Field("closedFormFrom", form.ValidFrom).Field("noneExists", form.NoneExists).Field("reason", form.Reason)
            .Field("values",
                form.Exceptions.Select((value, i) => new KeyValuePair<string, object?>((first + i).ToString(CultureInfo.InvariantCulture), value)).ToList());
        if (form.Formula is null)
        {
            return report.Say($"{char.ToUpperInvariant(form.Reason![0])}{form.Reason[1..]}.");
        }

        report.Say($"For {equation.Operator.Variable} >= {form.ValidFrom}:").Show("solution", form.Formula);
        return form.Exceptions.Count == 0 ? report
            : report.Say($"Before that: {string.Join(", ", form.Exceptions.Select((value, i) => $"{equation.Unknown ?? "a"}({first + i}) = {value}"))}.");
    }

    private static Report Describe(SolutionSpace space, LinearEquation equation)
    {
        Report report = Begin(space.Doubt is null, equation).Field("order", space.Order).Field("basis", space.Basis).Field("particular", space.Particular)
            .Field("validFrom", space.ValidFrom).Field("complete", space.Doubt is null).Field("reason", space.Doubt);
        string range = $"for {equation.Operator.Variable} >= {space.ValidFrom}", kind = space.IsHomogeneous ? "" : " of the homogeneous equation";
        if (space.Basis.Count > 0)
        {
            report.Say($"{space.Basis.Count} of {space.Order} independent solutions{kind}, {range}:");
        }

        foreach ((int i, Formula element) in space.Basis.Index())
        {
            report.Show($"y{i + 1}", element);
        }

        if (space.Particular is not null)
        {
            report.Say($"A solution of the whole equation, {range}:").Show("particular", space.Particular);
        }

        if (space.Doubt is not null)
        {
            return report.Say($"Solutions in closed form may be missing: {space.Doubt}.");
        }

        if (space.Basis.Count < space.Order)
        {
            report.Say($"No {(space.Basis.Count == 0 ? "nonzero" : "further")} solution{kind} is {ClosedFormResult.Class}.");
        }

        return space is { IsHomogeneous: false, Particular: null } ? report.Say($"No solution of the whole equation is {ClosedFormResult.Class}.") : report;
    }

    private static Report Begin(bool decided, LinearEquation equation) => new Report(decided ? "ok" : "undecided").Field("shift", equation.Shift);
}
