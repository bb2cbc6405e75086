using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// An edge of the Newton polygon at infinity: solutions whose shift quotient is about z n^Growth, for the roots z of the characteristic polynomial.
/// </summary>
internal sealed record NewtonEdge(Rational Growth, DensePolynomial<RationalFunction> Characteristic)
{
    /// <summary>The edges for a recurrence whose trailing coefficient is not zero.</summary>
    public static IEnumerable<NewtonEdge> Of(OreOperator recurrence)
    {
        Variable n = recurrence.Variable;
        for (int start = 0; start < recurrence.Order;)
        {
            int first = start;
            Rational Slope(int i) => new(recurrence[i].Degree(n) - recurrence[first].Degree(n), i - first);
            int[] steepest =
                [.. Enumerable.Range(first + 1, recurrence.Order - first).Where(i => !recurrence[i].IsZero).GroupBy(Slope).MaxBy(same => same.Key)!];
            start = steepest[^1];
            yield return new(-Slope(start), DensePolynomial<RationalFunction>.Tabulate(
                start - first + 1, i => i == 0 || steepest.Contains(first + i) ? Carrier.LeadingCoefficient(recurrence[first + i], n) : 0));
        }
    }

    /// <summary>
    /// Whether the edge can hold the solutions of a factor Sn^step - r(n), up to a change of basis. Those have all the step-th roots
    /// of one number as their z, which is then a common root of the polynomials made of every step-th coefficient.
    /// </summary>
    public bool AllowsStep(int step) => (Growth * step).IsInteger && Characteristic.Degree >= step && Enumerable.Range(0, step)
        .Select(residue => DensePolynomial<RationalFunction>.Tabulate(Characteristic.Length, i => Characteristic[(i * step) + residue]))
        .Aggregate(DensePolynomial<RationalFunction>.Gcd).Degree > 0;
}
