using System.Globalization;
using CsCheck;

namespace HighPerfCT.Tests.Support;

/// <summary>Seeded property tests. HPCT_TEST_MULTIPLIER scales the number of cases, and HPCT_TEST_SEED picks others.</summary>
internal static class Property
{
    public static void Holds<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        // CsCheck's own runner seeds only its first case, so the cases are drawn here from one stream.
        var random = new PCG(1, (ulong)Setting("HPCT_TEST_SEED", 2026));
        for (long i = 0; i < cases * Setting("HPCT_TEST_MULTIPLIER", 1); i++)
        {
            T sample = generator.Generate(random, null, out _);
            try
            {
                check(sample);
            }
            catch (Exception error) when (!error.Message.StartsWith(Xunit.v3.DynamicSkipToken.Value, StringComparison.Ordinal))
            {
                throw new InvalidOperationException($"Case {i} fails: {Check.Print(sample)}", error);
            }
        }
    }

    private static long Setting(string name, long otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text ? long.Parse(text, CultureInfo.InvariantCulture) : otherwise;
}
