using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>A hypergeometric term for large k, where its ratio is Base k^Factorials (1 + Exponent / k + ...).</summary>
internal sealed class TermGrowth
{
    private int? side;

    /// <summary>Takes one term that is finite from some k on.</summary>
    public TermGrowth(ExactValue term, Variable k)
    {
        (Term, K) = (term, k);
        (RationalFunction coefficient, Monomial monomial) = term.Terms[0];
        Polynomial numerator = (coefficient / coefficient.Scale).Numerator();
        RationalFunction fraction = Denominator(coefficient).Inverse();
        Carrier = new ExactValue(fraction * coefficient.Scale, monomial);
        RationalFunction ratio = fraction.Shift(k, 1) / fraction * (Ratio(monomial, k) ?? throw UndecidedException.Unsupported(
            $"{RationalReader.Excerpt(GroundField.Spell(ValueWriter.Write(term, k)))} is not a hypergeometric term: its ratio at {k}+1 and {k} is not a rational function"));
        Limits.Require(Limit.Order, Math.Max(numerator.Degree(k), Math.Max(ratio.Degree(k), 0) + Denominator(ratio).Degree(k)),
            "the degree of the ratio of the terms");
        (Weight, Above, Below) = (Scalar.Dense(numerator, k), Scalar.Dense(ratio.Numerator(), k), Scalar.Dense(ratio.Denominator(), k));
        if (!Array.TrueForAll([Weight, Above, Below], p => Judgement.IsNonZero(Judgement.ConstantOf(p.Leading).Enclose)))
        {
            throw new UndecidedException("a leading coefficient in the term cannot be told from 0");
        }

        (Factorials, Base) = (Above.Degree - Below.Degree, Above.Leading / Below.Leading);
        Exponent = (Above[Above.Degree - 1] / Above.Leading) - (Below[Below.Degree - 1] / Below.Leading) + Weight.Degree;
    }

    public ExactValue Term { get; }

    public Variable K { get; }

    /// <summary>The term over its <see cref="Weight"/>. It has no zeros, and its ratio is <see cref="Above"/> over <see cref="Below"/>.</summary>
    public ExactValue Carrier { get; }

    /// <summary>The polynomial factor of the term.</summary>
    public DensePolynomial<Scalar> Weight { get; }

    public DensePolynomial<Scalar> Above { get; }

    public DensePolynomial<Scalar> Below { get; }

    public int Factorials { get; }

    public Scalar Base { get; }

    public Scalar Exponent { get; }

    /// <summary>The sign of the logarithm of the modulus of the limit of the ratio.</summary>
    public int Side => side ??= Factorials != 0 ? Math.Sign(Factorials) : CompareModulus(Base);

    public bool HasBaseOne => Factorials == 0 && (Base - 1).IsZero;

    /// <summary>Whether the terms tend to 0.</summary>
    public bool Vanishes => Side < 0 || (Side == 0 && RealSign(Exponent) < 0);

    /// <summary>Gauss's test, in the form that Weierstrass gave it for complex terms (Knopp, "Theory and application of infinite series", 228).</summary>
    public bool IsSummable => HasBaseOne ? RealSign(Exponent + 1) < 0
        : Vanishes && (Side < 0 || RealSign(Exponent + 1) < 0 || Sign(Base - 1, ball => ball.Abs(), "whether the ratio of the terms tends to 1") > 0);

    /// <summary>Whether the terms tend to a limit other than 0.</summary>
    public bool Settles => HasBaseOne && Exponent.IsZero;

    /// <summary>How the terms behave, as a clause.</summary>
    public string Description => Side switch
    {
        not 0 when Factorials != 0 => $"the ratio of consecutive terms tends to {(Factorials > 0 ? "infinity" : "0")}",
        not 0 => $"the ratio of consecutive terms tends to {RationalReader.Excerpt(GroundField.Write(Base.Value))}",
        _ => $"the terms behave like {(HasBaseOne && Exponent.IsZero ? "a constant" : RationalReader.Excerpt(Shape))}",
    };

    private Expression Shape => Express.Quotient(
        1, [HasBaseOne ? new Number(1) : new Power(GroundField.Write(Base.Value), Express.Of(K)), Exponent.IsZero
            ? new Number(1) : new Power(Express.Of(K), GroundField.Write(Exponent.Value))], []);

    /// <summary>The dissimilar terms of a value, without those that vanish in their number field.</summary>
    /// <remarks>A single term is left as it is, since merging its Gamma factors can give a polynomial of high degree.</remarks>
    public static IEnumerable<TermGrowth> All(ExactValue value, Variable k) =>
        (value.Terms.Count > 1 ? value.Collected(k) : value).Split()
            .Where(term => !GroundField.Reduce(term.Terms[0].Coefficient.Numerator()).IsZero).Select(term => new TermGrowth(term, k));

