using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>
/// An immutable element of Q(radicals)(variables), kept as <see cref="Scale"/> times <see cref="Factors"/> times <see cref="Rest"/>.
/// </summary>
/// <remarks>
/// The whole denominator, and what is known of the numerator, stays factored into irreducibles without radicals. So arithmetic
/// needs no polynomial gcd, only trial division; the price is that <see cref="Inverse"/> factors <see cref="Rest"/>. For linear
/// systems with large entries, eliminate over <see cref="Polynomial"/> without fractions instead.
/// </remarks>
internal sealed partial class RationalFunction : IField<RationalFunction>, IEquatable<RationalFunction>
{
    private readonly Factor[] factors;

    private RationalFunction(Rational scale, Factor[] factors, Polynomial rest) => (Scale, this.factors, Rest) = (scale, factors, rest);

    public static RationalFunction Zero { get; } = new(Rational.Zero, [], Polynomial.One);

    public static RationalFunction One { get; } = new(Rational.One, [], Polynomial.One);

    public Rational Scale { get; }

    /// <summary>Sorted irreducible factors, as <see cref="Factorization"/> gives them, with exponents of either sign.</summary>
    public IReadOnlyList<Factor> Factors => factors;

    /// <summary>The part of the numerator that has not been factored: primitive, and not divisible by a factor of the denominator.</summary>
    public Polynomial Rest { get; }

    public bool IsZero => Scale.IsZero;

    public bool IsOne => IsRational && Scale.IsOne;

    /// <summary>Whether the value is the rational number <see cref="Scale"/>.</summary>
    public bool IsRational => factors.Length == 0 && Rest.IsConstant;

    /// <summary>Whether the value is an integer, the numerator of <see cref="Scale"/>.</summary>
    public bool IsInteger => IsRational && Scale.IsInteger;

    /// <summary>The variables and radicals that occur, sorted.</summary>
    public IReadOnlyList<Variable> Variables => [.. factors.SelectMany(f => f.Base.Variables).Union(Rest.Variables).Order()];

    public static implicit operator RationalFunction(Rational value) => value.IsZero ? Zero : new(value, [], Polynomial.One);

    public static implicit operator RationalFunction(Integer value) => (Rational)value;

    public static implicit operator RationalFunction(long value) => (Rational)value;

    public static implicit operator RationalFunction(Variable value) => (Polynomial)value;

    public static implicit operator RationalFunction(Polynomial value) => Create(Rational.One, [], value, []);

    public static RationalFunction From(Integer value) => value;

    /// <summary>The product of powers of irreducible polynomials without radicals, in the normal form of <see cref="Factorization"/>.</summary>
    public static RationalFunction FromIrreducible(Polynomial irreducible, int exponent = 1) =>
        exponent == 0 ? One : new(Rational.One, [new Factor(irreducible, exponent)], Polynomial.One);

    /// <summary>The sum of coefficients[i] x^i.</summary>
    public static RationalFunction FromDense(DensePolynomial<RationalFunction> polynomial, Variable x) =>
        Dot(Zero, polynomial.Coefficients, [.. Enumerable.Range(0, polynomial.Length).Select(i => FromIrreducible(x, i))]);

    /// <summary>The expanded numerator in lowest terms.</summary>
    public Polynomial Numerator() => Expand(Rest * Scale.Numerator, factors.Where(f => f.Exponent > 0));

    /// <summary>The expanded denominator in lowest terms. It has no radicals and a positive leading term.</summary>
    public Polynomial Denominator() => Expand(Scale.Denominator, factors.Where(f => f.Exponent < 0).Select(f => f with { Exponent = -f.Exponent }));

    public bool Contains(Variable x) => Rest.Contains(x) || Array.Exists(factors, f => f.Base.Contains(x));

    /// <summary>Whether the denominator is free of x.</summary>
    public bool IsPolynomialIn(Variable x) => !Array.Exists(factors, f => f.Exponent < 0 && f.Base.Contains(x));

