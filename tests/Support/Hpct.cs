using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using HighPerfCT.Cli;

namespace HighPerfCT.Tests.Support;

/// <summary>A finished run of the command in this process.</summary>
internal sealed partial record Hpct(int ExitCode, string Output, string Error)
{
    public static Hpct Run(params string[] args) => Pipe("", args);

    public static Hpct Pipe(string input, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int code = Application.Run(args, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error), TestContext.Current.CancellationToken);
        return new(code, output.ToString(), error.ToString());
    }

    public static JsonElement Json(params string[] args) => JsonElement.Parse(Run([.. args, "--format", "json"]).Output);

    /// <summary>The words of a command line, with double quotes as the only quoting.</summary>
    public static string[] Words(string line) => [.. Word().Matches(line).Select(word => word.Value.Trim('"'))];

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
