using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>Refuses a power that is huge already at the first indices, where sums and identities are evaluated exactly.</summary>
internal static class PowerSizes
{
    public static void Require(Expression expression)
    {
        foreach (Power power in expression.Nodes().OfType<Power>())
        {
            if (RationalReader.TryRead(power.Exponent) is not { IsZero: false } exponent)
            {
                continue;
            }

            double largest = exponent.Variables.Select(x => Affine.Slope(exponent, x) ?? Rational.Zero).Append(Affine.Constant(exponent))
                .Max(part => part.Abs().ToDouble());
            if (largest > Limits.Of(Limit.Exponent))
            {
                // A base that varies soon reaches 2.
                double bits = RationalReader.TryRead(power.Base) is { IsRational: true } number
                    ? Integer.Max(number.Scale.Numerator.Abs(), number.Scale.Denominator).Log2()
                    : 1;
                Limits.Require(Limit.Digits, bits > 0 ? largest * bits * Math.Log10(2) : 0, "the number of digits of a power");
            }
        }
    }
}
