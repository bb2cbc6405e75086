namespace HighPerfCT.Cli;

/// <summary>The standard streams of one run, so that tests can supply their own.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    /// <summary>Whether a person reads the output as it comes, rather than a file or a pipe taking it.</summary>
    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }
}
