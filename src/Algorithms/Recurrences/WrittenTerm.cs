using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>A summand as a person would write it, and the values that this text has by the conventions for integers.</summary>
internal sealed class WrittenTerm
{
    private readonly Variable k;
    private readonly GammaShape shape;
    private readonly RationalFunction rational;

    // The factorials, binomials and Pochhammer symbols, in k.
    private readonly Expression gammas;

    /// <summary>Writes the summand or, if <paramref name="anyMultiple"/> is set, its simplest constant multiple.</summary>
    public WrittenTerm(Summand summand, Style style, bool anyMultiple = false)
    {
        (Summand, k, rational) = (summand, summand.Carrier.Variable, summand.Rational.Factored());
        shape = GammaShape.Of(summand.Carrier, rational, style, binomials: summand.Constant.Gammas.Keys.All(argument => argument.IsRational));
        GammaUnit[] linear = [.. shape.Units.Where(unit => !unit.IsProduct)];
        gammas = Express.Quotient(1, Side(linear, k, 1), Side(linear, k, -1));

        // Past its last pole, and where its arguments are positive, the text is a constant multiple of the summand.
        IEnumerable<Polynomial> zeros =
            linear.SelectMany(unit => unit.Parts).Select(part => part.Argument.Numerator()).Concat(shape.Correction.Factors.Select(f => f.Base))
            .Concat(rational.Factors.Where(f => f.Exponent < 0).Select(f => f.Base));
        Settled = Recurrence.Index(zeros.SelectMany(zero => RationalRoots.Of(zero, k)).Select(root => root.Floor() + 1).Append(0).Max());
        RationalFunction written = Transcendental(Settled)!.AsRational()! * shape.Correction.Substitute(k, Settled);
        rational *= shape.Correction * (summand.Carrier.At(Settled) / written);
        rational = anyMultiple ? Moving(rational.Factored()) : rational.Factored();
    }

    public Summand Summand { get; }

    /// <summary>From this k on the text has the summand's value, and is also defined between the integers.</summary>
    public long Settled { get; }

    /// <summary>The value of the text at k; null where it is undefined.</summary>
    public ExactValue? At(long index) => HasPole(index) || Transcendental(index) is not { } product
        ? null
        : product * new ExactValue(Summand.Roots.Trace(rational.Substitute(k, index), index), Summand.Constant);

    /// <summary>Whether the text is defined at a k that is no integer.</summary>
    public bool IsDefined(Rational index, Rounding rounding)
    {
        Rational inGammas = rounding == Rounding.Everywhere ? (index + new Rational(Summand.Residue, Summand.Step)).Floor() : index;
        return (rounding != Rounding.Nowhere || !HasPole(index))
            && (inGammas.Sign >= 0 || !shape.Units.Exists(unit => unit.IsProduct)) && Evaluator.At(gammas, (k.Name, inGammas)) is not null;
    }

    /// <summary>The text for each conjugate.</summary>
    public IEnumerable<Expression> Write() => Write(k, k, Rounding.Nowhere, []);

    /// <summary>The same with an index, or n / step rounded down, put for k, and with further factors that are as large as the step.</summary>
    public IEnumerable<Expression> Write(RationalFunction index, RationalFunction floor, Rounding rounding, Expression[] factors)
    {
        // Only the divisors that vanish between the integers need the rounded index.
        RationalFunction poles = rational.Factors
            .Where(f => rounding != Rounding.Nowhere && f.Exponent < 0 && RationalRoots.Of(f.Base, k) is [{ IsInteger: false } zero]
            && (zero * Summand.Step).IsInteger)
            .Aggregate(RationalFunction.One, (product, f) => product * RationalFunction.FromIrreducible(f.Base, f.Exponent));
        RationalFunction whole = (rational / poles).Substitute(k, index) * poles.Substitute(k, floor);
        return RootWriter.Of(Summand.Roots).Select(root => Write(root, whole, (rounding == Rounding.Everywhere ? floor : index, index), factors));
    }

    private Expression Write(RootWriter root, RationalFunction whole, (RationalFunction Gammas, RationalFunction Powers) indices, Expression[] factors)
    {
        // A Pochhammer symbol times Gamma at its start is one Gamma value, which also stays finite where the parameters are integers.
        ExactValue constant = new(whole, Summand.Constant);
        List<GammaUnit> units = [], joined = [];
        foreach (GammaUnit unit in shape.Units)
        {
            RationalFunction first = unit.First.Substitute(k, 0);
            ExactValue? start = unit is { Second: null, IsProduct: false } && !first.IsRational ? GammaValues.Of(first, []) : null;
            bool joins = start?.Terms[0].Monomial.Gammas.Keys.Any(key => constant.Terms[0].Monomial.Gammas.GetValueOrDefault(key) * unit.Sign > 0) == true;
            constant = joins ? constant * start!.Power(-unit.Sign) : constant;
            (joins ? joined : units).Add(unit);
        }

        var text = new FractionWriter(k, constant.Terms[0].Coefficient.Substitute(Conjugates.Root, root.InSymbol).Factored());
        text.Above.AddRange(factors);
        text.AddPower(shape.Base, indices.Powers);
        text.Above.AddRange(Summand.Roots.Degree == 1 ? [] : [new Power(root.Value, ValueWriter.Linear(indices.Powers))]);
        joined.ForEach(unit => text.AddGamma(unit.First.Substitute(k, indices.Gammas), unit.Sign));
        text.AddConstant(constant.Terms[0].Monomial);
        text.Above.AddRange(Side(units, indices.Gammas, 1));
        text.Below.AddRange(Side(units, indices.Gammas, -1));
        return TermOrder.Tidy(root.Spell(text.Times(new Rational(1, Summand.Step))), k.Name);
    }

    private static IEnumerable<Expression> Side(IEnumerable<GammaUnit> units, RationalFunction index, int sign) =>
        units.Where(unit => unit.Sign == sign).SelectMany(unit => unit.Write(index)).GroupBy(factor => factor.ToString())
            .Select(same => Express.Power(same.First(), same.Count()));

    private RationalFunction Moving(RationalFunction value) => value.Factors.Where(f => f.Base.Contains(k))
        .Aggregate(value.Rest.Contains(k) ? value.Rest : RationalFunction.One, (product, f) => product * RationalFunction.FromIrreducible(f.Base, f.Exponent));

    private bool HasPole(Rational index) =>
        rational.Factors.Any(f => f.Exponent < 0 && f.Base.Variables is [var only] && only == k && f.Base.Evaluate<Rational>(_ => index).IsZero);

    private ExactValue? Transcendental(long index)
    {
        GammaUnit[] products = [.. shape.Units.Where(unit => unit.IsProduct)];
        return (index < 0 && products.Length > 0) || Evaluator.At(gammas, (k.Name, index)) is not { } value
            ? null
            : value * products.Aggregate(shape.Base.Power(index), (product, unit) => product * Carrier.Product(unit.First, k, index).Power(unit.Sign));
    }
}
