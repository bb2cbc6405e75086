using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>Abramov's criterion (2003): a telescoper exists unless a pole that is not integer-linear survives the removal of differences.</summary>
internal static class Obstruction
{
    /// <summary>Such a pole, or null if there is none.</summary>
    public static Polynomial? Find(SplitTerm term, Stride outer, Stride inner)
    {
        (Variable n, Variable k) = (outer.Variable, inner.Variable);
        bool IsIntegerLinear(Polynomial p) => !p.Contains(n) || !p.Contains(k) || p.Derivative(n).PrimitivePart().Equals(p.Derivative(k).PrimitivePart());
        if (!new[] { outer, inner }.SelectMany(stride => ShiftClass.RationalFactors(term.Quotient(stride))).All(factor => IsIntegerLinear(factor.Base)))
        {
            throw UndecidedException.Unsupported("the shift quotients of the Gamma factors are not integer-linear");
        }

        // A term is its shifts plus a difference. So the poles of a class are all shifted to its last, where their polar parts add up.
        foreach (ShiftClass poles in ShiftClass.Of(term.Coefficient.Factors.Where(factor => factor.Exponent < 0 && !IsIntegerLinear(factor.Base)), inner))
        {
            Integer last = poles.Members.Max(member => member.Position);
            Polynomial pole = poles.Base.Shift(k, last * inner.Step);
            RationalFunction gathered = RationalFunction.Sum(
                poles.Members.Select(member => term.Shift(term.Coefficient, inner, (last - member.Position).Within(Limit.Dispersion, "the distance between two poles"))));
            if (gathered.Factors.Any(factor => factor.Exponent < 0 && factor.Base.Equals(pole)))
            {
                return pole;
            }
        }

        return null;
    }
}
