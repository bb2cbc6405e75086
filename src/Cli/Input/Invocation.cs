using System.CommandLine;

namespace HighPerfCT.Cli.Input;

/// <summary>The arguments of one run of a command.</summary>
internal sealed class Invocation(ParseResult arguments, Terminal terminal)
{
    private bool inputIsRead;

    /// <summary>The streams of the run, for a command that writes as it goes. Its output goes where the report will.</summary>
    public Terminal Terminal => terminal;

    public T? Value<T>(Option<T> option) => arguments.GetValue(option);

    public T? Value<T>(Argument<T> argument) => arguments.GetValue(argument);

    /// <summary>The text of an expression argument, read from a file for <c>@file</c> and from standard input for <c>-</c>.</summary>
    public string Text(Argument<string> argument) => Resolve(arguments.GetRequiredValue(argument));

    /// <summary>The same for an option; null if it was not given.</summary>
    public string? Text(Option<string> option) => arguments.GetValue(option) is { } given ? Resolve(given) : null;

    /// <summary>The text of a file, or of standard input for <c>-</c>. Every file that a user names is read here.</summary>
    public string ReadFile(string path) => Open(path).Text;

    /// <summary>The same for a file that holds formulas, in which a letter of a guessed code page must not pass as part of a name.</summary>
    public string ReadFormulas(string path) => Open(path).Formula;

    private TextFile Open(string path)
    {
        if (path == "-" && inputIsRead)
        {
            throw new InvalidInputException("only one argument can come from standard input");
        }

        inputIsRead |= path == "-";
        try
        {
            using Stream stream = path == "-" ? terminal.OpenInput() : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return TextFile.Read(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = Directory.Exists(path) ? "it is a directory"
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file"
                : error.Message;
            throw new InvalidInputException($"cannot read '{path}': {reason}");
        }
    }

    private string Resolve(string given) => given == "-" ? Open(given).Formula : given.StartsWith('@') ? Open(given[1..]).Formula : given;
}
