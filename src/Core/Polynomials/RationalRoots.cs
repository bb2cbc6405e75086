using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Rational roots, by Newton's iteration from the roots modulo a prime (Loos, 1983).</summary>
internal static class RationalRoots
{
    /// <summary>The distinct rational x, ascending, at which a nonzero polynomial vanishes for all values of its other variables.</summary>
    public static Rational[] Of(Polynomial polynomial, Variable x)
    {
        if (polynomial.IsZero)
        {
            throw new ArgumentException("Every number is a root of zero.", nameof(polynomial));
        }

        polynomial = RationalFunction.ReduceRadicals(polynomial);
        while (polynomial.Contains(x) && polynomial.Variables.FirstOrDefault(v => v != x) is { } other)
        {
            polynomial = PolynomialGcd.Content(polynomial, other);
        }

        if (!polynomial.Contains(x))
        {
            return [];
        }

        Polynomial monomial = polynomial.MonomialContent();
        List<Rational> roots = monomial.IsOne ? [] : [Rational.Zero];
        foreach ((Integer[] part, _) in UnivariateFactorization.SquareFree((polynomial / monomial).PrimitivePart().ToDense()))
        {
            Integer[] rest = part;
            roots.AddRange(RemoveLinearFactors(ref rest).Select(factor => new Rational(-factor[0], factor[1])));
        }

        return [.. roots.Order()];
    }

    /// <summary>The integers among <see cref="Of"/>.</summary>
    public static Integer[] Integers(Polynomial polynomial, Variable x) => [.. Of(polynomial, x).Where(root => root.IsInteger).Select(root => root.Numerator)];

    /// <summary>The distinct integer roots, ascending, of the numerator of a nonzero fraction, which is not expanded.</summary>
    public static Integer[] IntegersOfNumerator(RationalFunction fraction, Variable x) =>
        [.. fraction.Factors.Where(f => f.Exponent > 0 && f.Base.Degree(x) == 1).Select(f => f.Base).Append(fraction.Rest).SelectMany(p => Integers(p, x))
            .Distinct().Order()];

    /// <summary>Divides a primitive square-free polynomial with a positive leading coefficient by its linear factors, and gives them.</summary>
    public static List<Integer[]> RemoveLinearFactors(ref Integer[] polynomial)
    {
        var factors = new List<Integer[]>();
        if (polynomial.Length > 2)
        {
            // A rational root times the leading coefficient is an integer of known size.
            (ModularPolynomials ring, ulong[] image) = UnivariateFactorization.GoodImages(polynomial).First();
            Integer[]? moduli = null;
            foreach (ulong root in ModularFactorization.Roots(ring, image))
            {
                moduli ??= HenselLifting.Moduli(ring.Field.Prime, polynomial[^1].BitLength + IntegerPolynomials.RootBits(polynomial) + 1);
                Integer[] factor = IntegerPolynomials.Primitive(
                    [-IntegerPolynomials.Balanced(Lift(polynomial, ring, root, moduli) * polynomial[^1], moduli[^1]), polynomial[^1]]);
                if (IntegerPolynomials.Divide(polynomial, factor) is { } quotient)
                {
                    factors.Add(factor);
                    polynomial = quotient;
                }
            }
        }

        if (polynomial.Length == 2)
        {
            factors.Add(polynomial);
            polynomial = [1];
        }

        return factors;
    }

    // Newton's iteration for the root, together with that for the inverse of the derivative.
    private static Integer Lift(Integer[] polynomial, ModularPolynomials ring, ulong start, Integer[] moduli)
    {
        Integer root = start, inverse = Integer.Zero;
        foreach (Integer modulus in moduli.AsSpan(1))
        {
            Computation.ThrowIfCancelled();
            Integer value = Integer.Zero, slope = Integer.Zero;
            for (int i = polynomial.Length - 1; i >= 0; i--)
            {
                (value, slope) = (((value * root) + polynomial[i]) % modulus, ((slope * root) + value) % modulus);
            }

            inverse = inverse.IsZero ? ring.Field.Inverse(ring.Field.Reduce(slope)) : inverse * (2 - (inverse * slope)) % modulus;
            root = (root - (value * inverse)) % modulus;
        }

        return root;
    }
}
