using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Modular;

/// <summary>Polynomials modulo a prime in one array, <paramref name="Length"/> coefficients each, over a monic denominator of the given degree.</summary>
internal readonly record struct Numerators(double[] Coefficients, int Length, int DenominatorDegree);

/// <summary>Recovers rational functions with a common denominator from their values at start, start - 1, start - 2, ... modulo a prime.</summary>
/// <remarks>The algorithms are quadratic, but all their work is in whole vectors and stays below that of computing the values.</remarks>
internal sealed class RationalInterpolation<T>(LaneVectors<T> vectors, ulong start)
    where T : unmanaged, ILanes<T>
{
    // The points whose linear factors are multiplied in at once.
    private const int Group = LaneSum.Capacity - 1;

    // For each group of points, the coefficients of the product of their linear factors, from the top down.
    private readonly List<double[]> groups = [];
    private double[] form = [];

    private PrimeField Field => vectors.Field;

    /// <summary>The number of points beyond those that determine a result; each confirms it with a factor of 1/p.</summary>
    public int Spare => 1 + (48 / (int)ulong.Log2(Field.Prime));

    /// <summary>Finds the numerators of the functions whose values the rows hold, or null if <paramref name="count"/> points are too few.</summary>
    /// <exception cref="DivideByZeroException">The prime or the points are unlucky.</exception>
    public Numerators? Run(IReadOnlyList<double[]> rows, int count, Random random)
    {
        // A random combination has the common denominator and the largest numerator degree.
        double[] mixed = new double[count], weights = NewtonWeights(count);
        foreach (double[] row in rows)
        {
            vectors.AddScaled(mixed, mixed, row, random.NextInt64(1, (long)Field.Prime));
        }

        if (Denominator(Interpolate(mixed, weights).ToArray(), count) is not var (denominator, numeratorLength))
        {
            return null;
        }

        int length = Math.Max(numeratorLength, 1);
        double[] scale = Evaluate(denominator, length + Spare), values = new double[scale.Length], result = new double[checked(rows.Count * length)];
        for (int i = 0; i < rows.Count; i++)
        {
            if (rows[i].AsSpan(0, values.Length).ContainsAnyExcept(0))
            {
                vectors.Multiply(values, rows[i], scale);
                ReadOnlySpan<double> numerator = Interpolate(values, weights);
                (numerator.Length <= length ? numerator : throw new DivideByZeroException()).CopyTo(result.AsSpan(i * length));
            }
        }

        return new(result, length, denominator.Length - 1);
    }

    private ulong Point(int index) => Field.Subtract(start, (ulong)index < Field.Prime ? (ulong)index : (ulong)index % Field.Prime);

    // (-1)^j / j!, which turns the j-th difference into a coefficient of Newton's form.
    private double[] NewtonWeights(int count)
    {
        ulong product = 1;
        for (int j = 1; j < count; j++)
        {
            product = Field.Multiply(product, Field.Negate((ulong)j % Field.Prime));
        }

        double[] weights = new double[count];
        ulong weight = Field.Inverse(product);
        for (int j = count - 1; j >= 0; j--)
        {
            (weights[j], weight) = (weight, Field.Multiply(weight, Field.Negate((ulong)j)));
        }

        return weights;
    }

    // Overwrites the values. The result is valid until the next conversion.
    private Span<double> Interpolate(double[] values, double[] weights)
    {
        Span<double> newton = EmptyForm(values.Length);
        for (int j = 0; j < values.Length; j++)
        {
            newton[j] = values[0];
            vectors.Subtract(values.AsSpan(0, values.Length - j - 1), values.AsSpan(1), values);
            Watch(j);
        }

        vectors.Multiply(newton, newton, weights);
        return FromNewton(Trim(newton).Length);
    }

    private Span<double> EmptyForm(int length)
    {
        form = form.Length < length + Group + LaneVectors<T>.Padding ? new double[length + Group + LaneVectors<T>.Padding] : form;
        Array.Clear(form);
        return form.AsSpan(0, length);
    }

    // Horner's rule in place, a group of points at a time: the entries after a group hold the coefficients of the part already converted.
    private Span<double> FromNewton(int length)
    {
        Span<ulong> own = stackalloc ulong[Group];
        for (int first = (length - 1) / Group * Group; first >= 0 && length > 0; first -= Group)
        {
            for (int i = 0; i < Group; i++)
            {
                (own[i], form[first + i]) = (vectors.Canonical(form[first + i]), 0);
            }

            Horner(own, first);
            vectors.Correlate(form.AsSpan(first), length - first, Product(first / Group));
            for (int i = 0; i < Group; i++)
            {
                form[first + i] = Field.Centred(Field.Add(own[i], vectors.Canonical(form[first + i])));
            }

            Watch(first / Group);
        }

        return form.AsSpan(0, length);
    }

    // Converts a short Newton form on the points from the given one.
    private void Horner(Span<ulong> entries, int first)
    {
        PrimeField field = Field;
        for (int j = entries.Length - 2; j >= 0; j--)
        {
            ulong point = Point(first + j);
            for (int i = j; i < entries.Length - 1; i++)
            {
                entries[i] = field.Subtract(entries[i], field.Multiply(point, entries[i + 1]));
            }
        }
    }

    private double[] Product(int group)
    {
        while (groups.Count <= group)
        {
            ulong[] product = new ulong[Group + 1];
            product[Group] = 1;
            Horner(product, groups.Count * Group);
            Array.Reverse(product);
            groups.Add(Array.ConvertAll(product, entry => (double)Field.Centred(entry)));
        }

        return groups[group];
    }

    private double[] Evaluate(double[] polynomial, int count)
    {
        double[] points = new double[count], values = new double[count];
        for (int i = 0; i < count; i++)
        {
            points[i] = (long)Point(i);
        }

        for (int j = polynomial.Length - 1; j >= 0; j--)
        {
            vectors.Multiply(values, values, points, polynomial[j]);
            Watch(j);
        }

        return values;
    }

    // Euclid's algorithm on the vanishing polynomial and the interpolant. A quotient of large degree marks the answer.
    private (double[] Denominator, int NumeratorLength)? Denominator(double[] interpolant, int count)
    {
        EmptyForm(count + 1)[count] = 1;
        Span<double> r0 = FromNewton(count + 1), r1 = interpolant, t0 = new double[r0.Length], t1 = new double[r0.Length];
        t1[0] = 1;
        int degree = 0;
        while (r0.Length - r1.Length <= Spare)
        {
            if (r1.IsEmpty)
            {
                return null;
            }

            ulong scale = Field.Negate(Field.Inverse(vectors.Canonical(r1[^1])));
            for (int shift = r0.Length - r1.Length; shift >= 0; shift--)
            {
                double digit = Field.Multiply(vectors.Canonical(r0[shift + r1.Length - 1]), scale);
                vectors.AddScaled(r0.Slice(shift, r1.Length - 1), r0[shift..], r1, digit);
                vectors.AddScaled(t0.Slice(shift, degree + 1), t0[shift..], t1, digit);
            }

            degree += r0.Length - r1.Length;
            Span<double> remainder = Trim(r0[..(r1.Length - 1)]), cofactor = t0;
            r0 = r1;
            r1 = remainder;
            t0 = t1;
            t1 = cofactor;
            Watch(degree);
        }

        double[] denominator = new double[degree + 1];
        vectors.Scale(denominator, t1, Field.Inverse(vectors.Canonical(t1[degree])));
        return r1.IsEmpty && degree > 0 ? null : (denominator, r1.Length);
    }

    private Span<double> Trim(Span<double> polynomial)
    {
        while (!polynomial.IsEmpty && vectors.IsZero(polynomial[^1]))
        {
            polynomial = polynomial[..^1];
        }

        return polynomial;
    }

    private static void Watch(int step)
    {
        if (step % 256 == 255)
        {
            Computation.ThrowIfCancelled();
        }
    }
}
