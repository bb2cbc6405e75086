using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Values;

/// <summary>Refuses a power or factorial that is huge already at the first indices of a sequence, where it is evaluated exactly.</summary>
internal static class ValueSizes
{
    public static void Require(Expression expression)
    {
        foreach (Call call in expression.Nodes().OfType<Call>().Where(call => call.Function is "factorial" or "gamma"))
        {
            if (RationalReader.TryRead(call.Children[0]) is { IsRational: false } argument && Affine.Constant(argument).ToDouble() is > 1 and var offset)
            {
                Limits.Require(Limit.Digits, offset * Math.Log10(offset / Math.E), "the number of digits of a factorial");
            }
        }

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
