using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>Applies the relations among Gamma values, to merge similar terms and to decide whether a value is zero.</summary>
/// <remarks>
/// Gauss's formula splits a Gamma value without end, so there is no one normal form. There is one for any finite set of terms:
/// all arguments that are parallel are brought to their largest common slope, and then to the least shift that occurs.
/// </remarks>
internal static class Relations
{
    /// <summary>Merges the similar terms, each class into the Gamma factors of its first term.</summary>
    public static ExactValue Collect(ExactValue value, IReadOnlyList<Variable> integers)
    {
        ExactValue[] terms = [.. ExactValue.Sum(AlignShifts([.. value.Split()], integers)).Split()];
        if (terms.Length <= 1)
        {
            return ExactValue.Sum(terms);
        }

        ExactValue[] normal = Normalize([.. terms.Select(term => new ExactValue(1, term.Terms[0].Monomial))], integers);
        return ExactValue.Sum(terms.Zip(normal, (term, form) => (Own: term.Terms[0], Normal: form.Terms[0])).GroupBy(pair => pair.Normal.Monomial)
            .Select(similar =>
        {
            var first = similar.MinBy(pair => pair.Own.Monomial.Gammas.Count);
            return new ExactValue(RationalFunction.Sum(similar.Select(pair => pair.Own.Coefficient * (pair.Normal.Coefficient / first.Normal.Coefficient))),
                first.Own.Monomial);
        }));
    }

    public static bool? Vanishes(ExactValue value, IReadOnlyList<Variable> integers)
    {
        ExactValue normal = ExactValue.Sum(Normalize([.. value.Split()], integers));
        if (normal.Terms.Count > 1)
        {
            normal = WithoutCommonFactor(ExactValue.Sum(Normalize([.. Reflected(WithoutCommonFactor(normal), integers).Split()], integers)));
        }

        return normal.Terms.Count <= 1 ? normal.IsEmpty : normal.Terms.All(term => IsIndependent(term.Monomial, integers)) ? false : null;
    }

    /// <summary>The value with no Gamma argument that is not an integer and falls as the first integer variable in it grows.</summary>
    public static ExactValue Ascending(ExactValue value, IReadOnlyList<Variable> integers) => MapGammas(value, argument => AscendingGamma(argument, integers));

    /// <summary>The value with each Gamma factor replaced by a single term.</summary>
    public static ExactValue MapGammas(ExactValue value, Func<RationalFunction, ExactValue> replacement) =>
        ExactValue.Sum(value.Terms.Select(term => term.Monomial.Gammas.Aggregate(
            new ExactValue(term.Coefficient, new Monomial(Monomial.One.Gammas, term.Monomial.Powers, term.Monomial.Growth)),
            (product, gamma) => product * replacement(gamma.Key).Power(gamma.Value))));

    private static IEnumerable<RationalFunction> Arguments(IEnumerable<ExactValue> values) =>
        values.SelectMany(value => value.Terms).SelectMany(term => term.Monomial.Gammas.Keys).Distinct();

    private static ExactValue[] Normalize(ExactValue[] terms, IReadOnlyList<Variable> integers)
    {
        terms = [.. terms.Select(term => Ascending(term, integers))];
        Dictionary<RationalFunction, Rational> units = Arguments(terms).Where(argument => !argument.IsRational).Select(Direction)
            .GroupBy(part => part.Direction, part => part.Size).ToDictionary(parallel => parallel.Key, parallel => parallel.Aggregate(Rational.Gcd));
        return AlignShifts([.. terms.Select(term => MapGammas(term, Refined))], integers);

        ExactValue Refined(RationalFunction argument)
        {
            Computation.ThrowIfCancelled();
            if (argument.IsRational)
            {
                return GammaValues.OnBasis(argument.Scale);
            }

            (RationalFunction direction, Rational size) = Direction(argument);
            int parts = (size / units[direction]).Numerator.Within(Limit.Slope, "the ratio of the slopes of two Gamma arguments");
            return parts == 1 ? GammaValues.Of(argument, integers) : GammaValues.Multiplied(argument, parts, integers);
        }
    }

    private static (RationalFunction Direction, Rational Size) Direction(RationalFunction argument)
    {
        RationalFunction moving = argument - Affine.Constant(argument);
        return (moving / moving.Scale.Abs(), moving.Scale.Abs());
    }

