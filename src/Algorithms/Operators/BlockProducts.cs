using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Products of the values of a polynomial matrix at consecutive points, held as in <see cref="MatrixFactorial"/>.</summary>
/// <remarks>The denominator is multiplied up by its square-free parts, which are much shorter where it is a power.</remarks>
internal sealed class BlockProducts
{
    private readonly int size;
    private readonly IntegerHorner[] numerators;
    private readonly (IntegerHorner Base, int Exponent)[] parts;
    private readonly Integer content;

    /// <summary>Prepares a matrix with this many rows for the points from 0 to <paramref name="largest"/>.</summary>
    public BlockProducts(Polynomial[] matrix, int size, long largest)
    {
        Factor[] factors = PolynomialGcd.SquareFree(matrix[^1]);
        (this.size, numerators) = (size, Array.ConvertAll(matrix[..^1], entry => new IntegerHorner(entry.ToDense(), largest)));
        parts = Array.ConvertAll(factors, factor => (new IntegerHorner(factor.Base.ToDense(), largest), factor.Exponent));
        content = factors.Aggregate(matrix[^1].LeadingInteger, (rest, factor) => rest / Integer.Power(factor.Base.LeadingInteger, factor.Exponent));
    }

    /// <summary>The product over the points from <paramref name="from"/> to <paramref name="to"/> - 1, later ones to the left.</summary>
    public Integer[] Of(long from, long to)
    {
        Integer[] product = ProductTree.Of(from, to, (point, _) => Array.ConvertAll(numerators, entry => entry.At(point)), 1, (later, earlier, parallel) =>
            IntegerMatrices.Multiply(later, earlier, size, size, size, parallel));
        Integer Part(IntegerHorner part) => ProductTree.Of(from, to, (point, _) => part.At(point), 1, (later, earlier, _) => later * earlier);
        return [.. product, parts.Aggregate(Integer.Power(content, to - from), (value, part) => value * Integer.Power(Part(part.Base), part.Exponent))];
    }
}
