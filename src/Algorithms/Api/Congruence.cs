using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT;

/// <summary>
/// A rational function written as K g(k+1) - g + a/b + q/v, for a kernel K = u/v with v monic.
/// The polynomial b is monic, shift-free and strongly coprime with K, and of higher degree than a.
/// </summary>
public sealed class Congruence
{
    internal Congruence(ExactCongruence parts)
    {
        OrbitTable orbits = parts.Orbits;
        RationalFunction proper = parts.Rest.ProperPart(orbits), b = orbits.ValueOf(parts.Rest.Denominator());
        RationalFunction q = RationalFunction.FromDense(parts.Rest.Polynomial, orbits.K);
        Certificate = new(Express.Of(parts.Certificate.Value(orbits)));
        (Numerator, Denominator, Polynomial) = (new(Express.Of(proper * b)), new(Express.Of(b)), new(Express.Of(q)));
        Rest = new(Express.Sum([Express.Of(proper), Express.Of(q * orbits.ValueOf(parts.Kernel.InverseV))]));
    }

    /// <summary>The rational function g.</summary>
    public Formula Certificate { get; }

    /// <summary>The polynomial a.</summary>
    public Formula Numerator { get; }

    /// <summary>The polynomial b, the significant denominator.</summary>
    public Formula Denominator { get; }

    /// <summary>The polynomial q.</summary>
    public Formula Polynomial { get; }

    /// <summary>The sum a/b + q/v.</summary>
    public Formula Rest { get; }
}
