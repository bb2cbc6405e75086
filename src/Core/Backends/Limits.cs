using System.Text.Json;

namespace HighPerfCT.Core.Backends;

/// <summary>The size limits in force, and the refusal past them.</summary>
internal static class Limits
{
    public static long Default(Limit limit) => limit switch
    {
        Limit.InputLength => 500_000_000,
        Limit.Nesting => 200,
        Limit.Exponent => 10_000,
        Limit.Slope => 1_000,
        Limit.Dispersion => 10_000,
        Limit.Degree => 100_000,
        Limit.Terms => 10_000_000,
        Limit.IntegerBits => 1L << 30,
        Limit.PolynomialBits => 1L << 33,
        Limit.Digits => 10_000_000,
        Limit.Order => 1_000,
        Limit.Cancellation => 2_000,
        _ => throw new ArgumentOutOfRangeException(nameof(limit)),
    };

    /// <summary>The name that the command's <c>--limit</c> option knows the limit by.</summary>
    public static string Name(Limit limit) => JsonNamingPolicy.KebabCaseLower.ConvertName(limit.ToString());

    public static long Of(Limit limit) =>
        Computation.Current.Options.Limits is { } chosen && chosen.TryGetValue(limit, out long value) ? value : Default(limit);

    /// <summary>Refuses the computation if <paramref name="size"/>, the size of <paramref name="what"/>, is past the limit.</summary>
    public static void Require(Limit limit, double size, string what)
    {
        // Counts index arrays, so no setting can lift them past an int; limbs hold 64 bits each; trees are walked by recursion.
        long ceiling = limit switch { Limit.IntegerBits => 1L << 35, Limit.PolynomialBits => 1L << 45, Limit.Nesting => 10_000, _ => 1L << 30 };
        long most = Math.Min(Of(limit), ceiling);
        if (size > most)
        {
            string shown = size < 1e18 ? $"{size:F0}" : "more than 10^18";
            string advice = size > ceiling ? "" : $"; raise it with --limit {Name(limit)}=N";
            throw new UndecidedException($"{what} is {shown}, past the {Name(limit)} limit of {most}{advice}", "limit");
        }
    }
}
