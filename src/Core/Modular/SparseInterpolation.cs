using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Modular;

/// <summary>
/// Recovers a vector of polynomials modulo a large prime from its values at random points (Zippel, 1979). The result is
/// right with high probability, so callers confirm it. The probe gives null at a point that it cannot use, and so does this class.
/// </summary>
internal sealed class SparseInterpolation(ModularPolynomials ring, int variables, Func<ulong[], ulong[]?> probe, Random random)
{
    private readonly PrimeField field = ring.Field;

    /// <summary>The terms, whose degree in each variable is at most the bound.</summary>
    public (Term[] Support, ulong[] Values)? Discover(int degreeBound)
    {
        ulong[] point = [.. Enumerable.Range(0, variables).Select(_ => Draw())];
        if (probe(point) is not { } first)
        {
            return null;
        }

        Term[] support = [.. Enumerable.Range(0, first.Length).Where(i => first[i] != 0).Select(i => new Term(i, []))];
        ulong[] values = [.. support.Select(term => first[term.Entry])];
        for (int variable = 0; variable < variables; variable++)
        {
            // Newton's interpolation in one more variable, until a new point brings nothing new.
            List<ulong[]> rows = [values];
            ulong[] nodes = [field.Negate(point[variable]), 1];
            Func<ulong[], ulong[]?> solve = Solver(support, variable);
            while (rows.Count <= degreeBound)
            {
                ulong node = point[variable] = Draw(), weight = ring.Evaluate(nodes, node), power = field.Prime - 1;
                if (weight == 0 || solve(point) is not { } error)
                {
                    return null;
                }

                foreach (ulong[] row in rows)
                {
                    ring.AddMultiple(error, row, power);
                    power = field.Multiply(power, node);
                }

                if (!error.AsSpan().ContainsAnyExcept(0UL))
                {
                    break;
                }

                rows.Add(new ulong[support.Length]);
                weight = field.Inverse(weight);
                for (int i = 0; i < rows.Count; i++)
                {
                    ring.AddMultiple(rows[i], error, field.Multiply(nodes[i], weight));
                }

                nodes = ring.Multiply(nodes, [field.Negate(node), 1]);
            }

            (int Term, int Power)[] used =
                [.. from i in Enumerable.Range(0, support.Length) from e in Enumerable.Range(0, rows.Count) where rows[e][i] != 0 select (i, e)];
            Limits.Require(Limit.Terms, used.Length, "the number of terms of a polynomial");
            values = [.. used.Select(at => rows[at.Power][at.Term])];
            support = [.. used.Select(at => support[at.Term] with { Exponents = [.. support[at.Term].Exponents, at.Power] })];
        }

        return (support, values);
    }

    /// <summary>The coefficients of known terms; null if there are others.</summary>
    public ulong[]? Coefficients(Term[] support) => Solver(support, variables)(new ulong[variables]);

    private ulong Draw() => (ulong)random.NextInt64(1, (long)field.Prime);

    // At the powers of one point in the leading variables, the coefficients solve a transposed Vandermonde system.
    private Func<ulong[], ulong[]?> Solver(Term[] support, int leading)
    {
        ulong[] ratio = [.. Enumerable.Range(0, leading).Select(_ => Draw())];
        ulong[] nodes = [.. support.Select(term => term.Exponents.Select((e, i) => field.Power(ratio[i], (ulong)e)).Aggregate(1UL, field.Multiply))];
        int[][] groups = [.. Enumerable.Range(0, support.Length).GroupBy(i => support[i].Entry).Select(group => group.ToArray())];
        ulong[][] masters = [.. groups.Select(group => ring.Product(group.Select(i => (ulong[])[field.Negate(nodes[i]), 1])))];
        ulong[] weights = new ulong[support.Length];
        for (int g = 0; g < groups.Length; g++)
        {
            ulong[] derivative = ring.Derivative(masters[g]);
            foreach (int i in groups[g])
            {
                ulong weight = field.Multiply(ring.Evaluate(derivative, nodes[i]), nodes[i]);
                weights[i] = weight == 0 ? 0 : field.Inverse(weight);
            }
        }

        // One value more than there are unknowns checks the support.
        int count = leading == 0 ? 1 : groups.Select(group => group.Length).Append(0).Max() + 1;
        return fixedPart =>
        {
            if (weights.Contains(0UL) || Samples(fixedPart, ratio, count) is not { } samples)
            {
                return null;
            }

            ulong[] coefficients = new ulong[support.Length];
            for (int g = 0; g < groups.Length; g++)
            {
                int size = groups[g].Length, entry = support[groups[g][0]].Entry;
                ulong[] folded = new ulong[size + 1];
                for (int j = 0; j < Math.Min(size + 1, count); j++)
                {
                    ring.AddMultiple(folded, masters[g].AsSpan(j), samples[j][entry]);
                    samples[j][entry] = 0;
                }

                if (leading > 0 && folded[0] != 0)
                {
                    return null;
                }

                foreach (int i in groups[g])
                {
                    coefficients[i] = field.Multiply(ring.Evaluate(folded.AsSpan(1), nodes[i]), weights[i]);
                }
            }

            return samples[0].AsSpan().ContainsAnyExcept(0UL) ? null : coefficients;
        };
    }

    private ulong[][]? Samples(ulong[] fixedPart, ulong[] ratio, int count)
    {
        ulong[] point = [.. fixedPart];
        ulong[][] samples = new ulong[count][];
        for (int j = 0; j < count; j++)
        {
            Computation.ThrowIfCancelled();
            for (int i = 0; i < ratio.Length; i++)
            {
                point[i] = j == 0 ? ratio[i] : field.Multiply(point[i], ratio[i]);
            }

            if (probe(point) is not { } sample)
            {
                return null;
            }

            samples[j] = sample;
        }

        return samples;
    }

    /// <summary>A monomial of one entry of the vector.</summary>
    internal readonly record struct Term(int Entry, int[] Exponents);
}
