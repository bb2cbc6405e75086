using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Greatest common divisors of large integers: Lehmer's algorithm, and Schönhage's half gcd above it.</summary>
internal static class IntegerGcd
{
    /// <summary>The length from which a gcd starts by halving.</summary>
    public const int HalvingLimbs = 400;

    // The length at which the halving recursion hands over to Lehmer's algorithm.
    private const int LeafLimbs = 120;

    // Leading parts are this much longer than twice the reduction asked of them: room for the last leap and for the parts left out.
    private const int GuardBits = 192;

    // GMP cannot be interrupted, so one call gets at most this length: a tenth of a second.
    private const int LongestNative = 1 << 14;

    /// <summary>The gcd of two positive integers.</summary>
    public static Integer Of(Integer a, Integer b)
    {
        (a, b) = a < b ? (b, a) : (a, b);
        while (!b.IsSmall)
        {
            if (a.LimbCount > b.LimbCount)
            {
                (a, b) = (b, a % b);
            }
            else if (NativeSeam.Gmp is { } gmp && a.LimbCount < Math.Min(16 * LimbMultiplication.TransformLimbs, LongestNative))
            {
                // GMP wants odd operands, the larger first.
                long twos = Math.Min(a.TrailingZeroCount, b.TrailingZeroCount);
                (a, b) = (a >> a.TrailingZeroCount, b >> b.TrailingZeroCount);
                (a, b) = a < b ? (b, a) : (a, b);
                return Integer.FromLimbs(gmp.Gcd(a.Magnitude(out _), b.Magnitude(out _))) << twos;
            }
            else if (a.LimbCount < HalvingLimbs)
            {
                var sequence = new RemainderSequence(a, b);
                sequence.AdvanceTo(63);
                (a, b) = (sequence.Previous, sequence.Current);
            }
            else
            {
                (a, b, _) = Reduce(a, b, a.BitLength * 2 / 3, keepMatrix: false);
                (a, b) = b.IsZero ? (a, b) : (b, a % b);
            }
        }

        return Integer.Gcd(a, b);
    }

    /// <summary>The gcd of a &gt; b &gt;= 0, and a cofactor t such that t b is congruent to it modulo a.</summary>
    public static (Integer Gcd, Integer Cofactor) WithCofactor(Integer a, Integer b)
    {
        if (b.LimbCount < HalvingLimbs)
        {
            var sequence = new RemainderSequence(a, b, keepSecond: true);
            sequence.AdvanceTo(0);
            return (sequence.Previous, sequence.SecondCofactors.Previous);
        }

        (Integer gcd, _, Matrix matrix) = Reduce(a, b, 0, keepMatrix: true);
        return (gcd, matrix.B);
    }

    // Takes a >= b >= 0 to such a pair whose second has at most the target bits, by a matrix of determinant 1 or -1. Any such
    // matrix keeps the gcd, so a few wrong quotients at the end of a leading part need no repair beyond signs and order.
    private static (Integer A, Integer B, Matrix Matrix) Reduce(Integer a, Integer b, long target, bool keepMatrix)
    {
        if (a.LimbCount < LeafLimbs)
        {
            var sequence = new RemainderSequence(a, b, keepFirst: true, keepSecond: true);
            sequence.AdvanceTo(target);
            ((Integer s0, Integer s1), (Integer t0, Integer t1)) = (sequence.FirstCofactors, sequence.SecondCofactors);
            return (sequence.Previous, sequence.Current, new Matrix(s0, t0, s1, t1));
        }

        var total = new Matrix(1, 0, 0, 1);
        long stride = Math.Min((a.BitLength - target + 1) / 2, a.BitLength / 3);
        while (b.BitLength > target)
        {
            long gain = Math.Min(a.BitLength - target, Math.Min(stride, a.BitLength / 3));
            long shift = a.BitLength - (2 * gain) - GuardBits;
            if (a.LimbCount < LeafLimbs)
            {
                (a, b, Matrix last) = Reduce(a, b, target, keepMatrix);
                return (a, b, keepMatrix ? last * total : total);
            }

            if (b.BitLength > a.BitLength - gain)
            {
                (Integer x, Integer y, Matrix step) = Reduce(a >> shift, b >> shift, gain + GuardBits, keepMatrix: true);
                (Integer lowA, Integer lowB) = (a.LowBits(shift), b.LowBits(shift));
                (a, b) = ((x << shift) + (step.A * lowA) + (step.B * lowB), (y << shift) + (step.C * lowA) + (step.D * lowB));
                (a, step) = a.Sign < 0 ? (-a, step with { A = -step.A, B = -step.B }) : (a, step);
                (b, step) = b.Sign < 0 ? (-b, step with { C = -step.C, D = -step.D }) : (b, step);
                (a, b, step) = a < b ? (b, a, new Matrix(step.C, step.D, step.A, step.B)) : (a, b, step);
                total = keepMatrix ? step * total : total;
            }

            if (b.BitLength > target)
            {
                Computation.ThrowIfCancelled();
                (Integer quotient, Integer remainder) = Integer.DivRem(a, b);
                (a, b) = (b, remainder);
                total = keepMatrix ? new Matrix(total.C, total.D, total.A - (quotient * total.C), total.B - (quotient * total.D)) : total;
            }
        }

        return (a, b, total);
    }

    // The rows are (A, B) and (C, D).
    private readonly record struct Matrix(Integer A, Integer B, Integer C, Integer D)
    {
        public static Matrix operator *(Matrix x, Matrix y) =>
            new((x.A * y.A) + (x.B * y.C), (x.A * y.B) + (x.B * y.D), (x.C * y.A) + (x.D * y.C), (x.C * y.B) + (x.D * y.D));
    }
}
