using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Modular;

internal static class LaneSum
{
    /// <summary>The most products that one <see cref="LaneSum{T}"/> holds.</summary>
    public const int Capacity = 7;
}

/// <summary>A start value plus up to <see cref="LaneSum.Capacity"/> products modulo p, all of numbers within (p + 1) / 2 of zero, reduced once.</summary>
/// <remarks>
/// The high part starts at 3 * 2^101. Seven products of at most about 2^98 keep it between 2^102 and 2^103, so it is a multiple of 2^50,
/// the change of it is exact, and a second fused operation gives the rounding error, at most 2^49, exactly. The low part collects
/// those and stays within 2^52. A product then takes four instructions, where a reduced one takes seven.
/// </remarks>
internal struct LaneSum<T>
    where T : unmanaged, ILanes<T>
{
    private const double Offset = 3.0 * (1L << 50) * (1L << 51);

    private T high;
    private T low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneSum(T start)
    {
        high = T.Broadcast(Offset);
        low = start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in LaneModulus<T> modulus, T a, T b)
    {
        if (Fma.IsSupported || AdvSimd.Arm64.IsSupported)
        {
            T next = T.Fma(a, b, high);
            low += T.Fma(a, b, high - next);
            high = next;
        }
        else
        {
            low += modulus.Multiply(a, b);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Subtract(in LaneModulus<T> modulus, T a, T b)
    {
        if (Fma.IsSupported || AdvSimd.Arm64.IsSupported)
        {
            T next = T.Fnma(a, b, high);
            low += T.Fnma(a, b, high - next);
            high = next;
        }
        else
        {
            low -= modulus.Multiply(a, b);
        }
    }

    /// <summary>The sum, within (p + 1) / 2 of zero. The high part is below 2p^2 and so within the reach of a fused reduction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Reduced(in LaneModulus<T> modulus) => modulus.Reduce(low + modulus.Reduce(high - T.Broadcast(Offset)));
}
