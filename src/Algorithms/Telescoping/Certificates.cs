using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Telescoping;

/// <summary>The certificate of a telescoper: the sum of c[i] g[i] over the shell, from the reductions of the shifted terms.</summary>
internal static class Certificates
{
    /// <summary>The certificate as one rational function.</summary>
    public static RationalFunction Normalized(Telescoper telescoper)
    {
        ReductionPlan plan = telescoper.Plan;
        RationalFunction shell = RationalFunction.Sum(plan.ShellSummands);
        if (shell.IsZero)
        {
            return shell;
        }

        if (!telescoper.IsModular)
        {
            return Combination(telescoper, Embedding.Exact(telescoper.N)).Sum.Value(plan.Orbits) / shell;
        }

        var family = new NumeratorFamily(telescoper);
        Polynomial[] lifted = RationalVector.Modular(family, telescoper.N);
        return Polynomial.FromCoefficients(plan.Orbits.K, lifted.AsSpan(..^1)) * (plan.Orbits.ValueOf(family.Denominator.Inverse()) / shell / lifted[^1]);
    }

    /// <summary>For each i, summands of g[i] over the shell. They are never brought to a common denominator.</summary>
    public static List<RationalFunction>[] Unnormalized(Telescoper telescoper)
    {
        (ReductionPlan plan, Variable n) = (telescoper.Plan, telescoper.N);
        Embedding<RationalFunction> field = Embedding.Exact(n);
        RationalFunction shell = RationalFunction.Sum(plan.ShellSummands), step = plan.Orbits.ValueOf(plan.CertificateStep);
        RationalFunction scale = shell.IsZero ? shell : shell.Inverse();
        List<RationalFunction> current = [];
        return [.. ShiftedReductions.Of(plan, n, new Reducer<RationalFunction>(plan.Orbits, plan.Kernel, field), field, withCertificates: true)
            .Take(telescoper.Coefficients.Count).Select(reduction =>
            {
                current = [.. current.Select(summand => summand.Shift(n, 1) * step), .. reduction.Increment.Summands(plan.Orbits)];
                return current.ConvertAll(summand => summand * scale);
            })];
    }

    private static (PartialFractions<T> Sum, FractionAlgebra<T> Algebra) Combination<T>(Telescoper telescoper, Embedding<T> field)
        where T : IField<T>
    {
        var reducer = new Reducer<T>(telescoper.Plan.Orbits, telescoper.Plan.Kernel, field);
        var sum = new PartialFractions<T>();
        foreach ((Polynomial coefficient, var reduction) in telescoper.Coefficients.Zip(ShiftedReductions.Accumulated(telescoper.Plan, telescoper.N, reducer, field)))
        {
            reducer.Algebra.AddMultiple(sum, reduction.Certificate, field.Of(coefficient));
        }

        sum.Fractions().ForEach(fraction => reducer.Algebra.Cancel(sum, fraction.Denominator.Pole));
        return (sum, reducer.Algebra);
    }

    /// <summary>One vector: the coefficients in k of the combination's numerator over its monic denominator.</summary>
    private sealed class NumeratorFamily(Telescoper telescoper) : IVectorFamily
    {
        /// <summary>The denominator in the last image, the one that confirms the numerator.</summary>
        public Ratio Denominator { get; private set; } = Ratio.Monic();

        public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
            where T : IField<T>
        {
            (PartialFractions<T> sum, FractionAlgebra<T> algebra) = Combination(telescoper, field);
            (DensePolynomial<T> top, DensePolynomial<T> bottom) = (sum.Polynomial, DensePolynomial<T>.One);
            foreach ((DensePolynomial<T> numerator, PolePower denominator) in sum.Fractions())
            {
                (top, bottom) = (DensePolynomial<T>.MultiplyAdd(top * algebra.Expand(denominator), numerator, bottom), bottom * algebra.Expand(denominator));
            }

            Denominator = sum.Denominator();
            return [top.Coefficients.ToArray()];
        }
    }
}
