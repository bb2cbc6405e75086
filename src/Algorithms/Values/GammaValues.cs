using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>Finite values of the Gamma function, in a normal form under its shift formula.</summary>
internal static class GammaValues
{
    // Gauss's formula for a prime p relates p values, so it shortens nothing when p is large.
    private static readonly int[] SmallPrimes = [2, 3, 5, 7];

    /// <summary>Gamma at an argument that is no pole. One that involves an integer variable is kept, since a shift could move it onto poles.</summary>
    public static ExactValue Of(RationalFunction argument, IReadOnlyList<Variable> integers)
    {
        if (argument.IsInteger)
        {
            return (RationalFunction)Integer.Factorial(argument.Scale.Numerator - 1);
        }

        if (Affine.Involves(argument, integers))
        {
            return new ExactValue(1, Monomial.OfGamma(argument));
        }

        Integer shift = Affine.Constant(argument).Floor();
        RationalFunction reduced = argument - shift;
        ExactValue value = reduced.Equals(new Rational(1, 2)) ? RootOfPi : new ExactValue(1, Monomial.OfGamma(reduced));
        return value * Rising(reduced, shift);
    }

    /// <summary>Gamma(first + count) / Gamma(first). For a negative count, no factor may be zero.</summary>
    public static RationalFunction Rising(RationalFunction first, Integer count)
    {
        if (count.Sign < 0)
        {
            return Rising(first + count, -count).Inverse();
        }

        if (!first.IsRational)
        {
            return Product(first, count.Within(Limit.Dispersion, "the length of a product with parameters"));
        }

        double bits = Math.Max(first.Scale.Numerator.BitLength, count.BitLength + first.Scale.Denominator.BitLength);
        Limits.Require(Limit.IntegerBits, count.ToDouble() * bits, "the size in bits of a product");
        return first.IsInteger ? Integer.Rising(first.Scale.Numerator, (long)count) : Product(first, (long)count);
    }

    /// <summary>Gamma(argument) as a product of values at argument / parts + j / parts, by Gauss's multiplication formula (DLMF 5.5.6).</summary>
    public static ExactValue Multiplied(RationalFunction argument, int parts, IReadOnlyList<Variable> integers) =>
        Enumerable.Range(0, parts).Aggregate(GaussFactor(argument, parts, integers), (product, j) => product * Of((argument + j) / parts, integers));

    /// <summary>
    /// Gamma at a rational in (0, 1), on a basis for the multiplication formulas of the small primes (Kubert, "The universal ordinary
    /// distribution", 1979). Of the p values at x + j/p, the one whose p-adic fractional part is largest is written in the others.
    /// </summary>
    public static ExactValue OnBasis(Rational x)
    {
        foreach (int p in SmallPrimes)
        {
            Integer power = 1;
            while ((x.Denominator / power).Residue((ulong)p) == 0)
            {
                power *= p;
            }

            // The fractional part is digits / power, where digits * cofactor = numerator modulo the power.
            Integer cofactor = x.Denominator / power;
            if (power > 1 && x.Denominator <= 120
                && Enumerable.Range(1, (int)power / p).Any(below => Integer.Mod(x.Numerator + (below * cofactor), power).IsZero))
            {
                ExactValue others = Enumerable.Range(1, p - 1).Aggregate(GaussFactor(x * p, p, []), (product, j) => product * Of(x + new Rational(j, p), []));
                return Relations.MapGammas(Of(x * p, []) / others, argument => OnBasis(argument.Scale));
            }
        }

        return Of(x, []);
    }

    private static ExactValue RootOfPi => Exponentials.Raise(Exponentials.Pi, new Rational(1, 2), []);

    private static ExactValue GaussFactor(RationalFunction argument, int parts, IReadOnlyList<Variable> integers) =>
        Exponentials.Raise(2 * (RationalFunction)Exponentials.Pi, new Rational(1 - parts, 2), [])
            * Exponentials.Raise(parts, argument - new Rational(1, 2), integers);

    private static RationalFunction Product(RationalFunction first, long count)
    {
        Computation.ThrowIfCancelled();
        return count == 0 ? 1 : count == 1 ? first.Factored() : Product(first, count / 2) * Product(first + (count / 2), count - (count / 2));
    }
}
