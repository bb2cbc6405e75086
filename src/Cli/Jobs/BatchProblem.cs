using System.CommandLine;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using HighPerfCT.Cli.Input;

namespace HighPerfCT.Cli.Jobs;

/// <summary>One line of a batch: a command line, or a JSON object that stands for one.</summary>
/// <param name="Line">Its number in the file, from 1.</param>
/// <param name="Id">The user's name for it, as JSON; null if there is none.</param>
/// <param name="Arguments">The words after <c>hpct</c>.</param>
/// <param name="Fault">Why the line cannot be run; null if it can.</param>
internal sealed record BatchProblem(int Line, string? Id, IReadOnlyList<string> Arguments, string? Fault = null)
{
    /// <summary>The problems in a text; <paramref name="find"/> gives the command of a name.</summary>
    public static BatchProblem[] ReadAll(string text, Func<string, Command?> find) =>
        [.. text.Split('\n').Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)).Select(line => Read(line.Index + 1, line.Item.Trim().TrimStart('\uFEFF'), find))];

    public bool Has(string option) => Arguments.Any(word => word == option || word.StartsWith(option + "=", StringComparison.Ordinal));

    /// <summary>The problem with an option that it does not set itself.</summary>
    public BatchProblem WithDefault(string option, string? value) =>
        value is null || Fault is not null || Has(option) ? this : this with { Arguments = [Arguments[0], $"{option}={value}", .. Arguments.Skip(1)] };

    /// <summary>A hash of the words and of the files that they name, so that a saved result is never taken for that of a changed problem.</summary>
    public UInt128 Key()
    {
        var hash = new XxHash128();
        foreach (string word in Arguments)
        {
            hash.Append(Encoding.UTF8.GetBytes(word + '\0'));
            string value = word.StartsWith("--", StringComparison.Ordinal) ? word[(word.IndexOf('=') + 1)..] : word, path = value.TrimStart('@');
            try
            {
                var file = new FileInfo(path);
                if (file.Exists && ((FileInfo)(file.ResolveLinkTarget(returnFinalTarget: true) ?? file)).Length > 0)
                {
                    using FileStream stream = file.OpenRead();
                    hash.Append(stream);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                // The word names no file that can be read. If it was meant to, the problem's own run says so.
            }
        }

        return hash.GetCurrentHashAsUInt128();
    }

    private static BatchProblem Read(int line, string text, Func<string, Command?> find)
    {
        string? id = null;
        try
        {
            List<string> words;
            if (text.StartsWith('{'))
            {
                using JsonDocument document = JsonDocument.Parse(text, new JsonDocumentOptions { AllowDuplicateProperties = false });
                id = document.RootElement.TryGetProperty("id", out JsonElement name) ? name.GetRawText() : null;
                words = FromJson(document.RootElement, find);
            }
            else
            {
                words = Split(text);
            }

            var problem = new BatchProblem(line, id, words is ["hpct" or "./hpct", .. var rest] ? rest : words);
            return problem with { Fault = problem.FindFault() };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException or InvalidInputException)
        {
            return new(line, id, [], error is InvalidInputException ? error.Message : $"the line is not valid JSON: {error.Message}");
        }
    }

    // Quotes as in a shell, and also as a word processor curls them. Nothing is expanded, and a backslash is itself, as LaTeX needs.
    private static List<string> Split(string text)
    {
        List<string> words = [];
        StringBuilder? word = null;
        char closing = '\0';
        foreach (char letter in text)
        {
            if (closing != '\0')
            {
                closing = letter == closing ? '\0' : closing;
                word!.Append(letter, closing == '\0' ? 0 : 1);
            }
            else if (char.IsWhiteSpace(letter))
            {
                words.AddRange(word is null ? [] : [word.ToString()]);
                word = null;
            }
            else if (letter == '#' && word is null)
            {
                break;
            }
            else
            {
                // Inside a word an apostrophe is a derivative, as in y''+y=0, unless it follows the = of an option.
                bool opens = word is null || (word.Length > 2 && word[0] == '-' && word[^1] == '=');
                closing = letter switch { '"' => '"', '\u201C' => '\u201D', '\'' when opens => '\'', '\u2018' when opens => '\u2019', _ => '\0' };
                (word ??= new()).Append(letter, closing == '\0' ? 1 : 0);
            }
        }

        return closing != '\0' ? throw new InvalidInputException($"the closing quote {closing} is missing") : word is null ? words : [.. words, word.ToString()];
    }

    // A field is an argument of the command by its name in the help, or else an option.
    private static List<string> FromJson(JsonElement problem, Func<string, Command?> find)
    {
        List<string> words = problem.TryGetProperty("command", out JsonElement name) ? Split(Scalar(name)) : [];
        Command? command = words is [var first, ..] ? find(first) : null;
        string[] positional = [.. (command?.Arguments ?? []).Select(argument => argument.Name.ToLowerInvariant())];
        foreach (JsonProperty field in problem.EnumerateObject().Where(field => field.Name is not ("id" or "command")).OrderBy(field => Array.IndexOf(positional, field.Name)))
        {
            string option = "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(field.Name.TrimStart('-')).Replace('_', '-');
            string[] values = field.Value.ValueKind switch
            {
                JsonValueKind.Null or JsonValueKind.False or JsonValueKind.True => [],
                JsonValueKind.Array => [.. field.Value.EnumerateArray().Select(Scalar)],
                _ => [Scalar(field.Value)],
            };
            bool repeats = option == CommonOptions.LimitSettings.Name || command?.Options.Any(known => known.Name == option && known.ValueType.IsArray) == true;
            words.AddRange(field.Name == "args" || positional.Contains(field.Name) ? values
                : field.Value.ValueKind == JsonValueKind.True ? [option]
                : repeats || values.Length == 0 ? values.Select(value => $"{option}={value}")
                : [$"{option}={string.Join(',', values)}"]);
        }

        return words;
    }

    private static string Scalar(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Number => value.GetRawText(),
        _ => throw new InvalidInputException("a field of a problem is a string, a number, true, false or a list of strings and numbers"),
    };

    private string? FindFault() => Arguments switch
    {
        [] => "the line names no command",
        ["batch" or "help" or "completion", ..] => $"{Arguments[0]} cannot run inside a batch",
        [['-', ..], ..] => "a line starts with its command",
        _ => Array.Find(["--format", "--output", "--help", "-h", "--version"], Has) is { } option ? $"{option} cannot be given to one problem of a batch" : null,
    };
}
