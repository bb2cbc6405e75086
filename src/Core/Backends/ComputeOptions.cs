namespace HighPerfCT;

/// <summary>Which code does the integer and polynomial arithmetic. The answers are the same.</summary>
public enum Backend
{
    /// <summary>GMP and FLINT where they are installed, else managed code.</summary>
    Auto,

    /// <summary>GMP and FLINT; a computation is refused if either is missing.</summary>
    Native,

    /// <summary>Managed code alone.</summary>
    Managed,
}

/// <summary>How far a long computation has come.</summary>
/// <param name="Stage">What is being counted, such as <c>primes</c>.</param>
/// <param name="Done">The units finished so far.</param>
/// <param name="Total">The expected number of units, where it can be told.</param>
public readonly record struct ComputeProgress(string Stage, long Done, long? Total);

/// <summary>Settings that every operation takes. None of them changes an answer.</summary>
public sealed record ComputeOptions
{
    /// <summary>The arithmetic backend.</summary>
    public Backend Backend { get; init; }

    /// <summary>The most threads to use; null for one per processor.</summary>
    public int? Threads { get; init; }

    /// <summary>Receives progress reports, possibly from several threads.</summary>
    public IProgress<ComputeProgress>? Progress { get; init; }

    /// <summary>Limits that differ from their defaults.</summary>
    public IReadOnlyDictionary<Limit, long>? Limits { get; init; }

    /// <summary>Tests set this to send even the smallest problems to FLINT.</summary>
    internal bool EagerFlint { get; init; }

    /// <summary>The widest vectors to use, in bits; tests narrow it to compare the kernels.</summary>
    internal int MaxVectorBits { get; init; } = 512;

    /// <summary>Tests set this to draw primes upwards from a tiny start, so that unlucky ones occur.</summary>
    internal ulong? SmallestPrime { get; init; }
}
