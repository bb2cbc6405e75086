using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>Reduction and creative telescoping. A term is treated formally, by its shift quotients, with generic parameters.</summary>
/// <remarks>Every method throws <see cref="InvalidInputException"/> for a term that is not hypergeometric, and <see cref="UndecidedException"/> past a limit.</remarks>
public static class Hypergeometric
{
    private static readonly TermOptions Defaults = new();

    /// <summary>The telescoper L of least order with L(T) = Delta(R T), or the reason why there is none.</summary>
    public static TelescopeResult Telescope(Formula term, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => new TelescopeResult(term, settings ?? Defaults), cancellation);

    /// <summary>The decomposition T = Delta(g T) + r T with the simplest remainder, which is zero exactly when T is summable.</summary>
    public static ReductionResult Reduce(Formula term, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        ReduceShift(term, 0, settings, options, cancellation);

    /// <summary>The decomposition T(n + shift) = Delta(g T) + r T, over the same kernel for every shift.</summary>
    public static ReductionResult ReduceShift(Formula term, int shift, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => new ReductionResult(term, shift, settings ?? Defaults), cancellation);

    /// <summary>Whether T is the difference of a hypergeometric term. No certificate is built, and the answer is proved.</summary>
    public static bool IsSummable(Formula term, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        TermOptions chosen = settings ?? Defaults;
        return Computation.Run(options, () => new ReductionPlan(chosen.Read(term, bivariate: false).Term, chosen.K).IsSummable(), cancellation);
    }

    /// <summary>Proved bounds on the order of the minimal telescoper, without computing it.</summary>
    public static OrderBounds Bounds(Formula term, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => new OrderBounds(term, settings ?? Defaults), cancellation);
}
