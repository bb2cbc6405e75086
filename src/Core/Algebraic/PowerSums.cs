using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.Algebraic;

/// <summary>Newton's identities between the coefficients of a polynomial and the sums of the powers of its roots.</summary>
internal static class PowerSums
{
    /// <summary>The sums of the j-th powers of the roots, for j from 0 to count - 1.</summary>
    public static T[] Of<T>(DensePolynomial<T> monic, int count)
        where T : IField<T>
    {
        int degree = monic.Degree;
        var sums = new T[count];
        for (int j = 0; j < count; j++)
        {
            Computation.ThrowIfCancelled();
            int used = Math.Clamp(j - 1, 0, degree);
            sums[j] = j == 0 ? T.From(degree)
                : -T.Dot(monic[degree - j] * T.From(j), monic.Coefficients.Slice(degree - used, used), sums.AsSpan(j - used, used));
        }

        return sums;
    }

    /// <summary>The monic polynomial of degree sums.Length - 1 with these power sums.</summary>
    public static DensePolynomial<Rational> ToPolynomial(Rational[] sums)
    {
        int degree = sums.Length - 1;
        var coefficients = new Rational[degree + 1];
        coefficients[degree] = 1;
        for (int j = 1; j <= degree; j++)
        {
            Computation.ThrowIfCancelled();
            coefficients[degree - j] = Rational.Dot(0, coefficients.AsSpan(degree - j + 1, j), sums.AsSpan(1, j)) / -j;
        }

        return new(coefficients);
    }
}
