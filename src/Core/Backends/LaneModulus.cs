using System.Runtime.CompilerServices;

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneModulus(double p) => (prime, reciprocal) = (T.Broadcast(p), T.Broadcast(1 / p));

    /// <summary>A residue of a b within 7p/8 of zero, for |a b| &lt;= p^2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Multiply(T a, T b)
    {
        T high = a * b, quotient = Quotient(high);
        if (Simd.HasFma)
        {
            return T.Fma(-quotient, prime, high) + T.Fma(a, b, -high);
        }

        T multiple = quotient * prime;
        return high - multiple + (ProductError(a, b, high) - ProductError(quotient, prime, multiple));
    }

    /// <summary>A residue within (p + 1) / 2 of zero, for |x| &lt;= 8p. It is 0 exactly when p divides x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Reduce(T x) => Simd.HasFma ? T.Fma(-Quotient(x), prime, x) : x - (Quotient(x) * prime);

    // Dekker's exact a b - rounded(a b), from halves of 26 bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ProductError(T a, T b, T product)
    {
        T splitter = T.Broadcast(134217729.0), scaledA = a * splitter, scaledB = b * splitter;
        T highA = scaledA - (scaledA - a), highB = scaledB - (scaledB - b), lowA = a - highA, lowB = b - highB;
        return (highA * highB) - product + (highA * lowB) + (lowA * highB) + (lowA * lowB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Quotient(T x)
    {
        T rounder = T.Broadcast(Rounder);
        return (Simd.HasFma ? T.Fma(x, reciprocal, rounder) : (x * reciprocal) + rounder) - rounder;
    }
}
