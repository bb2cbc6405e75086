using System.Diagnostics;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli;

/// <summary>Runs work on a thread of its own, and gives it up if it does not stop when it is told to.</summary>
internal static class Watchdog
{
    // Address space only: pages are taken as the recursion reaches them.
    private const int StackBytes = 256 << 20;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    /// <summary>The report of the work, or of why there is none. Work that was given up goes on in the background until it next checks its token.</summary>
    public static Report Run(Func<CancellationToken, Report> work, double? timeout, ProgressBar? progress, CancellationToken interrupt)
    {
        // Work that is given up may still hold the token, so its source is left to the collector.
        var stop = new CancellationTokenSource();
        Report? result = null;
        void Work()
        {
            try
            {
                result = work(stop.Token);
            }
            catch (Exception error)
            {
                result = stop.IsCancellationRequested ? null : Refusal.Of(error).Report;
            }
        }

        long start = Stopwatch.GetTimestamp();
        using CancellationTokenRegistration link = interrupt.Register(stop.Cancel);
        var worker = new Thread(Work, StackBytes) { IsBackground = true };
        worker.Start();
        while (!stop.IsCancellationRequested && !worker.Join(Tick))
        {
            TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
            if (elapsed.TotalSeconds >= timeout)
            {
                stop.Cancel();
            }
            else if (elapsed > Patience)
            {
                progress?.Draw(elapsed);
            }
        }

        bool ended = worker.Join(Grace);
        progress?.Finish();
        return (ended ? result : null)
            ?? (interrupt.IsCancellationRequested ? new Refusal("interrupted", "interrupted") : new Refusal("timeout", "the time limit was reached")).Report;
    }
}