    // For an integer m and any other c, Gamma(c - m) = (-1)^m Gamma(c) Gamma(1 - c) / Gamma(m + 1 - c).
    private static ExactValue AscendingGamma(RationalFunction argument, IReadOnlyList<Variable> integers)
    {
        if (integers.FirstOrDefault(argument.Contains) is { } first && Affine.Slope(argument, first)?.Sign < 0)
        {
            RationalFunction constant = integers.Aggregate(argument, (rest, x) => rest.Substitute(x, 0)), moving = constant - argument;
            if (!constant.IsInteger && Affine.IsInteger(moving, integers))
            {
                return Exponentials.Raise(-1, moving, integers) * GammaValues.Of(constant, integers) * GammaValues.Of(1 - constant, integers)
                    / GammaValues.Of(1 - argument, integers);
            }
        }

        return GammaValues.Of(argument, integers);
    }

    private static ExactValue[] AlignShifts(ExactValue[] terms, IReadOnlyList<Variable> integers)
    {
        var lowest = new Dictionary<RationalFunction, RationalFunction>();
        foreach (var shifts in Arguments(terms).GroupBy(argument => argument - Affine.Constant(argument).Floor()))
        {
            RationalFunction least = shifts.MinBy(Affine.Constant)!;
            shifts.ToList().ForEach(argument => lowest[argument] = least);
        }

        return lowest.All(entry => entry.Key.Equals(entry.Value)) ? terms : [.. terms.Select(term => MapGammas(term, argument =>
            GammaValues.Of(lowest[argument], integers) * GammaValues.Rising(lowest[argument], (argument - lowest[argument]).Scale.Numerator)))];
    }

    private static ExactValue WithoutCommonFactor(ExactValue value) => value.IsEmpty ? value : value / new ExactValue(1, value.Terms[0].Monomial);

    // A nonzero multiple of the value in which no argument points the negative way, by Gamma(x) = pi / (sin(pi x) Gamma(1 - x)).
    private static ExactValue Reflected(ExactValue value, IReadOnlyList<Variable> integers)
    {
        foreach (RationalFunction x in Arguments([value]).Where(argument => IsNegative(argument, integers)).ToList())
        {
            ExactValue sine = (Exponentials.Raise(-1, x, integers) - Exponentials.Raise(-1, -x, integers)) / (2 * (RationalFunction)Variable.ImaginaryUnit);
            ExactValue timesSine = (RationalFunction)Exponentials.Pi / GammaValues.Of(1 - x, integers);
            int most = value.Terms.Select(term => term.Monomial.Gammas.GetValueOrDefault(x)).DefaultIfEmpty().Max();
            value = ExactValue.Sum(value.Split().Select(term =>
                MapGammas(term, argument => argument.Equals(x) ? timesSine : GammaValues.Of(argument, integers))
                * sine.Power(most - term.Terms[0].Monomial.Gammas.GetValueOrDefault(x))));
        }

        return value;
    }

    private static bool IsNegative(RationalFunction argument, IReadOnlyList<Variable> integers) =>
        !argument.IsRational && !Affine.Involves(argument, integers) && Direction(argument).Direction.Scale.Sign < 0;

    // Distinct monomials of these kinds are linearly independent over the rational functions. Gamma factors in normal form have
    // distinct poles, exponentials distinct growth, roots of primes are independent (Besicovitch), and pi is transcendental.
    private static bool IsIndependent(Monomial monomial, IReadOnlyList<Variable> integers)
    {
        bool IsPlain(RationalFunction form) => Affine.IsLinear(form) && !form.Contains(Exponentials.Pi);
        bool IsParameter(RationalFunction @base) => @base.Variables is [{ IsRadical: false } x] && @base.Equals(x);
        return monomial.Gammas.Keys.All(argument => !argument.IsRational && IsPlain(argument) && !IsNegative(argument, integers))
            && monomial.Powers.All(power => IsPlain(power.Value) && !Affine.Involves(power.Value, integers) && !Affine.Involves(power.Key, integers)
                && (Exponentials.IsSmallPrime(power.Key)
                    || (IsParameter(power.Key) && (power.Value.IsRational || !power.Key.Contains(Exponentials.Pi)))
                    || (power.Key.Equals(-1) && Affine.Constant(power.Value).IsZero)));
    }
}
