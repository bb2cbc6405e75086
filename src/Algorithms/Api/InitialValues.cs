using HighPerfCT.Algorithms.Analytic;

namespace HighPerfCT;

/// <summary>What picks one solution of a differential equation at the start of a path. The values are constants such as <c>2/sqrt(pi)</c>.</summary>
public sealed class InitialValues
{
    private readonly Formula[] values;
    private readonly Func<PathProblem, Constant[], Solution> solve;

    private InitialValues(IEnumerable<Formula> values, Func<PathProblem, Constant[], Solution> solve)
    {
        ArgumentNullException.ThrowIfNull(values);
        (this.values, this.solve) = ([.. values], solve);
    }

    /// <summary>The value and the first derivatives.</summary>
    public static InitialValues Derivatives(params IEnumerable<Formula> values) => new(values, (problem, constants) => problem.FromDerivatives(constants));

    /// <summary>The first Taylor coefficients. At a regular singular point they have to reach the largest exponent that is an integer.</summary>
    public static InitialValues Series(params IEnumerable<Formula> coefficients) => new(coefficients, (problem, constants) => problem.FromSeries(constants));

    /// <summary>The coordinates in the local basis, which <see cref="Connection.StartBasis"/> lists.</summary>
    public static InitialValues Local(params IEnumerable<Formula> coordinates) => new(coordinates, (problem, constants) => problem.FromCoordinates(constants));

    internal Solution Solve(PathProblem problem) => solve(problem, Array.ConvertAll(values, value => Constant.Read(value.Expression)));
}
