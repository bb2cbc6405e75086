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

    /// <summary>Calls <paramref name="compute"/> with rising precisions in bits, until each value has the digits or is given up on as possibly 0.</summary>
    /// <remarks>
    /// That happens at the precision <see cref="Cap"/>, for the digits plus those of the numbers that cancel, once the radius is below 10^-digits.
    /// Counting those twice covers a solution that is as small as its companion is large.
    /// </remarks>
    public static DecimalBall[] Refine(int digits, Func<int, ComplexBall[]> compute) => Refine(digits, compute, true, () => 0);

    /// <summary>The same with the cap raised by a number of bits, which is asked for after each attempt.</summary>
    public static DecimalBall[] RefineDeeper(int digits, Func<int, ComplexBall[]> compute, Func<double> deeper) => Refine(digits, compute, true, deeper);

    /// <summary>
    /// The same for the entries of a matrix, many of which are 0: one is given up on as soon as it is below 10^-digits, and below that share of the
    /// largest.
    /// </summary>
    public static DecimalBall[] RefineEntries(int digits, Func<int, ComplexBall[]> compute) => Refine(digits, compute, false, () => 0);

    /// <summary>The working precision in digits at which a value that cannot be told from 0 is given up on.</summary>
    public static int Cap(int digits) => (int)Math.Min((2.0 * digits) + Limits.Of(Limit.Cancellation), int.MaxValue / 16);

    private static DecimalBall[] Refine(int digits, Func<int, ComplexBall[]> compute, bool persist, Func<double> deeper)
    {
        Require(digits);
        int bits = DecimalBall.BitsFor(digits);
        double cap = DecimalBall.BitsFor(Cap(digits)), cancelled = double.NaN;
        for (int precision = bits + GuardBits; ;)
        {
            ComplexBall[] values = compute(precision);
            if (double.IsNaN(cancelled) && Array.TrueForAll(values, value => value.IsFinite))
            {
                cancelled = values.Select(value => precision + value.Radius.Log2).Append(0).Max();
                cap += 2 * cancelled;
            }

            double largest = values.Where(value => !value.ContainsZero).Select(value => value.Lower.Log2).DefaultIfEmpty(double.NaN).Max();
            bool lenient = !persist && !double.IsNaN(largest);
            double missing = values.Select(value => lenient && value.IsFinite && value.ContainsZero
                ? value.Upper.Log2 + bits - Math.Min(largest, 0)
                : Missing(value, bits, precision, cap + deeper())).DefaultIfEmpty().Max();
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

    // How many more bits of precision the value should get.
    private static double Missing(ComplexBall value, int bits, int precision, double cap)
    {
        if (!value.IsFinite)
        {
            return precision < cap ? precision : throw new UndecidedException($"no finite enclosure was found at {precision} bits; a divisor may be 0");
        }

        if (!value.ContainsZero || value.IsZero)
        {
            return Math.Min(bits - value.AccurateBits, 2.0 * precision);
        }

        return Math.Max(4.0 * precision >= cap ? cap - precision : 2.0 * precision, value.Upper.Log2 + bits);
    }
}
