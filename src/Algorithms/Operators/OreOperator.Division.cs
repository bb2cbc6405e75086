using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <content>Division from the right, and by common factors.</content>
internal sealed partial class OreOperator
{
    /// <summary>Set by whoever computed the operator in the form of <see cref="Primitive"/>, which spares the gcds.</summary>
    public bool IsKnownPrimitive { get; init; }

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
        RationalFunction inverse = multiples.Length == 0 ? RationalFunction.One : GroundField.Inverse(b.Leading);
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Computation.ThrowIfCancelled();
            quotient[i] = a[b.Order + i] * (algebra.IsRecurrence ? inverse.Shift(algebra.Variable, i) : inverse);
            a -= quotient[i] * multiples[i];
        }

        return (new(algebra, quotient), a);
    }

    /// <summary>The operator over its leading coefficient.</summary>
    public OreOperator Monic() => IsZero ? this : GroundField.Inverse(Leading) * this;

    /// <summary>The multiple with coprime polynomial coefficients over the integers, whose leading term is positive and free of algebraic numbers.</summary>
    public OreOperator Primitive()
    {
        if (IsZero || IsKnownPrimitive)
        {
            return this;
        }

        RationalFunction[] entries = GroundField.Unify(coefficients);
        if (entries.SelectMany(c => c.Variables).FirstOrDefault(GroundField.IsGenerator) is { } generator)
        {
            entries = CommonDivisor.Remove(new OreOperator(Algebra, entries).WithoutDenominators().coefficients, Variable, generator);
        }

        return new(Algebra, PrimitiveVector.Of(entries, Variable).Select(c => (RationalFunction)c)) { IsKnownPrimitive = true };
    }
}
