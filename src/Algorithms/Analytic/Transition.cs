using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Analytic continuation: the map from coordinates in the local basis at the start of a path to those at its end.</summary>
/// <remarks>
/// The matrices of the steps are multiplied in a balanced tree, so their radii pass through few products. Only where the precision
/// is high enough to spare some bits at every step is a single solution carried from step to step, which saves the other columns.
/// </remarks>
internal sealed class Transition(Ode ode, IReadOnlyList<Constant> path)
{
    // From this precision on, the threads can share the work of one step.
    private const int SharedStepBits = 100_000;

    // Up to this precision most terms are summed directly, at a cost in proportion to the columns.
    private const int DirectBits = 12_000;

    /// <summary>At a singular end the basis is taken in the variable (z - end) / Unit.</summary>
    public AlgebraicNumber Unit { get; init; } = 1;

    /// <summary>How many coordinates are needed at an ordinary end. More may be given.</summary>
    public int Rows { get; init; } = ode.Order;

    /// <summary>Whether the solutions are known to have no logarithms at the start.</summary>
    public bool LogFree { get; init; }

    /// <summary>The transition matrix: its columns are the images of the basis at the start.</summary>
    public BallMatrix Matrix(int precision) =>
        Apply([.. Enumerable.Range(0, ode.Order).Select(j => Enumerable.Range(0, ode.Order).Select(i => i == j ? Constant.One : Constant.Zero).ToArray())],
            precision);

    /// <summary>The coordinates at the end of the solutions with the given coordinates at the start, as columns.</summary>
    public BallMatrix Apply(IReadOnlyList<IReadOnlyList<Constant>> start, int precision)
    {
        Limits.Require(Limit.Terms, Math.Pow(ode.Order, 2) * start.Count / 16, "the work of a product of transition matrices");
        IReadOnlyList<Step> steps = StepPlanner.Plan(ode, path, Unit, precision);
        precision += 16 + (6 * ode.Order) + (2 * ode.Degree) + (int)(4 * Math.Log2(steps.Count + 1));
        int threads = Computation.Threads, done = 0;
        bool shared = threads == 1 || (precision >= SharedStepBits && steps.Count < 2 * threads);
        long carriedLoss = steps.Skip(1).Sum(step => step.LostBits + 8L + (6 * ode.Order));
        bool carried = start.Count == 1 && ode.Order > 1 && carriedLoss <= precision / 3 && (shared || (precision <= DirectBits && threads <= ode.Order));
        precision += carried ? (int)carriedLoss : 0;
        int bits = precision + (steps.Count > 0 ? steps[0].LostBits : 0);
        BallMatrix input = new([.. start.Select(column => column.Select(c => c.Enclose(bits)).ToArray())]), identity = BallMatrix.Identity(ode.Order);
        if (carried || steps.Count == 0)
        {
            return Enumerable.Range(0, steps.Count).Aggregate(input, (vector, index) => Image(index, vector));
        }

        if (shared)
        {
            return Product(0, steps.Count, Factor);
        }

        var parts = new BallMatrix[Math.Min(steps.Count, 8 * threads)];
        ComputeOptions alone = Computation.Current.Options with { Threads = 1 };
        Computation.For(parts.Length, piece => parts[piece] = Computation.Run(alone, () => Product(Cut(piece), Cut(piece + 1), Factor)));
        return Product(0, parts.Length, piece => parts[piece]);

        int Cut(int piece) => (int)((long)steps.Count * piece / parts.Length);

        BallMatrix Factor(int index) => Image(index, index == 0 ? input : identity);

        BallMatrix Image(int index, BallMatrix columns)
        {
            Step step = steps[index];
            BallMatrix image = step.Backwards
                ? step.Evaluate(ode, identity, false, ode.Order, precision).Inverse(precision) * columns
                : step.Evaluate(ode, columns, index == 0 && LogFree, index == steps.Count - 1 ? Rows : ode.Order, precision);
            Computation.Report("steps of the path", Interlocked.Increment(ref done), steps.Count);
            return image;
        }
    }

    private static BallMatrix Product(int from, int to, Func<int, BallMatrix> factor) =>
        ProductTree.Of(from, to, (index, _) => factor((int)index), 1, (later, earlier, _) => later * earlier);
}
