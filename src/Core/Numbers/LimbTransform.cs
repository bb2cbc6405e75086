using System.Numerics;
using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>A truncated number-theoretic transform modulo a prime just below 2^49, on rows of one vector each.</summary>
/// <remarks>
/// Node j of the transform holds a polynomial modulo x^n - w[j]^2 and splits it into its residues modulo x^(n/2) -+ w[j], nodes
/// 2j and 2j + 1. The splitting stops at one row, where <see cref="AddProduct"/> convolves directly, so no lanes are ever shuffled.
/// Truncation follows van der Hoeven, "The truncated Fourier transform and applications" (2004).
/// As p &lt; 2^49, a modular product may have |a b| &lt;= 2p^2: a root, at most p/2, times a value of at most 4p.
/// Forward values stay within 9p/4 and inverse values within 7p/8.
/// </remarks>
[SkipLocalsInit]
internal readonly unsafe struct LimbTransform<T>(double prime, double* roots)
    where T : unmanaged, ILanes<T>
{
    // A node of at most this many rows fits the first-level cache and is done level by level.
    private const int CachedRows = 256;
    private const int WatchedRows = 1 << 12;

    /// <summary>Transforms a power of two of rows, as far as the first <paramref name="needed"/> results require.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(T* x, int rows, int needed, int node = 0)
    {
        if (needed == rows)
        {
            ForwardWhole(x, rows, node);
            return;
        }

        int half = rows / 2;
        Split(x, half, node);
        Forward(x, half, Math.Min(needed, half), 2 * node);
        if (needed > half)
        {
            Forward(x + half, half, needed - half, (2 * node) + 1);
        }
    }

    /// <summary>
    /// Gives the coefficients times <paramref name="rows"/>, from the first <paramref name="known"/> rows of the transform
    /// and, in the other rows, those same multiples of the coefficients.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inverse(T* x, int rows, int known, int node = 0)
    {
        if (known == rows)
        {
            InverseWhole(x, rows, node);
            return;
        }

        if (known == 0)
        {
            return;
        }

        var modulus = new LaneModulus<T>(prime);
        int half = rows / 2;
        T root = T.Broadcast(roots[node]), oneHalf = T.Broadcast((1 - prime) / 2);
        if (known >= half)
        {
            InverseWhole(x, half, 2 * node);
            for (int i = known - half; i < half; i++)
            {
                x[half + i] = modulus.Reduce(x[i] - modulus.Multiply(x[half + i], root));
            }

            Inverse(x + half, half, known - half, (2 * node) + 1);
            Join(x, half, node);
            return;
        }

        for (int i = known; i < half; i++)
        {
            x[i] = modulus.Multiply(x[i] + modulus.Multiply(x[half + i], root), oneHalf);
        }

        Inverse(x, half, known, 2 * node);
        for (int i = 0; i < half; i++)
        {
            x[i] = modulus.Reduce(x[i] + x[i] - modulus.Multiply(x[half + i], root));
        }
    }

    /// <summary>target += x y, row by row. Row j is a polynomial modulo t^Count -+ w[j/2].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(T* target, T* x, T* y, int rows)
    {
        // The rows of a block are all stored before any is read back across a row boundary, which would stall on a fresh store.
        const int Block = 16;
        var modulus = new LaneModulus<T>(prime);
        T* wrapped = stackalloc T[2 * Block];
        for (int start = 0; start < rows; start += Block)
        {
            int count = Math.Min(Block, rows - start);
            for (int i = 0; i < count; i++)
            {
                T row = modulus.Reduce(y[start + i]);
                wrapped[2 * i] = modulus.Multiply(row, T.Broadcast(roots[(start + i) >> 1] * (1 - (2 * (i & 1)))));
                wrapped[(2 * i) + 1] = row;
            }

            for (int i = 0; i < count; i++)
            {
                double* factors = (double*)(x + start + i), shifted = (double*)(wrapped + (2 * i) + 1);
                T sum = target[start + i] + modulus.Multiply(T.Broadcast(factors[0]), T.Load(shifted));
                for (int lane = 1; lane < T.Count; lane++)
                {
                    sum += modulus.Multiply(T.Broadcast(factors[lane]), T.Load(shifted - lane));
                }

                target[start + i] = modulus.Reduce(sum);
            }
        }
    }

    private void ForwardWhole(T* x, int rows, int node)
    {
        if (rows > CachedRows)
        {
            Watch(rows);
            SplitTwice(x, rows / 4, node, 1);
            for (int i = 0; i < 4; i++)
            {
                ForwardWhole(x + (i * (rows / 4)), rows / 4, (4 * node) + i);
            }

            return;
        }

        int nodes = 1;
        if (BitOperations.Log2((uint)rows) % 2 == 1)
        {
            Split(x, rows / 2, node);
            nodes = 2;
        }

        for (; nodes < rows; nodes *= 4)
        {
            SplitTwice(x, rows / nodes / 4, node * nodes, nodes);
        }
    }

    private void InverseWhole(T* x, int rows, int node)
    {
        if (rows > CachedRows)
        {
            for (int i = 0; i < 4; i++)
            {
                InverseWhole(x + (i * (rows / 4)), rows / 4, (4 * node) + i);
            }

            Watch(rows);
            JoinTwice(x, rows / 4, node, 1);
            return;
        }

        for (int nodes = rows / 4; nodes > 0; nodes /= 4)
        {
            JoinTwice(x, rows / nodes / 4, node * nodes, nodes);
        }

        if (BitOperations.Log2((uint)rows) % 2 == 1)
        {
            Join(x, rows / 2, node);
        }
    }

    private static void Watch(int rows)
    {
        if (rows >= WatchedRows)
        {
            Computation.ThrowIfCancelled();
        }
    }

    // 1 / w[j] = -w[j'], where j' mirrors j between the powers of two around it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T InverseRoot(int node) => T.Broadcast(node == 0 ? 1 : -roots[(3 << BitOperations.Log2((uint)node)) - 1 - node]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(T* x, nint half, int node)
    {
        var modulus = new LaneModulus<T>(prime);
        T root = T.Broadcast(roots[node]);
        for (T* end = x + half; x < end; x++)
        {
            T low = modulus.Reduce(x[0]), high = modulus.Multiply(x[half], root);
            x[0] = low + high;
            x[half] = low - high;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(T* x, nint half, int node)
    {
        var modulus = new LaneModulus<T>(prime);
        T root = InverseRoot(node);
        for (T* end = x + half; x < end; x++)
        {
            T left = x[0], right = x[half];
            x[0] = modulus.Reduce(left + right);
            x[half] = modulus.Multiply(left - right, root);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitTwice(T* x, nint quarter, int first, int nodes)
    {
        var modulus = new LaneModulus<T>(prime);
        for (int node = first; node < first + nodes; node++, x += 3 * quarter)
        {
            T root = T.Broadcast(roots[node]), leftRoot = T.Broadcast(roots[2 * node]), rightRoot = T.Broadcast(roots[(2 * node) + 1]);
            for (T* end = x + quarter; x < end; x++)
            {
                T a = modulus.Reduce(x[0]), b = x[quarter], c = modulus.Multiply(x[2 * quarter], root), d = modulus.Multiply(x[3 * quarter], root);
                T left = a + c, right = a - c, leftHigh = modulus.Multiply(b + d, leftRoot), rightHigh = modulus.Multiply(b - d, rightRoot);
                x[0] = left + leftHigh;
                x[quarter] = left - leftHigh;
                x[2 * quarter] = right + rightHigh;
                x[3 * quarter] = right - rightHigh;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinTwice(T* x, nint quarter, int first, int nodes)
    {
        var modulus = new LaneModulus<T>(prime);
        for (int node = first; node < first + nodes; node++, x += 3 * quarter)
        {
            T root = InverseRoot(node), leftRoot = InverseRoot(2 * node), rightRoot = InverseRoot((2 * node) + 1);
            for (T* end = x + quarter; x < end; x++)
            {
                T a = x[0], b = x[quarter], c = x[2 * quarter], d = x[3 * quarter];
                T left = a + b, right = c + d, leftHigh = modulus.Multiply(a - b, leftRoot), rightHigh = modulus.Multiply(c - d, rightRoot);
                x[0] = modulus.Reduce(left + right);
                x[quarter] = modulus.Reduce(leftHigh + rightHigh);
                x[2 * quarter] = modulus.Multiply(left - right, root);
                x[3 * quarter] = modulus.Multiply(leftHigh - rightHigh, root);
            }
        }
    }
}
