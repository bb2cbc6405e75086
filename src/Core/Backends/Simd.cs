using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace HighPerfCT.Core.Backends;

/// <summary>Work that is generic in the vector width.</summary>
internal interface ILaneKernel<out TResult>
{
    TResult Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>;
}

/// <summary>Chooses the vector width.</summary>
internal static class Simd
{
    private static readonly int HardwareBits =
        Avx512F.IsSupported && !Disabled("AVX512") && !Disabled("AVX2") && !Disabled("HWIntrinsic") ? 512
        : Avx2.IsSupported && !Disabled("AVX2") && !Disabled("HWIntrinsic") ? 256
        : Vector128.IsHardwareAccelerated && !Disabled("HWIntrinsic") ? 128
        : 64;

    /// <summary>The width in force; 64 is scalar code.</summary>
    public static int Bits => Math.Min(HardwareBits, Computation.Current.Options.MaxVectorBits);

    /// <summary>Whether a fused multiply-add is one instruction. The compiler folds this to a constant.</summary>
    public static bool HasFma => Fma.IsSupported || AdvSimd.Arm64.IsSupported;

    public static TResult Dispatch<TKernel, TResult>(TKernel kernel)
        where TKernel : struct, ILaneKernel<TResult> => Bits switch
        {
            512 => kernel.Run<Lanes512>(),
            256 => kernel.Run<Lanes256>(),
            128 => kernel.Run<Lanes128>(),
            _ => kernel.Run<Lanes64>(),
        };

    // The runtime reads these switches itself, but a natively compiled executable does not.
    private static bool Disabled(string feature) => Environment.GetEnvironmentVariable("DOTNET_Enable" + feature) == "0";
}
