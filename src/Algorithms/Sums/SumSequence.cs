using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>The exact values of a sum: from its recurrence where that gives them, and else term by term.</summary>
internal sealed class SumSequence(DefiniteSum sum, EventualRecurrence recurrence)
{
    private readonly Dictionary<Integer, Outcome> known = [];
    private readonly HashSet<Integer> singular = [.. recurrence.SingularIndices];

    public DefiniteSum Sum => sum;

    public EventualRecurrence Recurrence => recurrence;

    public Outcome this[Integer n]
    {
        get
        {
            // Earlier values are filled in from below, so that the recursion is never deep.
            Integer first = n;
            while (recurrence.Order > 0 && IsGiven(first) && !known.ContainsKey(first))
            {
                first -= 1;
                Limits.Require(Limit.Dispersion, (n - first).ToDouble(), "the number of values to be computed");
            }

            for (; first <= n; first += 1)
            {
                Computation.ThrowIfCancelled();
                if (!known.ContainsKey(first))
                {
                    known[first] = IsGiven(first) ? Next(first - recurrence.Order) : sum.Direct(first);
                }
            }

            return known[n];
        }
    }

    /// <summary>The image at n under an operator with polynomial coefficients; null if it involves an undefined value.</summary>
    public ExactValue? Image(OreOperator image, Integer n) => Combination(image, n, image.Order + 1);

    private bool IsGiven(Integer n) => n >= recurrence.From + recurrence.Order && !singular.Contains(n);

    private ExactValue Next(Integer n) =>
        ((recurrence.Right.At(n) - Combination(recurrence.Operator, n, recurrence.Order)!) / recurrence.Operator.Leading.Substitute(sum.N, n)).Collected();

    private ExactValue? Combination(OreOperator image, Integer n, int count) => Evaluator.Add(Enumerable.Range(0, count).Select(i =>
        this[n + i] is { Value: { } value } ? value * image[i].Substitute(sum.N, n) : this[n + i])).Value;
}
