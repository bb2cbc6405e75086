using System.Text.Json;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Cli;
using HighPerfCT.Cli.Output;
using HighPerfCT.Core.Backends;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Cli;

public sealed class ApplicationTests : IDisposable
{
    private static readonly string Huge = string.Join('+', Enumerable.Range(1, 9000).Select(i => $"{i}*k"));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("parse --foo k", "unknown option '--foo'; see hpct parse --help")]
    [InlineData("parse k --thread=2", "unknown option '--thread'; did you mean --threads?")]
    [InlineData("pars k", "unknown command 'pars'; did you mean parse?")]
    [InlineData("parse", "TEXT is missing")]
    [InlineData("parse n + k", "unexpected argument '+'")]
    [InlineData("parse k --threads many", "--threads takes an integer")]
    [InlineData("parse k --backend gpu", "--backend takes one of auto, native, managed, not 'gpu'")]
    [InlineData("parse k --timeout NaN", "--timeout must be positive")]
    [InlineData("parse k --limit depth=3", "--limit takes NAME=N")]
    [InlineData("parse k --output /no/such/folder/file", "cannot write")]
    public void ABadCommandLineIsRefusedInJsonToo(string line, string message)
    {
        Hpct run = Hpct.Run([.. Hpct.Words(line), "--format", "json"]);
        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith(message, JsonElement.Parse(run.Output).GetProperty("message").GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-k", "-k")]
    [InlineData("-(-1)^k/2", "-(-1)^k/2")]
    [InlineData("--1", "-(-1)")]
    public void ATermMayStartWithAMinusSign(string term, string plain) => Assert.Equal($"input = {plain}\n", Hpct.Run("parse", term).Output);

    [Fact]
    public void HelpEndsWithExamples()
    {
        Assert.Contains("Examples:\n  hpct parse \"", Hpct.Run("help", "parse").Output, StringComparison.Ordinal);
        Assert.Matches(@"^hpct \d+\.\d+\.\d+\n$", Hpct.Run("--version").Output);
    }

    [Fact]
    public void TheManualStatesEveryLimit()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "command.md"));
        Assert.All(Enum.GetValues<Limit>(), limit => Assert.Contains($"| `{Limits.Name(limit)}` | {Limits.Default(limit)} |", manual, StringComparison.Ordinal));
    }

    [Fact]
    public void OnlyWhatIsNotPlainIsReadBack()
    {
        var readings = new Readings();
        readings.Listen();
        Array.ForEach(["(n + 1) * (k)", "2n", "2n", "oo", "k!"], text => Parser.Parse(text));
        Assert.Equal(["2*n", "factorial(k)"], readings.Found);
    }

    [Fact]
    public void AScreenGetsACaretUnderTheFault() =>
        Assert.EndsWith("\n  ...+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+k+?\n" + new string(' ', 76) + "^\n",
            OnScreen("parse", "1+\n" + string.Concat(Enumerable.Repeat("k+", 99)) + "?").Error, StringComparison.Ordinal);

    [Fact]
    public void AHugeAnswerIsAbridgedOnAScreenAlone()
    {
        string whole = $"input = {Huge}\n";
        Hpct screen = OnScreen("parse", Huge);
        Assert.Equal($"{whole[..600]} ... [{whole.Length - 801:N0} characters] ... {whole[^201..]}", screen.Output);
        Assert.Contains("--output", screen.Error, StringComparison.Ordinal);
        Assert.Equal(whole, Hpct.Run("parse", Huge).Output);
        Assert.Equal("", OnScreen("parse", Huge, "--output", scratch.PathOf("answer")).Output);
        Assert.Equal(whole, File.ReadAllText(scratch.PathOf("answer")).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void ARefusalLeavesTheOutputFileAsItWas()
    {
        string path = scratch.Write("answer", "old");
        Assert.Equal(2, Hpct.Run("parse", "(", "--output", path).ExitCode);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Root))));
    }

    [Fact]
    public void OutputFollowsALink()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "links need a privilege");
        string target = scratch.Write("answer", "old"), link = File.CreateSymbolicLink(scratch.PathOf("link"), target).FullName;
        Hpct.Run("parse", "k", "--output", link);
        Assert.Equal(("input = k\n", target), (File.ReadAllText(target), new FileInfo(link).LinkTarget));
    }

    [Fact]
    public void AFullDiskSendsTheAnswerToStandardOutput()
    {
        // The shell's limit on file sizes makes writes fail as a full disk does.
        string path = scratch.Write("answer", "old");
        scratch.Write("term", Huge);
        scratch.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        Hpct run = Shell("trap '' XFSZ; ulimit -f 8; hpct parse @term --output answer");
        Assert.Equal((3, $"input = {Huge}\n", "old"), (run.ExitCode, run.Output, File.ReadAllText(path)));
        Assert.Equal(2, Directory.GetFiles(scratch.Root).Length);
    }

    [Fact]
    public void AClosedPipeIsNoError()
    {
        scratch.Write("term", string.Join('+', Enumerable.Repeat(Huge, 4)));
        Assert.Equal(new Hpct(0, "input", ""), Shell("set -o pipefail; hpct parse @term | head -c 5"));
    }

    [Fact]
    public void ASignalStopsARunThatWaitsForInput()
    {
        // Opening the named pipe returns only once the command has opened it too, and so has set its handlers.
        Hpct run = Shell("set -m; mkfifo term; dotnet \"$0\" parse @term --format json & exec 3>term; kill -INT $!; wait $!");
        Assert.Equal((130, "interrupted"), (run.ExitCode, JsonElement.Parse(run.Output).GetProperty("status").GetString()));
    }

    [Fact]
    public void WorkThatNeverChecksItsTokenIsGivenUp()
    {
        using var screen = new StringWriter();
        var stuck = new TaskCompletionSource<Report>();
        var bar = new ProgressBar(screen);
        bar.Report(new("primes", 3, 12));
        bar.Draw(TimeSpan.FromSeconds(2));
        Report report = Watchdog.Run(_ => stuck.Task.Result, timeout: 0.01, bar, TestContext.Current.CancellationToken);
        stuck.SetResult(new Report());
        Assert.Equal(("timeout", 3), (report.Status, report.ExitCode));
        Assert.Matches(@"^\r2 s  primes \[#{6}\.{18}\] 3/12.*\r +\r$", screen.ToString());
    }

    [Theory]
    [InlineData(0, "limit", "not enough memory")]
    [InlineData(1, "limit", "too large")]
    [InlineData(2, "failed", "internal error (DivideByZeroException")]
    public void AnyExceptionBecomesAMessage(int kind, string status, string message)
    {
        Report Fail(CancellationToken stop) => new Report().Field("value", kind switch { 0 => new byte[int.MaxValue], 1 => checked(int.MaxValue + kind), _ => 1 / (kind - 2) });
        Report report = Watchdog.Run(Fail, null, null, TestContext.Current.CancellationToken);
        Assert.Equal((status, 3), (report.Status, report.ExitCode));
        Assert.Contains(message, report.Refusal!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheNestingLimitCanBeRaisedWithoutOverflowingTheStack()
    {
        string Nested(int depth) => string.Concat(Enumerable.Repeat("1+k*(", depth)) + "1+k" + new string(')', depth);
        Assert.Equal($"input = {Nested(5000)}\n", Hpct.Run("parse", Nested(5000), "--limit", "nesting=1000000000").Output);
        Assert.Equal(3, Hpct.Run("parse", Nested(100_000), "--limit", "nesting=1000000000").ExitCode);
    }

    [Theory]
    [InlineData("bash", "source ./script; try() { COMP_WORDS=(hpct \"$@\"); COMP_CWORD=$#; _hpct; echo ${COMPREPLY[@]}; }")]
    [InlineData("zsh", "compdef() { :; }; compadd() { shift; echo ${(M)@:#$current*}; }; source ./script; try() { words=(hpct \"$@\"); CURRENT=$#words; _hpct; }")]
    [InlineData("fish", "source ./script; function try; echo (complete -C \"hpct $argv\" | cut -f1); end")]
    public void CompletionOffersCommandsOptionsAndValues(string shell, string setup)
    {
        scratch.Write("script", Hpct.Run("completion", shell).Output);
        scratch.Environment["HOME"] = scratch.Root;
        string offered = scratch.Output(Scratch.Installed(shell), "-c", $"{setup}; try pars; try parse --backe; try parse k --format mat; try completion z");
        Assert.Equal("parse\n--backend\nmathematica\nzsh\n", offered);
    }

    private static Hpct OnScreen(params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int code = Application.Run(args, new Terminal(() => Stream.Null, output, error) { OutputIsScreen = true, ErrorIsScreen = true }, TestContext.Current.CancellationToken);
        return new(code, output.ToString(), error.ToString());
    }

    private Hpct Shell(string script) => scratch.Run(Scratch.Installed("bash"), "-c", "hpct() { dotnet \"$0\" \"$@\"; }; " + script, typeof(Application).Assembly.Location);
}
