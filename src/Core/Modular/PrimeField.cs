using System.Runtime.CompilerServices;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Modular;

/// <summary>Scalar arithmetic modulo p &lt; 2^50, on residues from 0 to p - 1. The bound lets vector kernels share the primes.</summary>
internal readonly struct PrimeField
{
    public const int MaxBits = 50;

    private readonly double reciprocal;

    public PrimeField(ulong prime)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(prime, 1UL << MaxBits);
        (Prime, reciprocal) = (prime, 1.0 / prime);
    }

    /// <summary>The field of the largest prime allowed, for quick filters that need no random one.</summary>
    public static PrimeField Largest { get; } = new((1UL << MaxBits) - 27);

    public ulong Prime { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Add(ulong a, ulong b) => Normalize((long)(a + b - Prime));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Subtract(ulong a, ulong b) => Normalize((long)(a - b));

    public ulong Negate(ulong a) => Subtract(0, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Multiply(ulong a, ulong b)
    {
        // The rounded quotient is off by less than 1, so the wrapped difference is the true one, between -p and p.
        long quotient = double.ConvertToIntegerNative<long>(((double)(long)a * (long)b * reciprocal) + 0.5);
        return Normalize((long)((a * b) - ((ulong)quotient * Prime)));
    }

    /// <summary>The residue of a value from -p to p - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Normalize(long value) => (ulong)(value + ((value >> 63) & (long)Prime));

    /// <summary>The value within p/2 of zero of a residue.</summary>
    public long Centred(ulong residue) => (long)residue - (residue > Prime / 2 ? (long)Prime : 0);

    public ulong Reduce(Integer value) => value.Residue(Prime);

    /// <exception cref="DivideByZeroException">The prime divides the denominator.</exception>
    public ulong Reduce(Rational value) =>
        value.IsInteger ? Reduce(value.Numerator) : Multiply(Reduce(value.Numerator), Inverse(Reduce(value.Denominator)));

    /// <exception cref="DivideByZeroException">The residue is zero.</exception>
    public ulong Inverse(ulong a)
    {
        (ulong r0, ulong r1, long t0, long t1) = (Prime, a, 0, 1);
        while (r1 > 1)
        {
            (ulong quotient, ulong remainder) = Math.DivRem(r0, r1);
            (r0, r1, t0, t1) = (r1, remainder, t1, t0 - ((long)quotient * t1));
        }

        return r1 == 1 ? Normalize(t1) : throw new DivideByZeroException();
    }

    public ulong Power(ulong a, ulong exponent)
    {
        ulong result = 1;
        for (; exponent != 0; exponent >>= 1, a = Multiply(a, a))
        {
            result = (exponent & 1) != 0 ? Multiply(result, a) : result;
        }

        return result;
    }

    /// <summary>A square root modulo an odd prime (Tonelli and Shanks), or null if there is none.</summary>
    public ulong? SquareRoot(ulong a)
    {
        if (a == 0 || Power(a, Prime / 2) != 1)
        {
            return a == 0 ? 0 : null;
        }

        int twos = (int)ulong.TrailingZeroCount(Prime - 1);
        ulong odd = (Prime - 1) >> twos, nonResidue = 2;
        while (Power(nonResidue, Prime / 2) == 1)
        {
            nonResidue++;
        }

        ulong generator = Power(nonResidue, odd), root = Power(a, (odd + 1) / 2), error = Power(a, odd);
        for (int order = twos - 1; order > 0; order--, generator = Multiply(generator, generator))
        {
            if (Power(error, 1UL << (order - 1)) != 1)
            {
                (root, error) = (Multiply(root, generator), Multiply(error, Multiply(generator, generator)));
            }
        }

        return root;
    }
}
