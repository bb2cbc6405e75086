using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>The size of the largest formal solutions of a recurrence whose factorial growth is an integer: n!^Power |Root|^n and then a power of n.</summary>
internal sealed class LargestSolutions
{
    public LargestSolutions(NumericRecurrence recurrence)
    {
        Power = (int)recurrence.FactorialGrowth.Numerator;
        NumericRecurrence scaled = recurrence.OverFactorial(Power);
        Root = scaled.Roots.Select(entry => entry.Root).Aggregate((a, b) => a.CompareModulus(b) >= 0 ? a : b);
        Spectrum = new Spectrum(scaled.Twist(Root));
        var all = Spectrum.Circle.SelectMany(local => local.Exponents.Select(exponent => (local, exponent.Root, exponent.Multiplicity))).ToList();
        Exponents = all.FindAll(one => all.TrueForAll(other => Compare(one, other) >= 0));
    }

    public int Power { get; }

    public AlgebraicNumber Root { get; }

    /// <summary>The solutions after division by (n-1)!^Power Root^n.</summary>
    public Spectrum Spectrum { get; }

    /// <summary>Of their exponents, those with the largest real part and then the most logarithms.</summary>
    public List<(LocalBehaviour Local, AlgebraicNumber Exponent, int Multiplicity)> Exponents { get; }

    /// <summary>
    /// Positive if the first recurrence has a solution that outgrows all of the second, negative the other way round, and 0 if that is not seen.
    /// </summary>
    public static int Compare(NumericRecurrence first, NumericRecurrence second)
    {
        if (first.FactorialGrowth != second.FactorialGrowth || !first.FactorialGrowth.IsInteger)
        {
            return first.FactorialGrowth.CompareTo(second.FactorialGrowth);
        }

        (LargestSolutions a, LargestSolutions b) = (new(first), new(second));
        return a.Root.CompareModulus(b.Root) is not 0 and int sign ? sign
            : a.Spectrum.IsRegular && b.Spectrum.IsRegular ? Compare(a.Exponents[0], b.Exponents[0]) : 0;
    }

    private static int Compare((LocalBehaviour, AlgebraicNumber Exponent, int Multiplicity) a,
        (LocalBehaviour, AlgebraicNumber Exponent, int Multiplicity) b) =>
        a.Exponent.CompareReal(b.Exponent) is not 0 and int sign ? sign : a.Multiplicity - b.Multiplicity;
}
