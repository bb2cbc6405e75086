namespace HighPerfCT.Cli.Commands;

/// <summary>All commands, in the order of the help.</summary>
internal static class Catalog
{
    public static IEnumerable<Subcommand> Create() =>
    [
        // Terms
        new TelescopeCommand(),
        new ReduceCommand(),
        new SummableCommand(),
        new BoundsCommand(),

        // Sums and identities
        new SumCommand(),
        new ProveCommand(),

        // Recurrence solutions
        new SolveCommand(),

        // Operators, sequences and functions
        new OperatorCommand(),
        new SequenceCommand(),
        new FunctionCommand(),
        new TermCommand(),
        new GuessCommand(),

        // Values of functions
        new EvalCommand(),

        // Limits
        new LimitCommand(),
        new NumberCommand(),

        // Tools
        new VerifyCommand(),
        new BatchCommand(),
        new ParseCommand(),
        new InfoCommand(),
        new CompletionCommand(),
    ];
}
