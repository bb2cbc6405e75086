using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>A rational function whose algebraic numbers are kept reduced, as <see cref="GroundField"/> describes. The default is 0.</summary>
internal readonly struct Scalar : IField<Scalar>
{
    private readonly RationalFunction? value;

    private Scalar(RationalFunction reduced) => value = reduced;

    public static Scalar Zero => default;

    public static Scalar One => new(RationalFunction.One);

    public RationalFunction Value => value ?? RationalFunction.Zero;

    public bool IsZero => Value.IsZero;

    public static implicit operator Scalar(RationalFunction value) => new(GroundField.Reduce(value));

    public static implicit operator Scalar(Rational value) => new(value);

    public static implicit operator Scalar(long value) => new(value);

    public static Scalar operator -(Scalar a) => new(-a.Value);

    public static Scalar operator +(Scalar a, Scalar b) => a.Value + b.Value;

    public static Scalar operator -(Scalar a, Scalar b) => a.Value - b.Value;

    public static Scalar operator *(Scalar a, Scalar b) => a.Value * b.Value;

    public static Scalar operator /(Scalar a, Scalar b) => a * b.Inverse();

    public static Scalar From(Integer value) => new(value);

    public static Scalar Dot(Scalar seed, ReadOnlySpan<Scalar> a, ReadOnlySpan<Scalar> b)
    {
        var left = new RationalFunction[a.Length];
        var right = new RationalFunction[a.Length];
        bool numbers = seed.Value.IsRational;
        for (int i = 0; i < a.Length; i++)
        {
            (left[i], right[i]) = (a[i].Value, b[i].Value);
            numbers &= left[i].IsRational && right[i].IsRational;
        }

        return numbers
            ? Rational.Dot(seed.Value.Scale, Array.ConvertAll(left, c => c.Scale), Array.ConvertAll(right, c => c.Scale))
            : (Scalar)RationalFunction.Dot(seed.Value, left, right);
    }

    /// <summary>A function that is a polynomial in x, by its coefficients.</summary>
    public static DensePolynomial<Scalar> Dense(RationalFunction value, Variable x) => value.ToDense(x).Map(c => (Scalar)c);

    /// <summary>The sum of coefficients[i] x^i.</summary>
    public static Scalar FromDense(DensePolynomial<Scalar> polynomial, Variable x) => RationalFunction.FromDense(polynomial.Map(c => c.Value), x);

    public Scalar Inverse() => new(GroundField.Inverse(Value));

    public override string ToString() => GroundField.Write(Value).ToString();
}
