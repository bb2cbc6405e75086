using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The operator of least order that kills a vector, from the first linear relation among the vector and its shifts or derivatives.</summary>
/// <remarks>Stanley, "Differentiably finite power series" (1980); Salvy and Zimmermann, "Gfun" (1994).</remarks>
internal static class Annihilator
{
    /// <summary>The primitive operator whose coefficients are the first relation in the family.</summary>
    /// <param name="algebra">The algebra of the result.</param>
    /// <param name="family">The vectors.</param>
    /// <param name="dimension">Their length.</param>
    /// <param name="inputs">The unified rational functions that they are computed from.</param>
    public static OreOperator Of(OreAlgebra algebra, IVectorFamily family, long dimension, IReadOnlyList<RationalFunction> inputs)
    {
        Limits.Require(Limit.Order, dimension, "the bound on the order of the result");
        if (!inputs.Any(GroundField.HasGenerator))
        {
            return new(algebra, Relation(family, algebra.Variable, dimension, inputs)) { IsKnownPrimitive = true };
        }

        // Over Q the multiples of the vectors by a basis of the field span the same space. The first of them that depends on those
        // before it is a vector itself, since the span of the whole groups before it is closed under the field.
        var field = new Extension(inputs);
        IEnumerable<Scalar[]> multiples = family.Vectors(new Embedding<Scalar>(value => value, value => algebra.Act(value.Value)))
            .SelectMany(vector => field.Basis.Select(element => Flatten(Array.ConvertAll(vector, entry => entry * element), field)));
        RationalFunction[] relation = Relation(new KnownVectors(multiples), algebra.Variable, dimension * field.Degree, inputs);
        return new OreOperator(algebra, relation.Chunk(field.Degree).Select(part => field.Element(part).Value)).Primitive();
    }

    /// <summary>The same among the relations whose coefficients have no algebraic numbers.</summary>
    public static OreOperator OverRationals(OreAlgebra algebra, IEnumerable<Scalar[]> vectors, long dimension, IReadOnlyList<RationalFunction> inputs)
    {
        var field = new Extension(inputs);
        Limits.Require(Limit.Order, dimension * field.Degree, "the bound on the order of the result");
        return new(algebra, Relation(new KnownVectors(vectors.Select(vector => Flatten(vector, field))), algebra.Variable, dimension * field.Degree, inputs));
    }

    private static Scalar[] Flatten(Scalar[] vector, Extension field) =>
        [.. vector.SelectMany(entry => field.Coordinates(entry.Value)).Select(c => (Scalar)c)];

    private static RationalFunction[] Relation(IVectorFamily family, Variable x, long dimension, IReadOnlyList<RationalFunction> inputs)
    {
        // Interpolation is dense in the parameters, so with several of them elimination wins for longer.
        int parameters = inputs.SelectMany(input => input.Variables).Distinct().Count(v => v != x && !GroundField.IsAlgebraic(v));
        int degree = inputs.Where(input => !input.IsZero).Select(input => Math.Abs(input.Degree(x))).DefaultIfEmpty().Max();
        bool exact = parameters > 2 || dimension <= 2 || (dimension <= 4 + parameters && degree <= 12);
        Polynomial[] relation = exact ? Dependence.Exact(family.Vectors(Embedding.Exact(x)), x) : Dependence.Modular(family, x);
        return Array.ConvertAll(relation, c => (RationalFunction)c);
    }
}
