using System.Globalization;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The terms of a solution of a recurrence with polynomial coefficients that holds for all n from a start on.</summary>
/// <remarks>
/// A term that is neither given nor follows from the recurrence becomes a free symbol. Where the leading coefficient vanishes, the
/// recurrence is a condition on earlier terms: it fixes a free symbol, holds, or is a contradiction.
/// </remarks>
internal sealed class Unrolling(OreOperator recurrence, long start, IReadOnlyList<Scalar> given)
{
    // Conditions and missing terms further ahead than this are not worth the steps to them.
    private const long Horizon = 1000;

    private readonly DensePolynomial<Scalar>[] coefficients = [.. recurrence.Coefficients.Select(c => Scalar.Dense(c, recurrence.Variable))];
    private readonly Dictionary<long, Scalar> values = [];
    private long[]? singular;
    private long found;
    private long bits;

    public OreOperator Recurrence => recurrence;

    /// <summary>The right side at n; 0 by default.</summary>
    public Func<long, Scalar>? RightSide { get; init; }

    /// <summary>What messages call the term with an index.</summary>
    public Func<long, string> Name { get; init; } = index => $"a({index})";

    /// <summary>The n from the start on at which the leading coefficient vanishes, ascending.</summary>
    public long[] Singular => singular ??= SingularIndices(recurrence.Leading, recurrence.Variable, start);

    /// <summary>One past the last index whose term the recurrence does not give.</summary>
    public long Determined => Singular is [.., var last] ? last + recurrence.Order + 1 : start + recurrence.Order;

    // The first index whose term has not been found yet.
    private long Next => start + found;

    /// <summary>The integer zeros of a function from an index on. One that lies past every index that can be asked for counts as 2^62.</summary>
    public static long[] SingularIndices(RationalFunction function, Variable n, long from) =>
        [.. RationalRoots.IntegersOfNumerator(function, n).Where(root => root >= from).Select(root => (long)Integer.Min(root, 1L << 62)).Distinct()];

    /// <summary>The terms with indices from <paramref name="from"/> to <paramref name="to"/> - 1, with any free symbols in them.</summary>
    public Scalar[] Symbolic(long from, long to)
    {
        Limits.Require(Limit.Terms, (double)to - start, "the number of terms to compute one by one");
        while (Next < Math.Max(to, start + given.Count))
        {
            Step();
        }

        return [.. Enumerable.Range(0, (int)Math.Max(0, to - from)).Select(i => values[from + i])];
    }

    /// <summary>The same terms, all of which must follow from the given ones.</summary>
    public Scalar[] Terms(long from, long to)
    {
        Scalar[] terms = Symbolic(from, to);
        if (Array.Exists(terms, IsOpen))
        {
            MeetLaterConditions(step: true);
            terms = Symbolic(from, to);
        }

        return Array.ConvertAll(terms, Known);
    }

    /// <summary>The terms from an index to <see cref="Determined"/>, after which the recurrence gives all the others.</summary>
    public Scalar[] InitialValues(long from) => Determined - start > given.Count + Horizon ? throw Missing(Determined - 1) : Terms(from, Determined);

    /// <summary>One term, reached by binary splitting. The recurrence must be homogeneous, and earlier terms cannot be asked for afterwards.</summary>
    public Scalar Term(long index)
    {
        Symbolic(start, start);
        Reach(index, keep: index);
        if (IsOpen(values[index]))
        {
            MeetLaterConditions(step: false, index);
        }

        return Known(values[index]);
    }

    private static Scalar Free(long index) => (RationalFunction)Variable.Named(string.Create(CultureInfo.InvariantCulture, $"?{index}"));

    private static long IndexOf(Variable symbol) => long.Parse(symbol.Name.AsSpan(1), CultureInfo.InvariantCulture);

    private static Variable? LastFree(Scalar value) => value.Value.IsRational ? null : value.Value.Variables.Where(v => v.Name[0] == '?').MaxBy(IndexOf);

    private static bool IsOpen(Scalar value) => LastFree(value) is not null;

    private Scalar Known(Scalar value) => LastFree(value) is { } symbol ? throw Missing(IndexOf(symbol)) : value;

    private UndecidedException Missing(long index) =>
        new($"{Name(index)} is needed, and the equation does not determine it; give all the values up to it", "underdetermined");

    private void MeetLaterConditions(bool step, long keep = 0)
    {
        long limit = Next + Horizon;
        foreach (long index in Singular.Select(n => n + recurrence.Order).Where(index => index < limit))
        {
            if (step)
            {
                Symbolic(index, index + 1);
            }
            else
            {
                Reach(index, keep);
            }
        }
    }

    // Finds the term with the index, and forgets those that are no longer needed.
    private void Reach(long index, long keep)
    {
        int order = recurrence.Order;
        while (Next <= index)
        {
            long n = Next - order, stop = Math.Min(index + 1 - order, Singular.FirstOrDefault(root => root >= n, long.MaxValue));
            if (n < start || stop == n)
            {
                Step();
                continue;
            }

            Scalar[] window = Leap.Over(recurrence, n, stop, [.. Enumerable.Range(0, order).Select(i => values[n + i])]);
            values.Keys.Where(old => old != keep).ToList().ForEach(old => values.Remove(old));
            (found, bits) = (stop + order - start, 0);
            values[Next - 1] = Scalar.Zero;
            for (int i = 0; i < order; i++)
            {
                values[stop + i] = window[i];
            }
        }
    }

    private void Step()
    {
        Computation.ThrowIfCancelled();
        long index = start + found++, n = index - recurrence.Order;
        bool isGiven = index - start < given.Count;
        if (n < start)
        {
            values[index] = isGiven ? given[(int)(index - start)] : Free(index);
            return;
        }

        Scalar[] at = Array.ConvertAll(coefficients, c => c.Evaluate(n));
        Scalar rest = -Scalar.Dot(-(RightSide?.Invoke(n) ?? 0), at.AsSpan(..^1), [.. Enumerable.Range(0, recurrence.Order).Select(i => values[n + i])]);
        if (isGiven || at[^1].IsZero)
        {
            values[index] = isGiven ? given[(int)(index - start)] : Free(index);
            Impose(rest - (at[^1] * values[index]), index, at[^1].IsZero ? default(Scalar?) : rest / at[^1]);
            return;
        }

        values[index] = rest / at[^1];
        bits += Leap.Size(values[index].Value);
        Limits.Require(Limit.IntegerBits, bits, "the size in bits of the terms");
    }

    private void Impose(Scalar zero, long index, Scalar? expected)
    {
        if (zero.IsZero)
        {
            return;
        }

        if (LastFree(zero) is { } symbol)
        {
            DensePolynomial<Scalar> linear = Scalar.Dense(zero.Value, symbol);
            Scalar solution = -linear[0] / linear[1];
            values.Keys.ToList().ForEach(i => values[i] = Scalar.Dense(values[i].Value, symbol).Evaluate(solution));
            return;
        }

        string shown = RationalReader.Excerpt(GroundField.Write((expected ?? zero).Value));
        string conflict = expected is null ? $"the equation for {Name(index)} reads 0 = {shown}" : $"the equation gives {shown} for {Name(index)}";
        throw GroundField.HasOpaque(zero.Value)
            ? new UndecidedException($"cannot tell whether the initial values fit: {conflict}")
            : new InvalidInputException($"the initial values contradict the equation: {conflict}");
    }
}
