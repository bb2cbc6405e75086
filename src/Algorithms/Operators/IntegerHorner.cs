using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>An integer polynomial prepared for evaluation at many small points, in two's complement of a fixed width and so in place.</summary>
internal sealed class IntegerHorner
{
    private readonly ulong[] coefficients;
    private readonly int width;

    /// <summary>Prepares the polynomial, given from the constant term up, for the points from 0 to <paramref name="largest"/>.</summary>
    public IntegerHorner(Integer[] polynomial, long largest)
    {
        // The arithmetic is modulo 2^(64 width), so only the final value has to fit, with a bit for its sign.
        Integer bound = Enumerable.Reverse(polynomial).Aggregate(Integer.Zero, (value, c) => (value * largest) + c.Abs());
        width = (int)(bound.BitLength / 64) + 1;
        coefficients = new ulong[polynomial.Length * width];
        for (int i = 0; i < polynomial.Length; i++)
        {
            Integer.Mod(polynomial[^(i + 1)], Integer.One << (64L * width)).Magnitude(out _).CopyTo(coefficients.AsSpan(i * width, width));
        }
    }

    public Integer At(long point)
    {
        ulong[] value = new ulong[width];
        for (int offset = 0; offset < coefficients.Length; offset += width)
        {
            ReadOnlySpan<ulong> coefficient = coefficients.AsSpan(offset, value.Length);
            ulong carry = 0;
            for (int i = 0; i < value.Length; i++)
            {
                ulong high = Limbs.High(value[i], (ulong)point), low = value[i] * (ulong)point, partial = low + coefficient[i];
                value[i] = partial + carry;
                carry = high + (partial < low ? 1UL : 0) + (value[i] < partial ? 1UL : 0);
            }
        }

        bool negative = (long)value[^1] < 0, borrow = true;
        for (int i = 0; negative && i < value.Length; i++)
        {
            value[i] = ~value[i] + (borrow ? 1UL : 0);
            borrow &= value[i] == 0;
        }

        return Integer.FromLimbs(value, negative);
    }
}
