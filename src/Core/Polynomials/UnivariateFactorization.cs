using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Factorisation in one variable over the integers (Zassenhaus, 1969), with Musser's test by the degrees of modular factors.</summary>
internal static class UnivariateFactorization
{
    private static readonly Variable X = Variable.Named("x");

    /// <summary>The irreducible factors of a primitive polynomial with a positive leading coefficient and a nonzero constant term.</summary>
    public static List<(Integer[] Base, int Exponent)> Of(Integer[] polynomial)
    {
        if (polynomial.Length <= 3)
        {
            List<Integer[]> factors = OfSquareFree(polynomial);
            return factors is [var first, var second] && first.AsSpan().SequenceEqual(second) ? [(first, 2)] : [.. factors.Select(factor => (factor, 1))];
        }

        return [.. SquareFree(polynomial).SelectMany(part => OfSquareFree(part.Base).Select(factor => (factor, part.Exponent)))];
    }

    /// <summary>The square-free decomposition of a primitive polynomial with a positive leading coefficient.</summary>
    public static IEnumerable<(Integer[] Base, int Exponent)> SquareFree(Integer[] polynomial)
    {
        Limits.Require(Limit.Terms, Math.Pow(polynomial.Length - 1, 2) / 32, "the work of a gcd of polynomials");
        var ring = new ModularPolynomials(new PrimeField(1_000_003));
        return ring.Reduce(polynomial) is var image && image.Length == polynomial.Length && ring.IsSquareFree(image)
            ? [(polynomial, 1)]
            : PolynomialGcd.SquareFree(Polynomial.FromDense(X, polynomial)).Select(part => (part.Base.ToDense(), part.Exponent));
    }

    /// <summary>Images of a square-free polynomial, made monic, modulo the small odd primes that keep it square-free and keep its degree.</summary>
    public static IEnumerable<(ModularPolynomials Ring, ulong[] Image)> GoodImages(Integer[] polynomial)
    {
        for (ulong prime = Primes.After((ulong)polynomial.Length), failures = 0; ; prime = Primes.After(prime))
        {
            Computation.ThrowIfCancelled();
            var ring = new ModularPolynomials(new PrimeField(prime));
            if (ring.Reduce(polynomial) is var image && image.Length == polynomial.Length && ring.IsSquareFree(image))
            {
                yield return (ring, ring.Monic(image));
            }
            else if (++failures > 1 && prime < 1 << 30)
            {
                // Many rational roots collide modulo every prime below the square of their number.
                prime += prime / 2;
            }
        }
    }

    private static List<Integer[]> OfSquareFree(Integer[] polynomial)
    {
        if (polynomial.Length <= 3)
        {
            return polynomial.Length == 1 ? [] : polynomial.Length == 2 ? [polynomial] : OfQuadratic(polynomial);
        }

        Limits.Require(Limit.Terms, Math.Pow(polynomial.Length - 1, 2), "the squared degree of a polynomial to factor");
        List<Integer[]> factors = RationalRoots.RemoveLinearFactors(ref polynomial);
        if (polynomial.Length > 1)
        {
            factors.AddRange(polynomial.Length <= 4 ? [polynomial] : WithoutRoots(polynomial));
        }

        return factors;
    }

    private static List<Integer[]> OfQuadratic(Integer[] p)
    {
        Integer discriminant = (p[1] * p[1]) - (4 * p[0] * p[2]), root = Integer.SquareRoot(discriminant.Abs());
        return root * root == discriminant
            ? [IntegerPolynomials.Primitive([p[1] - root, 2 * p[2]]), IntegerPolynomials.Primitive([p[1] + root, 2 * p[2]])]
            : [p];
    }

    private static List<Integer[]> WithoutRoots(Integer[] polynomial)
    {
        // The cubic work is in vector loops. Below degree 256 it takes no longer than FLINT, and much less if there are many factors.
        if (FlintPolynomials.Factor(Polynomial.FromDense(X, polynomial), Math.Pow(polynomial.Length, 3) / 8) is { } native)
        {
            return [.. native.Select(factor => factor.Base.ToDense())];
        }

        // A factor's degree is a sum of degrees of modular factors, for every prime.
        int degree = polynomial.Length - 1, tried = 0;
        bool[] possible = [.. Enumerable.Range(0, degree + 1).Select(d => d != 1 && d != degree - 1)];
        ModularFactorization? best = null;
        foreach ((ModularPolynomials ring, ulong[] image) in GoodImages(polynomial))
        {
            var modular = new ModularFactorization(ring, image);
            bool[] sums = new bool[degree + 1];
            sums[0] = true;
            foreach (int part in modular.Degrees)
            {
                for (int d = degree; d >= part; d--)
                {
                    sums[d] |= sums[d - part];
                }
            }

            possible = [.. possible.Zip(sums, (before, now) => before && now)];
            if (possible.Count(p => p) == 2)
            {
                return [polynomial];
            }

            best = best is null || modular.Degrees.Length < best.Degrees.Length ? modular : best;
            if (++tried >= (degree <= 40 ? 5 : 3))
            {
                break;
            }
        }

        return Recombination.Factors(polynomial, best!.Ring, best.Factors(), possible);
    }
}
