using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>Ways to write a term that agree for large n, but can differ at the first indices.</summary>
internal enum Style
{
    /// <summary>The shortest.</summary>
    Short,

    /// <summary>With no factorial of a negative number from 0 on, so that its value is the limit at each index.</summary>
    Continuous,

    /// <summary>With the lowest tops in its binomials: binomial(2n - 1, n) is 1 at 0, where the limit is 1/2.</summary>
    Lowered,
}

/// <summary>
/// A carrier as a constant times <see cref="Base"/>^k, <see cref="Correction"/> and <see cref="Units"/>. Gauss's multiplication formula merges
/// Gamma factors, fitting ones become binomials, and then their arguments move to where they leave least of a rational function.
/// </summary>
internal sealed class GammaShape
{
    // A binomial may have to pass worse places before it reaches a better one.
    private const int Lookahead = 3;

    private readonly Variable k;
    private readonly Style style;
    private RationalFunction rest;

    private GammaShape(Carrier carrier, RationalFunction rational, Style style, bool binomials)
    {
        (k, Base, rest, this.style) = (carrier.Variable, carrier.Base, rational, style);
        Merge(carrier.Factors.ToDictionary());
        if (binomials)
        {
            while (FormBinomial())
            {
            }

            FormFixedBinomials();
        }

        while (Enumerable.Range(0, Units.Count).Any(Improve))
        {
        }
    }

    public RationalFunction Base { get; private set; }

    public RationalFunction Correction { get; private set; } = 1;

    public List<GammaUnit> Units { get; } = [];

    private int Binomials => Units.Count(unit => unit.Second is not null);

    /// <summary>The shape that best suits the carrier times a factored rational function. A binomial is worth one more linear factor.</summary>
    public static GammaShape Of(Carrier carrier, RationalFunction rational, Style style, bool binomials)
    {
        var shape = new GammaShape(carrier, rational, style, binomials);
        return shape.Cost(shape.rest) > shape.Binomials && shape.Binomials > 0 && new GammaShape(carrier, rational, style, binomials: false) is var plain
            && plain.Cost(plain.rest) + shape.Binomials < shape.Cost(shape.rest) ? plain : shape;
    }

    private int Cost(RationalFunction value) => value.Rest.Degree(k) + value.Factors.Sum(f => Math.Abs(f.Exponent) * f.Base.Degree(k));

    // Gamma(s k + s a) is s^(s k) times the product of Gamma(k + a + j/s) for j below s, up to a constant.
    private void Merge(Dictionary<RationalFunction, int> factors)
    {
        RationalFunction[] Coset(RationalFunction first, int size) => [.. Enumerable.Range(0, size).Select(j => first + new Rational(j, size))];
        void Take(RationalFunction first, int size, RationalFunction[] needed)
        {
            for (int sign; (sign = Math.Sign(factors.GetValueOrDefault(first))) != 0 && Array.TrueForAll(needed, f => factors.GetValueOrDefault(f) * sign > 0);)
            {
                Computation.ThrowIfCancelled();
                Array.ForEach(size == 1 ? [first] : Coset(first, size), f => factors[f] = factors.GetValueOrDefault(f) - sign);
                Base /= Rational.Power(size, size * sign);
                Units.Add(new(k, first * size, null, sign));
            }
        }

        // The fractions with one denominator make a factorial, at the price of some with smaller denominators.
        int largest = factors.Keys.Select(f => f - k).Where(start => start.IsRational && start.Scale.Denominator <= 6 * factors.Count)
            .Select(start => (int)start.Scale.Denominator).Append(1).Max();
        for (int size = largest; size > 1; size--)
        {
            RationalFunction first = (RationalFunction)k + new Rational(1, size);
            Take(first, size, [.. Coset(first, size).Where((_, j) => Integer.Gcd(j + 1, size).IsOne)]);
        }

        RationalFunction[] left = [.. factors.Where(f => f.Value != 0).Select(f => f.Key).OrderBy(f => f.Numerator())];
        for (int size = left.Length; size > 0; size--)
        {
            foreach (RationalFunction first in left.Where(f => size == 1 || (f.Degree(k) == 1 && Affine.Constant(f) * size <= 1)))
            {
                Take(first, size, size == 1 ? [] : Coset(first, size));
            }
        }
    }

