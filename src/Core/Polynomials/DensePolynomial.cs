using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>An immutable polynomial in one unnamed variable over any field. The default is 0.</summary>
/// <remarks>Each coefficient of a result is one <see cref="IField{TSelf}.Dot"/>, which is what fields do fastest.</remarks>
internal readonly struct DensePolynomial<T>
    where T : IField<T>
{
    private readonly T[]? coefficients;

    /// <summary>Takes over the coefficients, from the constant term up.</summary>
    public DensePolynomial(params T[] coefficients)
    {
        int length = coefficients.Length;
        while (length > 0 && coefficients[length - 1].IsZero)
        {
            length--;
        }

        this.coefficients = length == coefficients.Length ? coefficients : coefficients[..length];
    }

    public static DensePolynomial<T> Zero => default;

    public static DensePolynomial<T> One => new(T.One);

    public ReadOnlySpan<T> Coefficients => coefficients;

    public int Length => Coefficients.Length;

    /// <summary>The degree; -1 for the zero polynomial.</summary>
    public int Degree => Length - 1;

    public bool IsZero => Length == 0;

    public T Leading => this[Degree];

    /// <summary>The coefficient of a power, zero outside the stored range.</summary>
    public T this[int power] => (uint)power < (uint)Length ? Coefficients[power] : T.Zero;

    public static DensePolynomial<T> operator -(DensePolynomial<T> a) => a.Map(c => -c);

    public static DensePolynomial<T> operator +(DensePolynomial<T> a, DensePolynomial<T> b) =>
        a.IsZero ? b : b.IsZero ? a : Tabulate(Math.Max(a.Length, b.Length), i => a[i] + b[i]);

    public static DensePolynomial<T> operator -(DensePolynomial<T> a, DensePolynomial<T> b) =>
        b.IsZero ? a : Tabulate(Math.Max(a.Length, b.Length), i => a[i] - b[i]);

    public static DensePolynomial<T> operator *(DensePolynomial<T> a, T scale) => a.Map(c => c * scale);

    public static DensePolynomial<T> operator *(DensePolynomial<T> a, DensePolynomial<T> b) => MultiplyAdd(Zero, a, b);

    /// <summary>The quotient, with any remainder dropped.</summary>
    public static DensePolynomial<T> operator /(DensePolynomial<T> a, DensePolynomial<T> b)
    {
        if (b.IsZero)
        {
            throw new DivideByZeroException();
        }

        if (a.Length < b.Length)
        {
            return Zero;
        }

        T scale = b.Leading.Inverse();
        T[] tail = (-b).Reversed()[1..], quotient = new T[a.Length - b.Degree];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Computation.ThrowIfCancelled();
            int count = Math.Min(tail.Length, quotient.Length - 1 - i);
            quotient[i] = T.Dot(a[i + b.Degree], quotient.AsSpan(i + 1, count), tail.AsSpan(0, count)) * scale;
        }

        return new(quotient);
    }

    public static DensePolynomial<T> operator %(DensePolynomial<T> a, DensePolynomial<T> b) => DivRem(a, b).Remainder;

    /// <summary>The polynomial whose coefficient of x^i is <paramref name="coefficient"/>(i), for i below the length.</summary>
    public static DensePolynomial<T> Tabulate(int length, Func<int, T> coefficient)
    {
        var values = new T[Math.Max(length, 0)];
        for (int i = 0; i < values.Length; i++)
        {
            Computation.ThrowIfCancelled();
            values[i] = coefficient(i);
        }

        return new(values);
    }

    public static DensePolynomial<T> Monomial(int power) => Tabulate(power + 1, i => i == power ? T.One : T.Zero);

    /// <summary>seed + a b, cut off after <paramref name="length"/> coefficients.</summary>
    public static DensePolynomial<T> MultiplyAdd(DensePolynomial<T> seed, DensePolynomial<T> a, DensePolynomial<T> b, int length = int.MaxValue)
    {
        T[] reversed = b.Reversed();
        return Tabulate(Math.Min(length, Math.Max(seed.Length, a.IsZero || b.IsZero ? 0 : a.Length + b.Degree)), i =>
        {
            int first = Math.Max(0, i - b.Degree), count = Math.Min(i, a.Degree) - first + 1;
            return count <= 0 ? seed[i] : T.Dot(seed[i], a.Coefficients.Slice(first, count), reversed.AsSpan(b.Degree - i + first, count));
        });
    }

    public static (DensePolynomial<T> Quotient, DensePolynomial<T> Remainder) DivRem(DensePolynomial<T> a, DensePolynomial<T> b)
    {
        DensePolynomial<T> quotient = a / b;
        return (quotient, quotient.IsZero ? a : MultiplyAdd(a, quotient, -b, b.Degree));
    }

    /// <summary>The monic greatest common divisor, by Euclid's algorithm.</summary>
    public static DensePolynomial<T> Gcd(DensePolynomial<T> a, DensePolynomial<T> b)
    {
        while (!b.IsZero)
        {
            (a, b) = (b, (a % b).Monic());
        }

        return a.Monic();
    }

    /// <summary>The inverse modulo a polynomial of positive degree.</summary>
    /// <exception cref="DivideByZeroException">The two have a common factor.</exception>
    public DensePolynomial<T> InverseModulo(DensePolynomial<T> modulus)
    {
        // Euclid's algorithm without fractions, keeping t[i] * start = r[i] modulo the modulus.
        (T content, DensePolynomial<T> start) = (this % modulus).SplitContent();
        (DensePolynomial<T> r0, DensePolynomial<T> r1, DensePolynomial<T> t0, DensePolynomial<T> t1) = (modulus.SplitContent().Primitive, start, Zero, One);
        for (T scale = T.One; r1.Degree > 0;)
        {
            int steps = r0.Degree - r1.Degree + 1;
            for (int top = r0.Degree; top >= r1.Degree; top--)
            {
                DensePolynomial<T> multiple = Monomial(top - r1.Degree) * -r0[top];
                (r0, t0) = (MultiplyAdd(r0 * r1.Leading, multiple, r1, top), MultiplyAdd(t0 * r1.Leading, multiple, t1));
            }

            // The factor brought in by the step before is now common to both (Collins, 1967).
            (r0, r1, t0, t1) = (r1, r0 * scale, t1, t0 * scale);
            scale = r1.Degree > 0 ? Field.Power(r0.Leading, -steps) : scale;
        }

        return t1 * (r1.Leading.Inverse() * content.Inverse());
    }

    /// <summary>The polynomial as its <see cref="IField{TSelf}.Content"/>, or 1, times the rest.</summary>
    public (T Content, DensePolynomial<T> Primitive) SplitContent() => T.Content(Coefficients) is var (factor, inverse) ? (factor, this * inverse) : (T.One, this);

    public DensePolynomial<TOther> Map<TOther>(Func<T, TOther> change)
        where TOther : IField<TOther> => new([.. (coefficients ?? []).Select(change)]);

    public DensePolynomial<T> Monic()
    {
        DensePolynomial<T> self = this;
        T scale = IsZero ? T.One : Leading.Inverse();
        return Tabulate(Length, i => i == self.Degree ? T.One : self[i] * scale);
    }

    public DensePolynomial<T> Power(int exponent)
    {
        DensePolynomial<T> result = One;
        for (int i = 0; i < exponent; i++)
        {
            result = i == 0 ? this : result * this;
        }

        return result;
    }

    public DensePolynomial<T> Derivative()
    {
        DensePolynomial<T> self = this;
        return Tabulate(Degree, i => self[i + 1] * T.From(i + 1));
    }

    public T Evaluate(T x)
    {
        T value = T.Zero;
        for (int i = Degree; i >= 0; i--)
        {
            value = T.Dot(this[i], [value], [x]);
        }

        return value;
    }

    /// <summary>The polynomial at x + offset.</summary>
    public DensePolynomial<T> Shift(T offset)
    {
        T[] values = Coefficients.ToArray();
        for (int i = 0; i < values.Length; i++)
        {
            Computation.ThrowIfCancelled();
            for (int j = values.Length - 2; j >= i; j--)
            {
                values[j] = T.Dot(values[j], [values[j + 1]], [offset]);
            }
        }

        return new(values);
    }

    /// <summary>The polynomial at x + offset: its coefficient of x^i is the sum of binomial(j, i) offset^(j-i) a[j].</summary>
    public DensePolynomial<T> Shift(Integer offset)
    {
        DensePolynomial<T> self = this;
        var weights = new T[Math.Max(Degree, 0)];
        return offset.IsZero ? this : Tabulate(Length, i =>
        {
            Integer weight = Integer.One;
            for (int j = 1; i + j < self.Length; j++)
            {
                weight = weight * offset * (i + j) / j;
                weights[j - 1] = T.From(weight);
            }

            return T.Dot(self[i], self.Coefficients[(i + 1)..], weights.AsSpan(0, self.Degree - i));
        });
    }

    public override string ToString() => $"[{string.Join(", ", coefficients ?? [])}]";

    private T[] Reversed()
    {
        T[] reversed = Coefficients.ToArray();
        Array.Reverse(reversed);
        return reversed;
    }
}
