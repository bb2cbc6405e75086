using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <content>Division from the right.</content>
internal sealed partial class OreOperator
{
    /// <summary>The quotient and remainder with a = quotient * b + remainder, where the remainder has a lower order than b.</summary>
    public static (OreOperator Quotient, OreOperator Remainder) RightDivide(OreOperator a, OreOperator b)
    {
        OreAlgebra algebra = Common(a, b);
        if (b.IsZero)
        {
            throw new InvalidInputException("division by the zero operator");
        }

        OreOperator[] multiples = b.GeneratorMultiples(Math.Max(a.Order - b.Order, -1));
        var quotient = new RationalFunction[multiples.Length];
        RationalFunction inverse = multiples.Length == 0 ? RationalFunction.One : b.Leading.Inverse();
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Computation.ThrowIfCancelled();
            quotient[i] = a[b.Order + i] * (algebra.IsRecurrence ? inverse.Shift(algebra.Variable, i) : inverse);
            a -= quotient[i] * multiples[i];
        }

        return (new(algebra, quotient), a);
    }

    /// <summary>The operator over its leading coefficient.</summary>
    public OreOperator Monic() => IsZero ? this : Leading.Inverse() * this;
}
