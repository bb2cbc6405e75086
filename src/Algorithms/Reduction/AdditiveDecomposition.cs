using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>
/// The exact result of the reduction, a term = Delta(g H) + (a/b + q/v) H: b is shift-free and strongly coprime with the kernel,
/// and q lies in the standard complement (Huang 2017, section 3.2).
/// </summary>
/// <param name="Plan">Gives H, the shell and the kernel u/v.</param>
/// <param name="Certificate">The rational function g.</param>
/// <param name="Residual">The fractions of a/b, with q as the polynomial.</param>
internal sealed record AdditiveDecomposition(ReductionPlan Plan, PartialFractions<RationalFunction> Certificate, PartialFractions<RationalFunction> Residual)
{
    public bool IsSummable => Residual.IsZero;

    /// <summary>The proper fraction a/b.</summary>
    public RationalFunction ProperPart => Residual.ProperPart(Plan.Orbits);

    /// <summary>The polynomial q.</summary>
    public RationalFunction PolynomialPart => RationalFunction.FromDense(Residual.Polynomial, Plan.Orbits.K);

    /// <summary>The residual form a/b + q/v.</summary>
    public RationalFunction ResidualForm => ProperPart + (PolynomialPart * Plan.Orbits.ValueOf(Plan.Kernel.InverseV));

    /// <summary>Decomposes the plan's term.</summary>
    public static AdditiveDecomposition Of(ReductionPlan plan, DivisorLog? log = null) => OfShift(plan, plan.Orbits.K, 0, log);

    /// <summary>Decomposes the plan's term at n + shifts, over the same H, by reducing each remainder shifted once.</summary>
    public static AdditiveDecomposition OfShift(ReductionPlan plan, Variable n, int shifts, DivisorLog? log = null)
    {
        Embedding<RationalFunction> field = Embedding.Exact(n);
        var reducer = new Reducer<RationalFunction>(plan.Orbits, plan.Kernel, field, log);
        (PartialFractions<RationalFunction> remainder, PartialFractions<RationalFunction> certificate) = ShiftedReductions.Accumulated(plan, n, reducer, field).ElementAt(shifts);
        PartialFractions<RationalFunction> residual = reducer.SeparateKernel(remainder);
        reducer.ReducePolynomial(residual, certificate);
        return new(plan, certificate, residual);
    }
}
