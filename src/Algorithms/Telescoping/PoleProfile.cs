using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Telescoping;

/// <summary>
/// The significant denominator of a term's remainder, and what follows from it: whether a telescoper exists (Abramov, 2003),
/// and bounds on its order (Huang 2017, chapter 6).
/// </summary>
internal sealed class PoleProfile
{
    private readonly ReductionPlan plan;
    private readonly Variable n;
    private readonly Ratio denominator;
    private readonly bool summable;

    private PoleProfile(ReductionPlan plan, Variable n, Ratio denominator, bool summable)
    {
        (this.plan, this.n, this.denominator, this.summable) = (plan, n, denominator, summable);
        Obstruction = denominator.Factors.Where(f => plan.Orbits.Slope(f.Pole.Orbit, n) is null).Select(f => plan.Orbits.ValueOf(f.Pole)).FirstOrDefault();
    }

    /// <summary>A pole that is not integer-linear and does not cancel, so that there is no telescoper; null if there is one.</summary>
    public RationalFunction? Obstruction { get; }

    /// <summary>The dimension of the space that all remainders lie in.</summary>
    public int UpperBound => summable ? 0 : plan.Kernel.ComplementDimension + ClosureDegree(plan.Orbits, n, denominator.Factors);

    /// <summary>Each pole of the remainder must be met, with its multiplicity, by a pole of some later remainder.</summary>
    public int LowerBound => Largest(pole => FirstMeeting(denominator.Factors.Where(f => f.Exponent >= pole.Exponent), pole.Pole.Orbit, start: 1));

    /// <summary>The bound of Abramov and Le (2005), which ignores multiplicities and also counts the poles of the shift quotient of H / v.</summary>
    public int AbramovLeBound => Largest(pole => Math.Min(
        FirstMeeting(denominator.Factors, pole.Pole.Orbit, start: 1),
        FirstMeeting(plan.RemainderStep.Below, pole.Pole.Orbit, start: 0)));

    /// <summary>The profile in a random modular image. A pole that it shows is really there; one could be missed only by an accident of probability about 2^-40.</summary>
    public static PoleProfile Probable(ReductionPlan plan, Variable n) => FromImage(plan, n).Profile;

    /// <summary>The profile, computed exactly unless the image already proves it.</summary>
    public static PoleProfile Certain(ReductionPlan plan, Variable n) =>
        FromImage(plan, n) is var (profile, certain) && (certain || profile.Obstruction is not null) ? profile : In(plan, n, Embedding.Exact(n));

    /// <summary>The degree of a shift-free common multiple of all shifts in n of integer-linear poles.</summary>
    public static int ClosureDegree(OrbitTable orbits, Variable n, IEnumerable<PolePower> poles)
    {
        Dictionary<Orbit, int> orders = [];
        foreach ((Pole pole, int order) in poles)
        {
            foreach (Orbit orbit in Cycle(orbits, n, pole.Orbit))
            {
                orders[orbit] = Math.Max(order, orders.GetValueOrDefault(orbit));
            }
        }

        return orders.Sum(pair => pair.Key.Degree * pair.Value);
    }

    private static (PoleProfile Profile, bool Certain) FromImage(ReductionPlan plan, Variable n) =>
        Probe.Ask(probe => Tape.Record(n, probe, (tape, field) => (In(plan, n, field), !tape.AssumedZero)));

    private static PoleProfile In<T>(ReductionPlan plan, Variable n, Embedding<T> field)
        where T : IField<T>
    {
        PartialFractions<T> remainder = ShiftedReductions.Of(plan, n, new Reducer<T>(plan.Orbits, plan.Kernel, field), field, withCertificates: false).First().Remainder;
        return new(plan, n, remainder.Denominator(), remainder.IsZero);
    }

    // The orbits that an integer-linear one passes through as n grows, starting with itself.
    private static IEnumerable<Orbit> Cycle(OrbitTable orbits, Variable n, Orbit start)
    {
        int length = orbits.Slope(start, n).GetValueOrDefault().Denominator.Within(Limit.Slope, $"the slope of {orbits.K} in a pole");
        for (var pole = new Pole(start, 0); length > 0; length--, pole = orbits.Shift(pole, n))
        {
            Computation.ThrowIfCancelled();
            yield return pole.Orbit;
        }
    }

    private int Largest(Func<PolePower, int> bound) => summable ? 0 : denominator.Factors.Select(bound).Append(1).Max();

    // The least rho >= 1 such that one of the poles lies in the orbit after rho - 1 + start shifts in n.
    private int FirstMeeting(IEnumerable<PolePower> poles, Orbit orbit, int start)
    {
        List<Orbit> cycle = [.. Cycle(plan.Orbits, n, orbit)];
        return poles.Select(f => cycle.IndexOf(f.Pole.Orbit)).Where(index => index >= 0)
            .Select(index => 1 + (((2 * cycle.Count) - index - start) % cycle.Count)).Append(int.MaxValue).Min();
    }
}
