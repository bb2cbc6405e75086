using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>An immutable matrix of complex balls, given by its columns.</summary>
internal sealed class BallMatrix(params ComplexBall[][] columns)
{
    public IReadOnlyList<ComplexBall[]> Columns => columns;

    public int Rows => columns[0].Length;

    public static BallMatrix Identity(int size) => Tabulate(size, size, (row, column) => row == column ? 1 : 0);

    public static BallMatrix Tabulate(int rows, int columns, Func<int, int, ComplexBall> entry) =>
        new([.. Enumerable.Range(0, columns).Select(column => Enumerable.Range(0, rows).Select(row => entry(row, column)).ToArray())]);

    public static BallMatrix operator *(BallMatrix a, BallMatrix b) => Tabulate(a.Rows, b.Columns.Count, (row, column) =>
    {
        Computation.ThrowIfCancelled();
        ComplexBall sum = default;
        for (int k = 0; k < b.Rows; k++)
        {
            sum += a.Columns[k][row] * b.Columns[column][k];
        }

        return sum;
    });

    /// <summary>The inverse, by Gauss-Jordan elimination on columns. Its entries are not finite if the precision is too low.</summary>
    public BallMatrix Inverse(int precision)
    {
        int size = Rows;
        ComplexBall[][] work = [.. columns.Zip(Identity(size).Columns, (top, bottom) => top.Concat(bottom).Select(c => c.WithPrecision(precision)).ToArray())];
        for (int row = 0; row < size; row++)
        {
            // The columns can differ vastly in size, so a pivot is measured against the rest of its own column.
            int at = row, best = Enumerable.Range(row, size - row).MaxBy(j => work[j][at].Lower.Log2 - work[j][at..size].Max(c => c.Upper).Log2);
            (work[row], work[best]) = (work[best], work[row]);
            ComplexBall scale = work[row][row].Inverse();
            ComplexBall[] pivot = work[row] = [.. work[row].Select((c, i) => i <= at ? default : c * scale)];
            for (int j = 0; j < size; j++)
            {
                Computation.ThrowIfCancelled();
                ComplexBall factor = work[j][row];
                for (int i = row + 1; i < 2 * size && j != row; i++)
                {
                    work[j][i] -= factor * pivot[i];
                }
            }
        }

        return new(Array.ConvertAll(work, column => column[size..]));
    }
}
