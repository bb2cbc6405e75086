using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>A factor that has no finite value for all large n in a class.</summary>
/// <param name="Culprit">The infinite factor or the zero divisor.</param>
/// <param name="N">The variable.</param>
/// <param name="Class">The n concerned.</param>
/// <param name="Index">Inside a sum, an equation that gives the index in terms of n.</param>
internal sealed record Singularity(Expression Culprit, Variable N, Residue Class, Equation? Index)
{
    public override string ToString()
    {
        string members = Class.Modulus switch
        {
            1 => $"{N}",
            2 => Class.Remainder == 0 ? $"even {N}" : $"odd {N}",
            _ => $"{N} = {Class.Remainder} modulo {Class.Modulus}",
        };
        return $"the factor {RationalReader.Excerpt(Culprit)} makes a pole{(Index is null ? "" : $" at {Index}")} for all large {members}";
    }
}
