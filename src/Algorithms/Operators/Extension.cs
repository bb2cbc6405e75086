using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The field that the algebraic numbers of some unified values generate, as a vector space over the rationals.</summary>
internal sealed class Extension
{
    private readonly Variable[] generators;

    /// <summary>The field of values that have been through <see cref="GroundField.Unify"/> together.</summary>
    public Extension(IEnumerable<RationalFunction> values)
    {
        generators = [.. values.SelectMany(value => value.Variables).Where(GroundField.IsAlgebraic).Distinct()];
        Limits.Require(Limit.Order, generators.Aggregate(1.0, (degree, v) => degree * GroundField.Degree(v)), "the degree of the number field");
        Basis = generators.Aggregate<Variable, Scalar[]>([1], (basis, v) =>
            [.. basis.SelectMany(element => Enumerable.Range(0, GroundField.Degree(v)).Select(i => element * ((RationalFunction)v).Power(i)))]);
    }

    /// <summary>The basis, which starts with 1.</summary>
    public Scalar[] Basis { get; }

    public int Degree => Basis.Length;

    /// <summary>The coefficients of the basis, which are free of algebraic numbers.</summary>
    public RationalFunction[] Coordinates(RationalFunction value) => generators.Aggregate<Variable, RationalFunction[]>([value], (parts, v) =>
        [.. parts.Select(part => part.ToDense(v)).SelectMany(dense => Enumerable.Range(0, GroundField.Degree(v)).Select(i => dense[i]))]);

    /// <summary>The element with these coordinates; missing ones at the end are 0.</summary>
    public Scalar Element(RationalFunction[] coordinates) => Scalar.Dot(0, Basis.AsSpan(0, coordinates.Length), [.. coordinates.Select(c => (Scalar)c)]);
}
