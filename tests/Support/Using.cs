using HighPerfCT.Core.Backends;

namespace HighPerfCT.Tests.Support;

/// <summary>Runs test code under chosen settings.</summary>
internal static class Using
{
    public static TheoryData<Backend> Backends => [Backend.Managed, Backend.Native];

    /// <summary>Runs on one backend. Without GMP and FLINT a native test is skipped, except in CI, where it fails.</summary>
    public static T On<T>(Backend backend, Func<T> work) => On(new ComputeOptions { Backend = backend }, work);

    public static void On(Backend backend, Action work) => On(backend, () =>
    {
        work();
        return 0;
    });

    public static T On<T>(ComputeOptions options, Func<T> work)
    {
        try
        {
            NativeSeam.Require(options.Backend);
        }
        catch (UndecidedException missing)
        {
            Missing(missing.Message);
        }

        return Computation.Run(options, work, TestContext.Current.CancellationToken);
    }

    /// <summary>Skips a test whose outside tool is not installed, or fails it where everything has to be.</summary>
    public static void Missing(string what)
    {
        Assert.True(Environment.GetEnvironmentVariable("HPCT_REQUIRE_ALL") != "1", what);
        Assert.Skip(what);
    }
}
