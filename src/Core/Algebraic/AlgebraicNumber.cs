using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.Algebraic;

/// <summary>An element of a number field, as an integer polynomial in the generator over one denominator. The default is 0.</summary>
/// <remarks>A rational value has no field and so mixes with all. Values with denominator 1 are added and multiplied without any gcd.</remarks>
internal readonly struct AlgebraicNumber : IField<AlgebraicNumber>, IEquatable<AlgebraicNumber>
{
    private readonly Rational rational;
    private readonly Irrational? irrational;

    private AlgebraicNumber(Rational value) => rational = value;

    private AlgebraicNumber(Irrational value) => irrational = value;

    public static AlgebraicNumber Zero => default;

    public static AlgebraicNumber One => 1;

    /// <summary>The field that the value is written in; null if it is rational.</summary>
    public NumberField? Field => irrational?.Field;

    /// <summary>The coefficients of 1, alpha, alpha^2, ... times <see cref="Denominator"/>, without zeros at the end; one for a rational value.</summary>
    public ReadOnlySpan<Integer> Numerators => irrational?.Numerators ?? [rational.Numerator];

    public Integer Denominator => irrational?.Denominator ?? rational.Denominator;

    public bool IsRational => irrational is null;

    public bool IsInteger => IsRational && rational.IsInteger;

    public bool IsZero => IsRational && rational.IsZero;

    public bool IsOne => IsRational && rational.IsOne;

    // The mean of the conjugates, which is the same in every field that holds the value.
    private Rational Mean => irrational is null ? rational : Trace() / irrational.Field.Degree;

    public static implicit operator AlgebraicNumber(Rational value) => new(value);

    public static implicit operator AlgebraicNumber(Integer value) => new((Rational)value);

    public static implicit operator AlgebraicNumber(long value) => new((Rational)value);

    public static bool operator ==(AlgebraicNumber a, AlgebraicNumber b) => a.Equals(b);

    public static bool operator !=(AlgebraicNumber a, AlgebraicNumber b) => !a.Equals(b);

    public static AlgebraicNumber operator -(AlgebraicNumber a) =>
        a.irrational is { } value ? new(value with { Numerators = Array.ConvertAll(value.Numerators, c => -c) }) : new(-a.rational);

    public static AlgebraicNumber operator +(AlgebraicNumber a, AlgebraicNumber b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (Align(ref a, ref b) is not { } field)
        {
            return a.IsInteger && b.IsInteger ? a.rational.Numerator + b.rational.Numerator : a.rational + b.rational;
        }

        Integer common = Integer.Gcd(a.Denominator, b.Denominator), first = b.Denominator / common, second = a.Denominator / common;
        ReadOnlySpan<Integer> x = a.Numerators, y = b.Numerators;
        var sum = new Integer[Math.Max(x.Length, y.Length)];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = (i < x.Length ? Scale(x[i], first) : 0) + (i < y.Length ? Scale(y[i], second) : 0);
        }

        return Normalize(field, sum, a.Denominator * first);
    }

    public static AlgebraicNumber operator -(AlgebraicNumber a, AlgebraicNumber b) => a + -b;

    public static AlgebraicNumber operator *(AlgebraicNumber a, AlgebraicNumber b)
    {
        if (a.IsZero || b.IsZero)
        {
            return default;
        }

        if (Align(ref a, ref b) is not { } field)
        {
            return a.IsInteger && b.IsInteger ? a.rational.Numerator * b.rational.Numerator : a.rational * b.rational;
        }

        ReadOnlySpan<Integer> x = a.Numerators, y = b.Numerators;
        var product = new Integer[x.Length + y.Length - 1];
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < y.Length; j++)
            {
                product[i + j] += x[i] * y[j];
            }
        }

        return field.Element(product, a.Denominator * b.Denominator);
    }

    public static AlgebraicNumber operator /(AlgebraicNumber a, AlgebraicNumber b) => a * b.Inverse();

    public static AlgebraicNumber From(Integer value) => value;

    /// <summary>The same values, all written in one field.</summary>
    public static AlgebraicNumber[] Unify(IReadOnlyList<AlgebraicNumber> values) =>
        NumberField.Common(values) is { } field ? [.. values.Select(field.Lift)] : [.. values];

    /// <summary>The element with these coordinates, of which there are at most as many as the degree. Takes over the array.</summary>
    public static AlgebraicNumber Normalize(NumberField field, Integer[] numerators, Integer denominator)
    {
        int length = Array.FindLastIndex(numerators, c => !c.IsZero) + 1;
        if (length <= 1)
        {
            return length == 0 ? default : new(new Rational(numerators[0], denominator));
        }

        Integer common = denominator.Abs();
        for (int i = 0; i < length && !common.IsOne; i++)
        {
            common = Integer.Gcd(common, numerators[i]);
        }

        common *= denominator.Sign;
        Integer[] used = length == numerators.Length ? numerators : numerators[..length];
        return new(new Irrational(field, common.IsOne ? used : Array.ConvertAll(used, c => c / common), denominator / common));
    }

    public Rational ToRational() => IsRational ? rational : throw new InvalidOperationException("The number is not rational.");

    public AlgebraicNumber Inverse()
    {
        if (irrational is not { } value)
        {
            return rational.Inverse();
        }

        // Cayley-Hamilton: with c the characteristic polynomial, 1/x = -(c(x) - c(0)) / (x c(0)). Nothing swells on the way.
        AlgebraicNumber whole = this * value.Denominator;
        AlgebraicNumber[] powers = whole.Powers();
        DensePolynomial<Rational> c = CharacteristicPolynomial(powers, value.Field);
        AlgebraicNumber sum = Zero;
        for (int i = 1; i < powers.Length; i++)
        {
            sum += powers[i - 1] * c[i];
        }

        return sum * (-value.Denominator / c[0]);
    }

    /// <summary>The image under the homomorphism that sends the generator of <see cref="Field"/> to the given value.</summary>
    public AlgebraicNumber Substitute(AlgebraicNumber generator)
    {
        if (irrational is not { } value)
        {
            return this;
        }

        return new DensePolynomial<AlgebraicNumber>(Array.ConvertAll(value.Numerators, From)).Evaluate(generator) / value.Denominator;
    }

    /// <summary>The sum of the conjugates over <see cref="Field"/>; a rational value is its own trace.</summary>
    public Rational Trace()
    {
        if (irrational is not { } value)
        {
            return rational;
        }

        Integer sum = 0;
        for (int i = 0; i < value.Numerators.Length; i++)
        {
            sum += value.Numerators[i] * value.Field.Traces[i];
        }

        return new Rational(sum, value.Denominator);
    }

    /// <summary>The sum of the conjugates over a field that the value is written in, or over any field if it is rational.</summary>
    public Rational Trace(NumberField field) => IsRational ? rational * field.Degree : Trace();

    /// <summary>The product of the conjugates over <see cref="Field"/>; a rational value is its own norm.</summary>
    public Rational Norm() => Field is { } field ? CharacteristicPolynomial(Powers(), field)[0] * (field.Degree % 2 == 0 ? 1 : -1) : rational;

    /// <summary>The primitive irreducible integer polynomial with this root and a positive leading coefficient, from the constant term up.</summary>
    public Integer[] MinimalPolynomial()
    {
        if (Field is not { } field)
        {
            return [-rational.Numerator, rational.Denominator];
        }

        // The characteristic polynomial is a power of the minimal one.
        return FieldPolynomials.ClearDenominators(FieldPolynomials.SquareFreePart(CharacteristicPolynomial(Powers(), field))).Numerators;
    }

    public bool Equals(AlgebraicNumber other)
    {
        if (Field is not { } field || other.Field is not { } otherField)
        {
            return IsRational && other.IsRational && rational == other.rational;
        }

        return field.IsSame(otherField)
            ? Denominator == other.Denominator && Numerators.SequenceEqual(other.Numerators)
            : Mean == other.Mean && field.Coincide(this, other);
    }

    public override bool Equals(object? obj) => obj is AlgebraicNumber other && Equals(other);

    public override int GetHashCode() => Mean.GetHashCode();

    /// <summary>A form for diagnostics.</summary>
    public override string ToString() => irrational is { } value
        ? $"[{string.Join(", ", value.Numerators)}]/{value.Denominator} mod [{string.Join(", ", value.Field.Polynomial.ToArray())}]"
        : rational.ToString();

    private static Integer Scale(Integer value, Integer factor) => factor.IsOne ? value : value * factor;

    // Writes both in one field, and returns it.
    private static NumberField? Align(ref AlgebraicNumber a, ref AlgebraicNumber b)
    {
        if (a.Field is not { } first || b.Field is not { } second || ReferenceEquals(first, second) || first.IsSame(second))
        {
            return a.Field ?? b.Field;
        }

        Compositum both = first.Join(second);
        (a, b) = (both.Field.IsSame(first) ? a : a.Substitute(both.First), both.Field.IsSame(second) ? b : b.Substitute(both.Second));
        return both.Field;
    }

    private static DensePolynomial<Rational> CharacteristicPolynomial(AlgebraicNumber[] powers, NumberField field) =>
        PowerSums.ToPolynomial(Array.ConvertAll(powers, power => power.Trace(field)));

    // The powers from 0 to the degree of the field.
    private AlgebraicNumber[] Powers()
    {
        var powers = new AlgebraicNumber[Field!.Degree + 1];
        powers[0] = One;
        for (int i = 1; i < powers.Length; i++)
        {
            Computation.ThrowIfCancelled();
            powers[i] = powers[i - 1] * this;
        }

        return powers;
    }

    private sealed record Irrational(NumberField Field, Integer[] Numerators, Integer Denominator);
}
