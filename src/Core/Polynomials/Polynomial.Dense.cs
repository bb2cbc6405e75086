using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <content>Products and quotients of polynomials that fill much of their box, as those in one variable with the monomials' numbers as exponents.</content>
internal sealed partial class Polynomial
{
    // Kronecker's substitution takes about as long for one place of the box as this many products of coefficients do.
    private const int PairsPerPlace = 24;

    private static Integer[] Spread(long[] keys, Integer[] values)
    {
        var dense = new Integer[keys[0] - keys[^1] + 1];
        for (int i = 0; i < keys.Length; i++)
        {
            dense[keys[i] - keys[^1]] = values[i];
        }

        return dense;
    }

    private static Polynomial Gather(Variable[] variables, MonomialBox box, Integer[] dense, long lowest)
    {
        var terms = new Builder(variables, dense.Length - dense.AsSpan().Count(Integer.Zero));
        Span<int> row = new int[variables.Length];
        for (int key = dense.Length - 1; key >= 0; key--)
        {
            if (!dense[key].IsZero)
            {
                terms.Add(box.Unpack(key + lowest, row), dense[key]);
            }
        }

        return terms.Build();
    }

    // The quotient in one variable is the true one if its degrees leave room for the divisor's, so that no exponent carries.
    private Polynomial? DivideDensely(Polynomial divisor, MonomialBox box, long[] x, long[] y)
    {
        if (x[^1] < y[^1] || IntegerPolynomials.Divide(Spread(x, coefficients), Spread(y, divisor.coefficients)) is not { } dense)
        {
            return null;
        }

        Polynomial quotient = Gather(variables, box, dense, x[^1] - y[^1]);
        return Array.TrueForAll(variables, v => quotient.Degree(v) + divisor.Degree(v) == Degree(v)) ? quotient : null;
    }
}
