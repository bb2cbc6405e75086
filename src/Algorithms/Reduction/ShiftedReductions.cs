using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>
/// The reductions T(n + i) = Delta(g[i] H) + r[i] H / v for i = 0, 1, ..., in any field. Each comes from the remainder before it,
/// shifted once, which is far cheaper than reducing T(n + i) itself.
/// </summary>
internal static class ShiftedReductions
{
    /// <summary>Each r[i], and if asked for, what its reduction adds to the shifted certificate before it.</summary>
    public static IEnumerable<(PartialFractions<T> Remainder, PartialFractions<T> Increment)> Of<T>(
        ReductionPlan plan, Variable n, Reducer<T> reducer, Embedding<T> field, bool withCertificates)
        where T : IField<T>
    {
        for (PartialFractions<T> remainder = plan.Start(reducer, field); ;)
        {
            PartialFractions<T> increment = new(), next = new();
            reducer.Reduce(remainder, withCertificates ? increment : null);
            yield return (remainder, increment);
            reducer.Algebra.AddShifted(next, remainder, n, plan.RemainderStep);
            remainder = next;
        }
    }

    /// <summary>Each r[i] with g[i].</summary>
    public static IEnumerable<(PartialFractions<T> Remainder, PartialFractions<T> Certificate)> Accumulated<T>(ReductionPlan plan, Variable n, Reducer<T> reducer, Embedding<T> field)
        where T : IField<T>
    {
        PartialFractions<T> previous = new();
        foreach ((PartialFractions<T> remainder, PartialFractions<T> certificate) in Of(plan, n, reducer, field, withCertificates: true))
        {
            reducer.Algebra.AddShifted(certificate, previous, n, plan.CertificateStep);
            yield return (remainder, previous = certificate);
        }
    }
}
