// Targets: Build, Lint, Test, Bench, Publish, Pack, Api. The default runs Lint and Test.
using System.Runtime.InteropServices;
using System.Xml.Linq;

const string Solution = "HighPerfCT.sln";
const string Cli = "src/Cli/HighPerfCT.Cli.csproj";

bool TryDotNet(string arguments) => StartProcess("dotnet", arguments) == 0;

void DotNet(string arguments)
{
    if (!TryDotNet(arguments))
    {
        throw new CakeException($"dotnet {arguments} failed");
    }
}

// A native executable for this machine's processor. With --portable, or without a C linker, one that runs wherever .NET does.
void Publish()
{
    string Command(string flavor)
    {
        CleanDirectory("artifacts/cli");
        return $"publish {Cli} -c Release --use-current-runtime -o artifacts/cli -p:Flavor={flavor} -p:RunAnalyzers=false -p:ArtifactsPath=\"{MakeAbsolute(Directory("artifacts/" + flavor))}\"";
    }

    if (HasArgument("portable") || !TryDotNet(Command("native")))
    {
        DotNet(Command("portable"));
    }
}

// The analyzers, the code style rules and, in src/, the nullable check all run as part of the build.
Task("Build").Does(() => DotNet($"build {Solution} -c Release"));

Task("Lint").IsDependentOn("Build").Does(() =>
{
    DotNet("format whitespace . --folder --exclude artifacts tools --verify-no-changes");
    DotNet($"format style {Solution} --no-restore --verify-no-changes");
});

Task("Test").IsDependentOn("Build").Does(() =>
{
    CleanDirectory("artifacts/tests");
    bool passed = TryDotNet("test tests -c Release --no-build --logger trx;LogFileName=results.trx --results-directory artifacts/tests");
    XElement counters = XDocument.Load("artifacts/tests/results.trx").Descendants().First(node => node.Name.LocalName == "Counters");
    int Count(string name) => (int)counters.Attribute(name);
    int skipped = Count("total") - Count("executed");
    string summary = $"{Count("passed")} passed, {Count("executed") - Count("passed")} failed" + (skipped > 0 ? $", {skipped} skipped" : "");
    System.IO.File.WriteAllText("artifacts/tests/summary.txt", summary + "\n");
    Information(summary);
    if (!passed)
    {
        throw new CakeException("tests failed");
    }
});

// The whole-process tables and the chart of docs/performance.md, then the BenchmarkDotNet classes. --filter=*Name* runs only those classes.
Task("Bench").Does(() =>
{
    if (!HasArgument("filter"))
    {
        Publish();
        EnsureDirectoryExists("artifacts/bench");
        DotNet("run --project bench -c Release -- --tables artifacts/cli/hpct artifacts/bench/performance.svg");
    }

    DotNet($"run --project bench -c Release -- --filter \"{Argument("filter", "*")}\"");
});

Task("Publish").Does(Publish);

// The library and the tool. Both build apart from the solution, so that a running test may pack them.
Task("Pack").Does(() =>
{
    CleanDirectory("artifacts/packages");
    foreach (var (project, flavor) in new[] { ("src/Algorithms", "library"), (Cli, "tool") })
    {
        DotNet($"pack {project} -c Release -o artifacts/packages -p:Flavor={flavor} -p:RunAnalyzers=false -p:ArtifactsPath=\"{MakeAbsolute(Directory("artifacts/pack"))}\"");
    }
});

// Accepts the public API as it is now: all that is not in PublicAPI.Shipped.txt is listed afresh in PublicAPI.Unshipped.txt.
Task("Api").Does(() =>
{
    foreach (string project in new[] { "src/Interop", "src/Core", "src/Algorithms" })
    {
        string[] header = ["#nullable enable"];
        System.IO.File.WriteAllLines($"{project}/PublicAPI.Unshipped.txt", header);
        if (!FileExists($"{project}/PublicAPI.Shipped.txt"))
        {
            System.IO.File.WriteAllLines($"{project}/PublicAPI.Shipped.txt", header);
        }

        DotNet($"format analyzers {project} --diagnostics RS0016 --severity info");
    }
});

Task("Default").IsDependentOn("Lint").IsDependentOn("Test");

RunTarget(Argument("target", "Default"));
