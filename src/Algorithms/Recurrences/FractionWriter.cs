using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// Writes a factored rational function of n times further factors as one fraction. Powers and long runs of linear factors take in what they can.
/// </summary>
internal sealed class FractionWriter(Variable n, RationalFunction rational)
{
    // Fewer consecutive factors than this read better one by one.
    private const int ShortestRun = 5;

    public List<Expression> Above { get; } = [];

    public List<Expression> Below { get; } = [];

    /// <summary>Multiplies by base^exponent, which need only be right where the linear exponent is an integer.</summary>
    public void AddPower(RationalFunction @base, RationalFunction exponent)
    {
        if (!@base.IsRational)
        {
            @base = @base.Factored();
            int extra = @base is { Rest.IsOne: true, Factors: [{ Exponent: 1 } only] }
                ? rational.Factors.FirstOrDefault(f => f.Base.Equals(only.Base)).Exponent
                : 0;
            Add(Above, @base, exponent, extra);
            return;
        }

        Rational size = @base.Scale.Abs();
        int step = (int)Affine.Slope(exponent, n)!.Value.Denominator;
        if (@base.Scale.Sign < 0 && (step > 1 || !size.IsInteger || size.IsOne))
        {
            Add(Above, -1, exponent, 0);
            @base = size;
        }

        if (step > 1 && new Rational(Integer.Root(size.Numerator, step), Integer.Root(size.Denominator, step)) is var root
            && Rational.Power(root, step) == size)
        {
            rational *= Rational.Power(root, (long)(Affine.Constant(exponent) * step).Numerator);
            (@base, size, exponent) = (root, root, n);
        }

        if (size.Numerator.IsOne && !size.IsOne)
        {
            Add(Below, size.Denominator, exponent, -Logarithm(size.Denominator));
        }
        else if (!size.IsOne)
        {
            Add(Above, @base, exponent, size.IsInteger ? Logarithm(size.Numerator) : 0);
        }
    }

    /// <summary>Multiplies by Gamma values and powers that are free of n. A Gamma value takes in the factors that raise its argument.</summary>
    public void AddConstant(Monomial constant)
    {
        if (constant.Powers.Count > 0)
        {
            Above.Add(ValueWriter.Write(new ExactValue(1, new Monomial(Monomial.One.Gammas, constant.Powers, constant.Growth))));
        }

        foreach ((RationalFunction start, int power) in constant.Gammas)
        {
            RationalFunction argument = start;
            while (argument.Factored() is { Rest.IsOne: true, Factors: [var linear] }
                && rational.Factors.Any(f => f.Base.Equals(linear.Base) && f.Exponent / power > 0))
            {
                (rational, argument) = (rational / argument.Power(power), argument + 1);
            }

            AddGamma(argument, power);
        }
    }

    public void AddGamma(RationalFunction argument, int power)
    {
        Call value = Affine.Constant(argument) is { IsInteger: true, Sign: > 0 }
            ? new("factorial", ValueWriter.Linear(argument - 1))
            : new("gamma", ValueWriter.Linear(argument));
        (power > 0 ? Above : Below).Add(Express.Power(value, Math.Abs(power)));
    }

    public Expression Times(Rational scale)
    {
        foreach (Factor first in rational.Factors.Where(f => f.Base.Degree(n) == 1 && f.Base.LeadingCoefficient(n).IsOne)
            .OrderBy(f => f.Base.ConstantTerm).ToList())
        {
            while (TakeRun(first.Base, Math.Sign(first.Exponent)))
            {
            }
        }

        return Express.Times(rational * scale, Above, Below);
    }

    private bool TakeRun(Polynomial first, int sign)
    {
        HashSet<Polynomial> present = rational.Factors.Any(f => f.Base.Equals(first))
            ? [.. rational.Factors.Where(f => f.Exponent * sign > 0).Select(f => f.Base)]
            : [];
        int length = Enumerable.Range(0, present.Count).TakeWhile(i => present.Contains(first + i)).Count();
        if (length < ShortestRun)
        {
            return false;
        }

        rational /= GammaValues.Rising(first, length).Power(sign);
        Integer factorial = Integer.Factorial(length);
        bool binomial = ((sign > 0 ? rational.Scale.Denominator : rational.Scale.Numerator) % factorial).IsZero;
        rational *= Rational.Power(factorial, binomial ? sign : 0);
        (sign > 0 ? Above : Below).Add(new Call(binomial ? "binomial" : "pochhammer", Express.Of(binomial ? first + (length - 1) : first), new Number(length)));
        return true;
    }

    private void Add(List<Expression> side, RationalFunction @base, RationalFunction exponent, int extra)
    {
        rational *= @base.Power(side == Above ? -extra : extra);
        side.Add(new Power(Express.Of(@base), ValueWriter.Linear(exponent + extra)));
    }

    // The e for which the numerator of the scale is base^e or its denominator is base^-e; 0 if neither is a power.
    private int Logarithm(Integer @base)
    {
        int Exact(Integer value) => (int)Math.Round(value.Log2() / @base.Log2()) is var e && Integer.Power(@base, e) == value ? e : 0;
        return Exact(rational.Scale.Numerator.Abs()) - Exact(rational.Scale.Denominator);
    }
}
