using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class SequenceCommand : DFiniteCommand
{
    private static readonly Dictionary<string, Func<DFiniteSequence, DFiniteSequence>> Unary = new()
    {
        ["show"] = a => a,
        ["partial-sums"] = a => a.PartialSums(),
        ["conjugate"] = a => a.Conjugate(),
        ["real"] = a => a.RealPart(),
        ["imaginary"] = a => a.ImaginaryPart(),
        ["norm"] = a => a.OverRationals(),
        ["desingularize"] = a => a.Desingularize(),
    };

    private static readonly Dictionary<string, Func<DFiniteSequence, DFiniteSequence, DFiniteSequence>> Binary = new()
    {
        ["add"] = (a, b) => a.Add(b),
        ["subtract"] = (a, b) => a.Subtract(b),
        ["multiply"] = (a, b) => a.Multiply(b),
    };

    private readonly Argument<string> operation;
    private readonly Option<string>[] first;
    private readonly Option<string>[] second;
    private readonly Option<string> offset;
    private readonly Option<int?> terms;

    public SequenceCommand()
        : base("sequence", "Find the recurrence and initial values of a sum, product or other transform of sequences.")
    {
        operation = Declare("OPERATION", "What to compute.").AcceptOnlyFromAmong([.. Unary.Keys, "shift", "to-ode", .. Binary.Keys]);
        Option<string>[] Operand(string suffix, string which) =>
        [
            Declare("--rec" + suffix, "OP", $"{which}: an operator in Sn, an equation for a(n), or a formula in n."),
            Declare("--init" + suffix, "A,B,...", "Its first terms."),
            Declare("--start" + suffix, "N", "The index of its first term (default 0)."),
        ];
        (first, second) = (Operand("", "The sequence"), Operand("2", "The second sequence"));
        offset = Declare("--by", "N", "For shift: the result is a(n+N) (default 1).");
        terms = DeclareCount("--terms", "Also list this many terms of the result.");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "sequence multiply --rec \"Sn^2-Sn-1\" --init 0,1 --rec2 \"1/factorial(n)\"",
        "sequence partial-sums --rec \"1/n^2\" --start 1 --terms 5",
        "sequence to-ode --rec \"(n+2)*a(n+1) = (4*n+2)*a(n)\" --init 1",
    ];

    public override Report Run(Invocation call)
    {
        string name = call.Value(operation)!;
        Forbid(call, name, [.. Binary.ContainsKey(name) ? [] : second, .. name == "shift" ? [] : new[] { offset }]);
        DFiniteSequence Read(Formula definition, Option<string>[] options, string? variable)
        {
            (Formula[] values, long start) = Terms(call, options[1], options[2]);
            return DFiniteSequence.Create(definition, values, start, variable);
        }

        Formula recurrence = Required(call, first[0]);
        DFiniteSequence a = Read(recurrence, first, call.Value(CommonOptions.Var));
        Report report = Begin(call, recurrence);
        return name switch
        {
            "to-ode" => report.AddFunction(a.GeneratingFunction(), call.Value(terms)),
            "shift" => report.AddSequence(a.Shift(Index(call, offset) ?? 1), call.Value(terms)),
            _ when Unary.TryGetValue(name, out Func<DFiniteSequence, DFiniteSequence>? transform) => report.AddSequence(transform(a), call.Value(terms)),
            _ => report.AddSequence(Binary[name](a, Read(Required(call, second[0]), second, a.Recurrence.Variable)), call.Value(terms)),
        };
    }
}
