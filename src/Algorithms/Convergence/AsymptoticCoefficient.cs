using System.Numerics;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Finds the coefficient of root^n n^exponent, with its highest power of log(n), in solutions of a recurrence.</summary>
/// <remarks>
/// For any w, Lagrange's identity gives a combination B(n) of u(n), ..., u(n+r-1) with B(n+1) - B(n) = -u(n) (L* w)(n), where L* is the adjoint.
/// With a truncated <see cref="AdjointSeries"/> for w, B tends to the coefficient times a constant, and its steps fall like a high power
/// of n. A polynomial bound of u, which the <see cref="Envelope"/> proves, then bounds the distance from B(N) to that limit.
/// </remarks>
/// <param name="local">The characteristic root.</param>
/// <param name="exponent">An exponent there that leads its class.</param>
/// <param name="envelope">The bound of the solutions. Without one it is guessed, and the radii are estimates.</param>
internal sealed class AsymptoticCoefficient(LocalBehaviour local, AlgebraicNumber exponent, Envelope? envelope)
{
    // Past this, a longer walk to save terms of a wide series is not worth it.
    private const double MostStepsPerTerm = 16;

    // What a term of the series, which is estimated in balls first, counts for against the limit on steps.
    private const double TermCost = 100;

    private readonly AdjointSeries series = new(local, exponent);

    private NumericRecurrence Recurrence => local.Twisted;

    /// <summary>The limit of a convergent solution, for the root 1 and the exponent 0.</summary>
    public ComplexBall LimitOf(Trajectory solution, int bits)
    {
        // For a solution 1 + o(1), B tends to the derivative at 0 of the indicial polynomial.
        (long index, ComplexBall[] values) = Read([solution], bits);
        (long x, int s) = (index - Recurrence.Order, local.Height + 1);
        Rational first = s >= 0 ? new Rational(1, Integer.Rising(x, s)) : Integer.Rising(x + s, -s);
        return values[0] * (first / local.Indicial[1]).Approximate(bits + 16);
    }

    /// <summary>The coefficients in several solutions with the same start, up to one common factor that is not 0.</summary>
    public ComplexBall[] Coefficients(IReadOnlyList<Trajectory> solutions, int bits) => Read(solutions, bits).Values;

    private (long Index, ComplexBall[] Values) Read(IReadOnlyList<Trajectory> solutions, int bits)
    {
        (long index, int count, Magnitude growth) = Plan(solutions[0], bits);
        int order = Recurrence.Order, precision = bits + 32 + (local.Multiplicity * (int)Math.Log2(index));
        long x = index - order;
        (ComplexBall[] w, Magnitude residual) = series.Evaluate(x, count, precision);

        ComplexBall turn = local.Root.Approximate(precision).Inverse();
        ComplexBall[] weights = [.. Enumerable.Range(0, order).Select(j => turn.Power(j) * Enumerable.Range(j + 1, order - j).Aggregate(
            ComplexBall.Zero, (sum, i) => sum + (Recurrence[i].Evaluate(index + j - i).Approximate(precision) * w[order + j - i])))];

        // With a the least real part of an index in the residual, the steps of B fall at least by (m + 2M) / (m + a) from m = x on,
        // since exp(M/m) <= 1 + 2M/m for m >= M. By Gauss's sum they add up to (x + a - 1) / (a - 2M - 1) times the first.
        Ball least = (series.Origin + (count - local.Height)).Approximate(64).Re, margin = least - (growth << 1).ToBall() - 1;
        Magnitude tail = margin.IsPositive ? residual * (least + x).Upper / margin.Lower : Magnitude.Infinity;
        return (index, [.. solutions.Select(solution =>
        {
            ComplexBall[] window = solution.Window(index, precision);
            Magnitude size = envelope?.Size(window, index) ?? (window.Max(term => term.Upper) * ((Magnitude)index).Power(order));
            return window.Zip(weights, (term, weight) => term * weight).Aggregate((a, b) => a + b).Widened(tail * size);
        })]);
    }

    // The first index at which a series of fitting length is estimated to reach the precision.
    private (long Index, int Count, Magnitude Growth) Plan(Trajectory solution, int bits)
    {
        Complex origin = series.Origin.ToComplex();
        double stepsPerTerm = Math.Clamp(Math.Pow((double)series.Width / Recurrence.Order, 2), 1, MostStepsPerTerm);
        foreach (long index in solution.Cuts())
        {
            Computation.ThrowIfCancelled();
            Limits.Require(Limit.Terms, index - solution.Start, "the number of terms needed");
            long x = index - Recurrence.Order;
            Magnitude growth = envelope?.Growth(index) ?? (2.0 * Recurrence.Order);
            double fewest = Math.Max((2 * growth.ToDouble()) + 3 - origin.Real, 0) + Math.Max(local.Height, 0) + series.Width + 1;
            if (x + origin.Real < 2 || growth > (double)x || fewest * TermCost > Limits.Of(Limit.Terms))
            {
                continue;
            }

            double goal = -bits - (2 * local.Multiplicity * Math.Log2(index)), most = fewest + Math.Min(x / stepsPerTerm, -goal), weight = 0;
            for (int k = 0, small = 0; k <= most; weight -= Math.Log2((origin + x + k).Magnitude), k++)
            {
                small = series.Size(k) + weight + (local.Height * Math.Log2(1 + ((double)k / x))) < goal ? small + 1 : 0;
                if (small >= Math.Min(series.Width, 3) && k >= fewest)
                {
                    return (index, k, growth);
                }
            }
        }

        throw new InvalidOperationException("The cuts do not end.");
    }
}
