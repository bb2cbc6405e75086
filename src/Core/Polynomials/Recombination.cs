using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using static HighPerfCT.Core.Polynomials.IntegerPolynomials;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Finds which products of modular factors are factors over the integers.</summary>
internal sealed class Recombination
{
    // Past this many subsets of one size, lattice reduction is faster than trying them.
    private const double MostSubsets = 20_000;

    private readonly List<Integer[]> found = [], lifted;
    private readonly bool[] possibleDegrees;
    private readonly Integer modulus;
    private Integer[] rest;

    private Recombination(Integer[] polynomial, List<Integer[]> lifted, Integer modulus, bool[] possibleDegrees) =>
        (rest, this.lifted, this.modulus, this.possibleDegrees) = (polynomial, lifted, modulus, possibleDegrees);

    /// <summary>The irreducible factors of a primitive square-free polynomial, given its factors modulo a prime.</summary>
    public static List<Integer[]> Factors(Integer[] polynomial, ModularPolynomials ring, List<ulong[]> modular, bool[] possibleDegrees)
    {
        // Mignotte: a factor, scaled to the leading coefficient of the polynomial, is below 2^degree times its Euclidean norm.
        long bits = Height(polynomial) + polynomial.Length + int.Log2(polynomial.Length) + 2;
        Integer[] moduli = HenselLifting.Moduli(ring.Field.Prime, bits);
        var search = new Recombination(polynomial, HenselLifting.Lift(polynomial, ring, modular, moduli), moduli[^1], possibleDegrees);
        if (search.TrySubsets())
        {
            return [.. search.found, search.rest];
        }

        // The lattice finds the factors once the precision is high enough (Belabas, van Hoeij, Klueners and Steel, 2009).
        modular = [.. search.lifted.Select(factor => ring.Reduce(factor))];
        var lattice = new KnapsackLattice(modular.Count);
        for (Recombination attempt = search; ; bits *= 2)
        {
            if (attempt.TryLattice(lattice) is { } factors)
            {
                return [.. search.found, .. factors];
            }

            moduli = HenselLifting.Moduli(ring.Field.Prime, 2 * bits);
            attempt = new Recombination(search.rest, HenselLifting.Lift(search.rest, ring, modular, moduli), moduli[^1], possibleDegrees);
        }
    }

    private bool TrySubsets()
    {
        for (int size = 1; 2 * size <= lifted.Count; size++)
        {
            if (Enumerable.Range(0, size).Aggregate(1.0, (count, i) => count * (lifted.Count - i) / (i + 1)) > MostSubsets)
            {
                return false;
            }

            while (2 * size <= lifted.Count && FindSubset(size))
            {
            }
        }

        return true;
    }

    // For a factor g, f g'/g is the sum of f/(x - root) over its roots, and so of the same expression for its modular factors.
    // Each coefficient of f/(x - root) is at most the sum of the absolute values of those of f, so the leading bits of the shares cancel.
    private List<Integer[]>? TryLattice(KnapsackLattice lattice)
    {
        Integer[][] shares = [.. lifted.Select(factor => Multiply(HenselLifting.DivRem(rest, factor, modulus).Quotient, Derivative(factor)))];
        long room = modulus.BitLength - 1 - Height(rest) - (2 * (int.Log2(rest.Length) + 1));
        for (long shift = KnapsackLattice.Bits; shift <= room; shift += KnapsackLattice.Bits)
        {
            for (int power = rest.Length - 3; power >= 0; power--)
            {
                Computation.ThrowIfCancelled();
                long[] values =
                    [.. shares.Select(share => (long)((Integer.Mod(share[power], modulus) << shift) / modulus).Residue(1UL << KnapsackLattice.Bits))];
                if (lattice.Add(values) && TryClasses(lattice) is { } factors)
                {
                    return factors;
                }
            }
        }

        return TryClasses(lattice);
    }

    private List<Integer[]>? TryClasses(KnapsackLattice lattice)
    {
        List<Integer[]>? factors =
            lattice.Classes()?.Select(chosen => Divisor(chosen)?.Factor).TakeWhile(factor => factor is not null).OfType<Integer[]>().ToList();
        return factors?.Sum(factor => factor.Length - 1) == rest.Length - 1 ? factors : null;
    }

    private bool FindSubset(int size)
    {
        // The sum of a factor's roots, times the leading coefficient, is a small integer. So the sum of the modular factors' shares,
        // as 64-bit fractions of the modulus that are each off by less than 1, is near 0 (Abbott, Shoup and Zimmermann, 2000).
        long[] traces = [.. lifted.Select(factor => (long)((Integer.Mod(factor[^2] * rest[^1], modulus) << 63) / modulus) << 1)];
        long boundBits = rest[^1].BitLength + RootBits(rest) + int.Log2(rest.Length) + 1 + 65 - modulus.BitLength;
        long tolerance = boundBits >= 62 ? long.MaxValue : (1L << (int)Math.Max(boundBits, 0)) + (2 * size);
        int[] chosen = new int[size];
        return Search(0, 0, 0, 0);

        bool Search(int count, int start, int degree, long trace)
        {
            if (count == size)
            {
                return possibleDegrees[degree] && (trace ^ (trace >> 63)) <= tolerance && TryRemove(chosen);
            }

            Computation.ThrowIfCancelled();
            for (int i = start; i + size - count <= lifted.Count; i++)
            {
                chosen[count] = i;
                if (Search(count + 1, i + 1, degree + lifted[i].Length - 1, trace + traces[i]))
                {
                    return true;
                }
            }

            return false;
        }
    }

    private (Integer[] Factor, Integer[] Quotient)? Divisor(int[] chosen)
    {
        Integer constant = Balanced(chosen.Aggregate(rest[^1], (product, i) => product * lifted[i][0] % modulus), modulus);
        if (constant.IsZero || !(rest[0] * rest[^1] % constant).IsZero)
        {
            return null;
        }

        Integer[] candidate = chosen.Aggregate((Integer[])[rest[^1]], (product, i) => HenselLifting.Reduce(Multiply(product, lifted[i]), modulus));
        candidate = Primitive(Array.ConvertAll(candidate, c => Balanced(c, modulus)));
        return Divide(rest, candidate) is { } quotient ? (candidate, quotient) : null;
    }

    private bool TryRemove(int[] chosen)
    {
        if (Divisor(chosen) is not var (candidate, quotient))
        {
            return false;
        }

        found.Add(candidate);
        rest = quotient;
        foreach (int i in chosen.OrderDescending())
        {
            lifted.RemoveAt(i);
        }

        return true;
    }
}
