using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Divides polynomials over a number field by their greatest common divisor.</summary>
/// <remarks>Euclid's algorithm is written for any image of the rationals, so that its remainders need not swell.</remarks>
internal sealed class CommonDivisor(RationalFunction[] polynomials, Variable x, Variable generator) : IVectorFamily
{
    // Up to this degree the exact remainders are small.
    private const int ExactDegree = 6;

    /// <summary>Coprime polynomials in x proportional to the given ones, the last with a leading coefficient that is free of the generator.</summary>
    public static RationalFunction[] Remove(RationalFunction[] polynomials, Variable x, Variable generator)
    {
        var family = new CommonDivisor(polynomials, x, generator);
        bool exact = polynomials[^1].Degree(x) <= ExactDegree || polynomials.SelectMany(p => p.Variables).Distinct().Count() > 3;
        IEnumerable<RationalFunction> coordinates = exact
            ? family.Vectors(Embedding.Exact(x)).First()
            : RationalVector.Modular(family, x).SkipLast(1).Select(c => (RationalFunction)c);
        return [.. coordinates.Chunk(GroundField.Degree(generator)).Select(parts => RationalFunction.FromDense(new(parts), generator))];
    }

    /// <summary>One vector: the coordinates of each quotient. A number is a polynomial in the generator, and a polynomial an array of numbers.</summary>
    public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
        where T : IField<T>
    {
        DensePolynomial<T> modulus = GroundField.MinimalPolynomial(generator).Map(c => field.Of(c));
        DensePolynomial<T>[][] all = [.. polynomials.Select(p =>
            p.ToDense(x).Coefficients.ToArray().Select(c => c.ToDense(generator).Map(field.Of)).ToArray())];
        DensePolynomial<T>[] gcd = [];
        foreach (DensePolynomial<T>[] polynomial in all.OrderBy(p => p.Length).TakeWhile(_ => gcd.Length != 1))
        {
            for (DensePolynomial<T>[] other = polynomial; other.Length > 0;)
            {
                (gcd, other) = (other, Divide(gcd, other, modulus).Remainder);
            }
        }

        DensePolynomial<T> scale = all[^1][^1] * gcd[^1].InverseModulo(modulus) % modulus;
        gcd = [.. gcd.Select(c => c * scale % modulus)];
        T point = field.Of(x);
        yield return [.. all.Select(p => Divide(p, gcd, modulus).Quotient).SelectMany(quotient =>
            Enumerable.Range(0, modulus.Degree).Select(k => new DensePolynomial<T>([.. quotient.Select(c => c[k])]).Evaluate(point)))];
    }

    private static (DensePolynomial<T>[] Quotient, DensePolynomial<T>[] Remainder) Divide<T>(
        DensePolynomial<T>[] a, DensePolynomial<T>[] b, DensePolynomial<T> modulus)
        where T : IField<T>
    {
        DensePolynomial<T> inverse = b[^1].InverseModulo(modulus);
        DensePolynomial<T>[] rest = [.. a], quotient = new DensePolynomial<T>[Math.Max(0, a.Length - b.Length + 1)];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Computation.ThrowIfCancelled();
            quotient[i] = rest[i + b.Length - 1] * inverse % modulus;
            DensePolynomial<T> digit = -quotient[i];
            for (int j = 0; j < b.Length - 1; j++)
            {
                rest[i + j] = DensePolynomial<T>.MultiplyAdd(rest[i + j], digit, b[j]);
            }
        }

        rest = [.. rest.Take(b.Length - 1).Select(c => c % modulus)];
        return (quotient, rest[..(Array.FindLastIndex(rest, c => !c.IsZero) + 1)]);
    }
}
