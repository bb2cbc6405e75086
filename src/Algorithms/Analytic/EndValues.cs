using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>The value of one derivative at the end of a path, or else a term of the expansion there that leaves it without a limit.</summary>
internal readonly record struct EndValue(DecimalBall? Value, BasisElement Blame = default);

/// <summary>A solution and its derivatives at the end of a path. At a singular point these are limits along the last segment.</summary>
/// <remarks>
/// The i-th derivative has a limit exactly when the expansion has no term x^e log(x)^k with Re e &lt;= i, apart from 1, x, ..., x^i. For
/// differentiation removes only those terms, and a sum of distinct terms with Re e &lt;= 0 converges on a ray only if it is constant.
/// The coefficient of such a term is a coordinate, or, once those are known to be 0, a combination of the coordinates of 1, x, ..., x^i.
/// </remarks>
internal static class EndValues
{
    // Exact means are tried once a coefficient cannot be told from 0 at this precision.
    private const int QuickBits = 256;

    /// <summary>The derivatives of orders 0 to count - 1. <paramref name="describe"/> names a term for a refusal.</summary>
    public static EndValue[] Of(Solution solution, IReadOnlyList<Constant> path, int count, int digits, Func<BasisElement, string> describe)
    {
        LocalBasis basis = solution.Ode.At(path[^1]);
        if (!basis.IsSingular)
        {
            return Array.ConvertAll(AtOrdinary(solution, path, count, digits), value => new EndValue(value));
        }

        // A real path from the left keeps its matrices real in the reflected variable, which changes neither the value nor the verdict.
        AlgebraicNumber unit = count == 1 && path.Count > 1 && Constant.Offset(path[^1], path[^2], 16).Re.IsNegative ? -1 : 1;
        Expansion[] expansions = [.. Enumerable.Range(0, count).Select(order => new Expansion(basis, order))];
        var blame = new BasisElement?[count];
        List<int> open = [.. Enumerable.Range(0, count).Where(order => !expansions[order].AlwaysConverges)];
        for (int precision = 64, cap = DecimalBall.BitsFor(Accuracy.Cap(Math.Min(digits, 1000))); open.Count > 0; precision = Math.Min(4 * precision, cap))
        {
            ComplexBall[] coordinates = solution.Continue(path, unit, solution.Ode.Order, precision);
            foreach (int order in open.ToArray())
            {
                (BasisElement Term, ComplexBall Coefficient)[] terms = expansions[order].Coefficients(coordinates, precision);
                blame[order] = terms.Where(term => !term.Coefficient.ContainsZero).Select(term => (BasisElement?)term.Term).FirstOrDefault();
                open.RemoveAll(other => other == order && (blame[order] is not null || terms.All(term => term.Coefficient.IsZero)));
            }

            if (open.Count > 0 && precision == Math.Min(QuickBits, cap) && RightFactor.Of(solution) is { } factors)
            {
                open.RemoveAll(order => factors.TrueForAll(factor => new Expansion(factor.At(path[^1]), order).AlwaysConverges));
            }

            if (open.Count > 0 && precision >= cap)
            {
                BasisElement term = expansions[open[0]].Coefficients(coordinates, precision).First(pair => !pair.Coefficient.IsZero).Term;
                throw new UndecidedException(
                    $"the limit at {path[^1]} exists only if the coefficient of {describe(term)} there is 0, "
                    + $"and at {(int)(precision * Math.Log10(2))} digits it cannot be told from 0");
            }
        }

        int[] finite = [.. Enumerable.Range(0, count).Where(order => blame[order] is null)];
        DecimalBall[] values = finite.Length == 0 ? [] : Accuracy.Refine(digits, precision =>
        {
            ComplexBall[] coordinates = solution.Continue(path, unit, solution.Ode.Order, precision);
            return Array.ConvertAll(finite, order => expansions[order].Value.At(coordinates, precision) * Integer.Factorial(order));
        });
        return [.. blame.Select((term, order) => term is null ? new EndValue(values[Array.IndexOf(finite, order)]) : new EndValue(null, term.Value))];
    }

