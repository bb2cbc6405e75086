using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>Rewrites a product by the recurrence, multiplication and reflection formulas of Gamma. No argument is a constant integer.</summary>
internal static class GammaIdentities
{
    private static readonly Rational Half = new(1, 2);

    /// <summary>Turns into a rational function each set of Gamma values whose arguments differ by integers and whose exponents add up to 0.</summary>
    public static FormalProduct CancelShifts(FormalProduct product)
    {
        RationalFunction coefficient = product.Coefficient;
        var kept = new List<(RationalFunction, Integer)>();
        foreach (var family in product.Gammas.GroupBy(gamma => gamma.Argument - Offset(gamma.Argument).Floor()))
        {
            if (!family.Aggregate(Integer.Zero, (sum, gamma) => sum + gamma.Exponent).IsZero)
            {
                kept.AddRange(family);
                continue;
            }

            // Between two neighbours, each linear factor occurs as often as the exponents of the later arguments add up to.
            (RationalFunction Argument, Integer Exponent)[] sorted = [.. family.OrderBy(gamma => Offset(gamma.Argument))];
            Integer later = Integer.Zero;
            for (int i = 0; i + 1 < sorted.Length; i++)
            {
                later -= sorted[i].Exponent;
                if (!later.IsZero)
                {
                    RationalFunction between = Rising(sorted[i].Argument, (sorted[i + 1].Argument - sorted[i].Argument).Scale.Numerator);
                    coefficient *= between.Power(later.Sign * later.Within(Limit.Degree, "the exponent of a Gamma function"));
                }
            }
        }

        return product with { Coefficient = coefficient, Gammas = kept };
    }

    /// <summary>
    /// Brings the arguments that are positive multiples of one another, up to a constant, to one slope by
    /// Gamma(m z) = (2 pi)^((1-m)/2) m^(m z - 1/2) Gamma(z) Gamma(z + 1/m) ... Gamma(z + (m-1)/m).
    /// </summary>
    public static FormalProduct ToCommonSlopes(FormalProduct product)
    {
        var gammas = new List<(RationalFunction Argument, Integer Exponent)>();
        List<(RationalFunction, RationalFunction)> powers = [.. product.Powers];
        RationalFunction pi = Variable.Named("pi");
        foreach (var family in product.Gammas.GroupBy(gamma => Moving(gamma.Argument) is { IsZero: false } moving ? moving / moving.Scale.Abs() : RationalFunction.Zero))
        {
            Rational slope = family.Aggregate(Rational.Zero, (common, gamma) => Rational.Gcd(common, Moving(gamma.Argument).Scale));
            foreach ((RationalFunction argument, Integer exponent) in family)
            {
                int parts = slope.IsZero ? 1 : (Moving(argument).Scale / slope).Numerator.Within(Limit.Dispersion, "the ratio of two slopes");
                gammas.AddRange(Enumerable.Range(0, parts).Select(i => ((argument + i) / parts, exponent)));
                powers.Add((2 * pi, new Rational((1 - parts) * exponent, 2)));
                powers.Add((parts, (argument - Half) * exponent));
            }
        }

        // Gamma(1/2) is the root of pi, so the values at halves can be made to cancel.
        Integer halves = gammas.Where(gamma => (gamma.Argument - Half).IsInteger).Aggregate(Integer.Zero, (sum, gamma) => sum + gamma.Exponent);
        gammas.Add((Half, -halves));
        powers.Add((pi, Half * halves));
        return product with { Gammas = gammas, Powers = powers };
    }

    /// <summary>Turns falling arguments into rising ones by Gamma(z) Gamma(1 - z) = pi / sin(pi z). Sines that are no square roots have to cancel.</summary>
    public static FormalProduct Reflect(FormalProduct product, IReadOnlyList<Variable> integers)
    {
        FormalProduct result = product with { Gammas = [.. product.Gammas.Where(gamma => !IsFalling(gamma.Argument))] };
        foreach ((RationalFunction argument, Integer exponent) in product.Gammas.Where(gamma => IsFalling(gamma.Argument)))
        {
            // sin(pi (z + j)) = (-1)^j sin(pi z). Where that would leave sin(0), only the last variable counts as an integer.
            RationalFunction Part(Variable x) => argument.Shift(x, 1) - argument is { IsInteger: true } slope ? slope * x : RationalFunction.Zero;
            RationalFunction turns = RationalFunction.Sum(integers.Select(Part));
            turns = (argument - turns).IsInteger ? Part(integers[^1]) : turns;
            RationalFunction angle = IsFalling(argument - turns) ? 1 - (argument - turns) : argument - turns;
            Integer whole = Offset(angle).Floor();
            Rational? square = (angle - whole) is { IsRational: true } constant ? SquaredSine(constant.Scale) : null;
            result *= FormalProduct.One with
            {
                Gammas = [(1 - argument, -exponent)],
                Powers = [(Variable.Named("pi"), exponent), (-1, (turns + whole) * exponent), (square ?? 1, -Half * exponent)],
                Constants = square is not null ? [] : [($"sin(pi*({Express.Of((angle - whole).Factored())}))", -exponent)],
            };
        }

        return result;
    }

    /// <summary>first (first + 1) ... (first + count - 1), for a count that is not negative.</summary>
    public static RationalFunction Rising(RationalFunction first, Integer count) => first.IsInteger
        ? Integer.Rising(first.Scale.Numerator, count.Within(Limit.IntegerBits, "the length of a product"))
        : FormalProduct.Multiply(count.Within(Limit.Dispersion, "the distance between two Gamma arguments"), i => (first + i).Factored());

    // The square of sin(pi z) for z from 0 to 1/2, where it is rational and not 0.
    private static Rational? SquaredSine(Rational z) => !z.Numerator.IsOne || !z.Denominator.IsSmall ? null : (long)z.Denominator switch
    {
        2 => Rational.One,
        3 => new Rational(3, 4),
        4 => Half,
        6 => new Rational(1, 4),
        _ => null,
    };

    // Of z and 1 - z exactly one is falling, unless twice z is an integer.
    private static bool IsFalling(RationalFunction z) => z.IsRational ? z.Scale - z.Scale.Floor() > Half : Moving(z).Scale.Sign < 0;

    private static RationalFunction Moving(RationalFunction argument) => argument - Offset(argument);

    // A constant term that follows the addition of constants and the multiplication by them: the numerator's coefficient
    // of the denominator's leading monomial, over the denominator's.
    private static Rational Offset(RationalFunction argument)
    {
        (Polynomial top, Polynomial bottom) = (argument.Numerator(), argument.Denominator());
        foreach (Variable x in Polynomial.CommonVariables(top, bottom))
        {
            (top, bottom) = (top.CoefficientsIn(x).ElementAtOrDefault(bottom.Degree(x)) ?? Polynomial.Zero, bottom.LeadingCoefficient(x));
        }

        return new Rational(top.LeadingInteger, bottom.LeadingInteger);
    }
}
