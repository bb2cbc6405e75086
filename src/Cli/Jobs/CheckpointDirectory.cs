using System.Globalization;
using System.IO.Hashing;
using System.Text;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;

namespace HighPerfCT.Cli.Jobs;

/// <summary>Thrown in place of the lift when a shard finds that the directory holds enough primes.</summary>
internal sealed class ShardFinishedException(int primes) : Exception
{
    public int Primes => primes;
}

/// <summary>
/// The finished primes of one telescoper, a file for each. Files appear by renaming and are never changed, so the processes
/// that share a directory need no locks, and any of them may die at any time.
/// </summary>
internal sealed class CheckpointDirectory : IImageStore
{
    private const string ProblemFile = "problem.hpct";
    private const string ImageExtension = ".image";

    private readonly Job job;
    private readonly string directory;
    private readonly UInt128 problem;
    private readonly HashSet<ulong> rejected = [];
    private int saved;
    private bool wasStable;

    /// <summary>Opens the directory for the problem with this description, and refuses one that belongs to another.</summary>
    public CheckpointDirectory(Job job, string description)
    {
        (this.job, directory) = (job, job.Directory!);
        byte[] text = Encoding.UTF8.GetBytes(description);
        problem = XxHash128.HashToUInt128(text);
        job.Prepare();
        CheckpointFile? known = Read(ProblemFile);
        if (known is not null && known.Problem != problem)
        {
            string other = Encoding.UTF8.GetString(known.Content);
            throw Foreign($"another problem, {(other.Length > 200 ? other[..197] + "..." : other)}");
        }

        if (known is null)
        {
            // Without its label, a directory is known by its first sound image.
            _ = Load(_ => false, _ => true).FirstOrDefault();
            job.Save(() => Write(ProblemFile, new CheckpointFile(problem, text)));
        }
    }

    /// <summary>The number of primes that this process has computed.</summary>
    public int Saved => Volatile.Read(ref saved);

    public bool IsShared => job.Shard is not null;

    public IEnumerable<ModularImage> Load(Predicate<ulong> isKnown, Predicate<ModularImage> fits)
    {
        // One order for all, so that a shard which is run again comes to the same conclusion as the merge before it.
        ulong[] primes = [.. Directory.EnumerateFiles(directory, "*" + ImageExtension)
            .Select(path => ulong.TryParse(Path.GetFileNameWithoutExtension(path), NumberStyles.None, CultureInfo.InvariantCulture, out ulong prime) ? prime : 0).OrderDescending()];
        foreach (ulong prime in primes.Where(prime => prime > 0 && !isKnown(prime) && !IsRejected(prime)))
        {
            Computation.ThrowIfCancelled();
            string name = prime + ImageExtension;
            CheckpointFile? file = Read(name);
            if (file is not null && file.Problem != problem)
            {
                throw Foreign($"a file of another problem, {name}");
            }

            if (file?.ToImage() is { } image && image.Prime == prime && fits(image))
            {
                yield return image;
            }
            else if (Reject(prime))
            {
                job.Warn($"'{Path.Combine(directory, name)}' is damaged and is not used");
            }
        }
    }

    public bool Assigns(ulong prime, int finished)
    {
        // After a stable estimate, a lift that still fails lacks only a few primes, and the merge computes those itself.
        if (job.Merges && !wasStable)
        {
            throw new UndecidedException(
                $"'{directory}' holds {finished} usable primes, too few: no shard has run to its end, or files were lost; run any shard again, or leave out --merge to finish here");
        }

        return job.Shard?.HasPrime(prime) ?? true;
    }

    public void Save(ModularImage image)
    {
        job.Save(() => Write(image.Prime + ImageExtension, CheckpointFile.Of(problem, image)));
        Interlocked.Increment(ref saved);
    }

    public void BeforeLift(int finished) => wasStable = IsShared ? throw new ShardFinishedException(finished) : true;

    private InvalidInputException Foreign(string what) => new($"'{directory}' holds {what}; give each problem a directory of its own");

    private bool IsRejected(ulong prime)
    {
        lock (rejected)
        {
            return rejected.Contains(prime);
        }
    }

    private bool Reject(ulong prime)
    {
        lock (rejected)
        {
            return rejected.Add(prime);
        }
    }

    private CheckpointFile? Read(string name)
    {
        try
        {
            // Only a regular file has a length, so a pipe or a device under this name is never opened.
            var file = new FileInfo(Path.Combine(directory, name));
            var target = (FileInfo)(file.ResolveLinkTarget(returnFinalTarget: true) ?? file);
            return target.Length > 0 ? CheckpointFile.Decode(File.ReadAllBytes(target.FullName)) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private void Write(string name, CheckpointFile file)
    {
        string temporary = Path.Combine(directory, $".{name}.{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0))
            {
                stream.Write(file.Encode());
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, Path.Combine(directory, name), overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
