using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Terms;

/// <summary>gamma(Argument)^Exponent, with the place in the input that it came from.</summary>
internal readonly record struct GammaFactor(RationalFunction Argument, int Exponent, Place Place = default);

/// <summary>Base^Exponent, with the place in the input that it came from.</summary>
internal readonly record struct PowerFactor(RationalFunction Base, RationalFunction Exponent, Place Place = default);

/// <summary>A power of an expression in which no variable of the term occurs, such as log(2).</summary>
internal readonly record struct ConstantFactor(Expression Value, int Exponent);

/// <summary>
/// The part of a term that is not rational. Arguments and exponents are linear in the term's variables, with rational slopes.
/// It is a formal product: it may hold gamma(0), as pochhammer(0,k) does, and stands for its shift quotients alone.
/// </summary>
internal sealed record GammaProduct(IReadOnlyList<GammaFactor> Gammas, IReadOnlyList<PowerFactor> Powers, IReadOnlyList<ConstantFactor> Constants)
{
    public static GammaProduct One { get; } = new([], [], []);

    public bool IsOne => Gammas.Count + Powers.Count + Constants.Count == 0;

    public static GammaProduct operator *(GammaProduct a, GammaProduct b) => a.IsOne ? b : b.IsOne ? a : Of([.. a.Gammas, .. b.Gammas], [.. a.Powers, .. b.Powers], [.. a.Constants, .. b.Constants]);

    public static GammaProduct operator /(GammaProduct a, GammaProduct b) => a * b.Power(-1);

    /// <summary>The product of the factors, with equal arguments and bases merged.</summary>
    public static GammaProduct Of(IEnumerable<GammaFactor> gammas, IEnumerable<PowerFactor>? powers = null, IEnumerable<ConstantFactor>? constants = null) => new(
        [.. gammas.GroupBy(g => g.Argument).Select(same => same.First() with { Exponent = same.Sum(g => g.Exponent) }).Where(g => g.Exponent != 0)],
        [.. (powers ?? []).GroupBy(p => p.Base).Select(same => same.First() with { Exponent = RationalFunction.Sum(same.Select(p => p.Exponent)) })
            .Where(p => !p.Exponent.IsZero && !p.Base.IsOne)],
        [.. (constants ?? []).GroupBy(c => c.Value.ToString()).Select(same => same.First() with { Exponent = same.Sum(c => c.Exponent) }).Where(c => c.Exponent != 0)]);

    /// <summary>Whether gamma has a pole at the argument.</summary>
    public static bool IsPole(RationalFunction argument) => argument.IsInteger && argument.Scale.Sign <= 0;

    /// <summary>The coefficient of x in a linear form.</summary>
    public static Rational Slope(RationalFunction form, Variable x) => form.Contains(x) ? form.ToDense(x)[1].Scale : Rational.Zero;

    /// <summary>gamma(first + count) / gamma(first), factored, for a count of either sign.</summary>
    /// <exception cref="DivideByZeroException">The count is negative and a factor is zero.</exception>
    public static RationalFunction Rising(RationalFunction first, Integer count)
    {
        int length = count.Within(first.IsRational ? Limit.Terms : Limit.Dispersion, "the distance between two Gamma arguments");
        return count.Sign >= 0 ? Consecutive(first, length) : Consecutive(first - length, length).Inverse();
    }

    public GammaProduct Power(int exponent) => exponent == 0 ? One : new(
        [.. Gammas.Select(g => g with { Exponent = Scale(g.Exponent, exponent) })],
        [.. Powers.Select(p => p with { Exponent = p.Exponent * exponent })],
        [.. Constants.Select(c => c with { Exponent = Scale(c.Exponent, exponent) })]);

    /// <summary>The product with a linear form put for one of the term's variables.</summary>
    public GammaProduct Substitute(Variable x, RationalFunction form) =>
        Of(Gammas.Select(g => g with { Argument = g.Argument.Substitute(x, form) }), Powers.Select(p => p with { Exponent = p.Exponent.Substitute(x, form) }), Constants);

    /// <summary>The product at x + step over the product at x, or null if that is not a rational function.</summary>
    public RationalFunction? ShiftQuotient(Variable x, int step = 1)
    {
        RationalFunction quotient = RationalFunction.One;
        List<GammaFactor> gammas = [];
        foreach (GammaFactor gamma in Gammas.Where(g => g.Argument.Contains(x)))
        {
            Rational slope = Slope(gamma.Argument, x) * step;
            slope.Ceiling().Within(Limit.Slope, $"the slope of {x} in a Gamma argument");
            if (slope.IsInteger)
            {
                quotient *= Rising(gamma.Argument, slope.Numerator).Power(gamma.Exponent);
            }
            else
            {
                gammas.AddRange(gamma with { Argument = gamma.Argument + slope }, gamma with { Exponent = -gamma.Exponent });
            }
        }

        GammaProduct rest = Of(gammas, Powers.Select(p => p with { Exponent = Slope(p.Exponent, x) * step }));
        return GammaCancellation.TryRational(rest, []) is { } value ? quotient * value : null;
    }

    /// <summary>The product times a rational function, as a person would write it.</summary>
    public Expression Times(RationalFunction factor)
    {
        IEnumerable<Expression> Side(int sign) => Gammas.Where(g => g.Exponent * sign > 0).Select(g => Express.Power(Written(g.Argument), g.Exponent * sign))
            .Concat(Constants.Where(c => c.Exponent * sign > 0).Select(c => Express.Power(c.Value, c.Exponent * sign)));
        return Express.Times(factor, Powers.Select(p => new Power(Express.Of(p.Base), Express.Of(p.Exponent))).Concat(Side(1)), Side(-1));
    }

    private static Call Written(RationalFunction argument) => argument.Denominator().IsOne && argument.Numerator().ConstantTerm.Sign > 0
        ? new Call("factorial", Express.Of(argument - 1))
        : new Call("gamma", Express.Of(argument));

    private static int Scale(int exponent, int factor) => Math.Sign(exponent) * Math.Sign(factor) * ((Integer)exponent * factor).Within(Limit.Exponent, "an exponent");

    private static RationalFunction Consecutive(RationalFunction first, int count) =>
        count <= 1 ? (count == 0 ? RationalFunction.One : first.Factored()) : Consecutive(first, count / 2) * Consecutive(first + (count / 2), count - (count / 2));
}