    // By reflection, a Gamma factor with parameters can go to the other side of the line. This makes their leading term positive.
    private GammaUnit Oriented(GammaUnit unit) =>
        unit.First.Substitute(k, 0) is { IsRational: false } start && (start - Affine.Constant(start)).Scale.Sign < 0
            ? new(k, 1 - unit.First, null, -unit.Sign)
            : unit;

    private bool FormBinomial()
    {
        (GammaUnit Own, GammaUnit Turned)[] singles =
            [.. Units.Where(unit => unit.Second is null && !unit.IsProduct).Distinct().Select(unit => (unit, Oriented(unit)))];
        var matches =
            from lower in singles
            where lower.Own.IsInteger(lower.Own.First)
            from other in singles
            where other.Turned.Sign == lower.Own.Sign && (other.Own != lower.Own || Units.Count(lower.Own.Equals) > 1)
            from top in singles
            where top.Turned.Sign == -lower.Own.Sign && (lower.Own.First + other.Turned.First - top.Turned.First).IsInteger
            select (Lower: lower, Other: other, Top: top);
        foreach (var (lower, other, top) in matches.Take(1))
        {
            var binomial = new GammaUnit(k, lower.Own.First, other.Turned.First, top.Turned.Sign);
            Apply(top.Turned.Moved((int)(binomial.Parts[0].Argument - top.Turned.First).Scale.Numerator, 0).Quotient);
            Replace(binomial, lower, other, top);
            return true;
        }

        return false;
    }

    // A Pochhammer symbol over a factorial is a binomial too, which reads better only if that leaves no such symbol.
    private void FormFixedBinomials()
    {
        GammaUnit[] symbols = [.. Units.Where(unit => unit.Second is null && !unit.IsInteger(unit.First))];
        GammaUnit Partner(GammaUnit symbol) => new(k, symbol.First - symbol.First.Substitute(k, 0) + 1, null, -symbol.Sign);
        if (symbols.Any(symbol => symbol.IsProduct || symbol.First.Substitute(k, 0).IsRational)
            || symbols.GroupBy(Partner).Any(same => Units.Count(same.Key.Equals) < same.Count()))
        {
            return;
        }

        foreach (GammaUnit symbol in symbols)
        {
            (GammaUnit lower, GammaUnit turned) = (Partner(symbol), Oriented(symbol));
            Replace(new(k, lower.First, turned == symbol ? symbol.First - lower.First + 1 : turned.First, symbol.Sign), (lower, lower), (symbol, turned));
        }
    }

    private void Replace(GammaUnit binomial, params (GammaUnit Own, GammaUnit Turned)[] parts)
    {
        foreach ((GammaUnit own, GammaUnit turned) in parts)
        {
            Units.Remove(own);
            Base = own == turned || Affine.Slope(own.First, k)!.Value.Numerator.IsEven ? Base : -Base;
        }

        Units.Insert(0, binomial);
    }

    private void Apply(RationalFunction quotient) => (Correction, rest) = (Correction / quotient, rest / quotient);

    private bool Improve(int index)
    {
        GammaUnit unit = Units[index];
        if (Cost(rest) == 0 && (style != Style.Lowered || unit.Second is null))
        {
            return false;
        }

        Computation.ThrowIfCancelled();
        int[] distances = [.. Enumerable.Range(-Lookahead, (2 * Lookahead) + 1).OrderBy(Math.Abs)];
        (GammaUnit best, RationalFunction quotient) = distances.SelectMany(_ => unit.Second is null ? [0] : distances, unit.Moved)
            .Where(move => style != Style.Continuous || move.Unit.Parts.All(part => !unit.IsInteger(part.Argument) || Affine.Constant(part.Argument) > 0))
            .MinBy(move => (Cost(rest / move.Quotient), Awkwardness(move.Unit)));
        Apply(quotient);
        Units[index] = best;
        return best != unit;
    }

    private Rational Awkwardness(GammaUnit unit) => style == Style.Lowered && unit.Second is not null && unit.IsInteger(unit.Second)
        ? (10 * unit.Offset(unit.Lower)) + Affine.Constant(unit.Parts[0].Argument)
        : unit.Parts.Aggregate(Rational.Zero, (sum, part) => sum + unit.Offset(part.Argument));
}
