using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class LimitCommand : DFiniteCommand
{
    private readonly Argument<string> formula;
    private readonly Option<string> recurrence;
    private readonly Option<string> initial;
    private readonly Option<string> over;
    private readonly Option<string> start;
    private readonly LimitReport answer = new();

    public LimitCommand()
        : base("limit", "Decide whether a sequence converges, and give its limit with proved digits.")
    {
        formula = Declare("FORMULA", "A formula in n, which may have sums; @file, or - for standard input. Or give --rec.");
        formula.Arity = ArgumentArity.ZeroOrOne;
        recurrence = Declare("--rec", "OP", "An operator in Sn, or an equation for a(n).");
        initial = Declare("--init", "A,B,...", "The first terms.");
        over = Declare("--over", "A,B,...", "The first terms of a second solution, to divide the first by.");
        start = Declare("--start", "N", "The index of the first term (default 0).");
        Declare(answer.Digits);
        Declare(answer.Plot);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "limit --rec \"(2*n+1)*(2*n+3)*Sn-4*(n+1)^2\" --init 1 --digits 50",
        "limit \"sum((-1)^k*binomial(n,k)/k*(1-1/factorial(k)),k,1,n)\"",
        "limit --rec \"(n+2)^3*Sn^2-(2*n+3)*(17*n^2+51*n+39)*Sn+(n+1)^3\" --init 0,6 --over 1,5",
    ];

    public override Report Run(Invocation call)
    {
        string? variable = call.Value(CommonOptions.Var);
        if (call.Value(formula) is not null)
        {
            Forbid(call, "the limit of a formula", recurrence, initial, over, start);
            return answer.Run(call, "sequence", "limit", () => SequenceLimits.OfFormula(call.Text(formula), variable ?? "n"));
        }

        Formula definition = call.Text(recurrence) ?? throw new InvalidInputException("give a formula, or --rec with --init");
        DFiniteSequence Solution(Option<string> values)
        {
            (Formula[] terms, long first) = Terms(call, values, start);
            return DFiniteSequence.Create(definition, terms, first, variable);
        }

        Report opening = Begin(call, definition);
        return call.Value(over) is null
            ? answer.Run(call, "sequence", "limit", () => SequenceLimits.OfSequence(Solution(initial)), opening)
            : answer.Run(call, "quotient", "limit", () => SequenceLimits.OfQuotient(Solution(initial), Solution(over)), opening);
    }
}
