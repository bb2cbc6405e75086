using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>A prime for <see cref="LimbTransform{T}"/>: less than 2^31 below 2^49, with roots of unity of order 2^26.</summary>
internal sealed class TransformPrime
{
    public const int Bits = 49;
    public const int OrderBits = 26;

    private readonly double primitiveRoot;
    private double[] roots = [1];

    private TransformPrime(ulong value, ulong primitiveRoot) => (Value, this.primitiveRoot) = (value, primitiveRoot);

    public static TransformPrime[] All { get; } =
        [new(0x1FFFFD8000001, 502913593224403), new(0x1FFFFC0000001, 396050484543591), new(0x1FFFFB4000001, 467237369161097), new(0x1FFFFA4000001, 522122658968678)];

    public ulong Value { get; }

    /// <summary>The inverses of the primes before this one, as least absolute residues.</summary>
    public double[] Inverses => field ??= [.. All.TakeWhile(other => other != this).Select(other => Power(other.Value, Value - 2))];

    /// <summary>At least so many roots of unity w, a power of two, with w[0] = 1, w[2j]^2 = w[j] and w[2j + 1]^2 = -w[j].</summary>
    public double[] Roots(int count)
    {
        double[] known = Volatile.Read(ref roots);
        if (known.Length >= count)
        {
            return known;
        }

        var modulus = new LaneModulus<Lanes64>(Value);
        double[] more = new double[count];
        known.CopyTo(more, 0);
        for (int half = known.Length; half < count; half *= 2)
        {
            Span<Lanes64> table = MemoryMarshal.Cast<double, Lanes64>(more.AsSpan());
            var step = new Lanes64(Power(primitiveRoot, (1UL << OrderBits) / 4 / (ulong)half));
            for (int i = 0; i < half; i++)
            {
                table[half + i] = modulus.Reduce(modulus.Multiply(table[i], step));
            }
        }

        Volatile.Write(ref roots, more);
        return more;
    }

    private double Power(double value, ulong exponent)
    {
        var modulus = new LaneModulus<Lanes64>(Value);
        Lanes64 result = new(1), square = modulus.Reduce(new(value));
        for (; exponent != 0; exponent >>= 1, square = modulus.Multiply(square, square))
        {
            result = (exponent & 1) != 0 ? modulus.Multiply(result, square) : result;
        }

        return Unsafe.BitCast<Lanes64, double>(modulus.Reduce(result));
    }
}
