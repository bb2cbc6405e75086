using System.CommandLine;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class GuessCommand : DFiniteCommand
{
    private static readonly GuessSettings Defaults = new();

    private readonly Argument<string> terms;
    private readonly Option<string> kind;
    private readonly Option<string> start;
    private readonly Option<int?> order;
    private readonly Option<int?> degree;
    private readonly Option<int?> spare;

    public GuessCommand()
        : base("guess", "Guess a recurrence or a differential equation from terms.")
    {
        terms = Declare("TERMS", "Rational numbers, as a list or an OEIS b-file; @file reads a file and - standard input.");
        kind = Declare(CommonOptions.Choice("--kind", "A recurrence, or a differential equation for the generating function.", "rec", "ode"));
        start = Declare("--start", "N", "The index of the first term (default 0, or that of the b-file).");
        order = DeclareCount("--max-order", $"The highest order to try (default {Defaults.MaxOrder}).");
        degree = DeclareCount("--max-degree", "The highest degree to accept.");
        spare = DeclareCount("--spare", $"How many unused terms must confirm a guess (default {Defaults.SpareTerms}).");
    }

    public override IReadOnlyList<string> Examples => ["guess 1,1,2,5,14,42,132,429", "guess 1,2,6,20,70,252,924,3432 --kind ode"];

    public override Report Run(Invocation call)
    {
        TermList list = TermList.Read(call.Text(terms));
        var settings = new GuessSettings
        {
            Start = Index(call, start) ?? list.Start ?? 0,
            MaxOrder = call.Value(order) ?? Defaults.MaxOrder,
            MaxDegree = call.Value(degree),
            SpareTerms = call.Value(spare) ?? Defaults.SpareTerms,
            Variable = call.Value(CommonOptions.Var),
        };
        bool recurrence = call.Value(kind) != "ode";
        Guess guess = Guess.Find(recurrence ? OperatorKind.Recurrence : OperatorKind.Differential, list.Terms, settings) ?? throw new UndecidedException(
            $"no {(recurrence ? "recurrence" : "differential equation")} of order at most {settings.MaxOrder} was found that fits these terms "
            + $"with {settings.SpareTerms} to spare; more terms may reveal one");

        Report report = new Report().Field("guess", true).Field("termCount", list.Terms.Length).Field("spareTerms", guess.SpareTerms)
            .Say($"A guess, not a proof: it fits all {list.Terms.Length} terms, and {guess.SpareTerms} spare ones confirm it.");
        return recurrence
            ? report.AddOperator("rec", guess.Operator).AddList("init", guess.InitialValues).AddStart(settings.Start)
            : report.AddOperator("ode", guess.Operator).AddList("series", guess.InitialValues);
    }
}
