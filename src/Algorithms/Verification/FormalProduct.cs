using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>A rational function times values of Gamma, principal powers and constants that are known only by their text.</summary>
internal sealed record FormalProduct(RationalFunction Coefficient)
{
    public IReadOnlyList<(RationalFunction Argument, Integer Exponent)> Gammas { get; init; } = [];

    public IReadOnlyList<(RationalFunction Base, RationalFunction Exponent)> Powers { get; init; } = [];

    public IReadOnlyList<(string Text, Integer Exponent)> Constants { get; init; } = [];

    public static FormalProduct One { get; } = new(RationalFunction.One);

    public bool IsZero => Coefficient.IsZero;

    public static FormalProduct operator *(FormalProduct a, FormalProduct b) => new(a.Coefficient * b.Coefficient)
    {
        Gammas = [.. a.Gammas, .. b.Gammas],
        Powers = [.. a.Powers, .. b.Powers],
        Constants = [.. a.Constants, .. b.Constants],
    };

    /// <summary>The product of many rational functions, in a balanced tree.</summary>
    public static RationalFunction Multiply(int count, Func<int, RationalFunction> factor, int start = 0)
    {
        Computation.ThrowIfCancelled();
        return count switch
        {
            0 => RationalFunction.One,
            1 => factor(start),
            _ => Multiply(count / 2, factor, start) * Multiply(count - (count / 2), factor, start + (count / 2)),
        };
    }

    /// <summary>The power of everything but the coefficient, which is left out.</summary>
    public FormalProduct TranscendentalPower(Integer exponent) => One with
    {
        Gammas = [.. Gammas.Select(gamma => (gamma.Argument, gamma.Exponent * exponent))],
        Powers = [.. Powers.Select(power => (power.Base, power.Exponent * exponent))],
        Constants = [.. Constants.Select(constant => (constant.Text, constant.Exponent * exponent))],
    };

    public FormalProduct Shift(Variable x, Integer offset) => this with
    {
        Coefficient = Coefficient.Shift(x, offset),
        Gammas = [.. Gammas.Select(gamma => (gamma.Argument.Shift(x, offset), gamma.Exponent))],
        Powers = [.. Powers.Select(power => (power.Base.Shift(x, offset), power.Exponent.Shift(x, offset)))],
    };

    /// <summary>The value as a rational function where the given variables are integers; null if the known relations do not show it to be one.</summary>
    public RationalFunction? AsRational(IReadOnlyList<Variable> integers)
    {
        FormalProduct rest = GammaIdentities.CancelShifts(this);
        return rest.Evaluate(integers) ?? (rest.Gammas.Count == 0 ? null : GammaIdentities.CancelShifts(GammaIdentities.Reflect(rest, integers)).Evaluate(integers));
    }

    private RationalFunction? Evaluate(IReadOnlyList<Variable> integers)
    {
        if (Constants.GroupBy(constant => constant.Text).Any(same => !same.Aggregate(Integer.Zero, (sum, constant) => sum + constant.Exponent).IsZero))
        {
            return null;
        }

        FormalProduct rest = Gammas.Count == 0 ? this : GammaIdentities.CancelShifts(GammaIdentities.ToCommonSlopes(this));
        return rest.Gammas.Count == 0 && PowerIdentities.Evaluate(rest.Powers, integers) is { } value ? rest.Coefficient * value : null;
    }
}
