using System.Reflection;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>What a computation runs on.</summary>
/// <param name="Version">The version of HighPerfCT.</param>
/// <param name="GmpVersion">The version of GMP, if it is used.</param>
/// <param name="FlintVersion">The version of FLINT, if it is used.</param>
/// <param name="VectorBits">The width of the vectors in the modular kernels; 64 is scalar code.</param>
/// <param name="Threads">The most threads that are used.</param>
internal sealed record Platform(string Version, string? GmpVersion, string? FlintVersion, int VectorBits, int Threads)
{
    /// <summary>The platform of the computation in progress.</summary>
    public static Platform Current => new(
        typeof(Platform).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0] ?? "unknown",
        NativeSeam.Gmp?.Version,
        NativeSeam.Flint?.Version,
        Simd.Bits,
        Computation.Threads);
}
