using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>A nonzero rational function of k, fully factored: a constant times powers of monic irreducible polynomials.</summary>
internal sealed class Ratio
{
    private readonly Dictionary<Pole, int> exponents = [];

    public Ratio(RationalFunction constant, IEnumerable<PolePower> factors)
    {
        foreach ((Pole pole, int exponent) in factors)
        {
            exponents[pole] = checked(ExponentOf(pole) + exponent);
        }

        List<PolePower> sorted = [.. exponents.Where(pair => pair.Value != 0).Select(pair => new PolePower(pair.Key, pair.Value))];
        sorted.Sort((a, b) => (a.Pole.Orbit.Index, a.Pole.Position).CompareTo((b.Pole.Orbit.Index, b.Pole.Position)));
        (Constant, Factors) = (constant, sorted);
        (Above, Below) = (sorted.FindAll(f => f.Exponent > 0), sorted.FindAll(f => f.Exponent < 0).ConvertAll(f => f with { Exponent = -f.Exponent }));
        Degree = sorted.Sum(f => f.Exponent * f.Pole.Orbit.Degree);
    }

    public RationalFunction Constant { get; }

    /// <summary>The factors, sorted by orbit and position.</summary>
    public IReadOnlyList<PolePower> Factors { get; }

    /// <summary>The factors of the numerator.</summary>
    public IReadOnlyList<PolePower> Above { get; }

    /// <summary>The factors of the denominator, with positive exponents.</summary>
    public IReadOnlyList<PolePower> Below { get; }

    public int Degree { get; }

    public static Ratio operator *(Ratio a, Ratio b) => new(a.Constant * b.Constant, a.Factors.Concat(b.Factors));

    public static Ratio operator /(Ratio a, Ratio b) => a * b.Inverse();

    public static Ratio Monic(params IEnumerable<PolePower> factors) => new(RationalFunction.One, factors);

    public int ExponentOf(Pole pole) => exponents.GetValueOrDefault(pole);

    public Ratio Inverse() => new(Constant.Inverse(), Factors.Select(f => f with { Exponent = -f.Exponent }));

    /// <summary>The value at k + steps.</summary>
    public Ratio Moved(long steps) => new(Constant, Factors.Select(f => f with { Pole = f.Pole.Moved(steps) }));
}
