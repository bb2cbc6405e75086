using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>
/// Finds an operator that fits the first terms of a sequence or power series, by modular approximation, and checks it exactly on all of them.
/// </summary>
/// <param name="algebra">Where to look.</param>
/// <param name="terms">The terms; those of a power series start at index 0.</param>
/// <param name="start">The index of the first.</param>
internal sealed class Guesser(OreAlgebra algebra, Rational[] terms, long start)
{
    // The search is quadratic in the number of terms; the others only confirm.
    private const int MostSearched = 3000;

    /// <summary>The operator of least order, and then least degree, that enough spare terms confirm; null if there is none.</summary>
    public (OreOperator Operator, int Spare, int InitialValues)? Find(int maxOrder, int maxDegree, int leastSpare)
    {
        (PrimeField field, ulong[] residues) = Images(Math.Min(terms.Length, MostSearched), Drawn()).First();
        for (int order = 0; order <= maxOrder && residues.Length - order > order; order++)
        {
            Computation.Report("orders", order, maxOrder);
            Approximants search = Solve(field, residues, order, keepRows: false);
            (int row, int degree, int used) = (search.Least, search.Degree(search.Least), search.Settled(search.Least) + order);
            if (degree <= maxDegree && Spare(used, residues.Length) >= leastSpare
                && Lift(order, row, degree, used) is { } found && Check(found) is { } initial)
            {
                return (found, Spare(used, terms.Length), initial);
            }
        }

        return null;
    }

    private static IEnumerable<ulong> Drawn()
    {
        while (true)
        {
            yield return Primes.Draw(Random.Shared);
        }
    }

    // Zeros are predicted too easily to count, unless they are all that the second half has.
    private int Spare(int used, int count) =>
        terms[(count / 2)..count].All(term => term.IsZero) ? count - used : terms[used..count].Count(term => !term.IsZero);

    private IEnumerable<(PrimeField Field, ulong[] Residues)> Images(int count, IEnumerable<ulong> primes) => primes
        .Where(prime => terms.Take(count).All(term => term.Denominator.Residue(prime) != 0))
        .Select(prime => new PrimeField(prime))
        .Select(field => (field, (ulong[])[.. terms.Take(count).Select(field.Reduce)]));

    private Approximants Solve(PrimeField field, ulong[] residues, int order, bool keepRows)
    {
        int count = residues.Length - order;
        var columns = new double[order + 1][];
        for (int i = 0; i <= order; i++)
        {
            columns[i] = Array.ConvertAll(residues[..count], residue => (double)residue);
            residues = [.. residues.Skip(1).Select((c, k) => algebra.IsRecurrence ? c : field.Multiply(c, (ulong)k + 1))];
        }

        double[]? points = algebra.IsRecurrence ? [.. Enumerable.Range(0, count).Select(k => (double)field.Reduce((Integer)start + k))] : null;
        return new(field, columns, points, keepRows);
    }

    // Only the terms that found the row are needed again. A prime that takes another course is unlucky; if many do, the first one was.
    private OreOperator? Lift(int order, int row, int degree, int used)
    {
        var lift = new ImageLift([degree + 1, degree]);
        int unlucky = 0;
        foreach ((PrimeField field, ulong[] residues) in Images(used, Primes.Descending()).TakeWhile(_ => unlucky < 8 + lift.Count))
        {
            Approximants solution = Solve(field, residues, order, keepRows: true);
            if (solution.Degree(row) != degree)
            {
                unlucky++;
                continue;
            }

            var image = new ModularImage(field.Prime, lift.Shape, solution.Row(row));
            lift.Add(image, lift.Witnesses(image));
            if (lift.IsStable && lift.TryLift() is { } values)
            {
                var found = new OreOperator(algebra, values.Chunk(degree + 1).Select(c => (RationalFunction)Polynomial.FromDense(algebra.Variable, c)));
                return found.Leading.Scale.Sign < 0 ? -found : found;
            }
        }

        return null;
    }

    // The number of initial values, if the operator fits. It could excuse any term by vanishing at it, so it must predict the second half.
    private int? Check(OreOperator found)
    {
        OreOperator recurrence = algebra.IsRecurrence ? found : Conversion.ToRecurrence(found).Recurrence;
        int zeros = algebra.IsRecurrence ? 0 : recurrence.Order;
        long initial = new Unrolling(recurrence, start - zeros, []).Determined - start;
        if (initial > Math.Max(found.Order, (terms.Length + 1) / 2))
        {
            return null;
        }

        Rational[] padded = [.. new Rational[zeros], .. terms];
        DensePolynomial<Rational>[] coefficients = [.. recurrence.Coefficients.Select(c => c.ToDense(recurrence.Variable).Map(entry => entry.Scale))];
        bool fits = Enumerable.Range(0, Math.Max(0, padded.Length - recurrence.Order)).All(i =>
        {
            Computation.ThrowIfCancelled();
            return Rational.Dot(0, Array.ConvertAll(coefficients, c => c.Evaluate(start - zeros + i)), padded.AsSpan(i, coefficients.Length)).IsZero;
        });
        return fits ? (int)initial : null;
    }
}
