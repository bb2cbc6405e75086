using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>Sorts irreducible polynomials in k, over the field of the given variables and radicals, into shift orbits.</summary>
/// <remarks>
/// Two monic polynomials can be shifts of each other only by the difference of their centres, so no resultant is needed.
/// Values of the centre at two fixed points filter the candidates, and one exact comparison decides.
/// </remarks>
internal sealed class OrbitTable(Variable k, IEnumerable<Variable> variables)
{
    private readonly List<Variable> radicals = [.. variables.Where(x => x.IsRadical).Distinct().Order()];
    private readonly Dictionary<(int Degree, Rational Fraction, Rational Drift), List<Orbit>> candidates = [];
    private readonly Dictionary<Polynomial, Ratio> irreducibles = [];
    private readonly Dictionary<(Orbit Orbit, Variable Shifted), Pole> successors = [];
    private int count;

    public Variable K => k;

    /// <summary>A nonzero rational function, fully factored.</summary>
    public Ratio Factor(RationalFunction value)
    {
        (Polynomial rest, Ratio known) = FactorDenominator(value.Factored());
        return rest.IsOne ? known : known * Split(rest);
    }

    /// <summary>A nonzero rational function as a polynomial that is left unfactored, times a ratio.</summary>
    public (Polynomial Numerator, Ratio Ratio) FactorDenominator(RationalFunction value)
    {
        RationalFunction constant = value.Scale;
        List<PolePower> factors = [];
        foreach ((Polynomial factor, int exponent) in value.Factors)
        {
            Computation.ThrowIfCancelled();
            if (!factor.Contains(k))
            {
                constant *= RationalFunction.FromIrreducible(factor, exponent);
                continue;
            }

            if (!irreducibles.TryGetValue(factor, out Ratio? split))
            {
                irreducibles[factor] = split = radicals.Count > 0 && factor.Degree(k) > 1 ? Split(factor) : Whole(factor);
            }

            constant *= split.Constant.Power(exponent);
            factors.AddRange(split.Factors.Select(f => f with { Exponent = f.Exponent * exponent }));
        }

        return (value.Rest, new Ratio(constant, factors));
    }

    /// <summary>The pole after another variable has been increased by 1.</summary>
    public Pole Shift(Pole pole, Variable n)
    {
        if (!successors.TryGetValue((pole.Orbit, n), out Pole next))
        {
            successors[(pole.Orbit, n)] = next = Locate(pole.Orbit.Representative.Shift(n, 1));
        }

        return next.Moved(pole.Position);
    }

    public Ratio Shift(Ratio ratio, Variable n) => new(ratio.Constant.Shift(n, 1), ratio.Factors.Select(f => f with { Pole = Shift(f.Pole, n) }));

    /// <summary>
    /// If the orbit is integer-linear, that is a polynomial in k + s n with s rational, that slope; otherwise null.
    /// Its denominator is the number of shifts in n after which the orbit returns.
    /// </summary>
    public Rational? Slope(Orbit orbit, Variable n) =>
        orbit.Centre.Shift(n, 1) - orbit.Centre is { IsRational: true, Scale: var slope }
        && (orbit.Degree == 1 || orbit.Representative.Shift(n, slope.Denominator).Equals(orbit.Representative.Shift(k, slope.Numerator))) ? slope : null;

    public RationalFunction ValueOf(Pole pole) => pole.Orbit.Representative.Shift(k, pole.Position);

    public RationalFunction ValueOf(Ratio ratio) => ratio.Factors.Aggregate(ratio.Constant, (product, f) => product * ValueOf(f.Pole).Power(f.Exponent));

    private Ratio Whole(Polynomial irreducible)
    {
        RationalFunction lead = irreducible.LeadingCoefficient(k);
        return new Ratio(lead, [new PolePower(Locate(RationalFunction.FromIrreducible(irreducible) / lead), 1)]);
    }

    private Ratio Split(Polynomial polynomial) =>
        new(polynomial.LeadingCoefficient(k), RadicalFactorization.Of(polynomial, k, radicals).Select(f => new PolePower(Locate(f.Base), f.Exponent)));

    private Pole Locate(RationalFunction monic)
    {
        var fresh = new Orbit(count, monic, monic.ToDense(k));
        Rational first = fresh.Centre.Evaluate<Rational>(x => (long)(x.Fingerprint >> 36)), second = fresh.Centre.Evaluate<Rational>(x => (long)(x.Fingerprint & 0xFFFFFFF));
        (int, Rational, Rational) key = (fresh.Degree, first - first.Floor(), first - second);
        if (!candidates.TryGetValue(key, out List<Orbit>? orbits))
        {
            candidates[key] = orbits = [];
        }

        foreach (Orbit orbit in orbits)
        {
            if (fresh.Centre - orbit.Centre is { IsInteger: true, Scale.Numerator: var distance } && (fresh.Degree == 1 || orbit.Representative.Shift(k, distance).Equals(monic)))
            {
                // Positions must add up without overflow; the moves between them are limited where they are made.
                return new Pole(orbit, distance.BitLength < 56 ? (long)distance : distance.Within(Limit.Dispersion, "the distance between two poles"));
            }
        }

        count++;
        orbits.Add(fresh);
        return new Pole(fresh, 0);
    }
}
