namespace HighPerfCT.Cli.Commands;

/// <summary>All commands, in the order of the help.</summary>
internal static class Catalog
{
    public static IEnumerable<Subcommand> Create() =>
    [
        // Terms

        // Sums and identities

        // Recurrence solutions

        // Operators, sequences and functions

        // Values of functions
        new EvalCommand(),

        // Limits

        // Tools
        new ParseCommand(),
        new InfoCommand(),
        new CompletionCommand(),
    ];
}
