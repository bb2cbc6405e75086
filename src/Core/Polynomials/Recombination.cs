using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using static HighPerfCT.Core.Polynomials.IntegerPolynomials;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Finds which products of modular factors are factors over the integers.</summary>
internal sealed class Recombination
{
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
        Integer[] moduli = HenselLifting.Moduli(ring.Field.Prime, Height(polynomial) + polynomial.Length + int.Log2(polynomial.Length) + 2);
        var search = new Recombination(polynomial, HenselLifting.Lift(polynomial, ring, modular, moduli), moduli[^1], possibleDegrees);
        for (int size = 1; 2 * size <= search.lifted.Count; size++)
        {
            while (2 * size <= search.lifted.Count && search.FindSubset(size))
            {
            }
        }

        return [.. search.found, search.rest];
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

    private bool TryRemove(int[] chosen)
    {
        Integer constant = Balanced(chosen.Aggregate(rest[^1], (product, i) => product * lifted[i][0] % modulus), modulus);
        if (constant.IsZero || !(rest[0] * rest[^1] % constant).IsZero)
        {
            return false;
        }

        Integer[] candidate = chosen.Aggregate((Integer[])[rest[^1]], (product, i) => HenselLifting.Reduce(Multiply(product, lifted[i]), modulus));
        candidate = Primitive(Array.ConvertAll(candidate, c => Balanced(c, modulus)));
        if (Divide(rest, candidate) is not { } quotient)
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
