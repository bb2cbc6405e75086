using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Analytic continuation: the map from coordinates in the local basis at the start of a path to those at its end.</summary>
/// <remarks>The matrices of the steps are multiplied in a balanced tree, so their radii pass through few products.</remarks>
internal sealed class Transition(Ode ode, IReadOnlyList<Constant> path)
{
    // From this precision on, the threads can share the work of one step.
    private const int SharedStepBits = 100_000;

    /// <summary>At a singular end the basis is taken in the variable (z - end) / Unit.</summary>
    public AlgebraicNumber Unit { get; init; } = 1;

    /// <summary>How many coordinates are needed at an ordinary end. More may be given.</summary>
    public int Rows { get; init; } = ode.Order;

    /// <summary>Whether the solutions are known to have no logarithms at the start.</summary>
    public bool LogFree { get; init; }

    /// <summary>The coordinates at the end of the solutions whose coordinates at the start, at a given precision, are the columns of a matrix.</summary>
    public BallMatrix Apply(Func<int, BallMatrix> start, int precision)
    {
        IReadOnlyList<Step> steps = StepPlanner.Plan(ode, path, Unit, precision);
        precision += 16 + (6 * ode.Order) + (2 * ode.Degree) + (int)(4 * Math.Log2(steps.Count + 1));
        BallMatrix input = start(precision + (steps.Count > 0 ? steps[0].LostBits : 0)), identity = BallMatrix.Identity(ode.Order);
        if (steps.Count == 0)
        {
            return input;
        }

        int threads = Computation.Threads, pieces = Math.Min(steps.Count, 8 * threads), done = 0;
        if (threads == 1 || (precision >= SharedStepBits && steps.Count < 2 * threads))
        {
            return Product(0, steps.Count, Matrix);
        }

        var parts = new BallMatrix[pieces];
        ComputeOptions alone = Computation.Current.Options with { Threads = 1 };
        Computation.For(pieces, piece => parts[piece] = Computation.Run(alone, () => Product(Cut(piece), Cut(piece + 1), Matrix)));
        return Product(0, pieces, piece => parts[piece]);

        int Cut(int piece) => (int)((long)steps.Count * piece / pieces);

        BallMatrix Matrix(int index)
        {
            Step step = steps[index];
            BallMatrix matrix;
            if (step.Backwards)
            {
                matrix = step.Evaluate(ode, identity, false, ode.Order, precision).Inverse(precision);
                matrix = index == 0 ? matrix * input : matrix;
            }
            else
            {
                matrix = step.Evaluate(ode, index == 0 ? input : identity, index == 0 && LogFree, index == steps.Count - 1 ? Rows : ode.Order, precision);
            }

            Computation.Report("steps of the path", Interlocked.Increment(ref done), steps.Count);
            return matrix;
        }
    }

    private static BallMatrix Product(int from, int to, Func<int, BallMatrix> factor) =>
        ProductTree.Of(from, to, (index, _) => factor((int)index), 1, (later, earlier, _) => later * earlier);
}
