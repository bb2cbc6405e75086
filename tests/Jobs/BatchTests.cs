using System.CommandLine;
using System.Text.Json;
using CsCheck;
using HighPerfCT.Cli.Commands;
using HighPerfCT.Cli.Jobs;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Jobs;

public sealed class BatchTests : Workspace
{
    private const string Endless = "telescope binomial(n,k)^150";

    private string Problems => Path.Combine(Root, "problems.txt");

    [Theory]
    [InlineData("hpct parse \"a + b\" # why", "parse|a + b")]
    [InlineData("parse 'a + b' --var='m'", "parse|a + b|--var=m")]
    [InlineData("parse \u201Ca + b\u201D", "parse|a + b")]
    [InlineData(@"eval --ode y''+y=0 \binom{n}{k}", @"eval|--ode|y''+y=0|\binom{n}{k}")]
    [InlineData("{\"sumVar\":\"j\",\"term\":\"-j\",\"command\":\"reduce\",\"id\":7,\"step\":null}", "reduce|--sum-var=j|-j")]
    [InlineData("{\"command\":\"verify\",\"term\":\"k\",\"exact\":true,\"limit\":[\"a=1\",\"b=2\"],\"init\":[0,\"1/2\"]}", "verify|--term=k|--exact|--limit=a=1|--limit=b=2|--init=0,1/2")]
    [InlineData("{\"args\":[\"parse\",\"a b\"]}", "parse|a b")]
    public void LinesBecomeWords(string line, string words) => Assert.Equal(words.Split('|'), Assert.Single(BatchProblem.ReadAll(line, Find)).Arguments);

    [Fact]
    public void NoLineCrashesTheReader() => Pick.From("{", "}", "\"", "'", " ", ":", ",", "[", "]", "\"id\"", "\"command\"", "\"args\"", "\"\\ud800\"", "\ud800", "parse", "--", "=", "1", "\0", "@", "{\"command\":")
        .Array[1, 9].Holds(3000, pieces =>
        {
            BatchProblem problem = Assert.Single(BatchProblem.ReadAll("x\n" + string.Concat(pieces) + "}", Find).Skip(1));
            Assert.True(problem.Fault is not null || (problem.Arguments.Count > 0 && problem.Key() != 0));
        });

    [Fact]
    public void OneBadLineLosesNoOther()
    {
        string[] lines =
        [
            "# a comment", "telescope \"binomial(n,k)^2\"", "", "telescope \"binomial(n,\"", "{\"command\":", "parse \"k", "frobnicate", "batch -", "parse k --format latex",
            Endless + " --timeout 0.2", "verify --term k --certificate 1", "{\"id\":\"last\",\"command\":\"summable\",\"term\":\"k!*k\"}",
        ];
        Hpct run = Hpct.Pipe(string.Join("\r\n", lines), "batch", "-", "--format", "json", "--threads", "1");
        JsonElement[] results = Results(run);
        Assert.Equal(3, run.ExitCode);
        Assert.Equal("ok error error error error error error timeout refuted ok", Statuses(run));
        Assert.Equal([2, 4, 5, 6, 7, 8, 9, 10, 11, 12], results.Select(result => result.GetProperty("batch").GetProperty("line").GetInt32()));
        Assert.Equal("last", results[^1].GetProperty("batch").GetProperty("id").GetString());
        Assert.Equal(0, Hpct.Pipe(results[0].ToString(), "verify", "-").ExitCode);
    }

    [Fact]
    public void AKilledBatchResumesAndATimeoutIsKept()
    {
        File.WriteAllLines(Problems, ["parse 1", Endless]);
        KillWhen(() => SavedFiles("*.journal").Any(path => new FileInfo(path).Length > 0), "batch", Problems, "--checkpoint", Saved, "--threads", "1");
        Assert.Equal("ok missing", Statuses(Run("--merge")));
        File.AppendAllText(SavedFiles("*.journal")[0], "\n0123 torn");
        Hpct resumed = Run("--time-limit", "0.2");
        Assert.Equal(("ok timeout", 3), (Statuses(resumed), Records()));
        Assert.Equal((resumed.Output, 3), (Run("--time-limit", "0.1").Output, Records()));
    }

    [Fact]
    public void AMergeNamesWhatIsMissingAndAChangedFileIsNotServedAnOldResult()
    {
        string term = Path.Combine(Root, "term.txt");
        File.WriteAllText(term, "k");
        File.WriteAllLines(Problems, ["parse 1", $"parse \"@{term}\"", "parse 3", "parse 4"]);
        Assert.Equal("ok ok", Statuses(Run("--shard", "2/2", "--threads", "1")));
        Hpct early = Run("--merge");
        Assert.Equal((3, "missing ok missing ok"), (early.ExitCode, Statuses(early)));
        Assert.Equal("hpct: no result for 2 of 4 problems, on lines 1,3; run again with --shard I/2 for I in 1\n", early.Error);
        File.WriteAllText(term, "n");
        Assert.Equal("missing missing missing ok", Statuses(Run("--merge")));
    }

    [Fact]
    public void NoDamageToAJournalOfTheFirstFormatChangesAResult()
    {
        string journal = Path.Combine(Directory.CreateDirectory(Saved).FullName, "run.journal");
        byte[] original = File.ReadAllBytes(Repository.Files("tests/Jobs/Fixtures/Format1", "*.journal").Single());
        File.WriteAllLines(Problems, ["parse 1+k", "summable k", "parse n"]);
        File.WriteAllBytes(journal, original);
        Assert.Equal("ok ok ok", Statuses(Run("--merge")));
        string[] sound = Run("--merge").Output.Split('\n');
        Gen.Select(Gen.Int[0, original.Length - 1], Gen.Byte).Holds(200, change =>
        {
            File.WriteAllBytes(journal, [.. original[..change.Item1], change.Item2, .. original[(change.Item1 + 1)..]]);
            string[] changed = [.. Run("--merge").Output.Split('\n').Except(sound)];
            Assert.InRange(changed.Length, 0, 2);
            Assert.All(changed, line => Assert.Contains("\"missing\"", line, StringComparison.Ordinal));
        });
    }

    [Fact]
    public void ShardsRunUnderGnuParallel() =>
        Assert.Equal("ok ok ok", Statuses(new(0, RunExample("batch-parallel.sh", Path.Combine(Repository.Root, "examples", "problems.txt"), Saved, "2", "--jobs", "2"), "")));

    private static Command Find(string name) => Catalog.Create().FirstOrDefault(command => command.Name == name);

    private static JsonElement[] Results(Hpct run) => [.. run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    private static string Statuses(Hpct run) => string.Join(' ', Results(run).Select(result => result.GetProperty("status").GetString()));

    private int Records() => SavedFiles("*.journal").SelectMany(File.ReadLines).Count(line => line.Length > 0);

    private Hpct Run(params string[] options) => Hpct.Run(["batch", Problems, "--checkpoint", Saved, .. options]);
}
