using System.CommandLine;

namespace HighPerfCT.Cli.Input;

/// <summary>The arguments of one run of a command.</summary>
internal sealed class Invocation(ParseResult arguments, Terminal terminal)
{
    public T? Value<T>(Option<T> option) => arguments.GetValue(option);

    public T? Value<T>(Argument<T> argument) => arguments.GetValue(argument);

    /// <summary>The text of an expression argument, read from a file for <c>@file</c> and from standard input for <c>-</c>.</summary>
    public string Text(Argument<string> argument) => Resolve(arguments.GetRequiredValue(argument));

    /// <summary>The same for an option; null if it was not given.</summary>
    public string? Text(Option<string> option) => arguments.GetValue(option) is { } given ? Resolve(given) : null;

    /// <summary>The text of a file, or of standard input for <c>-</c>. Every file that a user names is read here.</summary>
    public string ReadFile(string path)
    {
        try
        {
            using var reader = new StreamReader(path == "-" ? terminal.OpenInput() : File.OpenRead(path));
            return reader.ReadToEnd();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"cannot read '{path}': {error.Message}");
        }
    }

    private string Resolve(string given) => given == "-" ? ReadFile(given) : given.StartsWith('@') ? ReadFile(given[1..]) : given;
}
