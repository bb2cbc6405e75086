using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>Partial fraction decomposition over any field, for denominators that are known in factored form.</summary>
/// <remarks>
/// The one operation is to split a * ratio / divisor, where the divisor is a power of a pole or absent. What depends
/// only on ratio and divisor is remembered, since telescoping meets the same ones at every shift.
/// </remarks>
internal sealed class FractionAlgebra<T>(OrbitTable orbits, Embedding<T> field, DivisorLog? log)
    where T : IField<T>
{
    private readonly Dictionary<PolePower, DensePolynomial<T>> powers = [];
    private readonly Dictionary<(Pole Divisor, PolePower Modulus), DensePolynomial<T>> inverses = [];
    private readonly Dictionary<(Ratio Ratio, PolePower Divisor, PolePower Modulus), DensePolynomial<T>> units = [];
    private readonly Dictionary<(Ratio Ratio, PolePower Divisor), (DensePolynomial<T> Top, DensePolynomial<T> Bottom)> expansions = [];

    public DensePolynomial<T> Expand(PolePower power)
    {
        if (!powers.TryGetValue(power, out DensePolynomial<T> value))
        {
            powers[power] = value = power switch
            {
                { Exponent: 0 } => DensePolynomial<T>.One,
                { Exponent: > 1 } => Expand(Affordable([power])[0] with { Exponent = 1 }).Power(power.Exponent),
                { Pole.Position: 0 } => power.Pole.Orbit.Coefficients.Map(field.Of),
                _ => Expand(new(power.Pole with { Position = 0 }, 1)).Shift((Integer)power.Pole.Position),
            };
        }

        return value;
    }

    /// <summary>The numerator and the monic denominator of ratio / divisor.</summary>
    public (DensePolynomial<T> Top, DensePolynomial<T> Bottom) Expand(Ratio ratio, PolePower divisor = default)
    {
        if (expansions.TryGetValue((ratio, divisor), out (DensePolynomial<T> Top, DensePolynomial<T> Bottom) value))
        {
            return value;
        }

        if (divisor.Exponent == 0)
        {
            log?.Use(ratio);
            return expansions[(ratio, divisor)] = (Product(ratio.Above) * field.Of(ratio.Constant), Product(ratio.Below));
        }

        (DensePolynomial<T> top, DensePolynomial<T> bottom) = Expand(ratio);
        int cancelled = Math.Clamp(ratio.ExponentOf(divisor.Pole), 0, divisor.Exponent);
        return expansions[(ratio, divisor)] = (top / Expand(divisor with { Exponent = cancelled }), bottom * Expand(divisor with { Exponent = divisor.Exponent - cancelled }));
    }

    /// <summary>Adds a * ratio / divisor to a sum.</summary>
    public void AddProduct(PartialFractions<T> sum, DensePolynomial<T> a, Ratio ratio, PolePower divisor = default)
    {
        if (a.IsZero)
        {
            return;
        }

        IEnumerable<Pole> poles = ratio.Below.Select(f => f.Pole);
        foreach (Pole pole in divisor.Exponent > 0 && ratio.ExponentOf(divisor.Pole) >= 0 ? poles.Append(divisor.Pole) : poles)
        {
            Add(sum, FractionAt(pole, a, ratio, divisor));
        }

        sum.Polynomial += PolynomialPart(a, ratio, divisor);
    }

    /// <summary>Adds value(n + 1) * ratio to a sum.</summary>
    public void AddShifted(PartialFractions<T> sum, PartialFractions<T> value, Variable n, Ratio ratio)
    {
        foreach ((DensePolynomial<T> numerator, PolePower denominator) in value.Fractions())
        {
            AddProduct(sum, numerator.Map(field.Shift), ratio, denominator with { Pole = orbits.Shift(denominator.Pole, n) });
        }

        AddProduct(sum, value.Polynomial.Map(field.Shift), ratio);
    }

    /// <summary>Adds value * scale to a sum.</summary>
    public void AddMultiple(PartialFractions<T> sum, PartialFractions<T> value, T scale)
    {
        value.Fractions().ForEach(fraction => Add(sum, fraction with { Numerator = fraction.Numerator * scale }));
        sum.Polynomial += value.Polynomial * scale;
    }

    public void Add(PartialFractions<T> sum, PoleFraction<T> fraction)
    {
        Pole pole = fraction.Denominator.Pole;
        if (sum.AtPole.Remove(pole, out PoleFraction<T> other))
        {
            (PoleFraction<T> low, PoleFraction<T> high) = other.Denominator.Exponent < fraction.Denominator.Exponent ? (other, fraction) : (fraction, other);
            DensePolynomial<T> widening = Expand(new PolePower(pole, high.Denominator.Exponent - low.Denominator.Exponent));
            fraction = high with { Numerator = DensePolynomial<T>.MultiplyAdd(high.Numerator, low.Numerator, widening) };
        }

        if (!fraction.Numerator.IsZero)
        {
            sum.AtPole[pole] = fraction;
        }
    }

    /// <summary>Brings the fraction at a pole, if there is one, to lowest terms.</summary>
    public void Cancel(PartialFractions<T> sum, Pole pole)
    {
        while (sum.AtPole.TryGetValue(pole, out PoleFraction<T> fraction) && fraction.Denominator.Exponent > 1
            && DensePolynomial<T>.DivRem(fraction.Numerator, Expand(new PolePower(pole, 1))) is (var quotient, { IsZero: true }))
        {
            sum.AtPole[pole] = new(quotient, fraction.Denominator with { Exponent = fraction.Denominator.Exponent - 1 });
        }
    }

    /// <summary>The fraction of a * ratio / divisor at one pole.</summary>
    public PoleFraction<T> FractionAt(Pole pole, DensePolynomial<T> a, Ratio ratio, PolePower divisor = default)
    {
        bool own = divisor.Exponent > 0 && divisor.Pole == pole;
        var modulus = new PolePower(pole, Math.Max(0, (own ? divisor.Exponent : 0) - ratio.ExponentOf(pole)));
        return new(modulus.Exponent == 0 ? default : Multiply(Unit(ratio, own ? default : divisor, modulus), a, 1, modulus), modulus);
    }

    public DensePolynomial<T> PolynomialPart(DensePolynomial<T> a, Ratio ratio, PolePower divisor = default)
    {
        if (a.IsZero || a.Degree + ratio.Degree < (divisor.Exponent == 0 ? 0 : divisor.Exponent * divisor.Pole.Orbit.Degree))
        {
            return default;
        }

        (DensePolynomial<T> top, DensePolynomial<T> bottom) = Expand(ratio, divisor);
        return a * top / bottom;
    }

    private IReadOnlyList<PolePower> Affordable(IReadOnlyList<PolePower> factors)
    {
        Limits.Require(Limit.Terms, 2 * Math.Pow(factors.Sum(f => (double)f.Exponent * f.Pole.Orbit.Degree), 2), "the work of expanding a product of shifted factors");
        if (typeof(T) == typeof(RationalFunction) && factors.Sum(f => f.Exponent) >= 16)
        {
            ExpansionSize.Require([.. factors.Select(f => new Factor(orbits.ValueOf(f.Pole).Numerator(), f.Exponent))]);
        }

        return factors;
    }

    private DensePolynomial<T> Product(IReadOnlyList<PolePower> factors) => Affordable(factors).Aggregate(DensePolynomial<T>.One, (product, factor) => product * Expand(factor));

    // ratio / divisor without the factors at the modulus's pole, modulo the modulus.
    private DensePolynomial<T> Unit(Ratio ratio, PolePower divisor, PolePower modulus)
    {
        if (units.TryGetValue((ratio, divisor, modulus), out DensePolynomial<T> unit))
        {
            return unit;
        }

        if (divisor.Exponent > 0)
        {
            return units[(ratio, divisor, modulus)] = Divide(Unit(ratio, default, modulus), divisor, modulus);
        }

        log?.Use(ratio);
        unit = new(field.Of(ratio.Constant));
        foreach (PolePower factor in ratio.Factors.Where(f => f.Pole != modulus.Pole))
        {
            unit = factor.Exponent < 0 ? Divide(unit, factor with { Exponent = -factor.Exponent }, modulus) : Multiply(unit, Expand(factor with { Exponent = 1 }), factor.Exponent, modulus);
        }

        return units[(ratio, divisor, modulus)] = unit;
    }

    private DensePolynomial<T> Multiply(DensePolynomial<T> x, DensePolynomial<T> factor, int times, PolePower modulus)
    {
        (T content, x) = x.SplitContent();
        (T scale, factor) = (factor % Expand(modulus)).SplitContent();
        for (int i = 0; i < times; i++)
        {
            x = x * factor % Expand(modulus);
        }

        return x * (content * Field.Power(scale, times));
    }

    private DensePolynomial<T> Divide(DensePolynomial<T> x, PolePower divisor, PolePower modulus)
    {
        log?.Separate(divisor.Pole, modulus.Pole);
        DensePolynomial<T> factor = Expand(divisor with { Exponent = 1 });
        if (!inverses.TryGetValue((divisor.Pole, modulus), out DensePolynomial<T> inverse))
        {
            // With F = (k - r) Q + F(r), the inverse of k - r modulo F is -Q / F(r); and F(r) is a power of the pole's value.
            inverses[(divisor.Pole, modulus)] = inverse = factor.Degree > 1 ? factor.InverseModulo(Expand(modulus))
                : Expand(modulus) / factor * -Field.Power(Expand(modulus with { Exponent = 1 }).Evaluate(-factor[0]), -modulus.Exponent);
        }

        if (factor.Degree > 1)
        {
            return Multiply(x, inverse, divisor.Exponent, modulus);
        }

        for (int i = 0; i < divisor.Exponent; i++)
        {
            (DensePolynomial<T> quotient, DensePolynomial<T> remainder) = DensePolynomial<T>.DivRem(x, factor);
            x = DensePolynomial<T>.MultiplyAdd(quotient, remainder, inverse);
        }

        return x;
    }
}
