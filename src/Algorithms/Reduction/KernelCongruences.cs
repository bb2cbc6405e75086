using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>S = K g(k+1) - g + a/b + q/v, with the fractions of a/b and the polynomial q in <paramref name="Rest"/>.</summary>
internal sealed record ExactCongruence(OrbitTable Orbits, Kernel Kernel, PartialFractions<RationalFunction> Certificate, PartialFractions<RationalFunction> Rest);

/// <summary>The single steps of the reduction, exactly, for a kernel K = u/v that the caller gives (Huang 2017, chapters 3 and 4).</summary>
internal sealed class KernelCongruences
{
    private readonly OrbitTable orbits;
    private readonly Kernel kernel;
    private readonly Reducer<RationalFunction> reducer;

    /// <summary>Takes the kernel, and the other values that will occur so that the field holds their radicals.</summary>
    public KernelCongruences(Variable k, RationalFunction quotient, params IEnumerable<RationalFunction> others)
    {
        orbits = new OrbitTable(k, others.Append(quotient).SelectMany(value => value.Variables));
        (kernel, Ratio shell) = Kernel.NormalForm(quotient.IsZero ? throw new InvalidInputException("a kernel cannot be zero") : orbits.Factor(quotient));
        reducer = shell.Factors.Count == 0
            ? new(orbits, kernel, Embedding.Exact(k))
            : throw new InvalidInputException("the kernel is not shift-reduced: a factor of its numerator is a shift of one of its denominator");
    }

    public IEnumerable<int> Complement => reducer.Polynomials.Complement;

    /// <summary>Shell reduction, followed by polynomial reduction if <paramref name="fully"/>.</summary>
    public ExactCongruence Reduce(RationalFunction shell, bool fully)
    {
        PartialFractions<RationalFunction> r = new(), certificate = new();
        if (!shell.IsZero)
        {
            (Polynomial numerator, Ratio ratio) = orbits.FactorDenominator(shell);
            reducer.Algebra.AddProduct(r, ((RationalFunction)numerator).ToDense(orbits.K), ratio * kernel.V);
        }

        reducer.ReducePoles(r, certificate);
        r = reducer.SeparateKernel(r);
        if (fully)
        {
            reducer.ReducePolynomial(r, certificate);
        }

        return new(orbits, kernel, certificate, r);
    }

    /// <summary>Kernel reduction of p over v(k) v(k+1) ... v(k+m). With m = 0 it is polynomial reduction.</summary>
    public ExactCongruence ReduceOverDenominator(RationalFunction p, int m) => ReduceOver(p, kernel.InverseV, Enumerable.Range(0, m + 1));

    /// <summary>Kernel reduction of p over u(k-1) ... u(k-m).</summary>
    public ExactCongruence ReduceOverNumerator(RationalFunction p, int m) => ReduceOver(p, kernel.InverseU, Enumerable.Range(-m, m));

    /// <summary>Splits a residual form into its parts, or returns null if the value is not one.</summary>
    public ExactCongruence? AsResidualForm(RationalFunction value) =>
        new KernelCongruences(orbits, kernel).Reduce(value, fully: true) is { Certificate.IsZero: true } parts ? parts : null;

    /// <summary>Makes later reductions put their poles at the factors of a polynomial; false unless it is shift-free and strongly coprime with the kernel.</summary>
    public bool TryAim(RationalFunction polynomial)
    {
        List<Pole> poles = [.. orbits.Factor(polynomial).Factors.Select(f => f.Pole)];
        poles.ForEach(reducer.Aim);
        return poles.TrueForAll(pole => kernel.NearestAllowed(pole) == pole) && poles.DistinctBy(pole => pole.Orbit).Count() == poles.Count;
    }

    private KernelCongruences(OrbitTable orbits, Kernel kernel) => (this.orbits, this.kernel, reducer) = (orbits, kernel, new(orbits, kernel, Embedding.Exact(orbits.K)));

    private ExactCongruence ReduceOver(RationalFunction p, Ratio inverse, IEnumerable<int> shifts) =>
        Reduce(shifts.Aggregate(p, (value, shift) => value * orbits.ValueOf(inverse.Moved(shift))), fully: true);
}
