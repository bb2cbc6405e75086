using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>A solution of a recurrence, known by balls around its terms.</summary>
/// <param name="Recurrence">It holds from the start on, and its leading coefficient has no zero there.</param>
/// <param name="Start">The first index.</param>
/// <param name="Window">As many consecutive terms as the order, from an index on and at a precision in bits.</param>
internal sealed record Trajectory(NumericRecurrence Recurrence, long Start, Func<long, int, ComplexBall[]> Window)
{
    /// <summary>The solution with the given terms from the start on.</summary>
    public static Trajectory Of(NumericRecurrence recurrence, long start, Func<int, ComplexBall[]> initial)
    {
        Transition step = recurrence.Step();
        return new(recurrence, start, (index, bits) => step.Carry(start, index, initial, bits));
    }

    /// <summary>The same terms renumbered so that the zeros of the leading coefficient lie around 0, where expansions in 1/n work best.</summary>
    public Trajectory Centered()
    {
        DensePolynomial<AlgebraicNumber> leading = Recurrence.Leading;
        double mean = leading.Degree == 0 ? 0 : -(leading[leading.Degree - 1] / leading.Leading).ToComplex().Real / leading.Degree;
        long offset = (long)Math.Clamp(mean, -1e17, Math.Min(Start, 1e17));
        return offset == 0 ? this : new(Recurrence.Shift(offset), Start - offset, (index, bits) => Window(index + offset, bits));
    }

    /// <summary>The solution divided by (n-1)!^power ratio^n. Each window lacks a factor, which is the same for all solutions.</summary>
    public Trajectory Rescaled(int power, AlgebraicNumber ratio) => new(Recurrence.OverFactorial(power).Twist(ratio), Math.Max(Start, 1), (index, bits) =>
    {
        ComplexBall step = ratio.Approximate(bits);
        return [.. Window(index, bits).Select((term, i) => term / (step.Power(i) * ComplexBall.From(Rational.Power(Integer.Rising(index, i), power), bits)))];
    });

    /// <summary>Indices from the start on that grow by a fifth, to be tried as the point from which a bound holds.</summary>
    public IEnumerable<long> Cuts()
    {
        long first = Math.Max(Start, Recurrence.Order + 1);
        for (long distance = 4; ; distance += 1 + (distance / 5))
        {
            yield return first + distance;
        }
    }
}