    // A value that looks like 0 beside a derivative that is proved to be tiny, as for erfc(100), is sought down to the size of that derivative.
    private static DecimalBall[] AtOrdinary(Solution solution, IReadOnlyList<Constant> path, int count, int digits)
    {
        (int wanted, double depth) = (count, 0);
        return Accuracy.RefineDeeper(digits, Attempt, () => depth);

        ComplexBall[] Attempt(int precision)
        {
            ComplexBall[] values = Derivatives(solution, path, wanted, precision);
            depth = values.Where(value => !value.ContainsZero).Select(value => Math.Max(0, -value.Upper.Log2)).DefaultIfEmpty().Min();
            wanted = Math.Max(count, solution.Ode.Order);
            return values[..count];
        }
    }

    private static ComplexBall[] Derivatives(Solution solution, IReadOnlyList<Constant> path, int count, int precision)
    {
        List<ComplexBall> taylor = [.. solution.Continue(path, 1, Math.Min(count, solution.Ode.Order), precision).Take(count)];
        if (count > taylor.Count)
        {
            var recurrence = LocalRecurrence<ComplexBall>.Of(solution.Ode.Around(path[^1], precision), 0);
            for (int n = taylor.Count; n < count; n++)
            {
                ComplexBall[][] earlier = [.. Enumerable.Range(1, recurrence.Depth).Select(j => j <= n ? new[] { taylor[n - j] } : [])];
                taylor.Add(LocalRecurrence<ComplexBall>.Next(recurrence.Jets(n, 1), earlier, []).FirstOrDefault());
            }
        }

        return [.. taylor.Select((coefficient, order) => coefficient * Integer.Factorial(order))];
    }

    // The coefficient of a term, as a combination of the coordinates.
    private sealed record Form(BasisElement Term, AlgebraicNumber[] Weights)
    {
        public ComplexBall At(ComplexBall[] coordinates, int precision) =>
            Weights.Zip(coordinates).Aggregate(ComplexBall.Zero, (sum, pair) => sum + (pair.First.Enclose(precision) * pair.Second));
    }

    // What decides the derivative of one order: the terms that have to be absent, and the coefficient of x^order.
    private sealed class Expansion
    {
        private readonly List<Form> leading = [], logarithms = [];

        public Expansion(LocalBasis basis, int order)
        {
            int size = basis.IsSingular ? basis.Elements.Count : 0;
            var series = new List<AlgebraicNumber[]>?[size];
            for (int j = 0; j < size; j++)
            {
                BasisElement element = basis.Elements[j];
                if (element.Exponent.CompareReal(order) > 0)
                {
                    continue;
                }

                if (element is { LogPower: 0, Exponent.IsInteger: true } && element.Exponent.ToRational().Numerator is { Sign: >= 0 } exponent)
                {
                    series[j] = [.. Enumerable.Repeat<AlgebraicNumber[]>([], (int)exponent), .. basis.Expand(element, order + 1 - (int)exponent)];
                }
                else
                {
                    leading.Add(new(element, [.. Enumerable.Range(0, size).Select(other => (AlgebraicNumber)(other == j ? 1 : 0))]));
                }
            }

            Form Coefficient(int n, int k) => new(new(n, k), Array.ConvertAll(series, terms => terms?[n].ElementAtOrDefault(k) ?? 0));
            logarithms.AddRange(Enumerable.Range(0, order + 1)
                .SelectMany(n => Enumerable.Range(1, size).Select(k => Coefficient(n, k))).Where(form => form.Weights.Any(weight => !weight.IsZero)));
            Value = Coefficient(order, 0);
        }

        public bool AlwaysConverges => leading.Count + logarithms.Count == 0;

        public Form Value { get; }

        // The elements of the first kind can hold the logarithms too, so those forms count only once the coordinates of the elements are 0.
        public (BasisElement Term, ComplexBall Coefficient)[] Coefficients(ComplexBall[] coordinates, int precision) =>
            [.. (leading.TrueForAll(form => form.At(coordinates, precision).IsZero) ? logarithms : leading)
                .Select(form => (form.Term, form.At(coordinates, precision)))];
    }
}
