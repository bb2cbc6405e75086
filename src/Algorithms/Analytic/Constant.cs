using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>A complex number that can be enclosed to any precision, and is also known exactly if it was given as an algebraic number.</summary>
internal sealed class Constant : IField<Constant>
{
    // Where a point is not known exactly, balls have to separate it from others within this many bits.
    public const int SeparationBits = 1 << 13;

    private readonly Func<int, ComplexBall> enclose;
    private readonly Expression? source;
    private Enclosure? known;

    private Constant(AlgebraicNumber? exact, Func<int, ComplexBall> enclose, Expression? source = null) =>
        (Exact, this.enclose, this.source) = (exact, enclose, source);

    public static Constant Zero { get; } = AlgebraicNumber.Zero;

    public static Constant One { get; } = AlgebraicNumber.One;

    public AlgebraicNumber? Exact { get; }

    /// <summary>Whether the number is known to be 0.</summary>
    public bool IsZero => Exact is { IsZero: true };

    public static implicit operator Constant(AlgebraicNumber value) => new(value, bits => value.Enclose(bits));

    public static Constant operator -(Constant a) => a.Exact is { } x ? -x : Enclosed(bits => -a.Enclose(bits));

    public static Constant operator +(Constant a, Constant b) =>
        a.Exact is { } x && b.Exact is { } y ? x + y : Enclosed(bits => a.Enclose(bits) + b.Enclose(bits));

    public static Constant operator -(Constant a, Constant b) => a + -b;

    public static Constant operator *(Constant a, Constant b)
    {
        if (a.IsZero || b.IsZero)
        {
            return Zero;
        }

        return a.Exact is { } x && b.Exact is { } y ? x * y : Enclosed(bits => a.Enclose(bits) * b.Enclose(bits));
    }

    public static Constant operator /(Constant a, Constant b) => a * b.Inverse();

    public static Constant From(Integer value) => (AlgebraicNumber)value;

    public static Constant Enclosed(Func<int, ComplexBall> enclose) => new(null, enclose);

    public static Constant Read(Expression expression)
    {
        if (AlgebraicReader.TryRead(expression) is { } exact)
        {
            return new(exact, bits => exact.Enclose(bits), expression);
        }

        // The first enclosure also finds any fault in the expression. A rational value such as exp(0) may come out exactly.
        ComplexBall first = ConstantEvaluator.Enclose(expression, 64);
        return first.IsExact && Math.Abs(first.Re.Exponent) + Math.Abs(first.Im.Exponent) < 10_000
            ? new(Gaussian(first), first.WithPrecision, expression)
            : new(null, bits => ConstantEvaluator.Enclose(expression, bits), expression);
    }

    /// <summary>The midpoint of a ball as an exact number.</summary>
    public static AlgebraicNumber Gaussian(ComplexBall ball) =>
        ball.Im.Mantissa.IsZero ? ball.Re.MidpointRational() : (Algebraics.I * ball.Im.MidpointRational()) + ball.Re.MidpointRational();

    /// <summary>Whether the number is rational or is written in the field of I, so that its numerators are its real and imaginary parts.</summary>
    public static bool IsGaussian(AlgebraicNumber value) =>
        value.IsRational || (value.Field is EmbeddedField { Polynomial: [{ IsOne: true }, { IsZero: true }, _] } field && field.Root.Region.Im.IsPositive);

    /// <summary>The bits of the largest integer in the exact form of a number.</summary>
    public static long Height(AlgebraicNumber value) => Math.Max(value.Denominator.BitLength, value.Numerators.ToArray().Max(part => part.BitLength));

    /// <summary>The difference of two numbers, to a relative accuracy of about the given bits. If both are exact, they have to differ.</summary>
    public static ComplexBall Offset(Constant from, Constant to, int bits)
    {
        for (long extra = 16; ; extra *= 4)
        {
            Limits.Require(Limit.IntegerBits, 16.0 * extra, "the precision in bits that tells two points apart");
            ComplexBall offset = to.Enclose(bits + (int)extra) - from.Enclose(bits + (int)extra);
            if (offset.AccurateBits >= bits && !offset.IsZero)
            {
                return offset.WithPrecision(bits);
            }

            if ((from.Exact is null || to.Exact is null) && extra > SeparationBits + (2 * (Height(from.Exact ?? 0) + Height(to.Exact ?? 0))))
            {
                throw new UndecidedException($"cannot tell whether the points {from} and {to} are equal; write them as algebraic numbers if they are");
            }
        }
    }

    public Constant Inverse() => Exact is { } x ? x.Inverse() : Enclosed(bits => Enclose(bits).Inverse());

    /// <summary>A ball of the given precision, whose radius tends to 0 as that grows.</summary>
    public ComplexBall Enclose(int bits)
    {
        Enclosure? best = known;
        if (best is null || best.Bits < bits)
        {
            known = best = new(bits, enclose(bits));
        }

        return best.Ball.WithPrecision(bits);
    }

    /// <summary>Whether the two are equal exact numbers or were written alike. False does not prove that they differ.</summary>
    public bool IsSame(Constant other) =>
        Exact is { } x && other.Exact is { } y ? x == y : ReferenceEquals(this, other) || (source is not null && source.ToString() == other.source?.ToString());

    /// <summary>The number as it was written, or else its exact form.</summary>
    public Expression ToExpression() => source ?? Exact!.Value.ToExpression();

    public override string ToString() => source is null && Exact is null ? Enclose(64).ToString() : ToExpression().ToString();

    private sealed record Enclosure(int Bits, ComplexBall Ball);
}
