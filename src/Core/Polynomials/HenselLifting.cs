using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using static HighPerfCT.Core.Polynomials.IntegerPolynomials;

namespace HighPerfCT.Core.Polynomials;

/// <summary>
/// Lifts a factorisation modulo p to one modulo a power of p, doubling the precision at each step of each node of a tree
/// (von zur Gathen and Gerhard, Modern Computer Algebra, 15.4 and 15.5).
/// </summary>
internal static class HenselLifting
{
    /// <summary>Powers of a prime from the first up, each at most the square of the one before, until one has more than this many bits.</summary>
    public static Integer[] Moduli(ulong prime, long bits)
    {
        var exponents = new Stack<long>([(long)((bits + 1) / Math.Log2(prime)) + 1]);
        while (exponents.Peek() > 1)
        {
            exponents.Push((exponents.Peek() + 1) / 2);
        }

        return [.. exponents.Select(exponent => Integer.Power(prime, exponent))];
    }

    /// <summary>The monic factors modulo the last of the moduli, given the coprime monic factors modulo the first.</summary>
    public static List<Integer[]> Lift(Integer[] polynomial, ModularPolynomials ring, List<ulong[]> factors, Integer[] moduli)
    {
        Integer inverse = ring.Field.Inverse(ring.Field.Reduce(polynomial[^1]));
        foreach (Integer modulus in moduli)
        {
            inverse = Integer.Mod(inverse * (2 - (inverse * polynomial[^1])), modulus);
        }

        return Split(Reduce(Multiply(polynomial, [inverse]), moduli[^1]), ring, factors, moduli);
    }

    public static Integer[] Reduce(Integer[] a, Integer modulus) => Trim(Array.ConvertAll(a, c => c % modulus));

    /// <summary>Division by a monic polynomial modulo an integer.</summary>
    public static (Integer[] Quotient, Integer[] Remainder) DivRem(Integer[] a, Integer[] monic, Integer modulus)
    {
        Integer[] rest = [.. a], quotient = new Integer[Math.Max(a.Length - monic.Length + 1, 0)];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Computation.ThrowIfCancelled();
            quotient[i] = rest[i + monic.Length - 1] % modulus;
            for (int j = 0; j < monic.Length - 1; j++)
            {
                rest[i + j] -= quotient[i] * monic[j];
            }
        }

        return (Trim(quotient), Reduce(rest[..Math.Min(rest.Length, monic.Length - 1)], modulus));
    }

    private static List<Integer[]> Split(Integer[] f, ModularPolynomials ring, List<ulong[]> factors, Integer[] moduli)
    {
        if (factors.Count == 1)
        {
            return [f];
        }

        List<ulong[]> left = factors[..(factors.Count / 2)], right = factors[(factors.Count / 2)..];
        ulong[] first = ring.Product(left), second = ring.Product(right);
        Integer[] g = Widen(first), h = Widen(second), s = Widen(ring.Inverse(first, second)), t = Widen(ring.Inverse(second, first));
        for (int step = 1; step < moduli.Length; step++)
        {
            // Here f = g h and s g + t h = 1 modulo the old modulus. The errors are divided by it, which halves the numbers.
            Integer old = moduli[step - 1], gain = moduli[step] / old;
            Integer[] error = Excess(Add(Reduce(f, moduli[step]), Multiply(g, h), -1));
            (g, h) = (Corrected(g, t, error, g), Corrected(h, s, error, h));
            if (step < moduli.Length - 1)
            {
                error = Excess(Add([1], Add(Multiply(s, g), Multiply(t, h)), -1));
                (s, t) = (Corrected(s, s, error, h), Corrected(t, t, error, g));
            }

            Integer[] Excess(Integer[] a) => Reduce(Array.ConvertAll(a, c => c / old), gain);

            Integer[] Corrected(Integer[] a, Integer[] multiplier, Integer[] by, Integer[] divisor) =>
                Add(a, Multiply([old], DivRem(Multiply(multiplier, by), divisor, gain).Remainder));
        }

        return [.. Split(g, ring, left, moduli), .. Split(h, ring, right, moduli)];
    }

    private static Integer[] Widen(ulong[] a) => Array.ConvertAll(a, c => (Integer)c);
}
