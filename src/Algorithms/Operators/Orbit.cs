using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The remainders of A, X A, X^2 A, ... on right division by an operator, where X is the generator, as vectors of coefficients.</summary>
internal sealed class Orbit : IVectorFamily
{
    private readonly OreOperator modulus;
    private readonly OreOperator first;
    private readonly KnownVectors exact;

    /// <summary>The orbit of A, by default 1, modulo a nonzero operator.</summary>
    public Orbit(OreOperator modulus, OreOperator? start = null)
    {
        (this.modulus, first) = (modulus, OreOperator.RightDivide(start ?? modulus.Algebra.Scalar(1), modulus).Remainder);
        exact = new(Remainders<Scalar>(value => value, value => modulus.Algebra.Act(value.Value)));
    }

    public IEnumerable<Scalar[]> Exact => exact.All();

    // Values at points cannot be differentiated, so derivatives are taken exactly; their size is small beside that of a relation.
    public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
        where T : IField<T> => modulus.Algebra.IsRecurrence ? Remainders(field.Of, field.Shift) : exact.Vectors(field);

    private IEnumerable<T[]> Remainders<T>(Func<RationalFunction, T> embed, Func<T, T> act)
        where T : IField<T>
    {
        int order = modulus.Order;
        T scale = -embed(modulus.Leading).Inverse();
        T[] tail = [.. modulus.Coefficients.Take(order).Select(c => embed(c) * scale)], vector = [.. Enumerable.Range(0, order).Select(i => embed(first[i]))];
        while (true)
        {
            Computation.ThrowIfCancelled();
            yield return vector;
            T[] acted = Array.ConvertAll(vector, entry => act(entry)), raised = modulus.Algebra.IsRecurrence ? acted : vector;
            vector = new T[order];
            for (int i = 0; i < order; i++)
            {
                T lower = i == 0 ? T.Zero : raised[i - 1];
                vector[i] = T.Dot(modulus.Algebra.IsRecurrence ? lower : lower + acted[i], [raised[^1]], [tail[i]]);
            }
        }
    }
}

/// <summary>A family of vectors that are computed exactly, once, and then embedded.</summary>
internal sealed class KnownVectors(IEnumerable<Scalar[]> vectors) : IVectorFamily
{
    private readonly IEnumerator<Scalar[]> source = vectors.GetEnumerator();
    private readonly List<Scalar[]> known = [];

    public IEnumerable<Scalar[]> All()
    {
        for (int i = 0; i < known.Count || source.MoveNext(); i++)
        {
            if (i == known.Count)
            {
                known.Add(source.Current);
            }

            yield return known[i];
        }
    }

    public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
        where T : IField<T> => All().Select(vector => Array.ConvertAll(vector, entry => field.Of(entry.Value)));
}
