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

        return to - from <= DirectSteps || !recurrence.Constants.All(GroundField.IsAlgebraic) ? StepByStep(recurrence, from, to, window) : BySplitting(recurrence, from, to, window);
    }

    /// <summary>Roughly the bits that a value takes.</summary>
    public static long Size(RationalFunction value) =>
        value.Scale.Numerator.BitLength + value.Scale.Denominator.BitLength + (value.Rest.TermCount * (IntegerPolynomials.Height(value.Rest.Coefficients) + 64));

    private static Scalar[] StepByStep(OreOperator recurrence, long from, long to, Scalar[] window)
    {
        int degree = recurrence.Coefficients.Max(c => c.Numerator().TotalDegree(recurrence.Variable));
        if (to - from > DirectSteps)
        {
            // Each step adds to the degree in the parameters, and at least a bit to each coefficient.
            int parameters = Math.Min(2, recurrence.Constants.Count(v => !GroundField.IsAlgebraic(v)));
            Limits.Require(Limit.IntegerBits, Math.Pow((double)(to - from) * degree, parameters) * (to - from), "the size in bits of a term with parameters");
        }

        DensePolynomial<Scalar>[] coefficients = [.. recurrence.Coefficients.Select(c => Scalar.Dense(c, recurrence.Variable))];
        for (long n = from; n < to; n++)
        {
            Computation.ThrowIfCancelled();
            Scalar[] at = Array.ConvertAll(coefficients, c => c.Evaluate(n));
            window = [.. window[1..], Scalar.Dot(0, at.AsSpan(..^1), window) / -at[^1]];
            Limits.Require(Limit.IntegerBits, Size(window[^1].Value), "the size in bits of a term");
        }

        return window;
    }

    // Algebraic numbers are written in a basis over Q, which turns the companion matrix into a larger one over the integers.
    private static Scalar[] BySplitting(OreOperator recurrence, long from, long to, Scalar[] window)
    {
        int order = recurrence.Order;
        Scalar inverse = ((Scalar)(-recurrence.Leading)).Inverse();
        RationalFunction[] all = GroundField.Unify([.. recurrence.Coefficients.Take(order).Select(c => (c * inverse).Value), .. window.Select(value => value.Value)]);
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
