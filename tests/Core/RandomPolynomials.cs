using CsCheck;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Tests.Core;

internal static class RandomPolynomials
{
    private static readonly Variable[] Names = [.. "nkabcdfg".Select(letter => Variable.Named(letter.ToString()))];

    /// <summary>Short polynomials that are not constant, in up to three variables.</summary>
    public static Gen<Polynomial> Any =>
        Gen.Select(Gen.Int, Gen.Int[1, 3], Gen.Int[1, 6], Gen.Int[0, 3], (seed, variables, terms, size) =>
            Create(new Random(seed), variables, 4, terms, size == 0 ? 90 : 2))
            .Where(polynomial => !polynomial.IsConstant);

    public static Polynomial Create(Random random, int variables, int degree, int terms, int bits) => Polynomial.FromTerms(
        Names[..variables],
        [.. Enumerable.Range(0, terms * variables).Select(_ => random.Next(degree + 1))],
        [.. Enumerable.Range(0, terms).Select(_ => Coefficient(random, bits))]);

    private static Integer Coefficient(Random random, int bits) =>
        Integer.FromLimbs([.. Enumerable.Range(0, (bits / 63) + 1).Select(_ => (ulong)random.NextInt64())], random.Next(2) == 0) >> (63 - (bits % 63));
}
