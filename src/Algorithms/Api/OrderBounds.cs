using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Telescoping;
using HighPerfCT.Algorithms.Terms;

namespace HighPerfCT;

/// <summary>Bounds on the order of a minimal telescoper. All are null if there is no telescoper.</summary>
public sealed class OrderBounds
{
    internal OrderBounds(Formula term, TermOptions settings)
    {
        SteppedTerm input = settings.Read(term, bivariate: true);
        var plan = new ReductionPlan(input.Term, settings.K, settings.N);
        PoleProfile profile = PoleProfile.Certain(plan, settings.N);
        if (profile.Obstruction is { } obstruction)
        {
            Obstruction = TelescopeResult.Blame(input, obstruction);
            return;
        }

        (Lower, Upper, AbramovLe) = (profile.LowerBound, profile.UpperBound, profile.AbramovLeBound);
        ApagoduZeilberger = Algorithms.Telescoping.ApagoduZeilberger.Bound(plan, settings.N);
    }

    /// <summary>Huang's lower bound.</summary>
    public int? Lower { get; }

    /// <summary>Huang's upper bound.</summary>
    public int? Upper { get; }

    /// <summary>The lower bound of Abramov and Le, which is never better.</summary>
    public int? AbramovLe { get; }

    /// <summary>The upper bound of Apagodu and Zeilberger, which is never better; null unless the term is proper with integer slopes.</summary>
    public int? ApagoduZeilberger { get; }

    /// <summary>A factor of the denominator that is not integer-linear and does not cancel, if there is no telescoper.</summary>
    public Formula? Obstruction { get; }
}
