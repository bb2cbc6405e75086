using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>Raises the working precision of a computation until the digits asked for are significant.</summary>
internal static class Accuracy
{
    private const int GuardBits = 32;

    /// <summary>Refuses a number of digits that is not positive or is past the limit.</summary>
    public static void Require(int digits)
    {
        if (digits < 1)
        {
            throw new InvalidInputException("the number of digits must be at least 1");
        }

        Limits.Require(Limit.Digits, digits, "the number of digits");
    }

    /// <inheritdoc cref="Refine(int, Func{int, ComplexBall[]})"/>
    public static DecimalBall Refine(int digits, Func<int, ComplexBall> compute) => Refine(digits, precision => new[] { compute(precision) })[0];

    /// <summary>
    /// Calls <paramref name="compute"/> with rising precisions in bits, until each value has the digits or, with a radius
    /// below 10^-digits, still cannot be told from 0 at the cap of twice the digits plus <see cref="Limit.Cancellation"/>.
    /// </summary>
    public static DecimalBall[] Refine(int digits, Func<int, ComplexBall[]> compute)
    {
        Require(digits);
        int bits = DecimalBall.BitsFor(digits), cap = DecimalBall.BitsFor(Cap(digits));
        for (int precision = bits + GuardBits; ;)
        {
            ComplexBall[] values = compute(precision);
            double missing = values.Select(value => Missing(value, bits, precision, cap)).DefaultIfEmpty().Max();
            if (missing <= 0)
            {
                return Array.ConvertAll(values, value => DecimalBall.From(value, digits));
            }

            double next = precision + missing + GuardBits;
            Limits.Require(Limit.Digits, (next * Math.Log10(2) / 4) - 1000, "a quarter of the working precision in digits");
            precision = (int)next;
            Computation.Report("raising the precision in bits", precision);
        }
    }

    /// <summary>The working precision in digits at which a value that cannot be told from 0 is given up on.</summary>
    public static int Cap(int digits) => (int)Math.Min((2L * digits) + Limits.Of(Limit.Cancellation), int.MaxValue / 16);

    // How many more bits of precision the value should get.
    private static double Missing(ComplexBall value, int bits, int precision, int cap)
    {
        if (!value.IsFinite)
        {
            return precision < cap ? precision : throw new UndecidedException($"no finite enclosure was found at {precision} bits; a divisor may be 0");
        }

        if (!value.ContainsZero || value.IsZero)
        {
            return Math.Min(bits - value.AccurateBits, 2.0 * precision);
        }

        return Math.Max(Math.Min(2.0 * precision, cap - precision), value.Upper.Log2 + bits);
    }
}
