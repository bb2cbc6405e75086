using System.CommandLine;
using System.Globalization;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;
using Symbol = HighPerfCT.Algorithms.Syntax.Symbol;

namespace HighPerfCT.Cli.Commands;

internal sealed class EvalCommand : Subcommand
{
    private readonly Option<string> ode, init, series, local, path, at, from, plot;
    private readonly Option<int> digits, derivatives;
    private readonly Option<bool> matrix, expand;

    public EvalCommand()
        : base("eval", "Evaluate a solution of a linear differential equation to proved digits.")
    {
        ode = Declare(new Option<string>("--ode") { Description = "An operator in Dz, or an equation such as y'' = z*y.", HelpName = "OP", Required = true });
        init = Text("--init", "F,F',...", "The value and the derivatives at the start.");
        series = Text("--series", "C0,C1,...", "The Taylor coefficients at the start, which may be a regular singular point.");
        local = Text("--local", "A,B,...", "The coordinates in the local basis at the start.");
        path = Text("--path", "Z0,Z1,...", "The vertices of the path, from its start to its end.");
        at = Text("--at", "Z", "The end of a path that is chosen for you, in place of --path.");
        from = Text("--from", "Z", "The start of the path that --at chooses (default 0).");
        digits = Declare(new Option<int>("--digits") { Description = "The number of significant digits.", HelpName = "D", DefaultValueFactory = _ => 30 });
        derivatives = Declare(new Option<int>("--derivatives") { Description = "Also give the derivatives up to this order.", HelpName = "K" });
        expand = Declare(new Option<bool>("--expand") { Description = "Give the coordinates of the solution in the local basis at the end." });
        matrix = Declare(new Option<bool>("--matrix") { Description = "Give the transition matrix of the path; for a closed path, the monodromy." });
        plot = Text("--plot", "FILE.svg", "Draw the path, its discs and the singular points.");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "eval --ode \"(1+z^2)*Dz^2 + 2*z*Dz\" --init 0,4 --at 1 --digits 50",
        "eval --ode \"z^2*y'' + z*y' + (z^2-1)*y = 0\" --series 0,1/2 --path 0,10+I --derivatives 1",
        "eval --ode \"z*Dz^2 + Dz\" --path 1,I,-1,-I,1 --matrix",
    ];

    public override Report Run(Invocation call)
    {
        Formula equation = call.Text(ode)!;
        string? variable = call.Value(CommonOptions.Var);
        CheckChoices(call);
        var values = new InitialList(call.Text(init));
        IReadOnlyList<Formula> vertices = Vertices(call, equation, variable, values.Point ?? "0");
        InitialValues? initial = call.Value(init) is null ? OtherValues(call) : InitialValues.Derivatives(values.Derivatives(vertices[0]));
        if (call.Value(plot) is { } file)
        {
            using var picture = new OutputFile(file);
            picture.Writer.Write(Continuation.Plot(equation, vertices, call.Value(digits), variable));
            picture.Writer.Flush();
            picture.Commit();
        }

        Report report = initial is null ? Describe(Continuation.Matrix(equation, vertices, call.Value(digits), variable), true)
            : call.Value(expand) ? Describe(Continuation.Expand(equation, initial, vertices, call.Value(digits), variable), false)
            : Describe(Continuation.Evaluate(equation, initial, vertices, call.Value(digits), call.Value(derivatives), variable));
        report.Field("path", vertices);
        return call.Value(at) is null ? report : report.Say($"The path is {string.Join(",", vertices)}.");
    }

    private static Formula[] List(Formula text) => [.. text.AsList().Select(item => new Formula(item))];

    private static Report Describe(Evaluation result)
    {
        Report report = result.Value is null
            ? new Report("divergent").Field("term", result.DivergentTerms[0])
            : ValueReport.Add(new Report(), "value", result.Value);
        for (int order = 0; order < result.Derivatives.Count; order++)
        {
            if (result.Derivatives[order] is not { } value)
            {
                string subject = order == 0 ? "The solution" : $"Derivative {order}";
                report.Say($"{subject} has no limit at the end: the expansion there has a term in {result.DivergentTerms[order]}.");
            }
            else if (order > 0)
            {
                ValueReport.Show(report, $"derivative{order}", value);
            }
        }

        return result.Derivatives.Count == 1
            ? report
            : report.Field("derivatives", result.Derivatives.Select(value => value is null ? null : ValueReport.Fields(value)));
    }

    private static Report Describe(Connection result, bool isMatrix)
    {
        var rows = result.Rows.Select(row => row.Select(ValueReport.Fields));
        var report = new Report().Field("startBasis", result.StartBasis).Field("endBasis", result.EndBasis)
            .Field(isMatrix ? "matrix" : "coordinates", isMatrix ? rows : rows.Select(row => row.Single())).Field("rigorous", true);
        string end = $"coefficients of {string.Join(", ", result.EndBasis)} at the end.";
        string start = string.Join(", ", result.StartBasis);
        report.Say(isMatrix ? $"The columns are the solutions that start with {start}, and the rows their {end}" : $"These are the {end}");
        Symbol[][] names = [.. result.Rows.Select((row, i) => row.Select((_, j) => new Symbol(isMatrix ? $"m{i + 1}_{j + 1}" : $"c{i + 1}")).ToArray())];
        foreach ((Symbol name, Approximation entry) in names.SelectMany(row => row).Zip(result.Rows.SelectMany(row => row)))
        {
            report.Show(name.Name, ValueReport.Midpoint(entry));
        }

        if (isMatrix)
        {
            report.Show("transition", new Listing([.. names.Select(row => new Listing(row))]));
        }

        string radius = result.Rows.SelectMany(row => row).Select(entry => entry.Radius).MaxBy(Size)!;
        return report.Say(radius == "0" ? "These are exact." : $"Each error is proved to be at most {radius}.");
    }

    // A radius as its decimal exponent and its leading digits, which order radii of any size.
    private static (long Exponent, string Digits) Size(string radius) =>
        radius.Split('e') is [var leading, var exponent] ? (long.Parse(exponent, CultureInfo.InvariantCulture), leading) : (long.MinValue, "");

    private Option<string> Text(string name, string argument, string meaning) =>
        Declare(new Option<string>(name) { Description = meaning, HelpName = argument });

    private void CheckChoices(Invocation call)
    {
        int given = new[] { init, series, local }.Count(option => call.Value(option) is not null);
        if (given + (call.Value(matrix) ? 1 : 0) != 1)
        {
            throw new InvalidInputException("give exactly one of --init, --series, --local and --matrix");
        }

        if (new[] { call.Value(matrix), call.Value(expand), call.Value(derivatives) != 0 }.Count(chosen => chosen) > 1)
        {
            throw new InvalidInputException("give at most one of --derivatives, --expand and --matrix");
        }
    }

    private InitialValues? OtherValues(Invocation call) => call.Text(series) is { } coefficients ? InitialValues.Series(List(coefficients))
        : call.Text(local) is { } coordinates ? InitialValues.Local(List(coordinates))
        : null;

    private IReadOnlyList<Formula> Vertices(Invocation call, Formula equation, string? variable, Formula origin) => (call.Text(path), call.Text(at), call.Text(from)) switch
    {
        ({ } vertices, null, null) => List(vertices),
        (null, { } end, var start) => Continuation.AvoidSingularities(equation, [start is null ? origin : start, end], variable),
        _ => throw new InvalidInputException("give either --path, or --at with an optional --from"),
    };
}
