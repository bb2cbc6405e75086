using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The polynomials of least degree modulo a prime whose combination of given columns vanishes at points, or as a power series.</summary>
/// <remarks>
/// A reduced basis of all solutions is updated one condition at a time: Beckermann and Labahn, "A uniform approach for the fast
/// computation of matrix-type Pade approximants" (1994). Ties go to the first row, so the least row is unique up to a factor.
/// </remarks>
internal sealed class Approximants
{
    private readonly PrimeField field;
    private readonly double[][] residuals;
    private readonly double[][]? rows;
    private readonly double[]? points;
    private readonly int[] degrees;
    private readonly int[] settled;

    /// <summary>Meets all the conditions.</summary>
    /// <param name="field">The prime.</param>
    /// <param name="columns">The values or coefficients that each polynomial multiplies. They are overwritten.</param>
    /// <param name="points">The points, or null for power series.</param>
    /// <param name="keepRows">Whether the polynomials are wanted, or only their degrees.</param>
    public Approximants(PrimeField field, double[][] columns, double[]? points, bool keepRows)
    {
        (this.field, residuals, this.points, degrees, settled) = (field, columns, points, new int[columns.Length], new int[columns.Length]);

        // A row holds its coefficients by degree, then by column.
        rows = keepRows ? [.. columns.Select((_, i) => (double[])[.. columns.Select((_, j) => i == j ? 1.0 : 0)])] : null;
        Simd.Dispatch<Kernel, bool>(new(this));
    }

    /// <summary>The row of least degree.</summary>
    public int Least => Array.IndexOf(degrees, degrees.Min());

    public int Degree(int row) => degrees[row];

    /// <summary>The number of conditions after which the row did not change any more.</summary>
    public int Settled(int row) => settled[row];

    /// <summary>The coefficients of a row by column, then by degree, within the prime of zero. The leading one in the row's own column is 1.</summary>
    public double[] Row(int row)
    {
        int width = degrees.Length, length = degrees[row] + 1;
        return [.. Enumerable.Range(0, width * length).Select(i => rows![row][(i % length * width) + (i / length)])];
    }

    private void Meet<T>(int k, LaneVectors<T> vectors, double[] scratch)
        where T : unmanaged, ILanes<T>
    {
        int pivot = -1;
        for (int i = 0; i < degrees.Length; i++)
        {
            pivot = !vectors.IsZero(residuals[i][k]) && (pivot < 0 || degrees[i] < degrees[pivot]) ? i : pivot;
        }

        if (pivot < 0)
        {
            return;
        }

        Span<double> own = residuals[pivot].AsSpan(k), polynomials = rows?[pivot];
        ulong scale = field.Negate(field.Inverse(vectors.Canonical(own[0])));
        for (int i = 0; i < degrees.Length; i++)
        {
            if (i != pivot && field.Multiply(vectors.Canonical(residuals[i][k]), scale) is > 0 and ulong multiple)
            {
                vectors.AddScaled(residuals[i].AsSpan(k), residuals[i].AsSpan(k), own, multiple);
                vectors.AddScaled(rows is null ? [] : rows[i].AsSpan(0, polynomials.Length), rows?[i], polynomials, multiple);
                settled[i] = k + 1;
            }
        }

        // The pivot meets the condition by a factor x - point.
        if (points is null)
        {
            own[..^1].CopyTo(own[1..]);
        }
        else
        {
            vectors.Multiply(scratch.AsSpan(k), own, points.AsSpan(k));
            vectors.AddScaled(own, scratch.AsSpan(k), own, -points[k]);
        }

        if (rows is not null)
        {
            rows[pivot] = [.. new double[degrees.Length], .. polynomials];
            vectors.AddScaled(rows[pivot].AsSpan(0, polynomials.Length), rows[pivot], polynomials, -(points?[k] ?? 0));
        }

        (degrees[pivot], settled[pivot]) = (degrees[pivot] + 1, k + 1);
    }

    private readonly struct Kernel(Approximants owner) : ILaneKernel<bool>
    {
        public bool Run<T>()
            where T : unmanaged, ILanes<T>
        {
            double[] scratch = new double[owner.residuals[0].Length];
            for (int k = 0; k < scratch.Length; k++)
            {
                Computation.ThrowIfCancelled();
                owner.Meet(k, new LaneVectors<T>(owner.field), scratch);
            }

            return true;
        }
    }
}
