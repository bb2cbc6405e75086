using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>Analytic continuation of the solutions of linear differential equations along polygonal paths, with proved error bounds.</summary>
/// <remarks>
/// An equation is an operator such as <c>Dz^2 - z</c> or is written as <c>y'' = z*y</c>; its variable is found from it unless one is named.
/// A path is a list of constants, of which the first and the last may be regular singular points. One that meets any other singular point,
/// and too few initial values, are an <see cref="InvalidInputException"/> with a <see cref="InvalidInputException.Status"/> of their own.
/// An irregular singular end is an <see cref="UndecidedException"/>, as is a limit whose existence cannot be decided.
/// </remarks>
public static class Continuation
{
    /// <summary>The value of a solution at the end of a path, and as many derivatives as asked for, each to the given significant digits.</summary>
    public static Evaluation Evaluate(
        Formula equation, InitialValues initial, IEnumerable<Formula> path, int digits, int derivatives = 0,
        string? variable = null, ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(options, () =>
    {
        ArgumentNullException.ThrowIfNull(initial);
        if (derivatives < 0)
        {
            throw new InvalidInputException("the number of derivatives cannot be negative");
        }

        Limits.Require(Limit.Order, derivatives, "the number of derivatives");
        PathProblem problem = Checked(equation, path, digits, variable);
        EndValue[] values = EndValues.Of(initial.Solve(problem), problem.Path, derivatives + 1, digits, term =>
            problem.Term(problem.Path[^1], term).ToString());
        return new Evaluation(
            [.. values.Select(value => value.Value is null ? null : new Approximation(value.Value))],
            [.. values.Select(value => value.Value is null ? new Formula(problem.Term(problem.Path[^1], value.Blame)) : null)]);
    }, cancellation);

    /// <summary>The value of a function at a point, along the path from its own point that <see cref="AvoidSingularities"/> gives.</summary>
    public static Evaluation EvaluateAt(
        DFiniteFunction function, Formula point, int digits,
        ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(options, () =>
    {
        ArgumentNullException.ThrowIfNull(function);
        Formula equation = function.Equation.ToFormula();
        return Evaluate(equation, InitialValues.Series(function.InitialCoefficients), AvoidSingularities(equation, [function.Point, point]), digits);
    }, cancellation);

    /// <summary>The coordinates of a solution in the local basis at the end of a path, as one column.</summary>
    public static Connection Expand(
        Formula equation, InitialValues initial, IEnumerable<Formula> path, int digits,
        string? variable = null, ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(options, () =>
    {
        ArgumentNullException.ThrowIfNull(initial);
        PathProblem problem = Checked(equation, path, digits, variable);
        problem.RequireHomogeneous("a local basis");
        Solution solution = initial.Solve(problem);
        return Connect(problem, Accuracy.RefineEntries(digits, precision => solution.Continue(problem.Path, 1, problem.Ode.Order, precision)));
    }, cancellation);

    /// <summary>The transition matrix, whose columns are the elements of the basis at the start. For a closed path it is the monodromy matrix.</summary>
    public static Connection Matrix(
        Formula equation, IEnumerable<Formula> path, int digits,
        string? variable = null, ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(options, () =>
    {
        PathProblem problem = Checked(equation, path, digits, variable);
        problem.RequireHomogeneous("a transition matrix");
        var transition = new Transition(problem.Ode, problem.Path);
        return Connect(problem, Accuracy.RefineEntries(digits, precision => [.. transition.Matrix(precision).Columns.SelectMany(column => column)]));
    }, cancellation);

    /// <summary>
    /// The path, with a vertex added wherever a segment meets singular points, so that it passes above them, or to their right if it is vertical.
    /// </summary>
    public static IReadOnlyList<Formula> AvoidSingularities(
        Formula equation, IEnumerable<Formula> path,
        string? variable = null, ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(options, () =>
    {
        PathProblem problem = Read(equation, path, variable);
        return Array.ConvertAll(PathCheck.Avoid(problem.Ode, problem.Path), vertex => new Formula(vertex.ToExpression()));
    }, cancellation);

    /// <summary>An SVG picture of the path, the discs of the steps that the given digits would take, and the singular points.</summary>
    public static string Plot(
        Formula equation, IEnumerable<Formula> path, int digits,
        string? variable = null, ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(options, () =>
    {
        Accuracy.Require(digits);
        PathProblem problem = Read(equation, path, variable);
        return PathPlot.Draw(problem.Ode, problem.Path, DecimalBall.BitsFor(digits));
    }, cancellation);

    private static PathProblem Read(Formula equation, IEnumerable<Formula> path, string? variable)
    {
        ArgumentNullException.ThrowIfNull(equation);
        ArgumentNullException.ThrowIfNull(path);
        return new(equation.AsEquation(), path.Select(vertex => vertex.Expression), variable);
    }

    private static PathProblem Checked(Formula equation, IEnumerable<Formula> path, int digits, string? variable)
    {
        Accuracy.Require(digits);
        PathProblem problem = Read(equation, path, variable);
        problem.CheckPath();
        return problem;
    }

    private static Connection Connect(PathProblem problem, DecimalBall[] byColumns) => new(
        Array.ConvertAll(problem.LeadingTerms(problem.Path[0]), term => new Formula(term)),
        Array.ConvertAll(problem.LeadingTerms(problem.Path[^1]), term => new Formula(term)),
        [.. Enumerable.Range(0, problem.Ode.Order)
            .Select(row => byColumns.Chunk(problem.Ode.Order).Select(column => new Approximation(column[row])).ToArray())]);
}
