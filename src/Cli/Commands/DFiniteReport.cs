using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

/// <summary>How the commands for operators, sequences and functions report them, under the names of the options that take them back.</summary>
internal static class DFiniteReport
{
    public static Report AddFormula(this Report report, string name, Formula formula) => report.Field(name, formula).Show(name, formula);

    public static Report AddOperator(this Report report, string name, LinearOperator value) =>
        report.AddFormula(name, value.ToFormula()).Field("variable", value.Variable).Field("order", value.Order).Field("coefficients", value.Coefficients);

    public static Report AddList(this Report report, string name, IReadOnlyList<Formula> values) =>
        values.Count == 0 ? report.Field(name, values) : report.Field(name, values).Show(name, values);

    public static Report AddSequence(this Report report, DFiniteSequence sequence, int? terms)
    {
        report.AddOperator("rec", sequence.Recurrence).AddList("init", sequence.InitialValues).AddStart(sequence.Start);
        return terms is { } count ? report.AddList("terms", sequence.Terms(count)) : report;
    }

    public static Report AddStart(this Report report, long start) => report.Field("start", start).Show("start", new Number(start));

    public static Report AddFunction(this Report report, DFiniteFunction function, int? terms)
    {
        report.AddOperator("ode", function.Equation);
        report = function.InitialValues is { } values
            ? report.AddList("init", values).Field("series", function.InitialCoefficients)
            : report.Field("init", null).AddList("series", function.InitialCoefficients);
        report.AddFormula("point", function.Point);
        return terms is { } count ? report.AddList("terms", function.Coefficients(count)) : report;
    }
}
