using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Tests vectors for linear independence modulo a prime, one at a time.</summary>
internal sealed class Echelon(PrimeField field)
{
    private readonly List<ulong[]> basis = [];
    private readonly List<int> pivots = [];

    /// <summary>For each vector kept, one coordinate. On these, every leading minor of the vectors is nonzero.</summary>
    public IReadOnlyList<int> Pivots => pivots;

    /// <summary>Keeps the vector if it is independent of those before. Missing coordinates are zero.</summary>
    public bool TryAdd(ulong[] vector)
    {
        Computation.ThrowIfCancelled();
        ulong[] rest = new ulong[Math.Max(vector.Length, basis.Count == 0 ? 0 : basis[^1].Length)];
        vector.CopyTo(rest, 0);
        for (int j = 0; j < basis.Count; j++)
        {
            ulong multiple = rest[pivots[j]];
            for (int i = 0; multiple != 0 && i < basis[j].Length; i++)
            {
                rest[i] = field.Subtract(rest[i], field.Multiply(multiple, basis[j][i]));
            }
        }

        int pivot = rest.AsSpan().IndexOfAnyExcept(0UL);
        if (pivot < 0)
        {
            return false;
        }

        ulong scale = field.Inverse(rest[pivot]);
        basis.Add(Array.ConvertAll(rest, entry => field.Multiply(entry, scale)));
        pivots.Add(pivot);
        return true;
    }
}
