using System.Globalization;

namespace HighPerfCT.Cli.Jobs;

/// <summary>One of several processes that share a job, counted from 1.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    private const int MostShards = 100_000;

    /// <summary>Reads <c>I/N</c>.</summary>
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second] && Natural(first) is int number && Natural(second) is int count and <= MostShards && number >= 1 && number <= count
            ? new(number, count)
            : throw new InvalidInputException($"--shard takes I/N with 1 <= I <= N <= {MostShards}, not '{text}'");

    /// <summary>Whether the item at an index from 0 is this shard's. Neighbours, which tend to cost alike, go to different shards.</summary>
    public bool HasItem(int index) => index % Count == Number - 1;

    /// <summary>Whether a prime is this shard's. Residue classes would leave some shards without primes, so a multiplicative hash deals them out.</summary>
    public bool HasPrime(ulong prime) => Math.BigMul(prime * 0x9E3779B97F4A7C15UL, (ulong)Count, out _) == (ulong)(Number - 1);

    public override string ToString() => $"{Number}/{Count}";

    private static int? Natural(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
}
