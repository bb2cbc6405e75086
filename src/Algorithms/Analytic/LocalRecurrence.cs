using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>
/// The equation at an ordinary or regular singular point, as the sum of P_j(x d/dx) x^j. The sum of u_n x^n, with each u_n
/// a <see cref="LogVector"/>, is a solution when the sum over j of P_j(n + S) u_(n-j) is 0 for every n.
/// </summary>
/// <remarks>The method of Frobenius, in the form of Mezzarobba, "Truncation bounds for differentially finite series" (2019).</remarks>
internal sealed class LocalRecurrence<T>(DensePolynomial<T>[] polynomials)
    where T : IField<T>
{
    /// <summary>P_0, which is the indicial polynomial, then P_1 and so on.</summary>
    public IReadOnlyList<DensePolynomial<T>> Polynomials => polynomials;

    /// <summary>How many earlier terms a term depends on.</summary>
    public int Depth => polynomials.Length - 1;

    /// <summary>The recurrence of an equation in x, whose leading coefficient has a zero of the given order at 0.</summary>
    public static LocalRecurrence<T> Of(DensePolynomial<T>[] coefficients, int valuation)
    {
        // Times x^(order - valuation), the term x^l Dx^i becomes x^j times the i-th falling power of x d/dx, with j = l - i + excess.
        int excess = coefficients.Length - 1 - valuation;
        int depth = coefficients.Select((coefficient, i) => coefficient.IsZero ? 0 : coefficient.Degree - i + excess).Max();
        var polynomials = new DensePolynomial<T>[depth + 1];
        for (int j = 0; j <= depth; j++)
        {
            for (int i = coefficients.Length - 1; i >= 0; i--)
            {
                polynomials[j] = DensePolynomial<T>.MultiplyAdd(new(coefficients[i][j + i - excess]), polynomials[j], new(T.From(-j - i), T.One));
            }
        }

        return new(polynomials);
    }

    /// <summary>The recurrence of the terms u_n step^n of a solution that has the factor x^exponent.</summary>
    public LocalRecurrence<T> Rescaled(T exponent, T step)
    {
        var rescaled = new DensePolynomial<T>[polynomials.Length];
        T power = T.One;
        for (int j = 0; j <= Depth; j++)
        {
            power = j == 0 ? power : power * step;
            rescaled[j] = (exponent.IsZero ? polynomials[j] : polynomials[j].Shift(exponent)) * power;
        }

        return new(rescaled);
    }

    public LocalRecurrence<TOther> Map<TOther>(Func<T, TOther> change)
        where TOther : IField<TOther> => new(Array.ConvertAll(polynomials, polynomial => polynomial.Map(change)));

    /// <summary>Each P_j(n + S), up to the given length.</summary>
    public T[][] Jets(long n, int length) => Array.ConvertAll(polynomials, polynomial => Jet(polynomial, T.From(n), length));

    /// <summary>The first terms of the series with the given free coefficients at each index.</summary>
    public List<T[]> Unroll(int count, Func<int, T[]> free)
    {
        var terms = new List<T[]>();
        for (int n = 0; n < count; n++)
        {
            Computation.ThrowIfCancelled();
            T[][] earlier = [.. Enumerable.Range(1, Depth).Select(j => j <= n ? terms[n - j] : [])];
            T[] given = free(n);
            terms.Add(Next(Jets(n, given.Length + earlier.Select(term => term.Length).DefaultIfEmpty().Max()), earlier, given));
        }

        return terms;
    }

    /// <summary>The term after <paramref name="earlier"/>, which runs from the latest term backwards.</summary>
    /// <param name="jets">The <see cref="Jets"/> at the index of the term, long enough for the earlier terms and the free coefficients together.</param>
    /// <param name="earlier">The last <see cref="Depth"/> terms.</param>
    /// <param name="free">The lowest coefficients of the term, as many as the multiplicity of its index as a root of P_0.</param>
    public static T[] Next(T[][] jets, ReadOnlySpan<T[]> earlier, ReadOnlySpan<T> free)
    {
        T[] sum = [];
        for (int j = 1; j < jets.Length; j++)
        {
            sum = LogVector.Add(sum, LogVector.Apply<T>(jets[j], earlier[j - 1]));
        }

        // P_0(n + S) is S^multiplicity times an invertible jet.
        T[] rest = LogVector.Solve<T>(jets[0].AsSpan(Math.Min(free.Length, jets[0].Length)), Array.ConvertAll(sum, c => -c));
        return LogVector.Trim(free.IsEmpty ? rest : [.. free, .. rest]);
    }

    private static T[] Jet(DensePolynomial<T> polynomial, T point, int length)
    {
        T[] values = polynomial.Coefficients.ToArray();
        length = Math.Min(length, values.Length);
        for (int i = 0; i < length; i++)
        {
            for (int j = values.Length - 2; j >= i; j--)
            {
                values[j] += values[j + 1] * point;
            }
        }

        return values[..length];
    }
}
