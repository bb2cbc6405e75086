using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class CompletionCommand : Subcommand
{
    private readonly Argument<string> shell;

    public CompletionCommand()
        : base("completion", "Print a script that completes commands and options in a shell.") =>
        shell = Declare("SHELL", "The shell to write the script for.").AcceptOnlyFromAmong("bash", "zsh", "fish");

    public override IReadOnlyList<string> Examples => ["completion bash", "completion zsh", "completion fish"];

    public override Report Run(Invocation call)
    {
        Command root = Parents.OfType<Command>().Single();
        string script = call.Value(shell) switch { "bash" => Completions.Bash(root), "zsh" => Completions.Zsh(root), _ => Completions.Fish(root) };
        return new Report().Field("script", script).Say(script);
    }
}
