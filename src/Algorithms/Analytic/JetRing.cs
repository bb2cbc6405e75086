using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>
/// The ring Z[alpha][S] / S^Length, for an algebraic integer alpha or none. An element is a span of <see cref="Width"/> integers,
/// with the coefficient of S^e alpha^a at e * <see cref="Degree"/> + a.
/// </summary>
internal sealed class JetRing(NumberField? numbers, int length)
{
    // From this many limbs, three products and their extra sums cost less than four products.
    private const int ThreeProductLimbs = 24;

    private readonly Integer[] modulus = numbers?.Polynomial.ToArray() ?? [];
    private readonly Constant generator = numbers?.Generator ?? AlgebraicNumber.One;

    public int Degree { get; } = numbers?.Degree ?? 1;

    public int Length => length;

    public int Width { get; } = (numbers?.Degree ?? 1) * length;

    /// <summary>Adds a b to the sum.</summary>
    public void AddProduct(Span<Integer> sum, ReadOnlySpan<Integer> a, ReadOnlySpan<Integer> b)
    {
        if (Width == 1)
        {
            sum[0] += a[0] * b[0];
            return;
        }

        for (int i = 0; i < Width; i += Degree)
        {
            for (int j = 0; i + j < Width; j += Degree)
            {
                AddFieldProduct(sum.Slice(i + j, Degree), a.Slice(i, Degree), b.Slice(j, Degree));
            }
        }
    }

    /// <summary>The product of a matrix, whose rows are arrays of elements, and another one, with each large integer transformed only once.</summary>
    public Integer[][] Multiply(Integer[][] left, Integer[][] right, bool threads)
    {
        // An element of the right matrix becomes the integer matrix of the multiplication by it.
        int inner = right.Length * Width, columns = right[0].Length;
        var expanded = new Integer[inner * columns];
        for (int i = 0; i < inner; i++)
        {
            var unit = new Integer[Width];
            unit[i % Width] = 1;
            for (int j = 0; j < columns; j += Width)
            {
                AddProduct(expanded.AsSpan((i * columns) + j, Width), right[i / Width].AsSpan(j, Width), unit);
            }
        }

        return [.. IntegerMatrices.Multiply([.. left.SelectMany(row => row)], expanded, left.Length, inner, columns, threads).Chunk(columns)];
    }

    /// <summary>The elements of an array, each times one element.</summary>
    public Integer[] Scale(Integer[] elements, Integer[] factor, bool threads) => factor.Skip(1).All(coordinate => coordinate.IsZero)
        ? IntegerMatrices.Multiply(elements, factor[..1], elements.Length, 1, 1, threads)
        : [.. Multiply([.. elements.Chunk(Width)], [factor], threads).SelectMany(element => element)];

    /// <summary>An element as a jet of balls, with the given precision relative to its coordinates.</summary>
    public ComplexBall[] Enclose(ReadOnlySpan<Integer> element, int precision)
    {
        var jet = new ComplexBall[length];
        ComplexBall alpha = Degree == 1 ? default : generator.Enclose(precision);
        for (int e = 0; e < length; e++)
        {
            for (int a = Degree - 1; a >= 0; a--)
            {
                jet[e] = (jet[e].IsZero ? default : jet[e] * alpha) + ((Ball)element[(e * Degree) + a]).WithPrecision(precision);
            }
        }

        return LogVector.Trim(jet);
    }

    /// <summary>Whether an element can be far smaller than its coordinates, as the powers of 3 - 2 sqrt(2) are.</summary>
    public bool MayCancel => Degree > 2 || (Degree == 2 && modulus[1] * modulus[1] > 4 * modulus[0]);

    private void AddFieldProduct(Span<Integer> sum, ReadOnlySpan<Integer> a, ReadOnlySpan<Integer> b)
    {
        if (Degree == 1)
        {
            sum[0] += a[0] * b[0];
        }
        else if (Degree == 2)
        {
            Integer low = a[0] * b[0], high = a[1] * b[1];
            bool large = Math.Min(Math.Min(a[0].LimbCount, a[1].LimbCount), Math.Min(b[0].LimbCount, b[1].LimbCount)) >= ThreeProductLimbs;
            Integer middle = large ? ((a[0] + a[1]) * (b[0] + b[1])) - low - high : (a[0] * b[1]) + (a[1] * b[0]);
            sum[0] += low - (high * modulus[0]);
            sum[1] += middle - (high * modulus[1]);
        }
        else
        {
            var product = new Integer[(2 * Degree) - 1];
            for (int i = 0; i < Degree; i++)
            {
                for (int j = 0; j < Degree && !a[i].IsZero; j++)
                {
                    product[i + j] += a[i] * b[j];
                }
            }

            ReadOnlySpan<Integer> reduced = numbers!.Element(product, 1).Numerators;
            for (int i = 0; i < reduced.Length; i++)
            {
                sum[i] += reduced[i];
            }
        }
    }
}
