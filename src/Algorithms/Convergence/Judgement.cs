using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>What is proved about a limit. Where nothing is, there is an <see cref="UndecidedException"/> instead.</summary>
/// <param name="Reason">Why the limit exists or does not, as a clause.</param>
/// <param name="Enclose">A ball around the limit at a working precision in bits; null if there is no limit.</param>
internal sealed record Judgement(string Reason, Func<int, ComplexBall>? Enclose = null)
{
    // Enough to tell from 0 whatever is not made to be tiny.
    private const int MostTestBits = 2048;

    /// <summary>The limit in closed form, if that is known. It may hold the variables of <see cref="GroundField"/>.</summary>
    public ExactValue? Exact { get; init; }

    /// <summary>False if the radii of the balls are estimates.</summary>
    public bool IsRigorous { get; init; } = true;

    /// <summary>Whether there is no limit because terms are undefined.</summary>
    public bool IsUndefined { get; init; }

    public bool Converges => Enclose is not null;

    public Expression? ExactExpression => Exact is null ? null : Write(Exact);

    public static Judgement Of(ExactValue value, string reason)
    {
        value = ExactValue.Sum(value.Collected().Terms.Select(term => new ExactValue(GroundField.Reduce(term.Coefficient), term.Monomial)));
        value = value.Vanishes() == true ? ExactValue.Zero : value;
        Expression written = Write(value);
        return new(reason, bits => ConstantEvaluator.Enclose(written, bits)) { Exact = value };
    }

    public static Constant ConstantOf(Scalar value) =>
        GroundField.ToNumber(value.Value) is { } number ? number : Constant.Enclosed(bits => ConstantEvaluator.Enclose(GroundField.Write(value.Value), bits));

    /// <summary>Whether a ball at some modest precision misses 0.</summary>
    public static bool IsNonZero(Func<int, ComplexBall> enclose) => Enumerable.Range(0, 3).Any(i => !enclose(MostTestBits >> (6 - (3 * i))).ContainsZero);

    /// <summary>The same verdict with a closed form, if there is one. Unless that is an algebraic number, the digits still come from the sequence.</summary>
    public Judgement WithExact(ExactValue? value)
    {
        Judgement? closed = value is null ? null : Of(value, Reason);
        return closed is null ? this : closed.Exact!.AsRational() is { } plain && GroundField.ToNumber(plain) is not null
            ? closed : this with { Exact = closed.Exact };
    }

    public Judgement Plus(Judgement other) => Combine(other, (a, b) => a + b, (a, b) => a + b);

    public Judgement Times(Judgement other) => Combine(other, (a, b) => a * b, (a, b) => a * b);

    /// <summary>The reciprocal of a limit that is not 0.</summary>
    public Judgement Inverse() =>
        this with { Enclose = bits => Enclose!(bits).WithPrecision(bits).Inverse(), Exact = Exact is { Terms.Count: 1 } ? Exact.Power(-1) : null };

    /// <summary>The complex conjugate. Only an algebraic closed form is kept.</summary>
    public Judgement Conjugate() => Exact?.AsRational() is { } plain && GroundField.ToNumber(plain) is { } number
        ? Of(GroundField.From(number.Conjugate()), Reason)
        : this with { Enclose = bits => Enclose!(bits).Conjugate(), Exact = null };

    public Judgement RealPart() => Exact?.AsRational() is { } plain && GroundField.ToNumber(plain) is { } number
        ? Of(GroundField.From(number.RealPart()), Reason)
        : this with { Enclose = bits => Enclose!(bits).Re, Exact = null };

    private static Expression Write(ExactValue value) => GroundField.Spell(ValueWriter.Write(value));

    private Judgement Combine(Judgement other, Func<ComplexBall, ComplexBall, ComplexBall> onBalls, Func<ExactValue, ExactValue, ExactValue> onValues) =>
        new Judgement(Reason, bits => onBalls(Enclose!(bits), other.Enclose!(bits))) { IsRigorous = IsRigorous && other.IsRigorous }
            .WithExact(Exact is null || other.Exact is null ? null : onValues(Exact, other.Exact));
}
