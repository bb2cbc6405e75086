using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Jobs;

/// <summary>Finds a telescoper, or one shard's part of it, with the primes kept in a directory if the job has one.</summary>
internal static class TelescopeJob
{
    public static Report Run(Job job, Formula term, TermOptions settings, Func<TelescopeResult, Report> describe)
    {
        if (job.Directory is null)
        {
            return job.Shard is null ? describe(Hypergeometric.Telescope(term, settings)) : throw new InvalidInputException("--shard needs a --checkpoint DIR that all shards share");
        }

        if (settings.Engine == TelescopingEngine.Exact)
        {
            throw new InvalidInputException("--checkpoint keeps primes, and the exact engine has none");
        }

        // A mistyped term is refused before it can claim the directory. The description is part of the stored format.
        settings.Read(term, bivariate: true);
        var store = new CheckpointDirectory(job, $"{term} in {settings.Variable} by {settings.Step} and {settings.SumVariable} by {settings.SumStep}");
        try
        {
            return describe(new TelescopeResult(term, settings, store));
        }
        catch (ShardFinishedException finished)
        {
            return new Report().Field("shard", $"{job.Shard}").Field("computed", store.Saved).Field("primes", finished.Primes)
                .Say($"Shard {job.Shard} computed {store.Saved} of the {finished.Primes} primes, which are enough: run again with --merge in place of --shard.");
        }
    }
}
