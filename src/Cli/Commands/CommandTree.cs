using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using HighPerfCT.Cli.Input;

namespace HighPerfCT.Cli.Commands;

/// <summary>The grammar of the command line, with its help and its complaints.</summary>
internal static class CommandTree
{
    // Options keep a list of their parents, so the common ones get one tree for good. Parsing fills in its caches, hence the lock.
    private static readonly Command Root = Create();

    private static Command Create()
    {
        var root = new Command("hpct", "Hypergeometric sums, telescopers, and D-finite functions and numbers.");
        foreach (Option option in CommonOptions.All)
        {
            option.Recursive = true;
            root.Options.Add(option);
        }

        root.Options.Add(new HelpOption("--help", "-h") { Action = new HelpWithExamples() });
        root.Options.Add(new VersionOption { Action = new ShowVersion() });
        foreach (Subcommand command in Catalog.Create())
        {
            root.Subcommands.Add(command);

            // The help would put an argument's choices in place of its name, and so widen the list of commands past any screen.
            foreach (Argument argument in command.Arguments.Where(argument => Completions.Choices(argument).Any()))
            {
                argument.HelpName = argument.Name;
                argument.Description += $" [{string.Join(", ", Completions.Choices(argument))}]";
            }
        }

        return root;
    }

    // An expression may start with '-' or '@', so neither bundled flags nor response files exist.
    public static ParseResult Parse(IReadOnlyList<string> args)
    {
        lock (Root)
        {
            return Root.Parse(
                args switch { [] => ["--help"], ["help", ..] => [.. args.Skip(1), "--help"], _ => args },
                new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        }
    }

    /// <summary>Whether the command line asks for the help or the version, which <see cref="ParseResult.Invoke"/> prints.</summary>
    public static bool IsInquiry(ParseResult parsed) => parsed.Action is HelpWithExamples or ShowVersion;

    /// <summary>The command to run.</summary>
    /// <exception cref="InvalidInputException">The command line is malformed.</exception>
    public static Subcommand Choose(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string advice = command is Subcommand ? $"see hpct {command.Name} --help" : "see hpct --help";

        // A term may start with one minus sign, so the parser takes whatever it does not know for an argument.
        Token? stray = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..] });
        if (stray?.Value.Split('=')[0] is { } name)
        {
            string[] known = [.. command.Options.Concat(CommonOptions.All).Select(option => option.Name)];
            throw new InvalidInputException(known.Contains(name)
                ? $"a value is missing before {name}; {advice}"
                : $"unknown option '{name}'; {Suggest(name, known) ?? advice}");
        }

        if (command is not Subcommand && parsed.UnmatchedTokens is [var word, ..])
        {
            throw new InvalidInputException($"unknown command '{word}'; {Suggest(word, command.Subcommands.Select(known => known.Name)) ?? advice}");
        }

        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            throw new InvalidInputException($"unexpected argument '{extra}'; an expression with spaces needs quotes around it; {advice}");
        }

        if (command is Subcommand chosen && parsed.Errors.Count == 0 && !IsInquiry(parsed))
        {
            return chosen;
        }

        throw new InvalidInputException($"{(parsed.Errors is [var error, ..] ? Explain(error) : "a command is missing")}; {advice}");
    }

    private static string Explain(ParseError error)
    {
        OptionResult? blamed = error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent as OptionResult;
        if (blamed is { Tokens: [var given], Option: var option } && option.Arity.MaximumNumberOfValues > 0)
        {
            string[] choices = [.. Completions.Choices(option)];
            Type type = Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType;
            string? wanted = choices.Length > 0 ? $"one of {string.Join(", ", choices)}"
                : type == typeof(int) || type == typeof(long) ? $"an integer of at most {(type == typeof(int) ? 9 : 18)} digits"
                : type == typeof(double) ? "a number"
                : null;
            if (wanted is not null)
            {
                return $"{option.Name} takes {wanted}, not '{given.Value}'";
            }
        }

        return error.SymbolResult switch
        {
            ArgumentResult { Parent: CommandResult, Tokens: [var word] } chosen when Completions.Choices(chosen.Argument).Any() =>
                $"{chosen.Argument.Name} is one of {string.Join(", ", Completions.Choices(chosen.Argument))}, not '{word.Value}'",
            ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing => $"{missing.Argument.Name} is missing",
            _ => char.ToLowerInvariant(error.Message[0]) + error.Message[1..].ReplaceLineEndings(" ").TrimEnd('.'),
        };
    }

    private static string? Suggest(string word, IEnumerable<string> known) =>
        word.Length < 40 && known.MinBy(name => Distance(word, name)) is { } nearest && Distance(word, nearest) <= 2 ? $"did you mean {nearest}?" : null;

    // Levenshtein's distance, a row at a time.
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }

    private sealed class HelpWithExamples : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            Command command = parseResult.CommandResult.Command;
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            IEnumerable<string> tour = command.Subcommands.OfType<Subcommand>().SelectMany(each => each.Examples.Take(1));
            foreach (string example in (command as Subcommand)?.Examples ?? tour)
            {
                output.WriteLine($"  hpct {example}");
            }

            return 0;
        }
    }

    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine($"hpct {typeof(Formula).Assembly.GetName().Version?.ToString(3)}");
            return 0;
        }
    }
}
