using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>
/// The exact work that is done once for a term T: its multiplicative decomposition T = S H, with all denominators sorted into orbits.
/// The term must be hypergeometric in k, and in n if that is given.
/// </summary>
internal sealed class ReductionPlan
{
    private readonly List<(DensePolynomial<RationalFunction> Numerator, Ratio Ratio)> summands = [];
    private readonly Ratio hidden;

    public ReductionPlan(HypergeometricTerm term, Variable k, Variable? n = null)
    {
        RationalFunction inK = Quotient(term, k), inN = n is null ? RationalFunction.One : Quotient(term, n);
        (Term, Orbits) = (term, new OrbitTable(k, term.Variables.Concat(inK.Variables).Concat(inN.Variables)));

        // What the Gamma factors cancel among themselves moves into the shell.
        (Kernel, hidden) = Kernel.NormalForm(Orbits.Factor(inK));
        Ratio scale = hidden * Kernel.V;
        foreach ((Polynomial numerator, Ratio ratio) in term.Summands.Select(Orbits.FactorDenominator))
        {
            summands.Add((((RationalFunction)numerator).ToDense(k), ratio * scale));
        }

        CertificateStep = n is null ? Ratio.Monic() : Orbits.Factor(inN) * hidden / Orbits.Shift(hidden, n);
        RemainderStep = n is null ? CertificateStep : CertificateStep * Kernel.V / Orbits.Shift(Kernel.V, n);

        // Each pole is separated from every other factor, and then moved past the kernel.
        foreach (Ratio ratio in summands.Select(summand => summand.Ratio).Append(RemainderStep))
        {
            double poles = ratio.Below.Sum(f => (double)f.Exponent * f.Pole.Orbit.Degree);
            Limits.Require(Limit.Terms, 4 * poles * ((2 * poles) + ratio.Degree + Kernel.U.Degree + Kernel.V.Degree), "the work of one reduction");
        }
    }

    public HypergeometricTerm Term { get; }

    public OrbitTable Orbits { get; }

    public Kernel Kernel { get; }

    /// <summary>The shift quotient of H in n.</summary>
    public Ratio CertificateStep { get; }

    /// <summary>The shift quotient of H / v in n.</summary>
    public Ratio RemainderStep { get; }

    /// <summary>The term's carrier over H.</summary>
    public RationalFunction HiddenShell => field ??= Orbits.ValueOf(hidden);

    /// <summary>Summands of the shell S.</summary>
    public IEnumerable<RationalFunction> ShellSummands => Term.Summands.Select(summand => summand * HiddenShell);

    /// <summary>The partial fractions of v S.</summary>
    public PartialFractions<T> Start<T>(Reducer<T> reducer, Embedding<T> field)
        where T : IField<T>
    {
        var start = new PartialFractions<T>();
        summands.ForEach(summand => reducer.Algebra.AddProduct(start, summand.Numerator.Map(field.Of), summand.Ratio));
        return start;
    }

    /// <summary>Reduces one orbit after the other, without a certificate, and stops at the first pole that does not cancel.</summary>
    public bool ReducesToZero<T>(Embedding<T> field)
        where T : IField<T>
    {
        var reducer = new Reducer<T>(Orbits, Kernel, field);
        var r = new PartialFractions<T>();
        List<(DensePolynomial<T> Numerator, Ratio Ratio)> parts = summands.ConvertAll(summand => (summand.Numerator.Map(field.Of), summand.Ratio));
        foreach (IGrouping<Orbit, Pole> orbit in parts.SelectMany(part => part.Ratio.Below).Select(f => f.Pole).Distinct().OrderBy(pole => pole.Position).GroupBy(pole => pole.Orbit))
        {
            foreach (Pole pole in orbit)
            {
                parts.ForEach(part => reducer.Algebra.Add(r, reducer.Algebra.FractionAt(pole, part.Numerator, part.Ratio)));
            }

            reducer.ReduceOrbit(r, [.. orbit], null);
            if (r.AtPole.Count > 0)
            {
                return false;
            }
        }

        parts.ForEach(part => r.Polynomial += reducer.Algebra.PolynomialPart(part.Numerator, part.Ratio));
        reducer.ReducePolynomial(r, null);
        return r.IsZero;
    }

    /// <summary>Whether the term is summable. A remainder that is nonzero in a modular image settles it, and so does one that is zero by its very shape.</summary>
    public bool IsSummable()
    {
        (bool zero, bool assumed) = Probe.Ask(probe => Tape.Record(Orbits.K, probe, (tape, field) => (ReducesToZero(field), tape.AssumedZero)));
        return zero && (!assumed || ReducesToZero(Embedding.Exact(Orbits.K)));
    }

    private static RationalFunction Quotient(HypergeometricTerm term, Variable x) =>
        term.Carrier.ShiftQuotient(x) ?? throw new ArgumentException($"The term is not hypergeometric in {x}.", nameof(term));
}
