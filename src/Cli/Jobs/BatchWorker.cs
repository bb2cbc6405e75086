using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Cli.Jobs;

/// <summary>
/// A child process that runs one problem after another. A problem that exhausts the memory or cannot be stopped takes only this
/// process with it. A request is a line with a JSON list of words, and the reply is a line with a <see cref="BatchOutcome"/>.
/// </summary>
internal sealed class BatchWorker : IDisposable
{
    /// <summary>The option of <c>batch</c> that makes a process a worker.</summary>
    public const string Option = "--worker";

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private Process? process;

    /// <summary>The worker's side. It ends with its input, even in the middle of a problem, so it never outlives a batch that was killed.</summary>
    public static void Serve(Terminal terminal)
    {
        var requests = new BlockingCollection<string>();
        var ended = CancellationTokenSource.CreateLinkedTokenSource(Computation.Current.Cancellation);
        new Thread(() =>
        {
            using var input = new StreamReader(terminal.OpenInput(), Utf8);
            while (input.ReadLine() is { } request)
            {
                requests.Add(request);
            }

            requests.CompleteAdding();
            ended.Cancel();
        })
        { IsBackground = true }.Start();

        foreach (string request in requests.GetConsumingEnumerable(Computation.Current.Cancellation))
        {
            using var answer = new StringWriter(CultureInfo.InvariantCulture);
            string[] words = [.. JsonElement.Parse(request).EnumerateArray().Select(word => word.GetString() ?? "")];
            int exitCode = Application.Run(words, new Terminal(() => Stream.Null, answer, TextWriter.Null), ended.Token);
            if (!ended.IsCancellationRequested)
            {
                // Time can run out while an answer is being printed.
                string json = answer.ToString();
                BatchOutcome outcome = json.EndsWith('\n') ? new(exitCode, json.TrimEnd()) : BatchOutcome.Refused("timeout", "the time limit was reached");
                terminal.Output.WriteLine(outcome);
                terminal.Output.Flush();
            }
        }
    }

    public BatchOutcome Run(IEnumerable<string> words)
    {
        Process child = process ??= Start();
        BatchOutcome? outcome = null;
        using (Computation.Current.Cancellation.Register(child.Kill))
        {
            try
            {
                child.StandardInput.WriteLine($"[{string.Join(',', words.Select(word => $"\"{JsonEncodedText.Encode(Utf8.GetBytes(word))}\""))}]");
                outcome = BatchOutcome.Parse(child.StandardOutput.ReadLine());
            }
            catch (IOException)
            {
                // The worker is gone, which the missing outcome says.
            }
        }

        // Work that ran out of time may still be going on in the background, so its process is not used again.
        if (outcome is null or { IsTimeout: true })
        {
            Dispose();
        }

        Computation.ThrowIfCancelled();
        return outcome ?? BatchOutcome.Refused("failed", "the process that ran this problem was killed or crashed, perhaps for lack of memory");
    }

    public void Dispose()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    private static Process Start()
    {
        // A native executable is started again; an assembly is started by the host of the runtime that is running it.
        string host = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");
        string[] command = RuntimeFeature.IsDynamicCodeSupported && File.Exists(host) ? [host, Path.Combine(AppContext.BaseDirectory, "hpct.dll")] : [Environment.ProcessPath!];
        return Process.Start(new ProcessStartInfo(command[0], [.. command[1..], "batch", "-", Option])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = Utf8,
            StandardOutputEncoding = Utf8,
        })!;
    }
}
