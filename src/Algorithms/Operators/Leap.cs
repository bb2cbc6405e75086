using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Carries consecutive terms of a homogeneous recurrence over a range in which its leading coefficient does not vanish.</summary>
internal static class Leap
{
    // Up to this many steps, building matrices costs more than it saves.
    private const int DirectSteps = 32;

    /// <summary>The terms from index <paramref name="to"/> on, given as many as the order from index <paramref name="from"/> on.</summary>
    public static Scalar[] Over(OreOperator recurrence, long from, long to, Scalar[] window)
    {
        if (Array.TrueForAll(window, value => value.IsZero))
        {
            return window;
        }

        // A product of matrices takes the cube of the order in multiplications, where a step takes the order.
        // Repeated squaring, for constant coefficients, needs few products and so pays much sooner.
        double order = recurrence.Order, weight = recurrence.Coefficients.Any(c => c.Contains(recurrence.Variable)) ? 100 : 4;
        double direct = DirectSteps + (order > 8 ? weight * order * order : 0);
        return to - from > direct && recurrence.Constants.All(GroundField.IsAlgebraic)
            ? BySplitting(recurrence, from, to, window)
            : StepByStep(recurrence, from, to, window);
    }

    /// <summary>Roughly the bits that a value takes.</summary>
    public static long Size(RationalFunction value) =>
        value.Scale.Numerator.BitLength + value.Scale.Denominator.BitLength
        + (value.Rest.TermCount * (IntegerPolynomials.Height(value.Rest.Coefficients) + 64));

    private static Scalar[] StepByStep(OreOperator recurrence, long from, long to, Scalar[] window)
    {
        int degree = recurrence.Coefficients.Max(c => c.Numerator().TotalDegree(recurrence.Variable));
        if (to - from > DirectSteps)
        {
            // Each step adds to the degree in the parameters, and at least a bit to each coefficient.
            int parameters = Math.Min(2, recurrence.Constants.Count(v => !GroundField.IsAlgebraic(v)));
            Limits.Require(Limit.IntegerBits, Math.Pow((double)(to - from) * degree, parameters) * (to - from), "the size in bits of a term with parameters");
        }

        Limits.Require(Limit.Terms, to - from, "the number of terms to compute one by one");
        int order = recurrence.Order;
        int[] used = [.. Enumerable.Range(0, order + 1).Where(i => !recurrence[i].IsZero)];
        DensePolynomial<Scalar>[] coefficients = Array.ConvertAll(used, i => Scalar.Dense(recurrence[i], recurrence.Variable));
        Scalar[] ring = [.. window];
        for (long step = 0; step < to - from; step++)
        {
            Computation.ThrowIfCancelled();
            Scalar[] at = Array.ConvertAll(coefficients, c => c.Evaluate(from + step));
            ring[step % order] = Scalar.Dot(0, at.AsSpan(..^1), [.. used.SkipLast(1).Select(i => ring[(step + i) % order])]) / -at[^1];
            Limits.Require(Limit.IntegerBits, order * Size(ring[step % order].Value), "the size in bits of the terms");
        }

        return [.. ring.Select((_, i) => ring[(to - from + i) % order])];
    }

    // Algebraic numbers are written in a basis over Q, which turns the companion matrix into a larger one over the integers.
    private static Scalar[] BySplitting(OreOperator recurrence, long from, long to, Scalar[] window)
    {
        int order = recurrence.Order;
        Scalar inverse = ((Scalar)(-recurrence.Leading)).Inverse();
        RationalFunction[] all =
            GroundField.Unify([.. recurrence.Coefficients.Take(order).Select(c => (c * inverse).Value), .. window.Select(value => value.Value)]);
        var field = new Extension(all[..order].Any(c => c.Variables.Any(GroundField.IsAlgebraic)) ? all : []);
        int degree = field.Degree, size = order * degree;
        Limits.Require(Limit.Order, size, "the size of the companion matrix");

        RationalFunction[][] columns = [.. all[..order].SelectMany(c => field.Basis.Select(element => field.Coordinates((element * c).Value)))];
        RationalFunction denominator = Calculus.CommonDenominator(columns.SelectMany(column => column));
        RationalFunction Entry(int row, int column) => row >= size - degree ? columns[column][row - size + degree] : column == row + degree ? 1 : 0;
        Polynomial[] step = [.. Enumerable.Range(0, size * size).Select(i => (Entry(i / size, i % size) * denominator).Numerator()), denominator.Numerator()];

        RationalFunction[] state = [.. all[order..].SelectMany(field.Coordinates)];
        state = new MatrixFactorial(step, size, recurrence.Variable).Apply(from, to, state);
        return [.. state.Chunk(degree).Select(field.Element)];
    }
}
