using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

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
        int span = (last - shifts.Least).Within(Limit.Dispersion, "the distance between two factors of a recurrence");

        // By the determinant, the entries cannot all vanish to a higher order than this.
        int precision = Math.Max(shifts.Trailing.Length, shifts.Leading.Length);
        RationalFunction inverse = shifts.Base.Inverse();
        DensePolynomial<RationalFunction> modulus = shifts.Base.ToDense(n).Power(precision);

        // A remainder by a long factor brings its leading coefficient into the denominators, which costs more than a few degrees do.
        RationalFunction Reduce(RationalFunction value) => value.IsZero || value.Degree(n) < (modulus.Degree == precision ? 1 : 5) * modulus.Degree
            ? value
            : RationalFunction.FromDense(value.ToDense(n) % modulus, n);

        int Valuation(IEnumerable<RationalFunction[]> path) => Enumerable.Range(0, recurrence.Order)
            .SelectMany(column => Transport(path, column, recurrence.Order, Reduce))
            .Min(entry => Enumerable.Range(0, precision).TakeWhile(_ => (entry *= inverse).IsPolynomialIn(n)).Count());

        RationalFunction[][] steps =
            [.. Enumerable.Range(0, span + 1).Select(i => recurrence.Coefficients.Select(c => Reduce(c.Shift(n, i - last))).ToArray())];
        int forward = Valuation(steps), backward = Valuation(Enumerable.Reverse(steps).Select(step => Enumerable.Reverse(step).ToArray()));
        return (forward - shifts.Leading.Length, shifts.Trailing.Length - backward);
    }

    // A column of the product of the companion matrices, each times its leading coefficient.
    private static RationalFunction[] Transport(IEnumerable<RationalFunction[]> steps, int column, int order, Func<RationalFunction, RationalFunction> reduce)
    {
        RationalFunction[] window = [.. Enumerable.Range(0, order).Select(i => i == column ? RationalFunction.One : RationalFunction.Zero)];
        foreach (RationalFunction[] step in steps)
        {
            Computation.ThrowIfCancelled();
            window = [.. window.Skip(1).Select(value => reduce(value * step[order])), reduce(-RationalFunction.Dot(0, window, step.AsSpan(0, order)))];
        }

        return window;
    }
}
