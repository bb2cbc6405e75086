using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

/// <summary>A command of <c>hpct</c>: it declares its arguments, calls the library and says what came back.</summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for the help, without the leading <c>hpct</c>. The tests run them.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Runs under the common options, so calls into the library need not pass them on.</summary>
    public abstract Report Run(Invocation call);

    protected Argument<string> Declare(string argument, string meaning)
    {
        var declared = new Argument<string>(argument) { Description = meaning };
        Arguments.Add(declared);
        return declared;
    }

    protected Option<T> Declare<T>(Option<T> option)
    {
        Options.Add(option);
        return option;
    }
}
