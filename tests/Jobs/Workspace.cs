using System.Diagnostics;
using System.Runtime.InteropServices;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Jobs;

/// <summary>A scratch directory, and real processes that run in it.</summary>
public abstract class Workspace : IDisposable
{
    private readonly Scratch scratch = new();

    protected Workspace()
    {
        scratch.Environment["HPCT"] = Path.Combine(AppContext.BaseDirectory, "hpct");
        scratch.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        scratch.Environment["PARALLEL_HOME"] = Root;
    }

    protected string Root => scratch.Root;

    protected string Saved => scratch.PathOf("saved work");

    public void Dispose()
    {
        scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string[] SavedFiles(string pattern) => Directory.Exists(Saved) ? [.. Directory.GetFiles(Saved, pattern).Order(StringComparer.Ordinal)] : [];

    /// <summary>Runs the command until the condition holds, and then kills it without warning.</summary>
    protected void KillWhen(Func<bool> condition, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(scratch.Environment["HPCT"], arguments)
        {
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_ROOT"] = scratch.Environment["DOTNET_ROOT"] },
        });
        while (!condition() && !process.WaitForExit(2))
        {
            TestContext.Current.CancellationToken.ThrowIfCancellationRequested();
        }

        process.Kill();
        process.WaitForExit();
    }

    /// <summary>The output of an example script that needs GNU parallel.</summary>
    protected string RunExample(string script, params string[] arguments)
    {
        Scratch.Installed("parallel");
        return scratch.Output("bash", [Path.Combine(Repository.Root, "examples", script), .. arguments]);
    }
}
