using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>An index from which everything holds that was claimed "for large n". Each claim raises it as far as it needs.</summary>
internal sealed class Threshold
{
    private readonly Threshold? whole;
    private readonly Residue residue;

    public Threshold(Variable n, Integer start) => (Variable, Value) = (n, start);

    private Threshold(Threshold whole, Residue residue) => (Variable, this.whole, this.residue) = (whole.Variable, whole, residue);

    public Variable Variable { get; }

    public Integer Value { get; private set; }

    /// <summary>The same threshold, for claims about the numbers of the members of a class.</summary>
    public Threshold On(Residue members) => members == Residue.All ? this : new(this, members);

    public void Raise(Integer least)
    {
        Value = Integer.Max(Value, least);
        whole?.Raise((residue.Modulus * (least - 1)) + residue.Remainder + 1);
    }

    /// <summary>Claims slope n + offset &gt;= 0, which has to be true for large n.</summary>
    public void RequireNonNegative(Rational slope, Rational offset)
    {
        if (!slope.IsZero)
        {
            Raise((-offset / slope).Ceiling());
        }
    }

    /// <summary>Claims that one line is not above another.</summary>
    public void RequireOrder(Line low, Line high) => RequireNonNegative(high.Slope - low.Slope, high.Offset - low.Offset);

    public void RequireNonZero(RationalFunction value)
    {
        foreach (Integer root in RationalRoots.IntegersOfNumerator(value, Variable))
        {
            Raise(root + 1);
        }
    }

    /// <summary>Claims that a nonzero polynomial in n alone has the sign of its leading term.</summary>
    public void RequireSign(Polynomial polynomial)
    {
        // No root lies beyond a point at which all Taylor coefficients have one sign, and Cauchy's bound shows that there is such a point.
        bool HasOneSign(Polynomial taylor) => !taylor.ConstantTerm.IsZero && taylor.Coefficients.ToArray().All(c => c.Sign == polynomial.LeadingInteger.Sign);
        Integer point = 0;
        for (; !HasOneSign(polynomial.Shift(Variable, point)); point += 1 + (point >> 3))
        {
            Computation.ThrowIfCancelled();
        }

        if (!polynomial.IsConstant)
        {
            Raise(point);
        }
    }

    /// <summary>Claims that every factor of a value is finite as it is written.</summary>
    public void RequireFinite(ExactValue value)
    {
        foreach ((RationalFunction coefficient, Monomial monomial) in value.Terms)
        {
            foreach (Factor factor in coefficient.Factors.Where(factor => factor.Exponent < 0))
            {
                RequireNonZero(RationalFunction.FromIrreducible(factor.Base));
            }

            // Arguments that fall are never integers: they come from Gamma factors that are finite for all large n.
            foreach (RationalFunction argument in monomial.Gammas.Keys.Where(argument => argument.Variables is [var only] && only == Variable))
            {
                if (Affine.Slope(argument, Variable) is { Sign: > 0 } slope && (Affine.Constant(argument) * slope.Denominator).IsInteger)
                {
                    RequireNonNegative(slope, Affine.Constant(argument) - new Rational(1, slope.Denominator));
                }
            }
        }
    }
}
