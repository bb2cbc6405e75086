using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Chooses the multiplication algorithm.</summary>
internal static unsafe class LimbMultiplication
{
    // Below this many limb products, asking the backend costs more than GMP saves.
    private const int NativeProducts = 24;

    /// <summary>result = a b, for a at least as long as b and b not empty. The result has the sum of their lengths.</summary>
    public static void Multiply(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if ((long)a.Length * b.Length >= NativeProducts && NativeSeam.Gmp is { } gmp)
        {
            fixed (ulong* r = result, x = a, y = b)
            {
                if (a == b)
                {
                    gmp.Square(r, x, a.Length);
                }
                else
                {
                    gmp.Multiply(r, x, a.Length, y, b.Length);
                }
            }

            return;
        }

        result[a.Length] = Limbs.Multiply(result, a, b[0]);
        for (int i = 1; i < b.Length; i++)
        {
            result[a.Length + i] = Limbs.AddMultiple(result[i..], a, b[i]);
        }
    }
}
