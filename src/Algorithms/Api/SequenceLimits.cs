using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Convergence;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>Limits of P-recursive sequences and sums of hypergeometric series. Convergence is proved before any digit is given.</summary>
/// <remarks>Where neither convergence nor divergence can be proved, an operation throws <see cref="UndecidedException"/> with the reason.</remarks>
public static class SequenceLimits
{
    /// <summary>The limit of a sequence that is given by a recurrence and initial values.</summary>
    public static LimitResult OfSequence(DFiniteSequence sequence, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        return Run(() => LimitProblem.Of(sequence.Value), options, cancellation);
    }

    /// <summary>The limit of the quotient of two sequences, such as two solutions of one recurrence.</summary>
    public static LimitResult OfQuotient(DFiniteSequence numerator, DFiniteSequence denominator,
        ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(numerator);
        ArgumentNullException.ThrowIfNull(denominator);
        return Run(() => LimitProblem.Of(numerator.Value, Witnesses.InVariableOf(numerator.Value, denominator.Value)), options, cancellation);
    }

    /// <summary>The limit of a formula made of hypergeometric terms and their sums, as its variable grows through the integers.</summary>
    public static LimitResult OfFormula(Formula formula, string variable = "n", ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        return Run(() => LimitProblem.OfFormula(formula.Expression, TermOptions.Checked(variable)), options, cancellation);
    }

    /// <summary>The sum of a series whose term is a sum of hypergeometric terms without parameters.</summary>
    /// <param name="term">The term.</param>
    /// <param name="from">The first index, or <c>-infinity</c>.</param>
    /// <param name="to">The last index; null for infinity.</param>
    /// <param name="sumVariable">The summation variable.</param>
    /// <param name="options">How to compute.</param>
    /// <param name="cancellation">Stops the computation.</param>
    public static LimitResult OfSeries(
        Formula term, Formula from, Formula? to = null, string sumVariable = "k", ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(from);
        return Run(() => LimitProblem.OfSeries(Summation.AsCall(term, from, to, "", sumVariable)), options, cancellation);
    }

    internal static LimitResult OfSeries(Call series) => new(LimitProblem.OfSeries(series));

    /// <summary>Whether a sum has an infinite bound and no name but its index.</summary>
    internal static bool IsNumericalSeries(Call sum) => AlgebraicReader.FreeSymbols(sum).Select(symbol => symbol.Name).Distinct().ToList() is ["infinity"];

    private static LimitResult Run(Func<LimitProblem> decide, ComputeOptions? options, CancellationToken cancellation) =>
        Computation.Run(options, () => new LimitResult(decide()), cancellation);
}
