using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Binary splitting: a long product as a balanced tree, so that the factors of each multiplication have about the same size.</summary>
/// <remarks>D. V. and G. V. Chudnovsky, "Computer algebra in the service of mathematical physics and number theory" (1990).</remarks>
internal static class ProductTree
{
    // Below this many leaves a thread, starting threads costs more than it saves.
    private const int LeavesPerThread = 16;

    /// <summary>The product of the steps with indices from <paramref name="from"/> to <paramref name="to"/> - 1, later steps to the left.</summary>
    /// <param name="from">The first index.</param>
    /// <param name="to">One past the last index; greater than <paramref name="from"/>.</param>
    /// <param name="leaf">The product over a short range, given as the first index and one past the last.</param>
    /// <param name="leafLength">The longest range that <paramref name="leaf"/> is given.</param>
    /// <param name="multiply">The product of a later and an earlier part. The flag says that threads are idle, so that it may use them.</param>
    public static T Of<T>(long from, long to, Func<long, long, T> leaf, int leafLength, Func<T, T, bool, T> multiply)
    {
        // Later steps are larger, so each thread gets several subtrees to even out the load.
        int pieces = 1;
        while (Computation.Threads > 1 && pieces < 4 * Computation.Threads && (to - from) / leafLength >= (long)LeavesPerThread * pieces)
        {
            pieces *= 2;
        }

        long Cut(int piece) => from + (long)((Int128)(to - from) * piece / pieces);
        var level = new T[pieces];
        Computation.For(pieces, piece => level[piece] = Subtree(Cut(piece), Cut(piece + 1)));
        while (level.Length > 1)
        {
            T[] below = level, above = new T[level.Length / 2];
            bool idle = above.Length < Computation.Threads;
            Computation.For(above.Length, i => above[i] = multiply(below[(2 * i) + 1], below[2 * i], idle));
            level = above;
        }

        return level[0];

        T Subtree(long low, long high)
        {
            if (high - low <= leafLength)
            {
                return leaf(low, high);
            }

            Computation.ThrowIfCancelled();
            long middle = low + ((high - low) / 2);
            T earlier = Subtree(low, middle);
            return multiply(Subtree(middle, high), earlier, false);
        }
    }
}
