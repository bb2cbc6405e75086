using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class ParseCommand : Subcommand
{
    private readonly Argument<string> text;

    public ParseCommand()
        : base("parse", "Show how an expression is read.") => text = Declare("TEXT", "An expression, @file or - for standard input.");

    public override IReadOnlyList<string> Examples => ["parse \"binomial(n, k)^2 / (k + 1)\""];

    public override Report Run(Invocation call)
    {
        Formula formula = Formula.Parse(call.Text(text));
        return new Report().Field("plain", formula).Show("input", formula);
    }
}
