using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text.Json;
using CsCheck;
using HighPerfCT.Cli.Jobs;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Jobs;

public sealed class CheckpointTests : Workspace
{
    private const string Term = "binomial(n,k)^10";

    private static readonly Lazy<string> Answer = new(() => Hpct.Run("telescope", Term, "--format", "json").Output);

    private string[] Images => SavedFiles("*.image");

    [Theory]
    [InlineData(Term)]
    [InlineData("binomial(n,k)^3*x^k/(k+a)")]
    [InlineData("binomial(n,k)^3*(1+I)^k*2^(k/2)")]
    public void AFinishedDirectoryGivesTheAnswerAgainWithoutComputing(string term)
    {
        Hpct plain = Hpct.Run("telescope", term);
        Assert.Equal(plain, Hpct.Run("telescope", term, "--checkpoint", Saved));
        string[] before = Images;
        Assert.Equal(plain, Hpct.Run("telescope", term.Replace("*", " * ", StringComparison.Ordinal), "--checkpoint", Saved, "--merge"));
        Assert.Equal(before, Images);
    }

    [Fact]
    public void ADirectoryOfTheFirstFormatStillOpens()
    {
        Directory.CreateDirectory(Saved);
        foreach (string file in Repository.Files("tests/Jobs/Fixtures/Format1", "*"))
        {
            File.Copy(file, Path.Combine(Saved, Path.GetFileName(file)));
        }

        Assert.Equal(Hpct.Run("telescope", "binomial(n,k)^5"), Hpct.Run("telescope", "binomial(n,k)^5", "--checkpoint", Saved, "--merge"));
    }

    [Fact]
    public void AKilledRunResumes()
    {
        const string Longer = "binomial(n,k)^14";
        KillWhen(() => Images.Length >= 3, "telescope", Longer, "--checkpoint", Saved, "--threads", "1");
        DateTime written = File.GetLastWriteTimeUtc(Images[^1]);
        Assert.Equal(Hpct.Run("telescope", Longer), Hpct.Run("telescope", Longer, "--checkpoint", Saved));
        Assert.Equal(written, File.GetLastWriteTimeUtc(Images[^1]));
    }

    [Fact]
    public void DamagedFilesAreComputedAgain()
    {
        Run();
        string[] images = Images;
        File.WriteAllBytes(images[^1], File.ReadAllBytes(images[^1])[..^9]);
        File.WriteAllBytes(images[^2], []);
        File.Copy(images[^4], images[^3], overwrite: true);
        File.WriteAllText(Path.Combine(Saved, "problem.hpct"), "junk");

        // A wrong residue under a right checksum, as a node with bad memory would save it.
        CheckpointFile file = CheckpointFile.Decode(File.ReadAllBytes(images[^4]));
        ModularImage image = file.ToImage();
        image.Residues[5] = (image.Residues[5] + 1) % image.Prime;
        File.WriteAllBytes(images[^4], CheckpointFile.Of(file.Problem, image).Encode());
        Hpct run = Run();
        Assert.Equal((Answer.Value, 4), (run.Output, run.Error.Split("is damaged").Length - 1));
        Assert.Equal(new Hpct(0, Answer.Value, ""), Run("--merge"));
    }

    [Fact]
    public void AFailureToSaveEndsOnlyAShard()
    {
        // No file can be renamed onto a directory, so this fails like a full disk.
        Directory.CreateDirectory(Path.Combine(Saved, $"{(1UL << 50) - 27}.image"));
        Assert.Equal(3, Run("--shard", "1/1").ExitCode);
        Hpct run = Run();
        Assert.Equal((0, Answer.Value), (run.ExitCode, run.Output));
        Assert.Contains("goes on unsaved", run.Error, StringComparison.Ordinal);
        Assert.Empty(SavedFiles("*.tmp"));
    }

