using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>The coordinate of a solution at the element x^Exponent log(x)^LogPower / LogPower! + ... of a <see cref="LocalBasis"/>.</summary>
internal readonly record struct LocalTerm(AlgebraicNumber Exponent, int LogPower, ComplexBall Coefficient);

/// <summary>A solution of an equation, given by its coordinates in the local basis at an ordinary or regular singular point.</summary>
/// <param name="Ode">The equation.</param>
/// <param name="Start">The point.</param>
/// <param name="Coordinates">The coordinates.</param>
/// <param name="IsPowerSeries">Whether the solution is proved to be a power series there.</param>
internal sealed record Solution(Ode Ode, Constant Start, IReadOnlyList<Constant> Coordinates, bool IsPowerSeries)
{
    /// <summary>The power series with the given first coefficients, of which there are at least <see cref="TaylorSeries.Needed"/>.</summary>
    public static Solution FromSeries(Ode ode, AlgebraicNumber origin, IEnumerable<AlgebraicNumber> coefficients) =>
        new TaylorSeries(ode, origin).Solution([.. coefficients.Select(c => (Constant)c)]);

    /// <summary>The coordinates at the end of a path that starts at <see cref="Start"/> and has passed <see cref="PathCheck"/>.</summary>
    public ComplexBall[] Continue(IReadOnlyList<Constant> path, AlgebraicNumber unit, int rows, int precision) =>
        new Transition(Ode, path) { Unit = unit, Rows = rows, LogFree = IsPowerSeries }.Apply([Coordinates], precision).Columns[0];

    /// <summary>
    /// The expansion at the end s of a path, in z - s or, if <paramref name="outward"/>, in 1 - z/s. The logarithm is principal on the last
    /// segment.
    /// </summary>
    public LocalTerm[] Expand(IReadOnlyList<AlgebraicNumber> path, int precision, bool outward = false)
    {
        Constant[] vertices = PathCheck.Distinct([.. path.Select(vertex => (Constant)vertex)]);
        if (PathCheck.Obstacle(Ode, vertices) is { } obstacle)
        {
            throw new InvalidInputException($"the path meets the singular point {obstacle.ToExpression()}");
        }

        LocalBasis basis = Ode.RegularAt(vertices[^1], "end");
        AlgebraicNumber unit = outward ? -path[^1] : 1;
        ComplexBall[] coordinates = Continue(vertices, unit, Ode.Order, precision);
        return [.. basis.Elements.Select((element, i) =>
            new LocalTerm(element.Exponent, element.LogPower, basis.IsSingular ? coordinates[i] : coordinates[i] * Field.Power(unit, i).Enclose(precision)))];
    }
}
