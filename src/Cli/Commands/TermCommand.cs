using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class TermCommand : DFiniteCommand
{
    private readonly Option<string> recurrence;
    private readonly Option<string> initial;
    private readonly Option<string> start;
    private readonly Option<string> index;

    public TermCommand()
        : base("term", "Compute one term of a recurrence exactly.")
    {
        recurrence = Declare("--rec", "OP", "An operator in Sn, an equation for a(n), or a formula in n.");
        initial = Declare("--init", "A,B,...", "The first terms.");
        start = Declare("--start", "N", "The index of the first term (default 0).");
        index = Declare("--index", "N", "The index of the term to compute.");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "term --rec \"Sn^2-Sn-1\" --init 0,1 --index 100",
        "term --rec \"a(n) = n*a(n-1) + (-1)^n\" --init 1 --index 20",
    ];

    public override Report Run(Invocation call)
    {
        Formula definition = Required(call, recurrence);
        long wanted = Index(call, index) ?? throw new InvalidInputException("--index is needed");
        (Formula[] values, long first) = Terms(call, initial, start);
        Formula value = DFiniteSequence.TermOf(definition, values, wanted, first, call.Value(CommonOptions.Var));
        return Begin(call, definition).Field("index", wanted).AddFormula("value", value);
    }
}
