using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Numbers the monomials within given degrees so that multiplying them is adding, and their order is kept.</summary>
internal readonly struct MonomialBox
{
    private readonly int[] degrees;

    public MonomialBox(int[] degrees)
    {
        double volume = 1;
        foreach (int degree in degrees)
        {
            volume *= degree + 1.0;
            if (degree > 64)
            {
                Limits.Require(Limit.Degree, degree, "the degree of a polynomial");
            }
        }

        (this.degrees, Fits) = (degrees, volume < 1L << 62);
    }

    /// <summary>Whether the numbers fit a <c>long</c>.</summary>
    public bool Fits { get; }

    public long[] Pack(ReadOnlySpan<int> rows) => Pack(rows, rows.Length / degrees.Length);

    public long[] Pack(ReadOnlySpan<int> rows, int count)
    {
        long[] keys = new long[count];
        for (int term = 0, at = 0; term < count; term++)
        {
            foreach (int degree in degrees)
            {
                keys[term] = (keys[term] * (degree + 1)) + rows[at++];
            }
        }

        return keys;
    }

    public Span<int> Unpack(long key, Span<int> row)
    {
        for (int i = degrees.Length - 1; i >= 0; i--)
        {
            (key, long digit) = i == 0 ? (0, key) : Math.DivRem(key, degrees[i] + 1);
            row[i] = (int)digit;
        }

        return row;
    }
}
