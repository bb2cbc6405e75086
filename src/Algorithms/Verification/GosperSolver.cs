using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>The arithmetic of a field whose elements do not know their field.</summary>
internal interface IArithmetic<T>
{
    T From(long value);

    bool IsZero(T value);

    /// <summary>a + b c.</summary>
    T AddProduct(T a, T b, T c);

    /// <summary>-1 / value.</summary>
    T NegatedInverse(T value);
}

internal readonly struct ResidueArithmetic(PrimeField field) : IArithmetic<ulong>
{
    public ulong From(long value) => field.Reduce((Integer)value);

    public bool IsZero(ulong value) => value == 0;

    public ulong AddProduct(ulong a, ulong b, ulong c) => field.Add(a, field.Multiply(b, c));

    public ulong NegatedInverse(ulong value) => field.Negate(field.Inverse(value));
}

internal readonly struct ExactArithmetic : IArithmetic<RationalFunction>
{
    public RationalFunction From(long value) => value;

    public bool IsZero(RationalFunction value) => value.IsZero;

    public RationalFunction AddProduct(RationalFunction a, RationalFunction b, RationalFunction c) => RationalFunction.Dot(a, [b], [c]);

    public RationalFunction NegatedInverse(RationalFunction value) => -value.Inverse();
}

/// <summary>What decides the polynomial solutions of a(k) x(k + step) - b(k) x(k) = right side.</summary>
/// <param name="Step">The shift.</param>
/// <param name="Degree">A bound on the degree of x.</param>
/// <param name="Rise">The left side for x = k^j has degree j + Rise, except that it is lower for one j.</param>
/// <param name="Exception">That j, or -1.</param>
internal readonly record struct GosperShape(int Step, int Degree, int Rise, int Exception);

/// <summary>Solves Gosper's equation for several right sides by comparing coefficients from the top down.</summary>
internal sealed class GosperSolver<T, TArithmetic>
    where TArithmetic : struct, IArithmetic<T>
{
    private readonly TArithmetic arithmetic;
    private readonly T zero;
    private readonly int length;

    // A row is a right side plus the left side for some x, followed by that x. The row of the exceptional power has no right side.
    private readonly List<T[]> rows;
    private readonly List<(T[] Row, int Column)> pivots = [];

    public GosperSolver(TArithmetic arithmetic, GosperShape shape, T[] a, T[] b, IReadOnlyList<T[]> sides)
    {
        (this.arithmetic, zero) = (arithmetic, arithmetic.From(0));
        length = sides.Select(side => side.Length).Append(shape.Degree + Math.Max(a.Length, b.Length)).Max();
        rows = [.. sides.Select(side => Padded(side, length + shape.Degree + 1))];
        (T one, T minusOne, T step, T backStep) = (arithmetic.From(1), arithmetic.From(-1), arithmetic.From(shape.Step), arithmetic.From(-shape.Step));

        // The product a(k) (k + step)^j is built up to the highest j, and then divided down again.
        T[] shifted = a;
        for (int j = 0; j < shape.Degree; j++)
        {
            T[] next = [zero, .. shifted];
            AddMultiple(next, shifted, step);
            shifted = next;
        }

        for (int j = shape.Degree; j >= 0; j--)
        {
            T[] image = Padded(shifted, j + Math.Max(a.Length, b.Length));
            AddMultiple(image.AsSpan(j), b, minusOne);
            if (j == shape.Exception)
            {
                rows.Add(Padded(image, length + shape.Degree + 1));
                rows[^1][length + j] = one;
            }
            else
            {
                T scale = arithmetic.NegatedInverse(image[j + shape.Rise]);
                foreach (T[] row in rows)
                {
                    AddMultiple(row, image, row[length + j] = arithmetic.AddProduct(zero, row[j + shape.Rise], scale));
                }
            }

            shifted = shifted[1..];
            for (int i = shifted.Length - 2; i >= 0; i--)
            {
                shifted[i] = arithmetic.AddProduct(shifted[i], shifted[i + 1], backStep);
            }
        }

        HasKernel = shape.Exception >= 0 && !Extend(rows.Count - 1);
    }

    /// <summary>Whether the homogeneous equation has a solution other than 0.</summary>
    public bool HasKernel { get; }

    /// <summary>
    /// Whether a right side is independent of the left sides and of the right sides passed here before. It counts among those from now on.
    /// </summary>
    public bool Extend(int side)
    {
        T[] row = rows[side];
        foreach ((T[] pivot, int at) in pivots.Where(pivot => !arithmetic.IsZero(row[pivot.Column])))
        {
            AddMultiple(row, pivot, arithmetic.AddProduct(zero, row[at], arithmetic.NegatedInverse(pivot[at])));
        }

        int column = Array.FindLastIndex(row, length - 1, entry => !arithmetic.IsZero(entry));
        if (column >= 0)
        {
            pivots.Add((row, column));
        }

        return column >= 0;
    }

    /// <summary>The coefficients of -x for the first right side, or null if there is no solution.</summary>
    public T[]? NegatedSolution() => Extend(0) ? null : rows[0][length..];

    private T[] Padded(T[] coefficients, int size) => [.. coefficients, .. Enumerable.Repeat(zero, size - coefficients.Length)];

    private void AddMultiple(Span<T> target, ReadOnlySpan<T> source, T scale)
    {
        Computation.ThrowIfCancelled();
        TArithmetic local = arithmetic;
        for (int i = 0; i < source.Length && !local.IsZero(scale); i++)
        {
            target[i] = local.AddProduct(target[i], source[i], scale);
        }
    }
}
