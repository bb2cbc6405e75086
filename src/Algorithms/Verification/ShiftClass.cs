using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>The irreducible factors that are shifts of one polynomial, each with its position in strides and its exponent.</summary>
internal sealed record ShiftClass(Polynomial Base, List<(Integer Position, int Exponent)> Members)
{
    public static List<ShiftClass> Of(IEnumerable<Factor> factors, Stride stride)
    {
        // A shift by h adds d h to the ratio of the two leading coefficients, so that ratio tells the only possible distance.
        Variable x = stride.Variable;
        var classes = new List<(ShiftClass Class, RationalFunction Centre)>();
        foreach ((Polynomial factor, int exponent) in factors.Where(factor => factor.Base.Contains(x)))
        {
            Computation.ThrowIfCancelled();
            RationalFunction centre = SecondOverLeading(factor, x) / ((long)factor.Degree(x) * stride.Step);
            Integer position = Integer.Zero;
            int index = classes.FindIndex(known => known.Class.Base.LeadingInteger == factor.LeadingInteger && centre - known.Centre is { IsInteger: true } distance
                && known.Class.Base.Shift(x, (position = distance.Scale.Numerator) * stride.Step).Equals(factor));
            if (index < 0)
            {
                classes.Add((new ShiftClass(factor, [(0, exponent)]), centre));
            }
            else
            {
                classes[index].Class.Members.Add((position, exponent));
            }
        }

        return classes.ConvertAll(known => known.Class);
    }

    /// <summary>The coefficient of x^(d-1) over that of x^d, for a polynomial of degree d; 0 if it is free of x.</summary>
    public static RationalFunction SecondOverLeading(Polynomial p, Variable x) =>
        p.CoefficientsIn(x) is [.., var second, var leading] ? (RationalFunction)second / leading : RationalFunction.Zero;

    /// <summary>The factors of a factored function, with the norm of its part with radicals in place of that part.</summary>
    public static IEnumerable<Factor> RationalFactors(RationalFunction f) =>
        f.Factors.Concat(((RationalFunction)f.Rest).Inverse().Factors.Where(factor => factor.Exponent < 0).Select(factor => factor with { Exponent = -factor.Exponent }));
}
