using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.Algebraic;

/// <summary>The field Q(alpha), where alpha is a root of a monic irreducible integer polynomial of degree 2 or more.</summary>
/// <remarks>This class does not say which root. A subclass that does can also combine the elements of different fields.</remarks>
internal class NumberField
{
    private readonly Integer[] polynomial;
    private Integer[]? traces;

    public NumberField(Integer[] monicIrreducible) => polynomial = monicIrreducible;

    /// <summary>The minimal polynomial of <see cref="Generator"/>, from the constant term up.</summary>
    public ReadOnlySpan<Integer> Polynomial => polynomial;

    public int Degree => polynomial.Length - 1;

    /// <summary>The algebraic integer alpha.</summary>
    public AlgebraicNumber Generator => Element([0, 1], 1);

    /// <summary>The traces of 1, alpha, ..., alpha^(Degree - 1).</summary>
    public ReadOnlySpan<Integer> Traces => traces ??= [.. PowerSums.Of(Modulus, Degree).Select(sum => sum.Numerator)];

    public DensePolynomial<Rational> Modulus => new([.. polynomial.Select(Rational.From)]);

    /// <summary>A root of an irreducible integer polynomial, in a field of its own.</summary>
    public static AlgebraicNumber RootOf(Integer[] irreducible)
    {
        if (irreducible.Length == 2)
        {
            return new Rational(-irreducible[0], irreducible[1]);
        }

        (Integer[] monic, Integer scale) = Integral(irreducible);
        return new NumberField(monic).Element([0, 1], scale);
    }

    /// <summary>A positive scale, and the monic integer polynomial whose roots are those of the given one times the scale.</summary>
    public static (Integer[] Monic, Integer Scale) Integral(Integer[] coefficients)
    {
        // The scale has to make scale^j a[d-j] / a[d] integral for each j. Growing it on demand keeps it far below a[d].
        int degree = coefficients.Length - 1;
        Integer scale = 1;
        Rational Scaled(int j) => new(coefficients[degree - j] * Integer.Power(scale, j), coefficients[degree]);
        for (int j = 1; j <= degree; j++)
        {
            Integer missing = Scaled(j).Denominator, root = Integer.SquareRoot(missing);
            scale *= j > 1 && root * root == missing ? root : missing;
        }

        return ([.. Enumerable.Range(0, degree + 1).Select(i => Scaled(degree - i).Numerator)], scale);
    }

    /// <summary>A field that holds all the values; null if they are rational.</summary>
    public static NumberField? Common(IEnumerable<AlgebraicNumber> values)
    {
        NumberField? common = null;
        foreach (AlgebraicNumber value in values)
        {
            if (value.Field is { } field)
            {
                common = common is null ? field : common.IsSame(field) ? common : common.Join(field).Field;
            }
        }

        return common;
    }

    /// <summary>The sum of numerators[i] alpha^i over the denominator. Takes over the array, which may have any length.</summary>
    public AlgebraicNumber Element(Integer[] numerators, Integer denominator)
    {
        for (int top = numerators.Length - 1; top >= Degree; top--)
        {
            for (int i = 0; i < Degree && !numerators[top].IsZero; i++)
            {
                if (!polynomial[i].IsZero)
                {
                    numerators[top - Degree + i] -= numerators[top] * polynomial[i];
                }
            }
        }

        return AlgebraicNumber.Normalize(this, numerators.Length > Degree ? numerators[..Degree] : numerators, denominator);
    }

    /// <summary>The value of a polynomial at alpha.</summary>
    public AlgebraicNumber Element(DensePolynomial<Rational> value)
    {
        (Integer[] numerators, Integer denominator) = FieldPolynomials.ClearDenominators(value);
        return Element(numerators, denominator);
    }

    /// <summary>The same number written in this field, which has to contain the field of the value.</summary>
    public AlgebraicNumber Lift(AlgebraicNumber value)
    {
        if (value.Field is null || IsSame(value.Field))
        {
            return value;
        }

        Compositum both = Join(value.Field);
        return IsSame(both.Field) ? value.Substitute(both.Second) : throw new InvalidOperationException("The field does not contain that of the number.");
    }

    /// <summary>Whether the two objects stand for the same generator.</summary>
    public virtual bool IsSame(NumberField other) => GetType() == other.GetType() && Polynomial.SequenceEqual(other.Polynomial);

    /// <summary>The smallest field that contains both. It is this one if that will do.</summary>
    public virtual Compositum Join(NumberField other) => throw new InvalidOperationException("Fields without an embedding cannot be combined.");

    /// <summary>Whether an element of this field equals one of another field.</summary>
    public virtual bool Coincide(AlgebraicNumber own, AlgebraicNumber other) => (own - other).IsZero;
}

/// <summary>A field with the generators of two subfields written in it.</summary>
internal sealed record Compositum(NumberField Field, AlgebraicNumber First, AlgebraicNumber Second);
