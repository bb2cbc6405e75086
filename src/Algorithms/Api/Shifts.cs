using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT;

/// <summary>A polynomial at its variable plus <see cref="Shift"/>, to the power <see cref="Exponent"/>.</summary>
public sealed class ShiftedFactor
{
    internal ShiftedFactor(RationalFunction polynomial, Integer shift, int exponent) =>
        (Polynomial, Shift, Exponent) = (new(Express.Of(polynomial)), Shifts.AsLong(shift), exponent);

    /// <summary>An irreducible polynomial in the summation variable.</summary>
    public Formula Polynomial { get; }

    /// <summary>What is added to its variable.</summary>
    public long Shift { get; }

    /// <summary>The multiplicity, negative in a denominator.</summary>
    public int Exponent { get; }
}

/// <summary>The product of shifts of one polynomial P, all taken at Lambda n + Mu k.</summary>
public sealed class IntegerLinearComponent
{
    internal IntegerLinearComponent(Integer lambda, Integer mu, IReadOnlyList<ShiftedFactor> factors) => (Lambda, Mu, Factors) = (Shifts.AsLong(lambda), Shifts.AsLong(mu), factors);

    /// <summary>The coefficient of n, coprime with that of k.</summary>
    public long Lambda { get; }

    /// <summary>The coefficient of k, never negative.</summary>
    public long Mu { get; }

    /// <summary>The shifts of P, ascending.</summary>
    public IReadOnlyList<ShiftedFactor> Factors { get; }
}

/// <summary>How the irreducible factors of polynomials are related by integer shifts.</summary>
public static class Shifts
{
    /// <summary>The largest integer l &gt;= 0 such that f(k) and g(k + l) have a common factor, or -1 if there is none.</summary>
    public static long Dispersion(Formula f, Formula g, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
        {
            (_, Ratio first, Ratio second) = Factor(f, g, settings);
            return first.Factors.Join(second.Factors, p => p.Pole.Orbit, q => q.Pole.Orbit, (p, q) => p.Pole.Position - q.Pole.Position).Append(-1).Max();
        }, cancellation);

    /// <summary>The shift-coprime decomposition of g with respect to f, both shift-free: a part that is shift-coprime with f, times nonzero shifts of monic factors of f.</summary>
    public static (Formula Coprime, IReadOnlyList<ShiftedFactor> Shifted) CoprimeDecomposition(
        Formula g, Formula f, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run<(Formula, IReadOnlyList<ShiftedFactor>)>(options, () =>
        {
            (OrbitTable orbits, Ratio first, Ratio second) = Factor(f, g, settings);
            foreach ((Ratio ratio, Formula source) in ((Ratio, Formula)[])[(first, f), (second, g)])
            {
                if (ratio.Factors.DistinctBy(p => p.Pole.Orbit).Count() < ratio.Factors.Count)
                {
                    throw source.Expression.Error("the polynomial is not shift-free");
                }
            }

            var moved = second.Factors.Join(first.Factors, q => q.Pole.Orbit, p => p.Pole.Orbit, (q, p) => (Own: q, Other: p.Pole)).Where(pair => pair.Own.Pole != pair.Other).ToList();
            return (new(Express.Of(orbits.ValueOf(second / Ratio.Monic(moved.Select(pair => pair.Own))))),
                moved.ConvertAll(pair => new ShiftedFactor(orbits.ValueOf(pair.Other), pair.Own.Pole.Position - pair.Other.Position, pair.Own.Exponent)));
        }, cancellation);

    /// <summary>The shift-homogeneous decomposition of a rational function of n and k: a constant, times components whose factors are shifts of each other.</summary>
    public static (Formula Constant, IReadOnlyList<Formula> Components) HomogeneousDecomposition(
        Formula r, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run<(Formula, IReadOnlyList<Formula>)>(options, () =>
        {
            (Variable n, Variable k) = ((settings ?? new()).N, Reductions.K(settings));
            (RationalFunction constant, List<ShiftClass> classes) = ShiftEquivalence.Decompose(Reductions.Nonzero(r, "the function"), n, k);
            return (new(Express.Of(constant)), classes.ConvertAll(component => new Formula(Express.Of(Product(component, n, k)))));
        }, cancellation);

    /// <summary>The univariate representation of the integer-linear factors of a rational function. The rest is constant exactly when the function is integer-linear.</summary>
    public static (Formula Other, IReadOnlyList<IntegerLinearComponent> Components) IntegerLinearDecomposition(
        Formula r, TermOptions? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run<(Formula, IReadOnlyList<IntegerLinearComponent>)>(options, () =>
        {
            (Variable n, Variable k) = ((settings ?? new()).N, Reductions.K(settings));
            (RationalFunction rest, List<ShiftClass> classes) = ShiftEquivalence.Decompose(Reductions.Nonzero(r, "the function"), n, k);
            List<IntegerLinearComponent> components = [];
            foreach (ShiftClass component in classes)
            {
                if (ShiftEquivalence.Univariate(component.First, n, k) is var (p, lambda, mu))
                {
                    components.Add(new(lambda, mu, [.. component.Members.Select(m => new ShiftedFactor(p, (lambda * m.InN) + (mu * m.InK), m.Exponent)).OrderBy(f => f.Shift)]));
                }
                else
                {
                    rest *= Product(component, n, k);
                }
            }

            return (new(Express.Of(rest)), components);
        }, cancellation);

    internal static long AsLong(Integer value) => value.IsSmall ? (long)value : throw UndecidedException.Unsupported($"the shift or slope {value} does not fit 64 bits");

    private static RationalFunction Product(ShiftClass component, Variable n, Variable k) => component.Members
        .Aggregate(RationalFunction.One, (product, m) => product * ((RationalFunction)component.First.Shift(n, m.InN).Shift(k, m.InK)).Factored().Power(m.Exponent));

    private static (OrbitTable Orbits, Ratio First, Ratio Second) Factor(Formula f, Formula g, TermOptions? settings)
    {
        RationalFunction[] values = [.. ((Formula[])[f, g]).Select(p => Reductions.Polynomial(p, settings) is { IsZero: false } value ? value : throw p.Expression.Error("the polynomial cannot be zero"))];
        var orbits = new OrbitTable(Reductions.K(settings), values.SelectMany(value => value.Variables));
        return (orbits, orbits.Factor(values[0]), orbits.Factor(values[1]));
    }
}
