using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>How rational functions, and the shift of their main variable, look in the field <typeparamref name="T"/>.</summary>
/// <param name="Of">The image of a rational function.</param>
/// <param name="Shift">The image of the function at the main variable plus 1, from the image of the function.</param>
internal sealed record Embedding<T>(Func<RationalFunction, T> Of, Func<T, T> Shift)
    where T : IField<T>;

/// <summary>A sequence of vectors over the rational functions, computed by field operations and shifts alone, and so in any field.</summary>
internal interface IVectorFamily
{
    /// <summary>The vectors, lazily. A vector may be shorter than a later one, and then ends in zeros.</summary>
    IEnumerable<T[]> Vectors<T>(Embedding<T> field)
        where T : IField<T>;
}

internal static class Embedding
{
    /// <summary>The rational functions themselves.</summary>
    public static Embedding<RationalFunction> Exact(Variable main) => new(value => value, value => value.Shift(main, 1));
}
