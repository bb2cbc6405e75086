using System.Text.Json.Nodes;
using CsCheck;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Verification;

public sealed class SavedResultTests
{
    /// <summary>Files that earlier releases wrote. They are never regenerated: every later release has to open them.</summary>
    public static TheoryData<string> Fixtures => [.. Repository.Files("tests/Verification/Fixtures", "*.json").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void FilesOfEarlierReleasesAreProved(string name) => Assert.Equal((0, "proved"), Verify(Fixture(name)));

    [Theory]
    [InlineData("telescope-normalized", "certificate", "\"k^3/(n-k+1)^3\"")]
    [InlineData("telescope-normalized", "telescoper", "[\"-8*n^2-16*n-8\",\"-7*n^2-21*n-15\",\"n^2+4*n+4\"]")]
    [InlineData("telescope-normalized", "order", "3")]
    [InlineData("telescope-normalized", "input", "{\"term\":\"binomial(n,k)^4\",\"var\":\"n\",\"sumVar\":\"k\"}")]
    [InlineData("telescope-normalized", "status", "\"no-telescoper\"")]
    [InlineData("telescope-unnormalized", "certificate", "[]")]
    [InlineData("telescope-bare", "telescoper", "[\"1\",\"1\",\"1\"]")]
    [InlineData("telescope-bare", "telescoper", "[]")]
    [InlineData("telescope-steps", "input", "{\"term\":\"binomial(n/2,k)\",\"var\":\"n\",\"sumVar\":\"k\",\"step\":4}")]
    [InlineData("no-telescoper", "input", "{\"term\":\"1/(n^2+k^2)-1/(n^2+(k+3)^2)+1/(n+k)\",\"var\":\"n\",\"sumVar\":\"k\"}")]
    [InlineData("reduce-summable", "summable", "false")]
    [InlineData("reduce-summable", "certificate", "\"1/(k+1)\"")]
    [InlineData("reduce-remainder", "summable", "true")]
    [InlineData("reduce-remainder", "remainder", "\"1\"")]
    [InlineData("summable", "summable", "true")]
    public void SpoiledResultsAreRefuted(string name, string field, string value) => Assert.Equal((1, "refuted"), Verify(With(Fixture($"format-1-{name}.json"), field, value)));

    [Fact]
    public void TrueIdentitiesWithFalseSideClaimsAreRefuted()
    {
        const string Head = "{\"status\":\"ok\",\"format\":1,\"input\":{\"var\":\"n\",\"sumVar\":\"k\",\"term\":";
        Assert.Equal((1, "refuted"), Verify(Head + "\"binomial(n,k)\"},\"command\":\"telescope\",\"order\":2,\"telescoper\":[\"-4\",\"0\",\"1\"]}"));
        Assert.Equal((1, "refuted"), Verify(Head + "\"k*factorial(k)\"},\"command\":\"reduce\",\"summable\":false,\"certificate\":\"0\",\"remainder\":\"1\"}"));
    }

    [Fact]
    public void ALargeTelescoperWithoutCertificateIsOnlyProbable()
    {
        string saved = Hpct.Run("telescope", "binomial(n,k)^13", "--format", "json").Output;
        Verdict verdict = Verifier.CheckSaved(saved, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal([Standing.Probable, Standing.Proved], verdict.Findings.Select(finding => finding.Standing));
        Assert.InRange(verdict.ErrorProbability, 1e-60, 1e-30);
        Assert.Equal((0, "probable"), Verify(saved));
        Assert.Equal((1, "refuted"), Verify(With(saved, "telescoper", JsonNode.Parse(saved)["telescoper"].ToJsonString().Replace("\"]", "+1\"]", StringComparison.Ordinal))));
    }

    [Fact]
    public void WhatTheEnginesFindIsProved() => Gen.Select(
        Pick.From("binomial(n,k)", "binomial(n,2*k)", "binomial(n+k,k)", "gamma(2*n+k)/gamma(n+k)", "1", "pochhammer(a,k)/factorial(k)"),
        Pick.From("1", "binomial(n,k)", "(-1)^k", "x^k", "1/factorial(k)"),
        Pick.From("1", "k", "1/(k+2)", "1/(n+k+1)", "1/(n*k+1)", "(k+I)"),
        Pick.From("telescope --certificate=normalized", "telescope --certificate=unnormalized", "reduce")).Holds(30, draw =>
        Assert.Equal((0, "proved"), Verify(Hpct.Run([.. draw.Item4.Split(' '), $"{draw.Item1}*{draw.Item2}*{draw.Item3}", "--format", "json"]).Output)));

    [Fact]
    public void ANewerFormatIsRefusedByName()
    {
        Hpct run = Hpct.Pipe("{\"format\":2,\"input\":7}", "verify", "-");
        Assert.Equal((3, "hpct: the result is saved in format 2, and this release reads formats up to 1; upgrade hpct\n"), (run.ExitCode, run.Error));
    }

    [Theory]
    [InlineData("", "not one JSON object")]
    [InlineData("[1]", "not a saved result")]
    [InlineData("{\"format\":1,\"format\":1}", "not one JSON object")]
    [InlineData("{\"format\":\"1\"}", "\"format\" must be an integer")]
    [InlineData("{\"format\":1,\"command\":\"\\ud800\"}", "valid Unicode")]
    [InlineData("{\"format\":1,\"command\":\"reduce\",\"status\":\"ok\",\"input\":{\"sumVar\":\"k\",\"term\":\"k+\"}}", "in the field \"term\", column 3")]
    public void MalformedFilesAreBadInput(string text, string reason)
    {
        Hpct run = Hpct.Pipe(text, "verify", "-");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void MutatedFilesNeverCrashTheReader()
    {
        string[] files = [.. Repository.Files("tests/Verification/Fixtures", "*.json").Select(File.ReadAllText)];
        string[] pieces = ["", "\"", "0", "-1", "null", "[", "]", "{", "}", ",", ":", "k", "n", "/", "^", "*0", "/0", "I", "\\u0000", "\\udc00", "1e400", "true", "gamma(", ")"];
        string[] values = ["null", "0", "-1", "1.5", "99999999999", "\"\"", "\"0\"", "\"k=1\"", "\"infinity\"", "\"1/0\"", "\"gamma(k)\"", "[]", "[[]]", "[1]", "{}", "true"];
        var small = new ComputeOptions { Limits = new Dictionary<Limit, long> { [Limit.Degree] = 200, [Limit.Exponent] = 50 } };
        Gen.Int.Holds(1200, seed =>
        {
            var random = new Random(seed);
            string text = files[random.Next(files.Length)];
            int at = random.Next(text.Length - 3);
            string[] fields = [.. JsonNode.Parse(text).AsObject().Select(field => field.Key)];
            text = seed % 3 == 0 ? With(text, fields[random.Next(fields.Length)], values[random.Next(values.Length)])
                : text[..at] + pieces[random.Next(pieces.Length)] + text[(at + random.Next(3))..];
            Exception error = Record.Exception(() => Verifier.CheckSaved(text, options: small, cancellation: TestContext.Current.CancellationToken));
            Assert.True(error is null or InvalidInputException or UndecidedException, $"{text}\n{error}");
        });
    }

    private static string Fixture(string name) => File.ReadAllText(Path.Combine(Repository.Root, "tests", "Verification", "Fixtures", name));

    private static string With(string json, string field, string value)
    {
        JsonNode node = JsonNode.Parse(json);
        node[field] = JsonNode.Parse(value);
        return node.ToJsonString();
    }

    private static (int ExitCode, string Status) Verify(string json)
    {
        Hpct run = Hpct.Pipe(json, "verify", "-", "--format", "json");
        return (run.ExitCode, (string)JsonNode.Parse(run.Output)["status"]);
    }
}
