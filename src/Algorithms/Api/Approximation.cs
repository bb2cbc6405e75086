using System.Globalization;
using System.Numerics;
using HighPerfCT.Algorithms.Balls;

namespace HighPerfCT;

/// <summary>A number in decimal with a proved error bound: the true value lies within <see cref="Radius"/> of <see cref="Re"/> + <see cref="Im"/> I.</summary>
public sealed class Approximation
{
    internal Approximation(DecimalBall value) => Value = value;

    /// <summary>The real part, such as <c>3.14159</c> or <c>5.0759e-435</c>.</summary>
    public string Re => Value.Re;

    /// <summary>The imaginary part.</summary>
    public string Im => Value.Im;

    /// <summary>The error bound: at most 10^-digits times the modulus, or at most 10^-digits if <see cref="MayBeZero"/>.</summary>
    public string Radius => Value.Radius;

    /// <summary>Whether the value could not be told from 0 within the precision that <see cref="Limit.Cancellation"/> allows.</summary>
    public bool MayBeZero => Value.MayBeZero;

    internal DecimalBall Value { get; }

    /// <summary>The nearest pair of doubles, without an error bound. It may overflow or underflow.</summary>
    public Complex ToComplex() => new(double.Parse(Re, CultureInfo.InvariantCulture), double.Parse(Im, CultureInfo.InvariantCulture));

    /// <summary>The value and its radius, such as <c>3.14159 +/- 2.7e-6</c>.</summary>
    public override string ToString() => Value.ToString();
}
