using System.CommandLine;
using System.Globalization;
using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class SumCommand : Subcommand
{
    private readonly Argument<string> term;
    private readonly Option<string> from;
    private readonly Option<string> to;
    private readonly LimitReport series = new();

    public SumCommand()
        : base("sum", "Evaluate a definite sum: a proved recurrence, and a closed form if there is one.")
    {
        term = Declare("TERM", "The summand, or the whole sum(term,k,from,to); @file, or - for standard input.");
        from = Declare(new Option<string>("--from") { Description = "The lower bound, linear in n (default: none).", HelpName = "A" });
        to = Declare(new Option<string>("--to") { Description = "The upper bound, linear in n (default: none).", HelpName = "B" });
        Declare(series.Digits);
        Declare(series.Plot);
    }

    public override IReadOnlyList<string> Examples =>
        ["sum \"binomial(n,k)^2\" --from 0 --to n", "sum \"binomial(n,k)^3\"", "sum \"sum(k*x^k,k,0,n-1)\"",
            "sum \"1/k^3\" --from 1 --to infinity --digits 50"];

    public override Report Run(Invocation call)
    {
        Formula? Bound(Option<string> option) => call.Text(option) is { } text ? Formula.Parse(text) : null;
        string n = call.Value(CommonOptions.Var) ?? "n";
        Call sum = Summation.AsCall(Formula.Parse(call.Text(term)), Bound(from), Bound(to), n, call.Value(CommonOptions.SumVar) ?? "k");
        if (series.IsAskedFor(call) || SequenceLimits.IsNumericalSeries(sum))
        {
            return series.Run(call, "series", "S", () => SequenceLimits.OfSeries(sum));
        }

        SumResult result = Summation.Sum(new Formula(sum), variable: n);
        if (result.Singularity is { } pole)
        {
            return new Report("undefined").Field("pole", pole.Index).Field("factor", pole.Culprit).Field("message", result.Reason)
                .Say($"The sum is undefined: {result.Reason}.");
        }

        Report report = new Report().Field("recurrence", result.Recurrence).Field("rhs", result.RightSide).Field("validFrom", result.ValidFrom)
            .Field("values", result.Values.Select(entry => new KeyValuePair<string, object?>(entry.Key.ToString(CultureInfo.InvariantCulture), entry.Value)))
            .Field("closedForm", result.Solution!.IsPlain ? result.ClosedForm : null).Field("closedFormFrom", result.ClosedFormFrom)
            .Field("extendedForm", result.Solution.IsPlain ? null : result.ClosedForm)
            .Field("noClosedForm", result.HasNoClosedForm).Field("reason", result.Reason);
        return HypergeometricCommand.WithExclusions(
            result.ClosedForm is { } value && !sum.Names().Contains(n) ? report.Show("S", value) : Describe(report, result, n), result.Excluded);
    }

    private static Report Describe(Report report, SumResult result, string n)
    {
        SumSolution solution = result.Solution!;
        if (result.ClosedForm is { } form)
        {
            report.Say($"For {n} >= {result.ClosedFormFrom} the sum is").Show("S", form);
        }
        else
        {
            report.Say($"{char.ToUpperInvariant(result.Reason![0])}{result.Reason[1..]}.");
        }

        if (result.ClosedForm is null || solution.Operator.Order > 0)
        {
            report.Say($"For {n} >= {result.ValidFrom} the sum S({n}) satisfies")
                .Show("recurrence", new Equation(EventualRecurrence.Left(solution.Operator, "S"), solution.Right));
        }

        foreach ((long index, Algorithms.Values.Outcome outcome) in solution.Values)
        {
            if (result.Values[index] is { } value)
            {
                report.Show("value", new Equation(new Call("S", new Number(index)), value.Expression));
            }
            else
            {
                string fault = outcome.Culprit is Call { Function: "sum" } ? "has infinitely many terms" : $"is undefined, because of {outcome.Culprit}";
                report.Say($"S({index}) {fault}.");
            }
        }

        return report;
    }
}
