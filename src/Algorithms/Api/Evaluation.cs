namespace HighPerfCT;

/// <summary>A solution of a differential equation at the end of a path. At a singular point it is the limit along the last segment.</summary>
public sealed class Evaluation
{
    internal Evaluation(IReadOnlyList<Approximation?> derivatives, IReadOnlyList<Formula?> divergentTerms) =>
        (Derivatives, DivergentTerms) = (derivatives, divergentTerms);

    /// <summary>The value; null if the limit is proved not to exist.</summary>
    public Approximation? Value => Derivatives[0];

    /// <summary>The value and the derivatives that were asked for, each null if its limit is proved not to exist.</summary>
    public IReadOnlyList<Approximation?> Derivatives { get; }

    /// <summary>For each derivative without a limit, a term to blame, which is proved to occur in the expansion of the solution; else null.</summary>
    public IReadOnlyList<Formula?> DivergentTerms { get; }
}
