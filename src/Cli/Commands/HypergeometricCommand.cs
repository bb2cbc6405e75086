using System.CommandLine;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

/// <summary>What the commands that take one hypergeometric term have in common.</summary>
internal abstract class HypergeometricCommand : Subcommand
{
    /// <summary>The version of the saved JSON that <c>verify</c> reads.</summary>
    private const int FormatVersion = 1;

    private readonly Argument<string> term;
    private readonly Option<int?>? step;
    private readonly Option<int?> sumStep;

    protected HypergeometricCommand(string name, string description, bool bivariate)
        : base(name, description)
    {
        term = Declare("TERM", "A hypergeometric term, @file or - for standard input.");
        step = bivariate ? Declare(new Option<int?>("--step") { Description = "Shift n in steps of M.", HelpName = "M" }) : null;
        sumStep = Declare(new Option<int?>("--sum-step") { Description = "Shift k in steps of M.", HelpName = "M" });
    }

    public sealed override Report Run(Invocation call)
    {
        // A pasted sum stands for its summand.
        Expression given = Formula.Parse(call.Text(term)).Expression;
        (Expression summand, string? index) = given is Call { Function: "sum", Children: [var inner, Algorithms.Syntax.Symbol name, _, _] } ? (inner, name.Name) : (given, null);
        var settings = new TermOptions
        {
            Variable = call.Value(CommonOptions.Var) ?? "n",
            SumVariable = index ?? call.Value(CommonOptions.SumVar) ?? "k",
            Step = (step is null ? null : call.Value(step)) ?? 1,
            SumStep = call.Value(sumStep) ?? 1,
        };
        Report report = Run(call, new Formula(summand), settings);
        if (index is not null)
        {
            report.Say("This is about the summand alone; hpct sum takes the bounds into account.");
        }

        HashSet<string> names = [.. summand.Names()];
        if (!names.Contains(settings.SumVariable))
        {
            report.Say($"Note that {settings.SumVariable} does not occur in the term; --sum-var names another summation variable.");
        }
        else if (step is not null && !names.Contains(settings.Variable))
        {
            report.Say($"Note that {settings.Variable} does not occur in the term; --var names another variable.");
        }

        return report;
    }

    /// <summary>The difference in the summation variable of a named term, such as <c>G(k+1) - G(k)</c>.</summary>
    protected static string Difference(string name, TermOptions settings) => $"{name}({settings.SumVariable}+{settings.SumStep}) - {name}({settings.SumVariable})";

    internal static Report WithExclusions(Report report, IReadOnlyList<Formula> excluded) =>
        (excluded.Count == 0 ? report : report.Say($"The answer excludes the parameter values with {string.Join(" or ", excluded.Select(factor => $"{factor} = 0"))}.")).Field("excluded", excluded);

    protected abstract Report Run(Invocation call, Formula term, TermOptions settings);

    /// <summary>A report that carries its format version and its input, so that it can be saved and verified.</summary>
    protected Report Begin(Formula term, TermOptions settings, string status = "ok")
    {
        var input = new Dictionary<string, object?> { ["term"] = term, ["var"] = settings.Variable, ["sumVar"] = settings.SumVariable };
        foreach ((string name, int size) in (ReadOnlySpan<(string, int)>)[("step", settings.Step), ("sumStep", settings.SumStep)])
        {
            if (size != 1)
            {
                input[name] = size;
            }
        }

        return new Report(status).Field("format", FormatVersion).Field("command", Name).Field("input", input);
    }

    protected Report NoTelescoper(Formula term, TermOptions settings, Formula factor) => Begin(term, settings, "no-telescoper")
        .Say($"No telescoper exists: this factor of the denominator does not cancel, and is no polynomial in one integer combination of {settings.Variable} and {settings.SumVariable}.")
        .Field("factor", factor).Show("factor", factor);
}
