using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>A polynomial raised to a nonzero power.</summary>
internal readonly record struct Factor(Polynomial Base, int Exponent);

/// <summary>
/// A nonzero polynomial as <paramref name="Content"/> times <paramref name="Factors"/>. The bases are irreducible over
/// the integers, primitive, not constant, with a positive leading term, and sorted. Radicals count as free variables.
/// </summary>
internal sealed record Factorization(Integer Content, Factor[] Factors)
{
    public static Factorization Of(Polynomial polynomial)
    {
        Polynomial primitive = polynomial.PrimitivePart();
        if (primitive.IsConstant)
        {
            return new(polynomial.Content(), []);
        }

        // A primitive a x + b is irreducible if a or b is an integer, unless b is 0 and a is not constant.
        return primitive.Variables.Any(x => primitive.CoefficientsIn(x) is [var b, var a] && (a.IsConstant || (b.IsConstant && !b.IsZero)))
            ? new(polynomial.Content(), [new Factor(primitive, 1)])
            : throw UndecidedException.Unsupported("this polynomial cannot be factored");
    }
}
