using System.CommandLine;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

/// <summary>The options and the answer that limits and infinite sums share.</summary>
internal sealed class LimitReport
{
    private const int DefaultDigits = 30;

    // A longer closed form is left to the JSON.
    private const int LongestShown = 400;

    public Option<int?> Digits { get; } = new(
        "--digits")
    { Description = $"The number of significant digits of a numerical value (default {DefaultDigits}).", HelpName = "D" };

    public Option<string> Plot { get; } = new("--plot") { Description = "Draw the convergence.", HelpName = "FILE.svg" };

    public bool IsAskedFor(Invocation call) => call.Value(Digits) is not null || call.Value(Plot) is not null;

    /// <summary>Decides the limit and reports the verdict, after the fields and sentences of an opening.</summary>
    public Report Run(Invocation call, string subject, string name, Func<LimitResult> decide, Report? opening = null)
    {
        int digits = call.Value(Digits) ?? DefaultDigits;
        Accuracy.Require(digits);
        using OutputFile? picture = call.Value(Plot) is { } file ? new OutputFile(file) : null;
        LimitResult result = decide();
        if (picture is not null)
        {
            picture.Writer.Write(result.Plot());
            picture.Writer.Flush();
            picture.Commit();
        }

        string status = result.Converges ? "ok" : result.IsUndefined ? "undefined" : "divergent";
        Report report = (opening?.Fields ?? []).Aggregate(new Report(status), (all, field) => all.Field(field.Key, field.Value));
        (opening?.Lines ?? []).Aggregate(report, (all, line) => all.Say(line.Text)).Field("reason", result.Reason)
            .Say($"The {subject} {(result.Converges ? "converges" : result.IsUndefined ? "is undefined" : "diverges")}: {result.Reason}.");
        if (!result.Converges)
        {
            return report;
        }

        report.Field("exact", result.Exact);
        if (result.Exact is { } exact && exact.ToString().Length <= LongestShown)
        {
            report.Show("exact", exact);
        }

        Approximation value = result.Evaluate(digits);
        return result.IsRigorous ? ValueReport.Add(report, name, value)
            : ValueReport.Fields(value).Aggregate(report, (all, field) => all.Field(field.Key, field.Value)).Field("rigorous", false)
                .Show(name, ValueReport.Midpoint(value)).Say($"The error is estimated, NOT proved, to be at most {value.Radius}.");
    }
}
