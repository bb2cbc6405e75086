using System.CommandLine;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

/// <summary>What the commands for sequences and functions share: options with formulas, lists of them, and indices.</summary>
internal abstract class DFiniteCommand(string name, string description) : Subcommand(name, description)
{
    protected static Formula Required(Invocation call, Option<string> option) =>
        call.Text(option) ?? throw new InvalidInputException($"{option.Name} is needed");

    protected static Formula[] List(Invocation call, Option<string> option) =>
        call.Text(option) is { } text && !string.IsNullOrWhiteSpace(text) ? [.. ((Formula)text).AsList().Select(value => new Formula(value))] : [];

    /// <summary>The first terms of a sequence and the index of the first.</summary>
    protected static (Formula[] Values, long Start) Terms(Invocation call, Option<string> values, Option<string> start) =>
        new InitialList(call.Text(values)).Terms(Index(call, start));

    protected static long? Index(Invocation call, Option<string> option) =>
        call.Text(option) is { } text ? Operand.ReadIndex(((Formula)text).Expression) : null;

    /// <summary>Refuses options that the operation would ignore.</summary>
    protected static void Forbid(Invocation call, string operation, params Option<string>[] options)
    {
        if (Array.Find(options, option => call.Value(option) is not null) is { } given)
        {
            throw new InvalidInputException($"{operation} does not take {given.Name}");
        }
    }

    /// <summary>A report that says so if a recurrence had to be moved to other indices.</summary>
    protected static Report Begin(Invocation call, Formula recurrence)
    {
        LinearEquation equation = Operand.ReadEquation(recurrence.AsEquation(), OperatorKind.Recurrence, call.Value(CommonOptions.Var));
        Report report = new Report().Field("shift", equation.Shift);
        string n = equation.Operator.Variable.Name;
        return equation.Shift == 0 ? report : report.Say($"The equation is taken at {n}+{equation.Shift}, so that its lowest index is {n}.");
    }

    protected Option<int?> DeclareCount(string option, string meaning) => Declare(new Option<int?>(option) { HelpName = "N", Description = meaning });

    protected Option<string> Declare(string option, string value, string meaning) =>
        Declare(new Option<string>(option) { HelpName = value, Description = meaning });
}
