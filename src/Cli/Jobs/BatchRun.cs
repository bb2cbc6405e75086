using System.Globalization;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Cli.Jobs;

/// <summary>Runs the problems of one process's share, and prints each result as soon as those before it are out.</summary>
/// <param name="job">The part that this process plays.</param>
/// <param name="timeLimit">The seconds for each problem.</param>
/// <param name="settings">Adds the options that cannot change an answer, and so are no part of the key of a problem.</param>
/// <param name="output">Takes the JSON Lines.</param>
internal sealed class BatchRun(Job job, double timeLimit, Func<BatchProblem, BatchProblem> settings, TextWriter output)
{
    private const int ListedLines = 20;

    private readonly Lock gate = new();
    private BatchProblem[] problems = [];
    private BatchOutcome?[] outcomes = [];
    private int printed;
    private int finished;
    private int worst;

    /// <summary>Returns the highest exit status of a problem.</summary>
    public int Run(BatchProblem[] all)
    {
        problems = [.. all.Where((_, index) => job.Shard?.HasItem(index) ?? true)];
        outcomes = new BatchOutcome?[problems.Length];
        UInt128[] keys = Array.ConvertAll(problems, problem => job.Directory is null ? 0 : problem.Key());
        using var journal = new BatchJournal(job, keys.ToHashSet());
        List<int> open = [];
        for (int i = 0; i < problems.Length; i++)
        {
            BatchOutcome? known = problems[i].Fault is { } fault ? BatchOutcome.Refused("error", fault) : journal.Find(keys[i]);
            if (known is not null && (problems[i].Fault is not null || job.Merges || known.Settles(timeLimit)))
            {
                Finish(i, known);
            }
            else
            {
                open.Add(i);
            }
        }

        if (job.Merges)
        {
            ReportMissing(open, journal.ShardCount);
        }
        else
        {
            Solve(open, (i, outcome) => journal.Append(keys[i], outcome));
        }

        return worst;
    }

    private static string Listed(List<int> numbers) => string.Join(',', numbers.Take(ListedLines)) + (numbers.Count > ListedLines ? ",..." : "");

    private void Solve(List<int> open, Action<int, BatchOutcome> save)
    {
        int workers = Math.Min(Computation.Threads, open.Count), next = -1;
        string threads = $"{Computation.Threads / Math.Max(workers, 1)}";
        string? seconds = double.IsFinite(timeLimit) ? timeLimit.ToString(CultureInfo.InvariantCulture) : null;
        Computation.For(workers, _ =>
        {
            using var worker = new BatchWorker();
            try
            {
                for (int taken; (taken = Interlocked.Increment(ref next)) < open.Count;)
                {
                    BatchProblem problem = settings(problems[open[taken]]).WithDefault("--threads", threads).WithDefault("--timeout", seconds).WithDefault("--format", "json");
                    BatchOutcome outcome = worker.Run(problem.Arguments) with { TimeLimit = timeLimit };
                    save(open[taken], outcome);
                    Finish(open[taken], outcome);
                }
            }
            finally
            {
                // After a failure to save or to print, the other workers take nothing more.
                Interlocked.Exchange(ref next, open.Count);
            }
        });
    }

    private void ReportMissing(List<int> open, int? shards)
    {
        open.ForEach(i => Finish(i, BatchOutcome.Refused("missing", "no shard has saved a result for this problem") with { ExitCode = 3 }));
        if (open.Count > 0)
        {
            string advice = shards is { } count ? $"; run again with --shard I/{count} for I in {string.Join(',', open.Select(i => (i % count) + 1).Distinct().Order())}" : "";
            job.Warn($"no result for {open.Count} of {problems.Length} problems, on lines {Listed(open.ConvertAll(i => problems[i].Line))}{advice}");
        }
    }

    private void Finish(int index, BatchOutcome outcome)
    {
        lock (gate)
        {
            (outcomes[index], worst) = (outcome, Math.Max(worst, outcome.ExitCode));
            Computation.Report("problems", ++finished, problems.Length);
            for (; printed < problems.Length && outcomes[printed] is { } ready; outcomes[printed++] = null)
            {
                string id = problems[printed].Id is { } name ? $",\"id\":{name}" : "";
                output.Write($"{{\"batch\":{{\"format\":{BatchJournal.Format},\"line\":{problems[printed].Line}{id}}},");
                output.WriteLine(ready.Json.AsSpan(1));
            }

            output.Flush();
        }
    }
}
