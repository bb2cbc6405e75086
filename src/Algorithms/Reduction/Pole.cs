using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>The shifts in k of one monic irreducible polynomial in k. An <see cref="OrbitTable"/> makes each orbit once.</summary>
internal sealed class Orbit(int index, RationalFunction representative, DensePolynomial<RationalFunction> coefficients)
{
    public int Index => index;

    /// <summary>The polynomial at position 0.</summary>
    public RationalFunction Representative => representative;

    public DensePolynomial<RationalFunction> Coefficients => coefficients;

    public int Degree => coefficients.Degree;

    /// <summary>Minus the mean of the roots, which grows by 1 with each shift.</summary>
    public RationalFunction Centre { get; } = coefficients[coefficients.Degree - 1] / coefficients.Degree;

    public override int GetHashCode() => index;
}

/// <summary>The representative of an orbit at k + position.</summary>
internal readonly record struct Pole(Orbit Orbit, long Position)
{
    public Pole Moved(long steps) => this with { Position = Position + steps };
}

/// <summary>The polynomial of a pole, to a power of either sign.</summary>
internal readonly record struct PolePower(Pole Pole, int Exponent);
