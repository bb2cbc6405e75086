namespace HighPerfCT.Cli.Jobs;

/// <summary>The part that one process plays in a job that is saved as it goes.</summary>
/// <param name="Directory">Where finished work is kept; null for nowhere.</param>
/// <param name="Shard">The share of this process; null for all of the work.</param>
/// <param name="Merges">Whether it only puts together what others have saved.</param>
/// <param name="Error">Takes warnings.</param>
internal sealed record Job(string? Directory, Shard? Shard, bool Merges, TextWriter Error)
{
    private int saveFailures;

    public void Warn(string message) => Error.WriteLine($"hpct: {message}");

    /// <summary>Makes the directory, unless this process only reads it.</summary>
    public void Prepare()
    {
        try
        {
            if (Merges && !System.IO.Directory.Exists(Directory))
            {
                throw new InvalidInputException($"there is nothing to merge: the directory '{Directory}' does not exist");
            }

            System.IO.Directory.CreateDirectory(Directory!);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"cannot use '{Directory}' as a directory: {error.Message}");
        }
    }

    /// <summary>Saves some work. If that fails a shard has no purpose left, but any other process can still give its answer.</summary>
    public void Save(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // A file past the size limit of the process is reported as an argument out of range.
            if (Shard is not null)
            {
                throw new IOException($"cannot save into '{Directory}': {error.Message}", error);
            }

            if (Interlocked.Increment(ref saveFailures) == 1)
            {
                Warn($"cannot save into '{Directory}', so the work goes on unsaved: {error.Message}");
            }
        }
    }
}
