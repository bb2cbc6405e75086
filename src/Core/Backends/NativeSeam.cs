using HighPerfCT.Interop;

namespace HighPerfCT.Core.Backends;

/// <summary>
/// The one place where the backend is chosen. A dispatcher asks here only above its size threshold,
/// so a small problem never loads a library; null means that managed code does the work.
/// </summary>
internal static class NativeSeam
{
    public static Gmp? Gmp => Computation.Current.Options.Backend == Backend.Managed ? null : Gmp.Instance;

    /// <summary>Refuses a demand for the native backend where it is not installed.</summary>
    public static void Require(Backend backend)
    {
        if (backend == Backend.Native && Gmp.Instance is null)
        {
            throw UndecidedException.Unsupported("the native backend needs GMP, which was not found; install it, name it in HPCT_GMP, or use the managed backend");
        }
    }
}
