using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>A set of integer points on which an expression is evaluated all at once. It shrinks until each question has one answer.</summary>
internal interface IRegion
{
    /// <summary>The coordinates, which stand for integers.</summary>
    IReadOnlyList<Variable> Integers { get; }

    /// <summary>Whether a linear form with integer coefficients in the coordinates is at least 0 throughout; if not, it is negative throughout.</summary>
    bool IsNonNegative(RationalFunction form);

    /// <summary>Whether an irreducible polynomial is zero throughout; if not, it is zero nowhere, for generic parameters.</summary>
    bool Vanishes(Polynomial irreducible);
}
