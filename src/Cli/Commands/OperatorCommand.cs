using System.CommandLine;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class OperatorCommand : Subcommand
{
    private static readonly Dictionary<string, Func<LinearOperator, LinearOperator>> Unary = new()
    {
        ["show"] = a => a,
        ["desingularize"] = a => a.Desingularize(),
        ["norm"] = a => a.Norm(),
        ["convert"] = a => a.Convert(),
    };

    private static readonly Dictionary<string, Func<LinearOperator, LinearOperator, LinearOperator>> Binary = new()
    {
        ["add"] = (a, b) => a.Add(b),
        ["multiply"] = (a, b) => a.Multiply(b),
        ["gcrd"] = (a, b) => a.Gcrd(b),
        ["lclm"] = (a, b) => a.Lclm(b),
        ["symmetric-product"] = (a, b) => a.SymmetricProduct(b),
    };

    private readonly Argument<string> operation;
    private readonly Argument<string> first;
    private readonly Argument<string> second;

    public OperatorCommand()
        : base("operator", "Compute with recurrence and differential operators.")
    {
        operation = Declare("OPERATION", "What to compute.").AcceptOnlyFromAmong([.. Unary.Keys, "divide", .. Binary.Keys]);
        first = Declare("A", "An operator in Sn or Dz, or a homogeneous equation.");
        second = Declare("B", "The second operator, for operations that take two.");
        second.Arity = ArgumentArity.ZeroOrOne;
    }

    public override IReadOnlyList<string> Examples =>
    [
        "operator lclm \"Sn-2\" \"(n+1)*Sn-1\"",
        "operator symmetric-product \"Dz^2-z\" \"Dz^2-z\"",
        "operator norm \"Dz-2^(1/3)\"",
    ];

    public override Report Run(Invocation call)
    {
        string name = call.Value(operation)!;
        if (Unary.ContainsKey(name) != (call.Value(second) is null))
        {
            throw new InvalidInputException($"{name} takes {(Unary.ContainsKey(name) ? "one operator" : "two operators")}");
        }

        Formula[] inputs = Unary.ContainsKey(name) ? [call.Text(first)] : [call.Text(first), call.Text(second)];
        LinearOperator[] operators = [.. Operand.ReadOperators([.. inputs.Select(input => input.AsEquation())], call.Value(CommonOptions.Var))
            .Select(a => new LinearOperator(a))];
        if (name != "divide")
        {
            return new Report().AddOperator("operator", operators is [var a, var b] ? Binary[name](a, b) : Unary[name](operators[0]));
        }

        (LinearOperator quotient, LinearOperator remainder) = operators[0].RightDivide(operators[1]);
        return new Report().AddFormula("quotient", quotient.ToFormula()).AddFormula("remainder", remainder.ToFormula());
    }
}
