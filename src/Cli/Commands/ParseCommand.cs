using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class ParseCommand : Subcommand
{
    private readonly Argument<string> text;

    public ParseCommand()
        : base("parse", "Show how an expression is read, or translate it with --format.") => text = Declare("TEXT", "An expression, @file or - for standard input.");

    public override IReadOnlyList<string> Examples =>
    [
        "parse \"Sum[Binomial[n, k] x^k, {k, 0, n}]\"",
        "parse \"a(n) = Sum_{k=0..n} C(n,k)^2*C(2k,k).\" --format latex",
        "parse \"z y'' + y' + z y = 0\" --format maple",
    ];

    public override Report Run(Invocation call)
    {
        Formula formula = Formula.Parse(call.Text(text));
        return new Report { Readings = [] }.Field("plain", formula).Show("input", formula);
    }
}
