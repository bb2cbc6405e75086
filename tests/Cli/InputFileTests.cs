using System.Text;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Cli;

public sealed class InputFileTests : IDisposable
{
    private const string Saved = "# Apéry\r\n\r\nC(n,k)² ×\r\n  C(n+k,k)²  # squared\r\n\r\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, false)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void EveryEncodingGivesTheSameTerm(int codePage, bool mark) =>
        Assert.Equal("binomial(n,k)^2*binomial(n+k,k)^2", Hpct.Json("parse", Save(Saved, codePage, mark)).GetProperty("plain").GetString());

    [Fact]
    public void AnotherCodePageIsNotMisread()
    {
        Hpct run = Hpct.Run("parse", Save("# DOS\r\nk²", 437, mark: false));
        Assert.Equal((2, "hpct: line 2, column 2: this character could not be decoded; save the file as UTF-8\n"), (run.ExitCode, run.Error));
    }

    [Fact]
    public void APipeIsReadToItsEnd() => Assert.Equal("input = k+1\n", Hpct.Pipe("k" + new string(' ', 3_000_000) + "+1", "parse", "-").Output);

    [Fact]
    public void ALongFileIsRefusedUnread() =>
        Assert.Equal("limit", Hpct.Json("parse", Save(Saved, 65001, mark: false), "--limit", "input-length=10").GetProperty("status").GetString());

    [Theory]
    [InlineData("missing", "there is no such file")]
    [InlineData("", "it is a directory")]
    public void AnUnreadableFileIsBadInput(string name, string reason)
    {
        Hpct run = Hpct.Run("parse", "@" + scratch.PathOf(name));
        Assert.Equal((2, $"hpct: cannot read '{scratch.PathOf(name)}': {reason}\n"), (run.ExitCode, run.Error));
    }

    private string Save(string text, int codePage, bool mark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        return "@" + scratch.Write("term.txt", [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
    }
}
