using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Recurrences;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>The solutions of a linear recurrence that have a <see cref="ClosedForm"/>.</summary>
public sealed class SolutionSpace
{
    private SolutionSpace(LinearEquation equation, long start)
    {
        var solution = new GeneralSolution(equation.Operator, equation.RightSide, Sequence.RequireIndex(start));
        (Order, ValidFrom, Doubt, IsHomogeneous) = (solution.Order, solution.From, solution.Doubt, equation.RightSide is null);
        Basis = [.. solution.Basis.Select(element => new Formula(element))];
        Particular = solution.Particular is null ? null : new(solution.Particular);
    }

    /// <summary>The dimension of the space of all solutions of the homogeneous equation, for large indices.</summary>
    public int Order { get; }

    /// <summary>Independent solutions of the homogeneous equation.</summary>
    public IReadOnlyList<Formula> Basis { get; }

    /// <summary>Whether the equation has no right side.</summary>
    public bool IsHomogeneous { get; }

    /// <summary>One solution of an equation with a right side; null if none has a closed form.</summary>
    public Formula? Particular { get; }

    /// <summary>An index from which all these are defined and are solutions.</summary>
    public long ValidFrom { get; }

    /// <summary>Null if it is proved that these give every solution in closed form; else why one might be missing.</summary>
    public string? Doubt { get; }

    /// <summary>Finds the solutions in closed form.</summary>
    /// <param name="recurrence">An operator in Sn, or an equation such as <c>a(n+1) = 2*a(n) + n</c>.</param>
    /// <param name="rightSide">A sum of hypergeometric terms to add to the right side.</param>
    /// <param name="start">The index from which the equation is to hold.</param>
    /// <param name="variable">The name of the index, if it is not to be inferred.</param>
    /// <param name="options">The settings of the computation.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The input is malformed.</exception>
    /// <exception cref="UndecidedException">The equation is not supported, or a limit is reached.</exception>
    public static SolutionSpace Find(
        Formula recurrence, Formula? rightSide = null, long start = 0, string? variable = null,
        ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(recurrence);
        LinearEquation Equation() => InitialValueProblem.Read(recurrence.AsEquation(), rightSide?.Expression, variable);
        return Computation.Run(options, () => new SolutionSpace(Equation(), start), cancellation);
    }
}
