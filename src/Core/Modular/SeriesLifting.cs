using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Modular;

/// <summary>
/// Hensel lifting of coprime monic factors of F(x, 0) to factors of F(x, t), modulo a prime. A polynomial in both variables is an array
/// with one row of coefficients in x for each power of t.
/// </summary>
internal sealed class SeriesLifting
{
    private readonly ModularPolynomials ring;
    private readonly ulong[][] factors, inverses;

    public SeriesLifting(ModularPolynomials ring, ulong[][] factors)
    {
        ulong[] product = ring.Product(factors);
        (this.ring, this.factors, inverses) = (ring, factors, [.. factors.Select(factor => ring.Inverse(ring.Quotient(product, factor), factor))]);
    }

    /// <summary>
    /// The factors, each scaled to have the leading coefficient in x of F, which keeps their degree in t within that of F.
    /// Null if the next power of t shows that they are not polynomials.
    /// </summary>
    public ulong[][][]? Lift(ulong[][] rows)
    {
        int length = rows.Length + 1;
        ulong[] lead = [.. rows.Select(row => row[^1]), 0];
        ulong[][] monic = new ulong[length][];
        ulong[][][] lifted = [.. factors.Select(_ => new ulong[length][])], partial = [.. factors.Select(_ => new ulong[length][])];
        ulong scale = ring.Field.Inverse(lead[0]);
        for (int power = 0; power < length; power++)
        {
            Computation.ThrowIfCancelled();
            ulong[] row = power < rows.Length ? [.. rows[power]] : new ulong[rows[0].Length];
            for (int j = 1; j <= power; j++)
            {
                ring.AddMultiple(row, monic[power - j], ring.Field.Negate(lead[j]));
            }

            monic[power] = ring.Scale(row, scale);
            if (power == 0)
            {
                for (int i = 0; i < factors.Length; i++)
                {
                    (lifted[i][0], partial[i][0]) = (factors[i], i == 0 ? factors[0] : ring.Multiply(partial[i - 1][0], factors[i]));
                }
            }
            else
            {
                Step(monic[power], power, lifted, partial);
            }
        }

        ulong[][][] scaled = [.. lifted.Select(factor => Enumerable.Range(0, length).Select(power => Convolve(lead, factor, power)).ToArray())];
        return Array.Exists(scaled, factor => factor[^1].AsSpan().ContainsAnyExcept(0UL)) ? null : scaled;
    }

    // partial[i] is the product of the lifted factors up to i.
    private void Step(ulong[] target, int power, ulong[][][] lifted, ulong[][][] partial)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            partial[i][power] = new ulong[partial[i][0].Length];
            for (int j = 1; i > 0 && j <= power; j++)
            {
                ring.AddProduct(partial[i][power], partial[i - 1][j], lifted[i][power - j]);
            }
        }

        ulong[] error = ring.Subtract(target, partial[^1][power]), change = [];
        for (int i = 0; i < factors.Length; i++)
        {
            lifted[i][power] = ring.Remainder(ring.Multiply(ring.Remainder(error, factors[i]), inverses[i]), factors[i]);
            ulong[] next = new ulong[partial[i][0].Length - 1];
            ring.AddProduct(next, change, factors[i]);
            ring.AddProduct(next, i == 0 ? [1] : partial[i - 1][0], lifted[i][power]);
            ring.AddMultiple(partial[i][power], change = next, 1);
        }
    }

    private ulong[] Convolve(ulong[] series, ulong[][] factor, int power)
    {
        ulong[] row = new ulong[factor[0].Length];
        for (int j = 0; j <= power; j++)
        {
            ring.AddMultiple(row, factor[power - j], series[j]);
        }

        return row;
    }
}
