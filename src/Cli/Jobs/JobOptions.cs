using System.CommandLine;
using HighPerfCT.Cli.Input;

namespace HighPerfCT.Cli.Jobs;

/// <summary>The options of the commands that can be resumed and shared out.</summary>
internal sealed class JobOptions
{
    private readonly Option<string> checkpoint;
    private readonly Option<string> shard;
    private readonly Option<bool> merge;

    public JobOptions(Command command, string units)
    {
        command.Options.Add(checkpoint = new("--checkpoint") { Description = $"Keep finished {units} in a directory, and resume from it.", HelpName = "DIR" });
        command.Options.Add(shard = new("--shard") { Description = $"Compute only the I-th of N shares of the {units}.", HelpName = "I/N" });
        command.Options.Add(merge = new("--merge") { Description = "Put together what the shards have saved, or say what is missing." });
    }

    public Job Read(Invocation call) => new Job(call.Value(checkpoint), call.Value(shard) is { } text ? Shard.Parse(text) : null, call.Value(merge), call.Terminal.Error) switch
    {
        { Merges: true, Shard: not null } => throw new InvalidInputException("--merge is the step after all shards, so it takes no --shard"),
        { Merges: true, Directory: null } => throw new InvalidInputException("--merge needs the shards' --checkpoint DIR"),
        var job => job,
    };
}
