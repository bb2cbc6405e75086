using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Terms;

/// <summary>Recognises a <see cref="GammaProduct"/> that is a rational function, by the functional equations of Gamma.</summary>
internal static class GammaCancellation
{
    private static readonly RationalFunction Pi = Variable.Named("pi");
    private static readonly Rational Half = new(1, 2);

    /// <summary>The value of the product where <paramref name="integers"/> take integer values, or null if it is not found to be rational.</summary>
    public static RationalFunction? TryRational(GammaProduct product, IReadOnlyList<Variable> integers)
    {
        if (product.IsOne || product.Constants.Count > 0)
        {
            return product.IsOne ? RationalFunction.One : null;
        }

        RationalFunction value = RationalFunction.One;
        List<PowerFactor> powers = [.. product.Powers];
        List<GammaFactor> left = CancelShifts(product.Gammas, ref value);
        if (left.Count > 0)
        {
            left = CancelShifts(SplitToCommonSlopes(left, powers), ref value);
            if (Reflect(left, powers, integers, ref value) is not { } reflected || CancelShifts(reflected, ref value).Count > 0)
            {
                return null;
            }
        }

        return PowerCancellation.TryRational(powers, integers) is { } rest ? value * rest : null;
    }

    // gamma(z + 1) = z gamma(z) leaves one factor for each class of arguments modulo 1. Poles of gamma form a class of their own.
    private static List<GammaFactor> CancelShifts(IEnumerable<GammaFactor> gammas, ref RationalFunction value)
    {
        List<GammaFactor> classes = [new(RationalFunction.One, 0)];
        foreach (GammaFactor gamma in gammas)
        {
            Computation.ThrowIfCancelled();
            int index = classes.FindIndex(other => (gamma.Argument - other.Argument).IsInteger && GammaProduct.IsPole(gamma.Argument) == GammaProduct.IsPole(other.Argument));
            if (index < 0)
            {
                classes.Add(gamma);
                continue;
            }

            GammaFactor first = classes[index];
            value *= GammaProduct.Rising(first.Argument, (gamma.Argument - first.Argument).Scale.Numerator).Power(gamma.Exponent);
            classes[index] = first with { Exponent = first.Exponent + gamma.Exponent };
        }

        return [.. classes.Skip(1).Where(g => g.Exponent != 0)];
    }

    // Gauss: gamma(w) = (2 pi)^((1-m)/2) m^(w-1/2) times the product of gamma((w+j)/m) for j < m.
    private static List<GammaFactor> SplitToCommonSlopes(List<GammaFactor> gammas, List<PowerFactor> powers)
    {
        List<GammaFactor> split = [.. gammas.Where(g => g.Argument.IsRational)];
        foreach (IGrouping<RationalFunction, GammaFactor> parallel in gammas.Where(g => !g.Argument.IsRational).GroupBy(g => Moving(g.Argument) / Moving(g.Argument).Scale))
        {
            Rational unit = parallel.Select(g => Moving(g.Argument).Scale).Aggregate(Rational.Zero, Rational.Gcd);
            foreach ((RationalFunction w, int exponent, _) in parallel)
            {
                int m = (Moving(w).Scale / unit).Numerator.Within(Limit.Slope, "the ratio of two slopes");
                RationalFunction weight = new Rational((1 - m) * exponent, 2);
                split.AddRange(Enumerable.Range(0, m).Select(j => new GammaFactor((w + j) / m, exponent)));
                powers.AddRange(new(2, weight), new(Pi, weight), new(m, (w - Half) * exponent));
            }
        }

        return split;
    }

    // gamma(w) = pi / (sin(pi w) gamma(1 - w)) turns all arguments one way. The sines must be known or cancel.
    private static List<GammaFactor>? Reflect(List<GammaFactor> gammas, List<PowerFactor> powers, IReadOnlyList<Variable> integers, ref RationalFunction value)
    {
        List<GammaFactor> turned = [];
        Dictionary<RationalFunction, int> sines = [];
        foreach ((RationalFunction w, int exponent, _) in gammas)
        {
            Rational fraction = Constant(w) - Constant(w).Floor();
            if (w.IsRational && fraction == Half)
            {
                value *= GammaProduct.Rising(Half, Constant(w).Floor()).Power(exponent);
                powers.Add(new(Pi, Half * exponent));
            }
            else if (w.IsRational ? fraction < Half : Moving(w).Scale.Sign > 0)
            {
                turned.Add(new(w, exponent));
            }
            else
            {
                // Only the summation variable, the last, leaves the sine: the others stay generic, as the top of a binomial does.
                RationalFunction angle = w - (integers is [.., var k] ? (RationalFunction)k * GammaProduct.Slope(w, k).Floor() : 0);
                int sign = Moving(angle).Scale.Sign < 0 ? -1 : 1;
                RationalFunction reduced = (angle * sign) - Constant(angle * sign).Floor();
                sines[reduced] = sines.GetValueOrDefault(reduced) - exponent;
                turned.Add(new(1 - w, -exponent));
                powers.AddRange(new(Pi, exponent), new(-1, (w - (reduced * sign)) * exponent), new(sign, exponent));
            }
        }

        foreach ((RationalFunction angle, int exponent) in sines.Where(sine => sine.Value != 0))
        {
            if (!angle.IsRational || SquaredSine(angle.Scale.Denominator) is not { } square)
            {
                return null;
            }

            value *= Radicals.SquareRoot(square).Power(exponent);
        }

        return turned;
    }

    private static Rational? SquaredSine(Integer denominator) =>
        denominator == 2 ? Rational.One : denominator == 3 ? new Rational(3, 4) : denominator == 4 ? Half : denominator == 6 ? new Rational(1, 4) : null;

    private static Rational Constant(RationalFunction form) =>
        form.Denominator() is { IsConstant: true } bottom ? new Rational(form.Numerator().ConstantTerm, bottom.LeadingInteger) : Rational.Zero;

    private static RationalFunction Moving(RationalFunction form) => form - Constant(form);
}
