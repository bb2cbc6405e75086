using System.Text.RegularExpressions;
using HighPerfCT.Cli.Commands;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Cli;

/// <summary>Holds the manual to the product.</summary>
public sealed partial class DocumentationTests
{
    public static TheoryData<string> Pages => [.. Repository.Files("docs", "*.md").Select(path => Path.GetRelativePath(Repository.Root, path)).Prepend("README.md")];

    public static TheoryData<string> HelpExamples => [.. Catalog.Create().SelectMany(command => command.Examples)];

    /// <summary>In a console block, the lines after <c>$ hpct</c> are what it prints, errors included; <c>...</c> stands for anything.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void ConsoleExamplesPrintWhatThePageShows(string page)
    {
        foreach (string example in Blocks(page, "console").SelectMany(block => Prompt().Split(block).Skip(1)))
        {
            string[] parts = example.Split('\n', 2);
            Hpct run = Hpct.Run(Hpct.Words(parts[0]));
            string expected = Regex.Escape(parts[1].TrimEnd()).Replace(@"\.\.\.", ".*", StringComparison.Ordinal), actual = (run.Output + run.Error).TrimEnd();
            Assert.True(Regex.IsMatch(actual, $"^{expected}$", RegexOptions.Singleline), $"hpct {parts[0]} printed:\n{actual}");
        }
    }

    /// <summary>Each C# block stands in a test, line for line, where assertions follow it.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void CodeExamplesAreTests(string page)
    {
        string tests = Code(string.Concat(Repository.Files("tests", "*Examples.cs").Select(File.ReadAllText)));
        foreach (string block in Blocks(page, "csharp"))
        {
            Assert.True(tests.Contains(Code(block), StringComparison.Ordinal), $"No tests/**/*Examples.cs holds:\n{block}");
        }
    }

    [Theory]
    [MemberData(nameof(HelpExamples))]
    public void HelpExamplesRun(string example)
    {
        Hpct run = Hpct.Run(Hpct.Words(example));
        Assert.True(run.ExitCode is 0 or 1, run.Error);
    }

    private static string Code(string text) =>
        string.Join('\n', text.Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0 && !line.StartsWith("using HighPerfCT", StringComparison.Ordinal)));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(File.ReadAllText(Path.Combine(Repository.Root, page)), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"^\$ (?:\./)?hpct ", RegexOptions.Multiline)]
    private static partial Regex Prompt();
}
