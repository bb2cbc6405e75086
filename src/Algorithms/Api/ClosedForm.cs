using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Recurrences;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>
/// The closed form of a sequence, or why there is none. A closed form is a sum of hypergeometric terms with algebraic constants,
/// which may differ between the residue classes of the index. Parameters are generic.
/// </summary>
public sealed class ClosedForm
{
    private ClosedForm(InitialValueProblem problem, long start)
    {
        ClosedFormResult result = problem.Result;
        (NoneExists, Reason, ValidFrom) = (result.NoneExists, result.Reason, result.Form is null ? null : result.From);
        Formula = result.Form is null ? null : new(GroundField.Spell(result.Form));
        Exceptions = [.. Enumerable.Range(0, (int)((ValidFrom ?? start) - start)).Select(i => new Formula(problem.Term(start + i)))];
    }

    /// <summary>The proved formula; null if there is none, or none was found.</summary>
    public Formula? Formula { get; }

    /// <summary>The least index from which the formula gives every term; null without a formula.</summary>
    public long? ValidFrom { get; }

    /// <summary>The terms from the first up to the one before <see cref="ValidFrom"/>.</summary>
    public IReadOnlyList<Formula> Exceptions { get; }

    /// <summary>Whether it is proved that the sequence has no closed form, from any index on.</summary>
    public bool NoneExists { get; }

    /// <summary>Why there is no formula; null if there is one.</summary>
    public string? Reason { get; }

    /// <summary>Finds the closed form of the sequence that a recurrence and its first terms define.</summary>
    /// <param name="recurrence">An operator in Sn, or an equation such as <c>a(n+1) = 2*a(n) + n</c>, that holds from the start on.</param>
    /// <param name="initialValues">The first terms, up to the last that the recurrence does not give.</param>
    /// <param name="rightSide">A sum of hypergeometric terms to add to the right side.</param>
    /// <param name="start">The index of the first term.</param>
    /// <param name="variable">The name of the index, if it is not to be inferred.</param>
    /// <param name="options">The settings of the computation.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The input is malformed, or the values contradict the recurrence.</exception>
    /// <exception cref="UndecidedException">The values do not determine the sequence, or the equation is not supported.</exception>
    public static ClosedForm Find(
        Formula recurrence, IReadOnlyList<Formula> initialValues, Formula? rightSide = null, long start = 0, string? variable = null,
        ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(recurrence);
        ArgumentNullException.ThrowIfNull(initialValues);
        LinearEquation Equation() => InitialValueProblem.Read(recurrence.AsEquation(), rightSide?.Expression, variable);
        return Computation.Run(options, () => new ClosedForm(new(Equation(), initialValues.Select(value => value.Expression), start), start), cancellation);
    }
}
