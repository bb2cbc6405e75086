using HighPerfCT.Interop;

namespace HighPerfCT.Core.Backends;

/// <summary>
/// The one place where the backend is chosen. A dispatcher asks here only above its size threshold,
/// so a small problem never loads a library; null means that managed code does the work.
/// </summary>
internal static class NativeSeam
{
    // Loading FLINT takes about as long as this many products of terms in managed code.
    private const double FlintWork = 1 << 21;

    public static Gmp? Gmp => Computation.Current.Options.Backend == Backend.Managed ? null : Gmp.Instance;

    public static Flint? Flint => Computation.Current.Options.Backend == Backend.Managed ? null : Flint.Instance;

    /// <summary>Whether managed work of this many products of terms is enough to ask for <see cref="Flint"/>.</summary>
    public static bool Repays(double work) => work >= FlintWork || Computation.Current.Options.EagerFlint;

    /// <summary>Refuses a demand for the native backend where it is not installed.</summary>
    public static void Require(Backend backend)
    {
        if (backend == Backend.Native && Gmp.Instance is null)
        {
            throw UndecidedException.Unsupported("the native backend needs GMP, which was not found; install it, name it in HPCT_GMP, or use the managed backend");
        }

        if (backend == Backend.Native && Flint.Instance is null)
        {
            throw UndecidedException.Unsupported(
                "the native backend needs FLINT 2.9 or 3, which was not found; install it, name it in HPCT_FLINT, or use the managed backend");
        }
    }
}
