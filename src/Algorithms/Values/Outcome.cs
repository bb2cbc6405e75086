using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>What an expression comes to: a finite value, or else the part of it that is to blame.</summary>
/// <param name="Value">The value; null at a pole and where the expression is undefined.</param>
/// <param name="Culprit">The factor that is infinite, or the divisor that is zero.</param>
/// <param name="IsPole">Whether this is a pole of Gamma, which gives 0 as a divisor.</param>
internal readonly record struct Outcome(ExactValue? Value, Expression? Culprit = null, bool IsPole = false)
{
    /// <summary>Whether a pole has been multiplied by something that may be zero at some points.</summary>
    public bool MayBeUndefined { get; init; }

    /// <summary>The outcome where a finite value is needed: a pole is then undefined.</summary>
    public Outcome Finite => this with { IsPole = false };

    public bool IsUndefined => Value is null && !IsPole;

    public static implicit operator Outcome(ExactValue value) => new(value);

    public static implicit operator Outcome(RationalFunction value) => new(value);

    public static Outcome Pole(Expression culprit) => new(null, culprit, true);

    public static Outcome Undefined(Expression culprit) => new(null, culprit);
}
