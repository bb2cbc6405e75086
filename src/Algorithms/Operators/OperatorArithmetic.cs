using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Common divisors and multiples of operators over the rational functions. All results are primitive.</summary>
/// <remarks>Ore, "Theory of non-commutative polynomials" (1933).</remarks>
internal static class OperatorArithmetic
{
    /// <summary>The greatest common right divisor, whose solutions are those that the two share.</summary>
    public static OreOperator Gcrd(OreOperator a, OreOperator b)
    {
        (a, b, RationalFunction[] inputs) = a.Order >= b.Order ? Unify(a, b) : Unify(b, a);
        return b.IsZero ? a.Primitive() : Annihilator.Of(a.Algebra, new Quotients(new Orbit(b, a), b), b.Order, inputs);
    }

    /// <summary>The least common left multiple, whose solutions are the sums of solutions of the two.</summary>
    public static OreOperator Lclm(OreOperator a, OreOperator b)
    {
        (a, b, RationalFunction[] inputs) = Unify(a, b);
        return a.IsZero || b.IsZero ? a.Algebra.Scalar(0) : Annihilator.Of(a.Algebra, new Pairs(new Orbit(a), new Orbit(b)), a.Order + b.Order, inputs);
    }

    /// <summary>The least left multiple without algebraic numbers, which is the least common left multiple of all conjugates.</summary>
    public static OreOperator Norm(OreOperator a)
    {
        if (!a.Constants.Any(GroundField.IsAlgebraic))
        {
            return a.Primitive();
        }

        RationalFunction[] inputs = GroundField.Unify(a.Coefficients);
        return Annihilator.OverRationals(a.Algebra, new Orbit(new(a.Algebra, inputs)).Exact, a.Order, inputs);
    }

    /// <summary>The least operator that kills <paramref name="image"/> applied to any solution of a nonzero operator.</summary>
    public static OreOperator OfImage(OreOperator a, OreOperator image)
    {
        (a, image, RationalFunction[] inputs) = Unify(a, image);
        return Annihilator.Of(a.Algebra, new Orbit(a, image), a.Order, inputs);
    }

    /// <summary>The two operators of one algebra with their algebraic numbers in one field, and all their coefficients.</summary>
    public static (OreOperator First, OreOperator Second, RationalFunction[] Coefficients) Unify(OreOperator a, OreOperator b)
    {
        OreAlgebra algebra = OreOperator.Common(a, b);
        RationalFunction[] all = GroundField.Unify([.. a.Coefficients, .. b.Coefficients]);
        return (new(algebra, all[..(a.Order + 1)]), new(algebra, all[(a.Order + 1)..]), all);
    }

    private sealed class Pairs(Orbit first, Orbit second) : IVectorFamily
    {
        public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
            where T : IField<T> => first.Vectors(field).Zip(second.Vectors(field), (u, v) => (T[])[.. u, .. v]);
    }

    // The remainders of the multiples of a modulo b span the multiples of the divisor below the order of b. Elimination from the top
    // finds the lowest of them, and the family is that whose only relation it is.
    private sealed class Quotients(Orbit multiples, OreOperator b) : IVectorFamily
    {
        public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
            where T : IField<T>
        {
            var rows = new SortedDictionary<int, T[]>();
            foreach (T[] vector in multiples.Vectors(field))
            {
                Computation.ThrowIfCancelled();
                T[] row = vector;
                int top;
                while (rows.TryGetValue(top = Array.FindLastIndex(row, entry => !entry.IsZero), out T[]? pivot))
                {
                    T multiple = row[top];
                    row = [.. pivot.Zip(row, (p, entry) => T.Dot(entry, [multiple], [p]))];
                }

                if (top < 0)
                {
                    break;
                }

                rows[top] = Tail(row[..(top + 1)]);
            }

            T[] tail = rows.Count > 0 ? rows.First().Value : Tail([.. b.Coefficients.Select(field.Of)]);
            return [.. tail.Select((_, i) => (T[])[.. tail.Select((_, j) => i == j ? T.One : T.Zero)]), tail];
        }

        // The lower coefficients over minus the leading one.
        private static T[] Tail<T>(T[] row)
            where T : IField<T>
        {
            T scale = row.Length == 1 ? T.One : -row[^1].Inverse();
            return [.. row[..^1].Select(entry => entry * scale)];
        }
    }
}