    [Theory]
    [InlineData("binomial(n,k)^9")]
    [InlineData(Term, "--step", "2")]
    [InlineData(Term, "--var", "k", "--sum-var", "n")]
    public void AnotherProblemsFilesAreRefused(params string[] other)
    {
        Run();
        string[] before = Images;
        for (int round = 0; round < 2; round++, File.Delete(Path.Combine(Saved, "problem.hpct")))
        {
            Hpct run = Hpct.Run(["telescope", .. other, "--checkpoint", Saved]);
            Assert.Equal(2, run.ExitCode);
            Assert.Contains("another problem", run.Error, StringComparison.Ordinal);
        }

        Assert.Equal(before, Images);
    }

    [Fact]
    public void ANewerFormatIsRefused()
    {
        Run();
        byte[] bytes = File.ReadAllBytes(Images[0]);
        bytes[8] = 2;
        File.WriteAllBytes(Images[0], Sealed(bytes));
        Assert.Contains("saved in format 2", Run().Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AMergeSaysWhatIsMissingAndAnyShardSuppliesIt()
    {
        Assert.Equal(2, Run("--merge").ExitCode);
        Run("--shard", "2/3");
        Assert.All(Images, path => Assert.True(new Shard(2, 3).HasPrime(CheckpointFile.Decode(File.ReadAllBytes(path)).ToImage().Prime)));
        Array.ForEach(Images[2..], File.Delete);
        Hpct early = Run("--merge");
        Assert.Equal((3, 2), (early.ExitCode, Images.Length));
        Assert.Contains("holds 2 usable primes", early.Error, StringComparison.Ordinal);

        JsonElement shard = JsonElement.Parse(Run("--shard", "3/3").Output);
        Assert.Equal(Images.Length - 2, shard.GetProperty("computed").GetInt32());
        Assert.Equal(0, JsonElement.Parse(Run("--shard", "1/3").Output).GetProperty("computed").GetInt32());
        Assert.Equal(Answer.Value, Run("--merge").Output);
    }

    [Fact]
    public void ShardsRunUnderGnuParallel() =>
        Assert.Equal(JsonElement.Parse(Answer.Value).GetProperty("telescoper").ToString(),
            JsonElement.Parse(RunExample("telescope-parallel.sh", @"\binom{n}{k}^{10}", Saved, "2", "--jobs", "2")).GetProperty("telescoper").ToString());

    [Theory]
    [InlineData("--shard", "0/2")]
    [InlineData("--shard", "3/2")]
    [InlineData("--shard", "1")]
    [InlineData("--shard", "1/2", "--merge")]
    [InlineData("--engine", "exact")]
    public void SenselessOptionsAreRefusedBeforeAnythingIsWritten(params string[] options) => Assert.Equal((2, false), (Run(options).ExitCode, Directory.Exists(Saved)));

    [Fact]
    public void NoMutationOfAFileChangesTheAnswer()
    {
        string[] command = ["telescope", "binomial(n,k)^4", "--checkpoint", Saved, "--threads", "1"];
        string expected = Hpct.Run(command).Output, path = Images[^1];
        byte[] original = File.ReadAllBytes(path);
        Gen.Int.Holds(80, seed =>
        {
            var random = new Random(seed);
            byte[] bytes = [.. original];
            int at = random.Next(random.Next(2) == 0 ? 64 : bytes.Length - 16);
            bytes[at] ^= (byte)(1 << random.Next(8));
            Array.Resize(ref bytes, random.Next(4) == 0 ? random.Next(16, bytes.Length + 40) & ~(4 * random.Next(2)) : bytes.Length);
            Assert.Null(CheckpointFile.Decode(bytes));

            // With the checksum made right again, a changed header is another format or problem, and anything else is found out.
            File.WriteAllBytes(path, Sealed(bytes));
            Hpct run = Hpct.Run(command);
            Assert.True(run.Output == expected || (at is >= 8 and < 28 && run.Output == "" && !run.Error.Contains("internal", StringComparison.Ordinal)), run.Error);
        });
    }

    private static byte[] Sealed(byte[] bytes)
    {
        BinaryPrimitives.WriteUInt128LittleEndian(bytes.AsSpan(^16..), XxHash128.HashToUInt128(bytes.AsSpan(..^16)));
        return bytes;
    }

    private Hpct Run(params string[] options) => Hpct.Run(["telescope", Term, "--checkpoint", Saved, "--format", "json", .. options]);
}
