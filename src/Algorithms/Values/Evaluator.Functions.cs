using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <content>Gamma, factorials, Pochhammer symbols and binomials, by the signs of their arguments.</content>
internal sealed partial record Evaluator
{
    // On a region, a product of fixed length is a polynomial that needs no case distinction; a long one is better left to Gamma.
    private const int LongestPolynomial = 64;

    private Outcome Apply(Call call)
    {
        if (call.Function is not ("gamma" or "factorial" or "pochhammer" or "binomial" or "floor" or "ceiling" or "harmonic"))
        {
            throw Unsupported(call, "has no exact value here");
        }

        var arguments = new RationalFunction[call.Children.Count];
        for (int i = 0; i < arguments.Length; i++)
        {
            Outcome argument = Evaluate(call.Children[i]);
            if (argument.Value is null)
            {
                return argument.Finite;
            }

            arguments[i] = argument.Value.Collected(Integers).AsRational() ?? throw Unsupported(call, "has an argument that is not a rational function");
        }

        return call.Function switch
        {
            "gamma" => Gamma(arguments[0], call),
            "factorial" => Gamma(arguments[0] + 1, call),
            "pochhammer" => Pochhammer(arguments[0], arguments[1], call),
            "binomial" => Binomial(arguments[0], arguments[1], call),
            "floor" => Floor(arguments[0], call),
            "ceiling" => -Floor(-arguments[0], call),
            _ => Harmonic(arguments[0], call),
        };
    }

    private static Outcome Harmonic(RationalFunction argument, Call source)
    {
        int count = argument.IsInteger
            ? argument.Scale.Numerator.Within(Limit.Terms, "the number of terms of a sum")
            : throw Unsupported(source, "is not hypergeometric");
        return argument.Scale.Sign < 0 ? Outcome.Undefined(source) : Add(Enumerable.Range(1, count).Select(j => (Outcome)(RationalFunction)new Rational(1, j)));
    }

    private RationalFunction Floor(RationalFunction argument, Call source)
    {
        Rational constant = Affine.Constant(argument);
        return Affine.IsInteger(argument - constant, Integers)
            ? argument - constant + constant.Floor()
            : throw Unsupported(source, "is not linear on residue classes");
    }

    // With integer slopes, a form is an integer at all points of the region or at none.
    private bool IsInteger(RationalFunction form, Call source)
    {
        foreach (Variable x in Integers)
        {
            Rational slope = Affine.Slope(form, x) is { IsInteger: true } integer
                ? integer
                : throw Unsupported(source, $"has an argument that is not integer-linear in {x}");
            Limits.Require(Limit.Slope, slope.Abs().ToDouble(), "a slope");
        }

        return Affine.IsInteger(form, Integers);
    }

    private bool IsPositive(RationalFunction form) => form.IsRational ? form.Scale.Sign > 0 : Region!.IsNonNegative(form - 1);

    private Outcome Gamma(RationalFunction argument, Call source) =>
        IsInteger(argument, source) && !IsPositive(argument) ? Outcome.Pole(source) : GammaValues.Of(argument, Integers);

    private Outcome Pochhammer(RationalFunction first, RationalFunction count, Call source)
    {
        if (!IsInteger(count, source))
        {
            return Divide(Gamma(first + count, source), Gamma(first, source), source);
        }

        if (count.IsRational && first.IsInteger && IsPositive(first) != IsPositive(first + count))
        {
            return count.Scale.Sign > 0 ? ExactValue.Zero : Outcome.Pole(source);
        }

        if (count.IsRational && (count.Scale.Abs() <= LongestPolynomial || !Affine.Involves(first, Integers)))
        {
            Integer length = count.Scale.Numerator;
            return length.Sign >= 0 ? GammaValues.Rising(first, length)
                : Divisor(GammaValues.Rising(first + length, -length), source) is { } product ? product.Power(-1) : Outcome.Pole(source);
        }

        // The product passes through zero exactly if its two ends lie on different sides.
        return (IsInteger(first, source) ? (IsPositive(first), IsPositive(first + count)) : (true, true)) switch
        {
            (true, true) => GammaValues.Of(first + count, Integers) / GammaValues.Of(first, Integers),
            (false, false) => Exponentials.Raise(-1, count, Integers) * GammaValues.Of(1 - first, Integers) / GammaValues.Of(1 - first - count, Integers),
            (false, true) => ExactValue.Zero,
            _ => Outcome.Pole(source),
        };
    }

    private Outcome Binomial(RationalFunction top, RationalFunction bottom, Call source)
    {
        if (!IsInteger(bottom, source))
        {
            return Divide(Gamma(top + 1, source), Times(Gamma(bottom + 1, source), Gamma(top - bottom + 1, source)), source);
        }

        if (!IsPositive(bottom + 1))
        {
            return ExactValue.Zero;
        }

        if (top.IsInteger && bottom.IsInteger)
        {
            // The shorter of the two products: binomial(a, b) = binomial(a, a - b) = (-1)^b binomial(b - a - 1, b).
            (Integer a, Integer b) = (top.Scale.Numerator, bottom.Scale.Numerator);
            (a, int sign) = a.Sign < 0 ? (b - a - 1, b.IsEven ? 1 : -1) : (a, 1);
            b = Integer.Min(b, a - b);
            return b.Sign < 0 ? RationalFunction.Zero : (RationalFunction)(sign * GammaValues.Rising(a - b + 1, b).Scale.Numerator / Integer.Factorial(b));
        }

        ExactValue falling = Pochhammer(top - bottom + 1, bottom, source).Value!;
        return falling.IsEmpty ? falling : falling / GammaValues.Of(bottom + 1, Integers);
    }
}
