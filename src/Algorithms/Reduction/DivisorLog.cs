using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>
/// Notes what a reduction divides by, in terms that hold in any field. From that follow the parameter values at which
/// its certificate may have a pole, without the certificate being built.
/// </summary>
internal sealed class DivisorLog
{
    private readonly HashSet<Ratio> ratios = [];
    private readonly HashSet<(Pole, Pole)> pairs = [];
    private int height = -1;

    /// <summary>The irreducible factors of a denominator that contain parameters and none of the given variables.</summary>
    public static IEnumerable<Polynomial> ParameterPoles(RationalFunction value, IReadOnlyList<Variable> variables) =>
        value.Factors.Where(f => f.Exponent < 0 && !variables.Any(f.Base.Contains) && f.Base.Variables.Any(IsParameter)).Select(f => f.Base);

    public static bool IsParameter(Variable x) => !x.IsRadical && x.Name != "pi";

    /// <summary>The ratio's constant and the coefficients of its factors have been used.</summary>
    public void Use(Ratio ratio) => ratios.Add(ratio);

    /// <summary>One pole has been inverted modulo the other, which divides by their resultant.</summary>
    public void Separate(Pole first, Pole second) => pairs.Add((first, second));

    /// <summary>The polynomial reduction has used the powers of k below this one.</summary>
    public void Reach(int power) => height = Math.Max(height, power);

    /// <summary>Polynomials in the parameters alone, outside whose zeros every step of the reduction stays valid.</summary>
    public IReadOnlyList<Polynomial> Excluded(ReductionPlan plan, IReadOnlyList<Variable> variables)
    {
        if (!plan.Term.Variables.Except(variables).Any(IsParameter))
        {
            return [];
        }

        IEnumerable<RationalFunction> used = plan.Term.Summands
            .Concat(ratios.Select(ratio => ratio.Constant))
            .Concat(ratios.SelectMany(ratio => ratio.Factors).Select(f => f.Pole.Orbit.Representative).Distinct())
            .Concat(pairs.Select(pair => Resultant(plan.Orbits, pair.Item1, pair.Item2).Inverse()));
        if (height >= 0)
        {
            PolynomialReducer<RationalFunction> exact = new Reducer<RationalFunction>(plan.Orbits, plan.Kernel, Embedding.Exact(variables[0])).Polynomials;
            exact.Extend(height);
            used = used.Concat(exact.Scales);
        }

        return [.. used.SelectMany(value => ParameterPoles(value, variables)).Distinct().Order()];
    }

    private static RationalFunction Resultant(OrbitTable orbits, Pole first, Pole second)
    {
        (Pole low, Pole high) = first.Orbit.Degree <= second.Orbit.Degree ? (first, second) : (second, first);
        return low.Orbit.Degree == 1
            ? high.Orbit.Coefficients.Evaluate(high.Position - low.Position - low.Orbit.Centre)
            : Core.Polynomials.Resultant.Of(orbits.ValueOf(low).Numerator(), orbits.ValueOf(high).Numerator(), orbits.K);
    }
}
