using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// The roots of a monic irreducible polynomial over the parameters and radicals, all at once. A value is a polynomial in <see cref="Root"/>,
/// and its sum over the roots lies in the ground field again, so algebraic constants never enter a linear system.
/// </summary>
internal sealed record Conjugates(RationalFunction Polynomial)
{
    private DensePolynomial<RationalFunction>? modulus;

    /// <summary>Stands for any one of the roots. No name in a user's text is like it.</summary>
    public static Variable Root { get; } = Variable.Named("#root");

    /// <summary>The single root 1.</summary>
    public static Conjugates One { get; } = new((RationalFunction)Root - 1);

    public int Degree => Polynomial.Degree(Root);

    public DensePolynomial<RationalFunction> Modulus => modulus ??= Polynomial.ToDense(Root);

    /// <summary>The coefficients of the powers of the root, below the degree, in value * root^power.</summary>
    public RationalFunction[] Coordinates(RationalFunction value, long power = 0)
    {
        if (Degree == 1)
        {
            return [value];
        }

        DensePolynomial<RationalFunction> reduced = value.ToDense(Root) * Power(power) % Modulus;
        return [.. Enumerable.Range(0, Degree).Select(i => reduced[i])];
    }

    /// <summary>value * root^power, in powers below the degree.</summary>
    public RationalFunction Reduce(RationalFunction value, long power = 0) =>
        Degree == 1 ? value : RationalFunction.FromDense(new(Coordinates(value, power)), Root);

    /// <summary>The sum of value * root^power over the roots, by Newton's identities.</summary>
    public RationalFunction Trace(RationalFunction value, long power = 0)
    {
        var sums = new RationalFunction[Degree];
        for (int i = 0; i < Degree; i++)
        {
            sums[i] = i == 0
                ? Degree
                : -RationalFunction.Dot(Modulus[Degree - i] * i, Modulus.Coefficients.Slice(Degree - i + 1, i - 1), sums.AsSpan(1, i - 1));
        }

        return Degree == 1 ? value : RationalFunction.Dot(RationalFunction.Zero, Coordinates(value, power), sums);
    }

    public bool Equals(Conjugates? other) => other is not null && Polynomial.Equals(other.Polynomial);

    public override int GetHashCode() => Polynomial.GetHashCode();

    private DensePolynomial<RationalFunction> Power(long exponent)
    {
        if (exponent is >= -1 and <= 1)
        {
            return exponent >= 0 ? DensePolynomial<RationalFunction>.Monomial((int)exponent) : Power(1).InverseModulo(Modulus);
        }

        DensePolynomial<RationalFunction> half = Power(exponent / 2);
        return half * half * Power(exponent % 2) % Modulus;
    }
}
