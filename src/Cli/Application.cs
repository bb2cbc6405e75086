using System.CommandLine;
using HighPerfCT.Cli.Commands;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Cli;

/// <summary>One run of <c>hpct</c>: arguments in, a report and an exit status out.</summary>
internal static class Application
{
    public static int Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken interrupt)
    {
        var root = new RootCommand("Hypergeometric sums, telescopers, and D-finite functions and numbers.");
        foreach (Option option in CommonOptions.All)
        {
            option.Recursive = true;
            root.Options.Add(option);
        }

        foreach (Subcommand command in Catalog.Create())
        {
            root.Subcommands.Add(command);
        }

        // An expression may start with '-' or '@', so neither bundled flags nor response files exist.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        if (parsed.Action is not null && (parsed.Errors.Count == 0 || args.Count == 0))
        {
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error }) == 0 ? 0 : 2;
        }

        var call = new Invocation(parsed, terminal);
        bool json = args.Contains("--format=json") || args.Zip(args.Skip(1)).Contains(("--format", "json"));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        try
        {
            if (parsed.Errors.Count > 0 || parsed.CommandResult.Command is not Subcommand command)
            {
                throw new InvalidInputException(string.Join(' ', parsed.Errors.Select(error => error.Message)) + " See hpct --help.");
            }

            if (call.Value(CommonOptions.Timeout) is { } seconds)
            {
                deadline.CancelAfter(seconds > 0 ? TimeSpan.FromSeconds(Math.Min(seconds, 4e6)) : throw new InvalidInputException("--timeout must be positive"));
            }

            return Computation.Run(CommonOptions.Read(call), () => Answer(command.Run(call), call.Value(CommonOptions.Format) ?? "text", terminal), deadline.Token);
        }
        catch (InvalidInputException error)
        {
            return Refuse(new Report("error").Field("line", error.Line).Field("column", error.Column), error.Message, json, terminal);
        }
        catch (UndecidedException error)
        {
            return Refuse(new Report(error.Status), error.Message, json, terminal);
        }
        catch (OperationCanceledException)
        {
            return interrupt.IsCancellationRequested
                ? Refuse(new Report("interrupted"), "interrupted", json, terminal)
                : Refuse(new Report("timeout"), "the time limit was reached", json, terminal);
        }
    }

    private static int Answer(Report report, string format, Terminal terminal)
    {
        ReportWriter.Write(report, format, terminal.Output);
        return report.ExitCode;
    }

    private static int Refuse(Report report, string message, bool json, Terminal terminal)
    {
        terminal.Error.WriteLine($"hpct: {message}");
        return json ? Answer(report.Field("message", message), "json", terminal) : report.ExitCode;
    }
}
