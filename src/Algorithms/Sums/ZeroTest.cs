using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>Decides whether an exact value is zero, with ball arithmetic where the known relations do not.</summary>
internal static class ZeroTest
{
    private static readonly int[] Precisions = [128, 2048];

    /// <summary>True or false if that is proved for generic parameters; else null.</summary>
    public static bool? Vanishes(ExactValue value) => value.Vanishes() ?? (IsNonZeroAtSample(ValueWriter.Write(value)) ? false : null);

    private static bool IsNonZeroAtSample(Expression value)
    {
        foreach ((int i, string name) in value.Names().Distinct().Except(["I", "pi"]).Order(StringComparer.Ordinal).Index().ToList())
        {
            value = ExpressionTree.Substitute(value, name, Express.Of(new Rational(1009 + (i * i * 97) + (i * 389), 4999)));
        }

        try
        {
            return Precisions.Any(bits => ConstantEvaluator.Enclose(value, bits) is { IsFinite: true, ContainsZero: false });
        }
        catch (InvalidInputException)
        {
            // The sample lies on a pole.
            return false;
        }
    }
}
