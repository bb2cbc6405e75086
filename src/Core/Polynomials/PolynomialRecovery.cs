using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Recovers polynomials over the integers from their values modulo primes, by sparse interpolation and Chinese remaindering.</summary>
internal static class PolynomialRecovery
{
    // A wrong residue looks random, so it is this much shorter than the modulus about once in a million.
    private const int SpareBits = 20;

    /// <summary>The values of a vector of polynomials at a point, or null where they cannot be told.</summary>
    public delegate ulong[]? Probe(ulong[] point);

    /// <summary>
    /// A vector of polynomials that the caller must confirm, or null if a prime or a point was unlucky.
    /// The bounds, on each degree and on the bits of a coefficient, only serve to stop a hopeless attempt.
    /// </summary>
    public static Polynomial[]? Attempt(
        int length, Variable[] variables, (int Degree, long Bits) bounds, Func<ModularPolynomials, Probe?> prepare, Random random)
    {
        SparseInterpolation.Term[] support = [];
        Integer[] values = [];
        Integer modulus = Integer.One;
        while (modulus.BitLength < IntegerPolynomials.Height(values) + SpareBits)
        {
            Computation.ThrowIfCancelled();
            var ring = new ModularPolynomials(new PrimeField(Primes.Draw(random)));
            if (modulus.BitLength > bounds.Bits + SpareBits || ring.Field.Reduce(modulus) == 0 || prepare(ring) is not { } probe)
            {
                return null;
            }

            var interpolation = new SparseInterpolation(ring, variables.Length, point => probe(point), random);
            ulong[]? residues = modulus.IsOne ? null : variables.Length == 0 ? probe([]) : interpolation.Coefficients(support);
            if (modulus.IsOne && variables.Length == 0)
            {
                (support, residues) = ([.. Enumerable.Range(0, length).Select(i => new SparseInterpolation.Term(i, []))], probe([]));
            }
            else if (modulus.IsOne && interpolation.Discover(bounds.Degree) is { } found)
            {
                (support, residues) = found;
            }

            if (residues is null)
            {
                return null;
            }

            Array.Resize(ref values, support.Length);
            modulus = Combine(values, modulus, residues, ring.Field);
        }

        ILookup<int, int> terms = Enumerable.Range(0, support.Length).ToLookup(i => support[i].Entry);
        return [.. Enumerable.Range(0, length).Select(
            entry => Polynomial.FromTerms(variables, [.. terms[entry].SelectMany(i => support[i].Exponents)], [.. terms[entry].Select(i => values[i])]))];
    }

    /// <summary>Extends residues of least absolute value by those modulo one more prime, and gives the new modulus.</summary>
    public static Integer Combine(Integer[] values, Integer modulus, ReadOnlySpan<ulong> residues, PrimeField field)
    {
        ulong scale = field.Inverse(field.Reduce(modulus));
        for (int i = 0; i < values.Length; i++)
        {
            ulong digit = field.Multiply(field.Subtract(residues[i], field.Reduce(values[i])), scale);
            values[i] += modulus * (digit > field.Prime / 2 ? (long)digit - (long)field.Prime : (long)digit);
        }

        return modulus * field.Prime;
    }
}
