using System.Globalization;
using System.IO.Hashing;
using System.Text;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Cli.Jobs;

/// <summary>
/// The finished problems of a batch. Each run appends to a file of its own, a line for each problem: the XXH128 hash of the rest
/// of the line, the format version, the problem's key and its outcome. So a torn or damaged line loses one result and no other.
/// </summary>
internal sealed class BatchJournal : IDisposable
{
    public const int Format = 1;

    private const string Extension = ".journal";
    private const int HashLength = 32;

    private readonly Job job;
    private readonly Dictionary<UInt128, BatchOutcome> outcomes = [];
    private readonly Lock gate = new();
    private FileStream? stream;

    /// <summary>Reads what earlier runs have saved for the wanted keys.</summary>
    public BatchJournal(Job job, IReadOnlySet<UInt128> wanted)
    {
        this.job = job;
        if (job.Directory is null)
        {
            return;
        }

        job.Prepare();
        foreach (FileInfo file in new DirectoryInfo(job.Directory).EnumerateFiles("*" + Extension).Where(file => file.Length > 0).OrderBy(file => file.LastWriteTimeUtc))
        {
            if (file.Name.Split('-') is ["shard", _, "of", var count, _] && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int shards) && shards > 0)
            {
                ShardCount = shards;
            }

            if (Read(file, wanted) is > 0 and int damaged)
            {
                job.Warn($"'{file}' has {damaged} damaged or unfinished line{(damaged == 1 ? "" : "s")}, not used");
            }
        }
    }

    /// <summary>The number of shards in the latest run that had any.</summary>
    public int? ShardCount { get; }

    public BatchOutcome? Find(UInt128 key) => outcomes.GetValueOrDefault(key);

    public void Append(UInt128 key, BatchOutcome outcome)
    {
        if (job.Directory is null)
        {
            return;
        }

        string record = $"{Format} {key:x32} {outcome}", prefix = job.Shard is { } shard ? $"shard-{shard.Number}-of-{shard.Count}" : "run";
        lock (gate)
        {
            job.Save(() =>
            {
                // The line break comes first, so that a line is whole even after a write that failed half way.
                stream ??= new FileStream(Path.Combine(job.Directory, $"{prefix}-{Guid.NewGuid():N}{Extension}"), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                stream.Write(Encoding.UTF8.GetBytes($"\n{Hash(record)} {record}"));
            });
        }
    }

    public void Dispose() => stream?.Dispose();

    private static string Hash(string record) => XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(record)).ToString("x32", CultureInfo.InvariantCulture);

    // Returns the number of damaged lines.
    private int Read(FileInfo file, IReadOnlySet<UInt128> wanted)
    {
        int damaged = 0;
        using var reader = new StreamReader(new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        while (reader.ReadLine() is { } line)
        {
            Computation.ThrowIfCancelled();
            string[] parts = line.Length > HashLength && line[(HashLength + 1)..] is var record && line.StartsWith(Hash(record), StringComparison.Ordinal) ? record.Split(' ', 3) : [];
            if (parts is [var format, ..] && format != $"{Format}")
            {
                throw UndecidedException.Unsupported($"'{file}' is saved in format {format}, and this release reads format {Format}; upgrade hpct or use another directory");
            }

            if (parts is not [_, var name, var rest] || !UInt128.TryParse(name, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out UInt128 key) || BatchOutcome.Parse(rest) is not { } outcome)
            {
                damaged += line.Length > 0 ? 1 : 0;
            }
            else if (wanted.Contains(key) && (Find(key) is not { } earlier || outcome.Supersedes(earlier)))
            {
                outcomes[key] = outcome;
            }
        }

        return damaged;
    }
}
