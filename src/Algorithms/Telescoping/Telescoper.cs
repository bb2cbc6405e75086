using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Telescoping;

/// <summary>Reduction-based creative telescoping (Huang 2017, chapters 5 and 6): the minimal telescoper of a term, or why it has none.</summary>
internal sealed class Telescoper
{
    // The size of the remainders up to which the exact engine solves by elimination.
    private const long EliminatedTerms = 1500;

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
        var family = new RemainderFamily(plan, n, profile.UpperBound, log);
        long budget = modular == true || store is not null ? -1 : Math.Max(ExactBudget(plan, n), modular == false ? EliminatedTerms : -1);
        Polynomial[]? exact = budget < 0 ? null : Dependence.ExactIfSmall(family.Vectors(Embedding.Exact(n)), n, budget);
        IsModular = exact is null && modular != false;
        Coefficients = exact ?? (IsModular ? Dependence.Modular(family, n, store) : Dependence.ModularAndProved(family, n));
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

    // The number of terms that the exact remainders may reach before the modular engine takes over. Its dense interpolation
    // costs several times more for each parameter, so exact arithmetic gets the more room the more parameters there are.
    private static long ExactBudget(ReductionPlan plan, Variable n) =>
        plan.Term.Variables.Count(x => x != n && x != plan.Orbits.K && !x.IsRadical) is var parameters && parameters == 0 ? -1 : 10L << Math.Min(parameters + Math.Max(0, parameters - 5), 40);
}
