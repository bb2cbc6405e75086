using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>Reads the parts of an argument or an exponent: its constant term, its slopes, and whether it is an integer.</summary>
internal static class Affine
{
    /// <summary>A rational number that grows by c when c is added to the value. For a polynomial it is the constant term.</summary>
    public static Rational Constant(RationalFunction value)
    {
        if (value.IsRational)
        {
            return value.Scale;
        }

        (Polynomial top, Polynomial bottom) = (value.Numerator(), value.Denominator());
        Variable[] variables = Polynomial.CommonVariables(top, bottom);
        ReadOnlySpan<int> rows = top.ExponentsIn(variables), leading = bottom.ExponentsIn(variables)[..variables.Length];
        for (int term = 0; term < top.TermCount; term++)
        {
            if (rows.Slice(term * variables.Length, variables.Length).SequenceEqual(leading))
            {
                return new Rational(top.Coefficients[term], bottom.LeadingInteger);
            }
        }

        return Rational.Zero;
    }

    /// <summary>The s for which value - s x is free of x; null if there is no rational one.</summary>
    public static Rational? Slope(RationalFunction value, Variable x) =>
        !value.Contains(x) ? Rational.Zero : value.Shift(x, 1) - value is { IsRational: true } step ? step.Scale : null;

    /// <summary>Whether one of the variables occurs.</summary>
    public static bool Involves(RationalFunction value, IReadOnlyList<Variable> variables) => !value.IsRational && variables.Any(value.Contains);

    /// <summary>Whether the value has degree at most 1 in all its variables together, and no radicals.</summary>
    public static bool IsLinear(RationalFunction value) => value.Variables.All(x => !x.IsRadical && Slope(value, x) is not null);

    /// <summary>Whether the value is a polynomial with integer coefficients in the given variables alone.</summary>
    public static bool IsInteger(RationalFunction value, IReadOnlyList<Variable> integers) =>
        value.Scale.IsInteger && (value.IsRational || (value.Variables.All(integers.Contains) && value.Factors.All(factor => factor.Exponent > 0)));
}
