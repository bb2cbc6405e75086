using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>
/// Principal powers b^e = exp(e log b). Exponents always add, but a base splits only into positive factors and one rest,
/// since (x y)^e and x^e y^e differ for complex x and y.
/// </summary>
internal static class Exponentials
{
    private const long TrialBound = 1 << 12;

    public static Variable Pi { get; } = Variable.Named("pi");

    // exp(i pi / 12), which generates the roots of unity that square roots of rationals can express.
    private static RationalFunction TwentyFourthRoot { get; } =
        (Radicals.SquareRoot(6) + Radicals.SquareRoot(2) + Radicals.SquareRoot(-6) - Radicals.SquareRoot(-2)) / 4;

    /// <summary>A power of a nonzero base. The <paramref name="integers"/> are the variables that stand for integers.</summary>
    public static ExactValue Raise(RationalFunction @base, RationalFunction exponent, IReadOnlyList<Variable> integers)
    {
        if (exponent.IsInteger || @base.IsOne)
        {
            return @base.IsOne ? @base : RationalReader.Raise(@base, exponent.Scale.Numerator, new Number(0));
        }

        if (Affine.Involves(@base, integers))
        {
            return Atom(@base, exponent);
        }

        (ExactValue growth, RationalFunction left) = Growth(@base, exponent, integers);
        if (left.IsInteger)
        {
            return growth * Raise(@base, left, integers);
        }

        return Logarithm(@base).Aggregate(growth, (product, part) =>
        {
            (ExactValue factor, RationalFunction power) = Growth(part.Base, left * part.Times, integers);
            return product * factor * Atom(part.Base, power);
        });
    }

    /// <summary>Splits base^exponent into a rational function and a power whose exponent has a small constant term.</summary>
    public static (RationalFunction Whole, RationalFunction Left) Reduce(RationalFunction @base, RationalFunction exponent)
    {
        Rational constant = Affine.Constant(exponent);
        (RationalFunction root, int degree) = (@base, 1);
        if (@base.Equals(-1) && (constant * 12).IsInteger)
        {
            return (TwentyFourthRoot.Power((long)Integer.Mod((constant * 12).Numerator, 24)), exponent - constant);
        }

        if (IsSmallPrime(@base))
        {
            (root, degree) = (Variable.Radical(@base.Scale.Numerator), 2);
        }

        Integer steps = (constant * degree).Floor();
        return (RationalReader.Raise(root, steps, new Number(0)), exponent - new Rational(steps, degree));
    }

    /// <summary>Whether a base of a <see cref="Monomial"/> is a prime: trial division has left it whole.</summary>
    public static bool IsSmallPrime(RationalFunction @base) => @base.IsInteger && @base.Scale > 1 && @base.Scale < TrialBound * TrialBound;

    // Takes the integer multiples of the integer variables out of an exponent.
    private static (ExactValue Growth, RationalFunction Left) Growth(RationalFunction @base, RationalFunction exponent, IReadOnlyList<Variable> integers)
    {
        ExactValue product = ExactValue.One;
        exponent = @base.Equals(-1) ? WithoutEvenPart(exponent, integers) : exponent;
        foreach (Variable x in integers)
        {
            if (Affine.Slope(exponent, x) is { IsInteger: true } slope)
            {
                product *= new ExactValue(1, Monomial.OfGrowth(x, RationalReader.Raise(@base, slope.Numerator, new Number(0))));
                exponent -= slope * (RationalFunction)x;
            }
        }

        return (product, exponent);
    }

    private static ExactValue Atom(RationalFunction @base, RationalFunction exponent)
    {
        (RationalFunction whole, RationalFunction rest) = Reduce(@base, exponent);
        var powers = new Dictionary<RationalFunction, RationalFunction> { [@base] = rest };
        return rest.IsZero ? whole : new ExactValue(whole, new Monomial(Monomial.One.Gammas, powers, Monomial.One.Growth));
    }

    // The principal logarithm of the base, as a rational combination of those of simpler bases.
    private static List<(RationalFunction Base, Rational Times)> Logarithm(RationalFunction @base)
    {
        List<(RationalFunction, Rational)> parts = [.. Primes(@base.Scale.Numerator.Abs(), 1), .. Primes(@base.Scale.Denominator, -1)];
        RationalFunction rest = @base / @base.Scale.Abs();
        if (rest.Contains(Pi) && rest * RationalFunction.FromIrreducible(Pi, -rest.Degree(Pi)) is var cofactor && !cofactor.Contains(Pi))
        {
            parts.Add((Pi, rest.Degree(Pi)));
            rest = cofactor;
        }

        if (rest.Factors.Count > 0 || rest.Rest.TermCount > 1 || !rest.Variables.All(x => x.IsRadical))
        {
            return [.. parts, (rest, 1)];
        }

        parts.AddRange(rest.Variables.Where(x => x.Square.Sign > 0).Select(x => ((RationalFunction)x.Square, new Rational(1, 2))));
        parts.Add((-1, rest.Contains(Variable.ImaginaryUnit) ? new Rational(rest.Scale.Sign, 2) : (1 - rest.Scale.Sign) / 2));
        return parts;
    }

    private static IEnumerable<(RationalFunction, Rational)> Primes(Integer number, int sign)
    {
        for (long p = 2; p < TrialBound && number >= p * p; p++)
        {
            int times = 0;
            for (; number.Residue((ulong)p) == 0; number /= p)
            {
                times += sign;
            }

            if (times != 0)
            {
                yield return (p, times);
            }
        }

        if (!number.IsOne)
        {
            yield return (number, sign);
        }
    }

    // Drops the terms of an exponent of -1 that are even integers.
    private static RationalFunction WithoutEvenPart(RationalFunction exponent, IReadOnlyList<Variable> integers)
    {
        if (!Affine.Involves(exponent, integers) || exponent.Denominator() is not { IsConstant: true } bottom)
        {
            return exponent;
        }

        Polynomial top = exponent.Numerator();
        Integer[] kept = top.Coefficients.ToArray();
        for (int term = 0; term < kept.Length; term++)
        {
            if (top.Variables.Where((_, i) => top.Exponents(term)[i] > 0).All(integers.Contains))
            {
                kept[term] = Integer.Mod(kept[term], 2 * bottom.LeadingInteger);
            }
        }

        return (RationalFunction)Polynomial.FromTerms(top.Variables, top.ExponentsIn(top.Variables), kept) / bottom.LeadingInteger;
    }
}
