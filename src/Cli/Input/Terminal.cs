namespace HighPerfCT.Cli;

/// <summary>The standard streams of one run, so that tests can supply their own.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error);
