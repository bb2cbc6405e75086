using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The least operator that kills the product of any solution of one operator and any solution of another.</summary>
internal sealed class SymmetricProduct : IVectorFamily
{
    private readonly Orbit first;
    private readonly Orbit second;
    private readonly OreAlgebra algebra;
    private readonly (int Row, int Column)[] entries;
    private readonly bool square;

    private SymmetricProduct(OreOperator a, OreOperator b)
    {
        (algebra, square, first) = (a.Algebra, a.Equals(b), new Orbit(a));
        second = square ? first : new Orbit(b);

        // The tensors of a square are symmetric, so one triangle of them will do.
        entries = [.. from i in Enumerable.Range(0, a.Order) from j in Enumerable.Range(0, square ? i + 1 : b.Order) select (i, j)];
    }

    public static OreOperator Of(OreOperator a, OreOperator b)
    {
        (a, b, RationalFunction[] inputs) = OperatorArithmetic.Unify(a, b);
        if (a.IsZero || b.IsZero)
        {
            return a.Algebra.Scalar(0);
        }

        var product = new SymmetricProduct(a, b);
        return Annihilator.Of(a.Algebra, product, product.entries.Length, inputs);
    }

    /// <summary>Refuses a power whose order, the number of monomials of that degree in a basis, may be past the limit.</summary>
    public static int RequirePower(OreOperator a, Integer exponent)
    {
        int count = exponent.Within(Limit.Order, "the exponent");
        double order = Integer.Binomial(count + a.Order - 1, count).ToDouble();
        Limits.Require(Limit.Order, order, "the bound on the order of a power");

        // Unless the coefficients are constant, their degree and their height both grow at least like the order.
        bool varies = a.Coefficients.Any(c => c.Contains(a.Variable));
        Limits.Require(Limit.PolynomialBits, varies ? 128 * Math.Pow(order, 4) : 0, "the estimated size in bits of the linear system for a power");
        return count;
    }

    public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
        where T : IField<T>
    {
        List<(T[] Left, T[] Right)> known = [];
        foreach ((T[] left, T[] right) in square ? first.Vectors(field).Select(v => (v, v)) : first.Vectors(field).Zip(second.Vectors(field)))
        {
            known.Add((left, right));
            yield return algebra.IsRecurrence ? Array.ConvertAll(entries, entry => left[entry.Row] * right[entry.Column]) : Leibniz(known);
        }
    }

    // The k-th derivative of a product is the sum of binomial(k, m) times the m-th of one factor and the (k - m)-th of the other.
    private T[] Leibniz<T>(List<(T[] Left, T[] Right)> known)
        where T : IField<T>
    {
        int k = known.Count - 1;
        T[] weights = [.. known.Select((_, m) => T.From(Integer.Binomial(k, m)))];
        T[][] rows = [.. known[0].Left.Select((_, i) => known.Select((pair, m) => pair.Left[i] * weights[m]).ToArray())];
        T[][] columns = [.. known[0].Right.Select((_, j) => known.Select((_, m) => known[k - m].Right[j]).ToArray())];
        return Array.ConvertAll(entries, entry => T.Dot(T.Zero, rows[entry.Row], columns[entry.Column]));
    }
}
