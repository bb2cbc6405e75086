namespace HighPerfCT.Core.Numbers;

/// <summary>Barrett's division by a positive integer, with a reciprocal from Newton's iteration. Only the speed depends on its accuracy.</summary>
internal sealed class BarrettDivisor
{
    private const int GuardBits = 32;

    // So short a reciprocal comes from a division that is too short for Newton's method.
    private const int DirectBits = 64 * 200;

    private readonly Integer divisor;
    private readonly Integer inverse;
    private readonly long precision;

    /// <summary>Prepares to find <paramref name="precision"/> bits of a quotient with each pair of products.</summary>
    public BarrettDivisor(Integer divisor, long precision) => (this.divisor, this.precision, inverse) = (divisor, precision, Invert(divisor, precision));

    /// <summary>The quotient and remainder of a value that is not negative.</summary>
    public (Integer Quotient, Integer Remainder) DivRem(Integer a)
    {
        long size = divisor.BitLength, wanted = a.BitLength - size;
        if (wanted > precision)
        {
            long split = (wanted + precision - 1) / precision / 2 * precision;
            (Integer upper, Integer carried) = DivRem(a >> split);
            (Integer lower, Integer rest) = DivRem((carried << split) + a.LowBits(split));
            return ((upper << split) + lower, rest);
        }

        long unused = Math.Clamp(precision - wanted - GuardBits, 0, precision);
        Integer quotient = ((a >> (size - 2)) * (inverse >> unused)) >> (precision - unused + 2), remainder = a - (quotient * divisor);
        for (; remainder.Sign < 0; remainder += divisor)
        {
            quotient -= 1;
        }

        for (; remainder >= divisor; remainder -= divisor)
        {
            quotient += 1;
        }

        return (quotient, remainder);
    }

    // 2^(bits + length of b) / b to within 2. An error of 2 at half the precision plus the guard squares to far less than 1.
    private static Integer Invert(Integer b, long bits)
    {
        long size = bits + GuardBits, half = (bits / 2) + GuardBits;
        Integer top = b >> (b.BitLength - size);
        if (bits <= DirectBits)
        {
            return (Integer.One << (bits + size)) / top;
        }

        Integer rough = Invert(top, half), error = (Integer.One << (half + size)) - (top * rough);
        return (rough << (bits - half)) + ((rough * (error >> half)) >> (half + GuardBits));
    }
}
