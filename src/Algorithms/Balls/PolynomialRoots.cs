using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>The complex roots of a polynomial as exact numbers.</summary>
internal static class PolynomialRoots
{
    /// <summary>All distinct roots of a polynomial that is not zero.</summary>
    public static (AlgebraicNumber Root, int Multiplicity)[] Of(DensePolynomial<AlgebraicNumber> polynomial) => polynomial.Degree == 0 ? []
        : [.. FieldPolynomials.Factor(polynomial).SelectMany(factor => EmbeddedField.RootsOf(factor.Base).Select(root => (root, factor.Exponent)))];
}
