using System.CommandLine;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Cli.Commands;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Cli;

/// <summary>One run of <c>hpct</c>: arguments in, a report and an exit status out.</summary>
internal sealed class Application(ParseResult parsed, Terminal terminal, bool json)
{
    private readonly Readings readings = new();
    private readonly ProgressBar? progress = terminal.ErrorIsScreen ? new(terminal.Error) : null;

    /// <summary>Runs a command line and prints its answer, or why there is none.</summary>
    /// <remarks>It throws only if errors cannot be written. Several runs may go on at once.</remarks>
    public static int Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken interrupt)
    {
        try
        {
            ParseResult parsed = CommandTree.Parse(args);
            if (CommandTree.IsInquiry(parsed))
            {
                parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
                terminal.Output.Flush();
                return args.Count == 0 ? 2 : 0;
            }

            // A refusal is wanted as JSON even if the rest of the command line makes no sense.
            bool json = args.Contains("--format=json") || args.Zip(args.Skip(1)).Contains(("--format", "json"));
            return new Application(parsed, terminal, json).Run(interrupt);
        }
        catch (Exception error)
        {
            var refusal = Refusal.Of(error);
            refusal.Write(terminal.Error, isScreen: false);
            return refusal.Report.ExitCode;
        }
    }

    private int Run(CancellationToken interrupt)
    {
        Subcommand command;
        OutputFile? opened;
        double? timeout;
        try
        {
            command = CommandTree.Choose(parsed);
            timeout = parsed.GetValue(CommonOptions.Timeout) is var seconds && seconds is null or > 0
                ? seconds
                : throw new InvalidInputException("--timeout must be positive");
            opened = parsed.GetValue(CommonOptions.Output) is { } path and not ("-" or "/dev/stdout") ? new OutputFile(path) : null;
        }
        catch (InvalidInputException error)
        {
            return Refuse(Refusal.Of(error), json);
        }

        using OutputFile? file = opened;
        using ScreenWriter? screen = terminal.OutputIsScreen ? new(terminal.Output) : null;
        using var output = new GateWriter(screen ?? terminal.Output, terminal.OutputIsScreen && progress is not null ? progress.Finish : () => { });
        Report report = Watchdog.Run(stop => Answer(command, output, file, stop), timeout, progress, interrupt);
        if (report.Refusal is { } refusal)
        {
            return Refuse(refusal, output.Shut() && json);
        }

        if (screen?.Omitted > 0)
        {
            terminal.Error.WriteLine($"hpct: {screen.Omitted:N0} characters are not shown; --output FILE or a pipe gets them all");
        }

        return report.ExitCode;
    }

    private Report Answer(Subcommand command, TextWriter output, OutputFile? file, CancellationToken stop)
    {
        readings.Listen();
        var call = new Invocation(parsed, terminal with { Output = file?.Writer ?? output });
        ComputeOptions options = CommonOptions.Read(call) with { Progress = progress };
        return Computation.Run(options, () => Print(command.Run(call), call.Value(CommonOptions.Format) ?? "text", output, file), stop);
    }

    private Report Print(Report report, string format, TextWriter output, OutputFile? file)
    {
        report.Readings ??= readings.Found;
        Computation.Report("writing", 0);
        try
        {
            ReportWriter.Write(report, format, file?.Writer ?? output);
            (file?.Writer ?? output).Flush();
            Computation.ThrowIfCancelled();
            file?.Commit();
            return report;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException && file is not null)
        {
            // The last of these is how .NET reports a file that grows past its limit.
            // The answer may have taken hours, so it goes in full where it still can.
            progress?.Finish();
            Print(report, format, terminal.Output, null);
            new Refusal("failed", $"cannot write '{file.Name}', so the answer went to standard output: {error.Message}").Write(terminal.Error, isScreen: false);
            return new Report("failed");
        }
    }

    private int Refuse(Refusal refusal, bool asJson)
    {
        Report report = refusal.Report;
        report.Readings = readings.Found;
        foreach (string reading in report.Readings)
        {
            terminal.Error.WriteLine($"read as: {reading}");
        }

        refusal.Write(terminal.Error, terminal.ErrorIsScreen);
        if (asJson)
        {
            ReportWriter.Write(report, "json", terminal.Output);
            terminal.Output.Flush();
        }

        return report.ExitCode;
    }
}
