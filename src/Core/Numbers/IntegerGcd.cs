using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Greatest common divisors of large integers.</summary>
internal static unsafe class IntegerGcd
{
    /// <summary>The gcd of two positive integers.</summary>
    public static Integer Of(Integer a, Integer b)
    {
        if (NativeSeam.Gmp is not { } gmp)
        {
            while (!b.IsSmall)
            {
                (a, b) = (b, a % b);
            }

            return Integer.Gcd(a, b);
        }

        // GMP wants odd operands, the larger first, and overwrites both.
        long twos = Math.Min(a.TrailingZeroCount, b.TrailingZeroCount);
        (a, b) = (a >> a.TrailingZeroCount, b >> b.TrailingZeroCount);
        (a, b) = a < b ? (b, a) : (a, b);
        ulong[] result = new ulong[b.LimbCount];
        fixed (ulong* r = result, x = a.Magnitude(out _).ToArray(), y = b.Magnitude(out _).ToArray())
        {
            result.AsSpan((int)gmp.Gcd(r, x, a.LimbCount, y, b.LimbCount)).Clear();
        }

        return Integer.FromLimbs(result) << twos;
    }
}
