using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Telescoping;

/// <summary>Reduction-based creative telescoping (Huang 2016, chapters 5 and 6): the minimal telescoper of a term, or why it has none.</summary>
internal sealed class Telescoper
{
    private readonly DivisorLog log = new();

    private Telescoper(ReductionPlan plan, Variable n, bool? modular, IImageStore? store)
    {
        (Plan, N) = (plan, n);
        PoleProfile profile = PoleProfile.Probable(plan, n);
        if ((Obstruction = profile.Obstruction) is not null)
        {
            return;
        }

        // The lower bound refuses a hopeless problem before any work, and the upper one ends the search.
        Limits.Require(Limit.Order, profile.LowerBound, "the lower bound on the order");
        int upper = profile.UpperBound;
        var family = new RemainderFamily(plan, n, upper, log);
        IsModular = modular ?? (store is not null || ModularWins(plan.Term.Variables.Count(x => x != n && x != plan.Orbits.K && !x.IsRadical), upper));
        Coefficients = IsModular ? Dependence.Modular(family, n, store) : Dependence.Exact(family.Vectors(Embedding.Exact(n)), n);
    }

    public ReductionPlan Plan { get; }

    public Variable N { get; }

    /// <summary>The coefficients of 1, Sn, Sn^2, ... as coprime integer polynomials; none if there is no telescoper.</summary>
    public IReadOnlyList<Polynomial> Coefficients { get; } = [];

    /// <summary>The monic factor in k that rules a telescoper out, or null.</summary>
    public RationalFunction? Obstruction { get; }

    public bool IsModular { get; }

    /// <summary>Finds the telescoper of a term that is hypergeometric in n and k.</summary>
    /// <param name="term">The term.</param>
    /// <param name="n">The variable of the recurrence.</param>
    /// <param name="k">The summation variable.</param>
    /// <param name="modular">Whether to use the modular engine or the exact one; null to choose.</param>
    /// <param name="store">Where the modular engine keeps finished primes.</param>
    public static Telescoper Find(HypergeometricTerm term, Variable n, Variable k, bool? modular = null, IImageStore? store = null) =>
        new(new ReductionPlan(term, k, n), n, modular, store);

    /// <summary>The rational function R with L(T) = Delta(R T), in lowest terms.</summary>
    public RationalFunction Certificate() => Certificates.Normalized(this);

    /// <summary>Polynomials in the parameters, outside whose zeros the telescoper has a certificate.</summary>
    public IReadOnlyList<Polynomial> Excluded() => log.Excluded(Plan, [N, Plan.Orbits.K]);

    // Dense interpolation is exponential in the number of parameters, and exact elimination grows steeply with the order.
    private static bool ModularWins(int parameters, int upperBound) => parameters == 0 || (parameters <= 3 && upperBound > 2 * parameters);
}
