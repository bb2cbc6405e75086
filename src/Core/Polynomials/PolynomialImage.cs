using HighPerfCT.Core.Modular;

namespace HighPerfCT.Core.Polynomials;

/// <summary>A polynomial modulo a prime, prepared for evaluation at many points in all its variables but x.</summary>
internal sealed class PolynomialImage
{
    private readonly PrimeField field;
    private readonly ulong[] residues;
    private readonly int[] powerOfX, rows, firstChange;
    private readonly ulong[][] powers;
    private readonly int length;

    /// <summary>Prepares a nonzero polynomial whose variables are among x and the others.</summary>
    public PolynomialImage(Polynomial polynomial, PrimeField field, Variable x, Variable[] others)
    {
        int count = polynomial.TermCount, width = others.Length;
        (this.field, length) = (field, polynomial.Degree(x) + 1);
        (residues, powerOfX, rows, firstChange) = (new ulong[count], new int[count], new int[count * width], new int[count]);
        powers = [.. others.Select(v => new ulong[polynomial.Degree(v) + 1])];
        int[] columns = [.. polynomial.Variables.Select(v => Array.IndexOf(others, v))];
        for (int term = 0; term < count; term++)
        {
            residues[term] = field.Reduce(polynomial.Coefficients[term]);
            ReadOnlySpan<int> row = polynomial.Exponents(term);
            for (int i = 0; i < row.Length; i++)
            {
                (columns[i] < 0 ? ref powerOfX[term] : ref rows[(term * width) + columns[i]]) = row[i];
            }

            firstChange[term] = term == 0 ? 0 : rows.AsSpan(term * width, width).CommonPrefixLength(rows.AsSpan((term - 1) * width, width));
        }
    }

    /// <summary>The coefficients of 1, x, x^2, ... at a point. The last is zero where the degree drops.</summary>
    public ulong[] At(ReadOnlySpan<ulong> point)
    {
        int width = powers.Length;
        for (int i = 0; i < width; i++)
        {
            for (int e = 0; e < powers[i].Length; e++)
            {
                powers[i][e] = e == 0 ? 1 : field.Multiply(powers[i][e - 1], point[i]);
            }
        }

        // Neighbouring terms share their leading exponents, and so the products of those powers.
        ulong[] image = new ulong[length], products = new ulong[width + 1];
        products[0] = 1;
        for (int term = 0; term < residues.Length; term++)
        {
            for (int i = firstChange[term]; i < width; i++)
            {
                int exponent = rows[(term * width) + i];
                products[i + 1] = exponent == 0 ? products[i] : field.Multiply(products[i], powers[i][exponent]);
            }

            image[powerOfX[term]] = field.Add(image[powerOfX[term]], field.Multiply(residues[term], products[width]));
        }

        return image;
    }
}
