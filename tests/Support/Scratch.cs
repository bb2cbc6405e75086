using System.Diagnostics;

namespace HighPerfCT.Tests.Support;

/// <summary>A temporary directory outside the checkout, in which other programs can be run.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("hpct-").FullName;

    /// <summary>Variables that the programs get besides those of this process.</summary>
    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>The path of an installed program. Without it the test is skipped, except in CI, where it fails.</summary>
    public static string Installed(string program)
    {
        string? path = System.Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
        if (path is null)
        {
            Using.Missing($"{program} is not installed");
        }

        return path!;
    }

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public Hpct Run(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args) { WorkingDirectory = Root, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in Environment)
        {
            start.Environment[name] = value;
        }

        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
        }

        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>The output of a program that has to succeed.</summary>
    public string Output(string program, params string[] args)
    {
        Hpct run = Run(program, args);
        Assert.True(run.ExitCode == 0, $"{program} {string.Join(' ', args)} exits with {run.ExitCode}:\n{run.Output}{run.Error}");
        return run.Output;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
