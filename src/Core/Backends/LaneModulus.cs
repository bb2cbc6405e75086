using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace HighPerfCT.Core.Backends;

/// <summary>Arithmetic modulo an odd p &lt; 2^50 on vectors of doubles that hold integers of either sign.</summary>
/// <remarks>
/// For |a b| &lt;= p^2 the quotient a b / p is below 2^50 and is computed with at most three roundings of relative size
/// 2^-53, so the rounded quotient is off by at most 1/2 + 3/8 and the product lies within 7p/8 of zero. Every
/// intermediate is an integer that a double holds exactly. Eight values of size p add up to less than 2^53,
/// so a sum needs <see cref="Reduce"/> only after eight terms, or before it is multiplied.
/// </remarks>
internal readonly struct LaneModulus<T>
    where T : unmanaged, ILanes<T>
{
    // Adding and subtracting 3 * 2^51 rounds a double below 2^51 to the nearest integer.
    private const double Rounder = 6755399441055744.0;

    private readonly T prime;
    private readonly T reciprocal;
    private readonly T rounder;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneModulus(double p) => (prime, reciprocal, rounder) = (T.Broadcast(p), T.Broadcast(1 / p), T.Broadcast(Rounder));

    /// <summary>A residue of a b within 7p/8 of zero, for |a b| &lt;= p^2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Multiply(T a, T b)
    {
        // Tested in this form, and not through Simd.HasFma, the other branch costs the inliner nothing.
        T high = a * b;
        return Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Reduce(high) + T.Fms(a, b, high) : MultiplyUnfused(a, b, high);
    }

    /// <summary>
    /// A residue within (p + 1) / 2 of zero, for |x| &lt;= 8p. It is 0 exactly when p divides x.
    /// With a fused multiply-add, any integer |x| &lt; 2^51 p gives a residue within 3p/4.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Reduce(T x) => Fma.IsSupported || AdvSimd.Arm64.IsSupported
        ? T.Fnma(T.Fma(x, reciprocal, rounder) - rounder, prime, x)
        : x - (QuotientUnfused(x) * prime);

    // Dekker's exact a b - rounded(a b), from halves of 26 bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ProductError(T a, T b, T product)
    {
        T splitter = T.Broadcast(134217729.0), scaledA = a * splitter, scaledB = b * splitter;
        T highA = scaledA - (scaledA - a), highB = scaledB - (scaledB - b), lowA = a - highA, lowB = b - highB;
        return (highA * highB) - product + (highA * lowB) + (lowA * highB) + (lowA * lowB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T MultiplyUnfused(T a, T b, T high)
    {
        T quotient = QuotientUnfused(high), multiple = quotient * prime;
        return high - multiple + (ProductError(a, b, high) - ProductError(quotient, prime, multiple));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T QuotientUnfused(T x) => (x * reciprocal) + rounder - rounder;
}
