using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT;

/// <summary>The single steps of the modified Abramov-Petkovšek reduction, on rational functions of the summation variable k.</summary>
/// <remarks>A kernel is a nonzero shift-reduced rational function K = u/v, where v is taken monic.</remarks>
public static class Reductions
{
    /// <summary>A rational normal form: a shift-reduced kernel K and a shell S with quotient = K S(k+1) / S.</summary>
    public static (Formula Kernel, Formula Shell) NormalForm(Formula quotient, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
        {
            RationalFunction value = Nonzero(quotient, "a shift quotient");
            var orbits = new OrbitTable(K(settings), value.Variables);
            (Kernel kernel, Ratio shell) = Kernel.NormalForm(orbits.Factor(value));
            return (new Formula(Express.Of(orbits.ValueOf(kernel.U * kernel.InverseV))), new Formula(Express.Of(orbits.ValueOf(shell))));
        }, cancellation);

    /// <summary>Shell reduction. The polynomial q of the result is not reduced.</summary>
    public static Congruence ReduceShell(Formula kernel, Formula shell, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Step(kernel, Read(shell, "a shell"), settings, (steps, value) => steps.Reduce(value, fully: false)), cancellation);

    /// <summary>Polynomial reduction: p = u g(k+1) - v g + q, with a polynomial g, and q in the standard complement.</summary>
    public static Congruence ReducePolynomial(Formula kernel, Formula p, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        ReduceOverDenominator(kernel, p, 0, settings, options, cancellation);

    /// <summary>The exponents of the powers of k that span the standard complement, ascending.</summary>
    public static IReadOnlyList<int> StandardComplement(Formula kernel, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run<IReadOnlyList<int>>(options, () => [.. new KernelCongruences(K(settings), Read(kernel, "a kernel")).Complement], cancellation);

    /// <summary>Kernel reduction of the denominator type: the polynomial p over v(k) v(k+1) ... v(k+m) is congruent to q/v.</summary>
    public static Congruence ReduceOverDenominator(Formula kernel, Formula p, int m, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Step(kernel, Polynomial(p, settings), settings, (steps, value) => steps.ReduceOverDenominator(value, Count(m))), cancellation);

    /// <summary>Kernel reduction of the numerator type: the polynomial p over u(k-1) ... u(k-m) is congruent to q/v.</summary>
    public static Congruence ReduceOverNumerator(Formula kernel, Formula p, int m, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Step(kernel, Polynomial(p, settings), settings, (steps, value) => steps.ReduceOverNumerator(value, Count(m))), cancellation);

    /// <summary>The monic denominator b of a residual form a/b + q/v.</summary>
    public static Formula SignificantDenominator(Formula kernel, Formula form, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Step(kernel, Read(form, "a residual form"), settings, (steps, _) => Residual(steps, form)).Denominator, cancellation);

    /// <summary>Translates a residual form, so that its significant denominator has a shift-free common multiple with the polynomial <paramref name="target"/>.</summary>
    public static Congruence Translate(Formula kernel, Formula form, Formula target, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
        {
            RationalFunction value = Read(form, "a residual form"), polynomial = Polynomial(target, settings);
            var steps = new KernelCongruences(K(settings), Read(kernel, "a kernel"), value, polynomial);
            Residual(steps, form);
            return !polynomial.IsZero && steps.TryAim(polynomial)
                ? new Congruence(steps.Reduce(value, fully: true))
                : throw target.Expression.Error("the target must be nonzero, shift-free and strongly coprime with the kernel");
        }, cancellation);

    /// <summary>A residual form congruent to the sum of two, with the poles of the first left where they are.</summary>
    public static Congruence Add(Formula kernel, Formula first, Formula second, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
        {
            RationalFunction r = Read(first, "a residual form"), s = Read(second, "a residual form");
            var steps = new KernelCongruences(K(settings), Read(kernel, "a kernel"), r, s);
            ExactCongruence kept = Residual(steps, first);
            Residual(steps, second);
            steps.TryAim(kept.Orbits.ValueOf(kept.Rest.Denominator()));
            return new Congruence(steps.Reduce(r + s, fully: true));
        }, cancellation);

    internal static Variable K(TermOptions? settings) => (settings ?? new()).K;

    internal static RationalFunction Nonzero(Formula formula, string what) =>
        Read(formula, what) is { IsZero: false } value ? value : throw formula.Expression.Error($"{what} cannot be zero");

    internal static RationalFunction Polynomial(Formula formula, TermOptions? settings) =>
        Read(formula, "a polynomial") is var value && value.IsPolynomialIn(K(settings)) ? value : throw formula.Expression.Error($"a polynomial in {K(settings)} is expected");

    private static RationalFunction Read(Formula formula, string what) => RationalReader.Read((formula ?? throw new ArgumentNullException(nameof(formula))).Expression, what);

    private static Congruence Step(Formula kernel, RationalFunction value, TermOptions? settings, Func<KernelCongruences, RationalFunction, ExactCongruence> step) =>
        new(step(new KernelCongruences(K(settings), Read(kernel, "a kernel"), value), value));

    private static ExactCongruence Residual(KernelCongruences steps, Formula form) =>
        steps.AsResidualForm(Read(form, "a residual form")) ?? throw form.Expression.Error("this is not a residual form for the kernel: it can be reduced further");

    private static int Count(int m) => m >= 0 ? ((Core.Numbers.Integer)m).Within(Limit.Dispersion, "the number of shifts") : throw new InvalidInputException("the number of shifts cannot be negative");
}