    /// <summary>The degree of the numerator minus that of the denominator, of a nonzero value.</summary>
    public int Degree(Variable x) => Rest.Degree(x) + factors.Sum(f => f.Exponent * f.Base.Degree(x));

    /// <summary>The value as a polynomial in x over the other variables.</summary>
    public DensePolynomial<RationalFunction> ToDense(Variable x)
    {
        if (!IsPolynomialIn(x))
        {
            throw new InvalidOperationException($"The denominator contains {x}.");
        }

        Factor[] outside = Array.FindAll(factors, f => !f.Base.Contains(x));
        return new([.. Expand(Rest, factors.Where(f => f.Base.Contains(x))).CoefficientsIn(x).Select(c => Create(Scale, outside, c, outside))]);
    }

    /// <summary>The same value with the numerator factored too: <see cref="Rest"/> keeps only the factors with radicals.</summary>
    public RationalFunction Factored()
    {
        if (Rest.IsConstant)
        {
            return this;
        }

        Factor[] found = Factorization.Of(Rest).Factors;
        return Create(Scale, Combine(factors, Array.FindAll(found, f => !f.Base.HasRadical)), Expand(Polynomial.One, found.Where(f => f.Base.HasRadical)), []);
    }

    /// <summary>The value at x + offset.</summary>
    public RationalFunction Shift(Variable x, Integer offset)
    {
        // A shift keeps polynomials irreducible and primitive, and keeps their leading terms.
        return offset.IsZero || !Contains(x)
            ? this
            : new(Scale, [.. factors.Select(f => f with { Base = f.Base.Shift(x, offset) }).OrderBy(f => f.Base)], Rest.Shift(x, offset));
    }

    /// <exception cref="DivideByZeroException">The denominator vanishes.</exception>
    public RationalFunction Substitute(Variable x, RationalFunction value)
    {
        if (!Contains(x))
        {
            return this;
        }

        RationalFunction At(Polynomial p) => new DensePolynomial<RationalFunction>([.. p.CoefficientsIn(x).Select(c => (RationalFunction)c)]).Evaluate(value);
        RationalFunction kept = new(Scale, Array.FindAll(factors, f => !f.Base.Contains(x)), Polynomial.One);
        return factors.Where(f => f.Base.Contains(x)).Aggregate(kept * At(Rest), (product, f) => product * At(f.Base).Power(f.Exponent));
    }

    /// <summary>The value in any field.</summary>
    /// <exception cref="DivideByZeroException">The denominator vanishes.</exception>
    public T Evaluate<T>(Func<Variable, T> valueOf)
        where T : IField<T>
    {
        T top = T.From(Scale.Numerator) * Rest.Evaluate(valueOf), bottom = T.One;
        foreach ((Polynomial factor, int exponent) in factors)
        {
            T power = Field.Power(factor.Evaluate(valueOf), Math.Abs(exponent));
            (top, bottom) = exponent > 0 ? (top * power, bottom) : (top, bottom * power);
        }

        return top / T.From(Scale.Denominator) / bottom;
    }

    /// <summary>The image under the automorphism that negates one radical.</summary>
    public RationalFunction Conjugate(Variable radical) => Rest.Contains(radical) ? Create(Scale, factors, Rest.Substitute(radical, -(Polynomial)radical), []) : this;

    public bool Equals(RationalFunction? other) =>
        other is not null && Scale == other.Scale && (factors.AsSpan().SequenceEqual(other.factors) ? Rest.Equals(other.Rest) : (this - other).IsZero);

    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    // Products of primitive polynomials are primitive, so the scale does not depend on how far the numerator is factored.
    public override int GetHashCode() => HashCode.Combine(Scale, Rest.Variables.Count + factors.Length == 0 ? 0 : Variables[^1].GetHashCode());

    /// <summary>A form for diagnostics. Output for users goes through the expression printer.</summary>
    public override string ToString() => $"{Scale}*({Rest})" + string.Concat(factors.Select(f => $"*({f.Base})^({f.Exponent})"));
}
