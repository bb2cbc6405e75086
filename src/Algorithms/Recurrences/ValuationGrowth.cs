using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using Dense = HighPerfCT.Core.Polynomials.DensePolynomial<HighPerfCT.Core.Polynomials.RationalFunction>;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// Bounds the exponent that a class of factors can have in the shift quotient of a solution (van Hoeij, "Finite singularities and
/// hypergeometric solutions of linear recurrence equations", 1999). That exponent is the gain in the order of vanishing, at a root of f,
/// from the far left of the class to its far right; so the matrix that leads across, and its inverse, bound it.
/// </summary>
internal static class ValuationGrowth
{
    public static (int Least, int Most) Of(OreOperator recurrence, ShiftClass shifts)
    {
        Variable n = recurrence.Variable;
        Integer last = shifts.Trailing.Concat(shifts.Leading).Max();
        int span = (last - shifts.Trailing.Concat(shifts.Leading).Min()).Within(Limit.Dispersion, "the distance between two factors of a recurrence");

        // By the determinant, the entries cannot all vanish to a higher order than this.
        int precision = Math.Max(shifts.Trailing.Length, shifts.Leading.Length);
        Dense factor = shifts.Base.ToDense(n), modulus = factor.Power(precision);
        Dense[] coefficients = [.. recurrence.Coefficients.Select(c => c.ToDense(n))];
        Dense[][] steps = [.. Enumerable.Range(0, span + 1).Select(i => Array.ConvertAll(coefficients, c => c.Shift(i - last) % modulus))];
        int forward = Valuation(steps);
        int backward = Valuation(Enumerable.Reverse(steps).Select(step => Enumerable.Reverse(step).ToArray()));
        return (forward - shifts.Leading.Length, shifts.Trailing.Length - backward);

        int Valuation(IEnumerable<Dense[]> path) =>
            Enumerable.Range(0, recurrence.Order).SelectMany(column => Transport(path, column, recurrence.Order, modulus)).Min(entry => Multiplicity(entry, factor, precision));
    }

    // A column of the product of the companion matrices, each times its leading coefficient.
    private static Dense[] Transport(IEnumerable<Dense[]> steps, int column, int order, Dense modulus)
    {
        Dense[] window = [.. Enumerable.Range(0, order).Select(i => i == column ? Dense.One : Dense.Zero)];
        foreach (Dense[] step in steps)
        {
            Computation.ThrowIfCancelled();
            Dense next = window.Select((value, i) => value * step[i]).Aggregate((sum, term) => sum + term);
            window = [.. window.Skip(1).Select(value => value * step[order] % modulus), -next % modulus];
        }

        return window;
    }

    private static int Multiplicity(Dense value, Dense factor, int most)
    {
        int count = 0;
        for (; count < most && Dense.DivRem(value, factor) is (var quotient, { IsZero: true }); value = quotient)
        {
            count++;
        }

        return count;
    }
}
