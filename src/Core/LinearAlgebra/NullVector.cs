using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Solves for the relation among r + 1 vectors on r coordinates, on which the leading minors of the first r are nonzero.</summary>
internal static class NullVector
{
    /// <summary>The relation whose last coefficient is 1, by Crout's LU decomposition: one dot product for each entry.</summary>
    public static T[] Monic<T>(IReadOnlyList<T[]> vectors, IReadOnlyList<int> pivots)
        where T : IField<T>
    {
        // lower[i] is row i of L; upper[j] is column j of -U, which has a unit diagonal.
        int order = pivots.Count;
        T[][] lower = [.. pivots.Select(_ => new T[order])], upper = [.. vectors.Select(_ => new T[order])];
        for (int step = 0; step < order; step++)
        {
            Computation.ThrowIfCancelled();
            for (int i = step; i < order; i++)
            {
                lower[i][step] = T.Dot(Entry(vectors[step], pivots[i]), lower[i].AsSpan(0, step), upper[step].AsSpan(0, step));
            }

            T scale = -lower[step][step].Inverse();
            for (int j = step + 1; j <= order; j++)
            {
                upper[j][step] = T.Dot(Entry(vectors[j], pivots[step]), lower[step].AsSpan(0, step), upper[j].AsSpan(0, step)) * scale;
            }
        }

        var relation = new T[order + 1];
        relation[order] = T.One;
        for (int i = order - 1; i >= 0; i--)
        {
            relation[i] = T.Dot(T.Zero, [.. upper.Skip(i + 1).Select(column => column[i])], relation.AsSpan(i + 1));
        }

        return relation;
    }

    /// <summary>A relation, by Bareiss's fraction-free elimination after the known factors have been taken out of columns and rows.</summary>
    public static RationalFunction[] FractionFree(IReadOnlyList<RationalFunction[]> vectors, IReadOnlyList<int> pivots)
    {
        int order = pivots.Count;
        RationalFunction[] scales = [.. vectors.Select(vector => RationalFunction.CommonFactor([.. pivots.Select(i => Entry(vector, i))]).Inverse())];
        Polynomial[][] rows = [.. pivots.Select(i => PrimitiveVector.ClearKnownFactors([.. vectors.Select((vector, j) => Entry(vector, i) * scales[j])]))];
        for (int step = 0; step < order; step++)
        {
            Polynomial[] pivot = rows[step];
            Polynomial previous = step == 0 ? Polynomial.One : rows[step - 1][step - 1];
            foreach (Polynomial[] row in rows.Skip(step + 1))
            {
                for (int j = step + 1; j <= order; j++)
                {
                    Computation.ThrowIfCancelled();
                    row[j] = ((row[j] * pivot[step]) - (pivot[j] * row[step])) / previous;
                }
            }
        }

        // With the determinant as the last unknown, the others are minors too, so each division is exact.
        var relation = new Polynomial[order + 1];
        relation[order] = order == 0 ? Polynomial.One : rows[order - 1][order - 1];
        for (int i = order - 1; i >= 0; i--)
        {
            relation[i] = i == order - 1 ? -rows[i][order] : -Polynomial.Sum([.. Enumerable.Range(i + 1, order - i).Select(j => rows[i][j] * relation[j])]) / rows[i][i];
        }

        Polynomial common = PolynomialGcd.Of(relation);
        return [.. relation.Select((entry, j) => entry / common * scales[j])];
    }

    public static T Entry<T>(T[] vector, int index)
        where T : IField<T> => index < vector.Length ? vector[index] : T.Zero;
}