    /// <summary>One of the largest terms, provided that the others of its shape do not cancel it. The terms then add up to its size.</summary>
    /// <exception cref="UndecidedException">They may cancel.</exception>
    public static TermGrowth Dominant(IReadOnlyList<TermGrowth> terms)
    {
        TermGrowth top = terms.Aggregate((a, b) => Compare(a, b) >= 0 ? a : b);
        List<TermGrowth> largest = [.. terms.Where(term => term == top || Compare(term, top) == 0)];
        ExactValue Share(TermGrowth one) =>
            ExactValue.Sum(largest.Where(one.HasShapeOf).Select(other => other == one ? ExactValue.One : StirlingConstant(other.Term / one.Term, one.K)));
        return largest.Find(one => Judgement.IsNonZero(Judgement.Of(Share(one), "").Enclose!))
            ?? throw new UndecidedException($"the leading parts of dissimilar terms cancel, or cannot be told apart, where {top.Description}");
    }

    /// <summary>The limit of a term that <see cref="Settles"/>, from Gamma(a k + b) ~ sqrt(2 pi) (a k)^(a k + b - 1/2) exp(-a k).</summary>
    public static ExactValue StirlingConstant(ExactValue term, Variable k)
    {
        (RationalFunction coefficient, Monomial monomial) = Ascending(term, k).Terms[0];
        ExactValue limit = new(
            Scalar.Dense(coefficient.Numerator(), k).Leading.Value / Scalar.Dense(coefficient.Denominator(), k).Leading.Value,
            new Monomial(monomial.Gammas, monomial.Powers, Monomial.One.Growth));
        var half = new Rational(1, 2);
        return Relations.MapGammas(limit, argument => Affine.Slope(argument, k) is { IsZero: false } slope
            ? Exponentials.Raise(2 * (RationalFunction)Exponentials.Pi, half, []) * Exponentials.Raise(slope, argument.Substitute(k, 0) - half, [])
            : GammaValues.Of(argument, []));
    }

    /// <summary>
    /// The same term with rising arguments of Gamma only.
    /// A falling one is no integer, so Gamma(b - m) = (-1)^m Gamma(b) Gamma(1 - b) / Gamma(1 - b + m).
    /// </summary>
    public static ExactValue Ascending(ExactValue term, Variable k) =>
        Relations.MapGammas(term, argument => Affine.Slope(argument, k)?.Sign < 0 && argument.Substitute(k, 0) is var b
        ? Exponentials.Raise(-1, b - argument, [k]) * GammaValues.Of(b, []) * GammaValues.Of(1 - b, []) / GammaValues.Of(1 - argument, [k])
        : GammaValues.Of(argument, [k]));

    private static RationalFunction Denominator(RationalFunction value) =>
        value.Factors.Where(factor => factor.Exponent < 0)
            .Aggregate(RationalFunction.One, (product, factor) => product * RationalFunction.FromIrreducible(factor.Base, -factor.Exponent));

    // Each Gamma factor is shifted on its own, since bringing distant arguments together first would be costly.
    private static RationalFunction? Ratio(Monomial monomial, Variable k) => monomial.Gammas.Aggregate(
        new ExactValue(1, new Monomial(Monomial.One.Gammas, monomial.Powers, monomial.Growth)).ShiftQuotient(k, k),
        (product, gamma) => product is null ? null : product * GammaValues.Rising(gamma.Key, Affine.Slope(gamma.Key, k)!.Value.Numerator).Power(gamma.Value));

    private static int Compare(TermGrowth a, TermGrowth b) => a.Factorials != b.Factorials ? a.Factorials - b.Factorials
        : CompareModulus(a.Base / b.Base) is not 0 and int sign ? sign : RealSign(a.Exponent - b.Exponent);

    private static int RealSign(Scalar value) =>
        GroundField.ToNumber(value.Value)?.RealSign() ?? Sign(value, ball => ball.Re, "the power of the index that the terms behave like");

    private static int CompareModulus(Scalar value)
    {
        Scalar plain = value.Value.Variables.Where(NumericInput.IsPhase)
            .Aggregate(value, (rest, x) => rest / ((RationalFunction)x).Power(rest.Value.Degree(x)));
        return GroundField.ToNumber(plain.Value)?.CompareModulus(1)
            ?? Sign(value, ball => ball.NormSquared() - 1, "whether the ratio of the terms tends to the unit circle");
    }

    private static int Sign(Scalar value, Func<ComplexBall, Ball> quantity, string question)
    {
        Ball last = default;
        return Judgement.IsNonZero(bits => last = quantity(Judgement.ConstantOf(value).Enclose(bits))) ? last.Mantissa.Sign
            : throw new UndecidedException($"balls around {RationalReader.Excerpt(GroundField.Write(value.Value))} do not decide {question}");
    }

    // Of two terms of one size. Shapes that are written differently have to be proved different.
    private bool HasShapeOf(TermGrowth other) => Array.TrueForAll([Base - other.Base, Exponent - other.Exponent], difference =>
        difference.IsZero || Sign(difference, ball => ball.Abs(), "whether two terms grow alike") == 0);
}
