using CsCheck;

namespace HighPerfCT.Tests.Support;

internal static class Pick
{
    /// <summary>A generator of one of the given values.</summary>
    public static Gen<T> From<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);
}
