using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>Bounds the integer zeros of a denominator that is not a line in n and k. There is no general method, so it may refuse.</summary>
internal static class Curves
{
    /// <summary>Raises the threshold past all zeros in the region of an irreducible polynomial that is not an integer-linear form.</summary>
    public static void RequireNoZeros(Polynomial irreducible, Variable k, Region region, Threshold threshold)
    {
        Polynomial simplest = Coefficients(irreducible, region.Integers).MinBy(part => region.Integers.Sum(part.Degree))!;
        foreach (Polynomial factor in Factorization.Of(simplest).Factors.Select(factor => factor.Base))
        {
            RationalFunction form = RationalFunction.FromIrreducible(factor);
            if (!factor.Contains(k))
            {
                threshold.RequireNonZero(form);
            }
            else if (Affine.IsLinear(form))
            {
                // The line is no component of the polynomial, so it meets it at finitely many n.
                threshold.RequireNonZero(((RationalFunction)irreducible).Substitute(k, k - (form / Affine.Slope(form, k)!.Value)));
            }
            else if (!IsInOneForm(factor, threshold.Variable, k) && !HasOneSign(factor, k, region, threshold) && !HasFractionalRoot(factor, k, threshold))
            {
                throw new UndecidedException(
                    $"the integer zeros of the denominator {RationalReader.Excerpt(Express.Of(irreducible))} in the range could not be bounded");
            }
        }
    }

    // The polynomials in the kept variables that multiply the monomials in the parameters. All vanish where the whole does.
    private static IEnumerable<Polynomial> Coefficients(Polynomial polynomial, IReadOnlyList<Variable> kept) =>
        polynomial.Variables.FirstOrDefault(x => !kept.Contains(x)) is { } parameter
            ? polynomial.CoefficientsIn(parameter).Where(part => !part.IsZero).SelectMany(part => Coefficients(part, kept))
            : [polynomial];

    // An irreducible polynomial of degree 2 or more in one linear form has no rational zero.
    private static bool IsInOneForm(Polynomial factor, Variable n, Variable k) =>
        !factor.Contains(n) || factor.Derivative(n).PrimitivePart().Equals(factor.Derivative(k).PrimitivePart());

    // With k = (first + u last) / (1 + u) for u >= 0, the coefficients in u are Bernstein's, up to positive factors.
    private static bool HasOneSign(Polynomial factor, Variable k, Region region, Threshold threshold)
    {
        if (region is not { Low: { } low, High: { } high })
        {
            return false;
        }

        RationalFunction first = low.Form(threshold.Variable), last = high.Form(threshold.Variable) - new Rational(1, high.Period);
        RationalFunction weight = 1 + (RationalFunction)k;
        Polynomial[] parts = (((RationalFunction)factor).Substitute(k, (first + (k * last)) / weight) * weight.Power(factor.Degree(k))).Numerator()
            .CoefficientsIn(k);
        if (parts.Length <= factor.Degree(k) || parts[0].IsZero || parts.Any(part => part.LeadingInteger.Sign == -parts[0].LeadingInteger.Sign))
        {
            return false;
        }

        parts.Where(part => !part.IsZero).ToList().ForEach(threshold.RequireSign);
        return true;
    }

    // The root of a(n) k + b(n) is a polynomial with denominator d, plus a remainder that is in the end nonzero and below 1/d.
    private static bool HasFractionalRoot(Polynomial factor, Variable k, Threshold threshold)
    {
        if (factor.CoefficientsIn(k) is not [var b, { IsConstant: false } a])
        {
            return false;
        }

        Variable n = threshold.Variable;
        var (quotient, rest) = DensePolynomial<RationalFunction>.DivRem(((RationalFunction)b).ToDense(n), ((RationalFunction)a).ToDense(n));
        RationalFunction remainder = RationalFunction.FromDense(rest, n) * RationalFunction.FromDense(quotient, n).Scale.Denominator;
        threshold.RequireNonZero(remainder);
        threshold.RequireSign(((a * a) - (remainder * remainder)).Numerator());
        return true;
    }
}
