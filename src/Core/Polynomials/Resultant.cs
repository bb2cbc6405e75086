using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Resultants over the integers. Radicals count as free variables.</summary>
internal static class Resultant
{
    /// <summary>The determinant of Sylvester's matrix in x; 0 if either polynomial is zero.</summary>
    public static Polynomial Of(Polynomial a, Polynomial b, Variable x)
    {
        int m = a.Degree(x), n = b.Degree(x);
        if (m <= 0 || n <= 0)
        {
            return m < 0 || n < 0 ? Polynomial.Zero : m == 0 ? a.Power(n) : b.Power(m);
        }

        // The sum of the absolute values of a determinant's coefficients is at most the product of such sums over its rows.
        Variable[] others = [.. Polynomial.CommonVariables(a, b).Where(v => v != x)];
        double bits = ((double)n * NormBits(a)) + ((double)m * NormBits(b));
        double total = ((double)n * a.TotalDegree(except: x)) + ((double)m * b.TotalDegree(except: x));
        Limits.Require(Limit.IntegerBits, bits, "the size in bits of a resultant");
        Limits.Require(Limit.Degree, total, "the degree of a resultant");
        if (others.Length <= 1 && Math.Min(m, n) > 2)
        {
            return Modular(a, b, x, others, (int)total, (long)bits);
        }

        double terms = FlintPolynomials.Monomials(others, v => ((double)n * a.Degree(v)) + ((double)m * b.Degree(v)), total);
        return FlintPolynomials.Resultant(a, b, x, terms, bits) ?? Subresultants(a.CoefficientsIn(x), b.CoefficientsIn(x));
    }

    private static long NormBits(Polynomial a) => IntegerPolynomials.Height(a.Coefficients) + int.Log2(a.TermCount) + 1;

    // Collins (1971): enough points and primes for the bounds, none of which can be unlucky.
    private static Polynomial Modular(Polynomial a, Polynomial b, Variable x, Variable[] others, int degree, long bits)
    {
        var values = new Integer[degree + 1];
        Integer modulus = Integer.One;
        foreach (ulong prime in Primes.Descending().TakeWhile(_ => modulus.BitLength <= bits + 1))
        {
            var ring = new ModularPolynomials(new PrimeField(prime));
            PolynomialImage left = new(a, ring.Field, x, others), right = new(b, ring.Field, x, others);
            ulong[][] rows = new ulong[degree + 1][];
            for (int t = 0; t <= degree; t++)
            {
                Computation.ThrowIfCancelled();
                rows[t] = [Image(ring, left.At([(ulong)t]), right.At([(ulong)t]))];
            }

            ring.Interpolate(rows);
            modulus = PolynomialRecovery.Combine(values, modulus, [.. rows.Select(row => row[0])], ring.Field);
        }

        return others is [var y] ? Polynomial.FromDense(y, values) : values[0];
    }

    // Where a leading coefficient vanishes, the determinant is expanded along its first column.
    private static ulong Image(ModularPolynomials ring, ulong[] a, ulong[] b)
    {
        ulong[] first = ModularPolynomials.Trim(a), second = ModularPolynomials.Trim(b);
        if (first.Length == 0 || second.Length == 0)
        {
            return 0;
        }

        PrimeField field = ring.Field;
        ulong scale = field.Multiply(
            field.Power(a[^1], (ulong)(b.Length - second.Length)),
            field.Power(b.Length % 2 == 0 ? field.Negate(b[^1]) : b[^1], (ulong)(a.Length - first.Length)));
        return field.Multiply(scale, ring.Resultant(first, second));
    }

    // The subresultant sequence of Collins and Brown, as in Cohen, A Course in Computational Algebraic Number Theory, 3.3.7.
    private static Polynomial Subresultants(Polynomial[] a, Polynomial[] b)
    {
        int sign = a.Length < b.Length && a.Length % 2 == 0 && b.Length % 2 == 0 ? -1 : 1;
        (a, b) = a.Length < b.Length ? (b, a) : (a, b);
        Polynomial g = Polynomial.One, h = Polynomial.One;
        while (b.Length > 1)
        {
            int gap = a.Length - b.Length;
            sign = a.Length % 2 == 0 && b.Length % 2 == 0 ? -sign : sign;
            Polynomial divisor = g * h.Power(gap);
            (a, b) = (b, [.. PseudoRemainder(a, b).Select(c => c / divisor)]);
            g = a[^1];
            h = gap == 0 ? h : g.Power(gap) / h.Power(gap - 1);
        }

        return b.Length == 0 ? Polynomial.Zero : b[0].Power(a.Length - 1) / h.Power(a.Length - 2) * sign;
    }

    private static Polynomial[] PseudoRemainder(Polynomial[] a, Polynomial[] b)
    {
        Polynomial[] rest = [.. a];
        for (int top = a.Length - 1; top >= b.Length - 1; top--)
        {
            Computation.ThrowIfCancelled();
            for (int i = 0, j = b.Length - 1 - top; i < top; i++, j++)
            {
                rest[i] = j < 0 ? rest[i] * b[^1] : (rest[i] * b[^1]) - (rest[top] * b[j]);
            }
        }

        return rest[..(Array.FindLastIndex(rest, b.Length - 2, c => !c.IsZero) + 1)];
    }
}
