using System.Globalization;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Jobs;

/// <summary>What the run of one problem gave.</summary>
/// <param name="ExitCode">The exit status that the problem would have had as a command.</param>
/// <param name="Json">Its JSON object, on one line.</param>
/// <param name="TimeLimit">The seconds that the batch allowed it.</param>
internal sealed record BatchOutcome(int ExitCode, string Json, double TimeLimit = double.PositiveInfinity)
{
    public bool IsAnswer => ExitCode <= 1;

    public bool IsTimeout => Json.StartsWith("{\"status\":\"timeout\"", StringComparison.Ordinal);

    public static BatchOutcome Refused(string status, string message)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Report report = new Refusal(status, message).Report;
        ReportWriter.Write(report, "json", text);
        return new(report.ExitCode, text.ToString().TrimEnd());
    }

    /// <summary>Reads the form that <see cref="ToString"/> gives; null for anything else.</summary>
    public static BatchOutcome? Parse(string? line) =>
        line?.Split(' ', 3) is [var code, var limit, ['{', '"', .., '}'] json]
        && int.TryParse(code, NumberStyles.None, CultureInfo.InvariantCulture, out int exitCode) && double.TryParse(limit, CultureInfo.InvariantCulture, out double seconds)
            ? new(exitCode, json, seconds)
            : null;

    /// <summary>Whether another run with this time limit would add nothing. A refusal is tried again, as its cause may be gone.</summary>
    public bool Settles(double timeLimit) => IsAnswer || (IsTimeout && TimeLimit >= timeLimit);

    /// <summary>Whether this says at least as much as another outcome of the same problem.</summary>
    public bool Supersedes(BatchOutcome other) => IsAnswer || (!other.IsAnswer && (!other.IsTimeout || Settles(other.TimeLimit)));

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{ExitCode} {TimeLimit} {Json}");
}
