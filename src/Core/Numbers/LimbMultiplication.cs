using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Chooses the multiplication algorithm, and holds the schoolbook and Karatsuba ones.</summary>
/// <remarks>The thresholds are crossovers measured on an x86-64 core with AVX-512; all count limbs of the shorter factor.</remarks>
[SkipLocalsInit]
internal static unsafe class LimbMultiplication
{
    public const int KaratsubaLimbs = 32;
    public const int KaratsubaSquareLimbs = 72;

    // Below this many limb products, asking the backend costs more than GMP saves.
    private const int NativeProducts = 16;

    // Below this length the schoolbook product goes by rows, since columns are too short to repay their carries.
    private const int ColumnLimbs = 7;

    // The least value of TransformLimbs.
    private const int ShortestTransform = 44;

    // GMP cannot be interrupted, so one call gets factors of at most this length: a fraction of a second.
    private const int LongestNative = 1 << 19;

    /// <summary>The length from which the number-theoretic transform wins, with the backend and vector width in force.</summary>
    public static int TransformLimbs => (Simd.HasFma ? Simd.Bits : 0, NativeSeam.Gmp is null) switch
    {
        (512, true) => ShortestTransform,
        (512, false) => 150,
        (256, true) => 64,
        (256, false) => 400,
        (128, true) => 160,
        (64, true) => 500,
        (_, true) => 1500,
        _ => LongestNative,
    };

    /// <summary>result = a b, for a at least as long as b and b not empty. The result has the sum of their lengths.</summary>
    public static void Multiply(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        result = result[..(a.Length + b.Length)];
        if (b.Length == 1)
        {
            result[^1] = Limbs.Multiply(result, a, b[0]);
        }
        else if (b.Length >= ShortestTransform && b.Length >= TransformLimbs)
        {
            // Pieces of a few times the shorter factor keep the transforms of an unbalanced product in the cache.
            int piece = (int)Math.Min(Math.Max(8L * b.Length, 1 << 12), TransformProduct.MaxLimbs / 2);
            if (a.Length > piece)
            {
                InPieces(result, a, b, piece);
            }
            else
            {
                TransformProduct.Multiply(result, a, b);
            }
        }
        else if (a.Length > LongestNative)
        {
            InPieces(result, a, b, Math.Max(b.Length, 1 << 12));
        }
        else if ((long)a.Length * b.Length >= NativeProducts && NativeSeam.Gmp is { } gmp)
        {
            gmp.Multiply(result, a, b);
        }
        else
        {
            Classical(result, a, b);
        }
    }

    /// <summary>result = a b for factors of any lengths but 0.</summary>
    public static void MultiplyUnordered(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b) =>
        Multiply(result, a.Length >= b.Length ? a : b, a.Length >= b.Length ? b : a);

    private static void Classical(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if (b.Length < ColumnLimbs)
        {
            result[a.Length] = Limbs.Multiply(result, a, b[0]);
            for (int i = 1; i < b.Length; i++)
            {
                result[a.Length + i] = Limbs.AddMultiple(result[i..], a, b[i]);
            }
        }
        else if (b.Length < (a == b ? KaratsubaSquareLimbs : KaratsubaLimbs))
        {
            ByColumns(result, a, b);
        }
        else if (b.Length > (a.Length + 1) / 2)
        {
            Karatsuba(result, a, b);
        }
        else
        {
            InPieces(result, a, b, b.Length);
        }
    }

    private static void InPieces(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, int piece)
    {
        Span<ulong> overlap = b.Length <= 256 ? stackalloc ulong[b.Length] : new ulong[b.Length];
        MultiplyUnordered(result, a[..piece], b);
        for (int start = piece; start < a.Length; start += piece)
        {
            Computation.ThrowIfCancelled();
            ReadOnlySpan<ulong> part = a.Slice(start, Math.Min(piece, a.Length - start));
            Span<ulong> target = result.Slice(start, part.Length + b.Length);
            target[..b.Length].CopyTo(overlap);
            MultiplyUnordered(target, part, b);
            Limbs.Add(target, target, overlap);
        }
    }

    // Comba's order. A square takes each product off the diagonal once, and is doubled afterwards.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ByColumns(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        bool square = a == b;
        int columns = a.Length + b.Length - 1;
        fixed (ulong* r = result[..(columns + 1)], x = a, y = b)
        {
            ulong next = 0, afterNext = 0;
            for (int column = 0; column < columns; column++)
            {
                // Each sum is kept twice, wrapped and without its lower halves, which tells its overflow without a comparison.
                int first = Math.Max(0, column - b.Length + 1), end = square ? (column + 1) / 2 : Math.Min(column + 1, a.Length);
                ulong low = next, lowTops = next >> 32, high = afterNext, highTops = 0;
                for (ulong* p = x + first, q = y + column - first, stop = x + end; p < stop; p++, q--)
                {
                    ulong lowPart = *p * *q, highPart = Limbs.High(*p, *q);
                    low += lowPart;
                    lowTops += lowPart >> 32;
                    high += highPart;
                    highTops += highPart >> 32;
                }

                r[column] = low;
                next = high + Overflow(low, lowTops);
                afterNext = Overflow(next, highTops);
            }

            r[columns] = next;
        }

        if (square)
        {
            Span<ulong> diagonal = stackalloc ulong[2 * a.Length];
            for (int i = 0; i < a.Length; i++)
            {
                (diagonal[2 * i], diagonal[(2 * i) + 1]) = (a[i] * a[i], Limbs.High(a[i], a[i]));
            }

            result = result[..diagonal.Length];
            Limbs.ShiftLeft(result, result, 1);
            Limbs.Add(result, result, diagonal);
        }

        // The true sum is tops 2^32 plus less than 2^64, and is congruent to wrapped.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Overflow(ulong wrapped, ulong tops) => (tops >> 32) + Limbs.Below(wrapped, tops << 32);
    }

    // Karatsuba's subtractive form (Knuth, TAOCP 4.3.3): the middle term is a0 b0 + a1 b1 - (a0 - a1)(b0 - b1).
    private static void Karatsuba(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        int half = (a.Length + 1) / 2;
        Span<ulong> scratch = stackalloc ulong[(4 * half) + 1], cross = scratch[..(2 * half)], middle = scratch[(2 * half)..];
        Span<ulong> first = middle[..half], second = a == b ? first : middle.Slice(half, half);
        bool firstNegative = Distance(first, a[..half], a[half..]), secondNegative = a == b ? firstNegative : Distance(second, b[..half], b[half..]);
        Classical(cross, first, second);
        result = result[..(a.Length + b.Length)];
        Classical(result, a[..half], b[..half]);
        Classical(result[(2 * half)..], a[half..], b[half..]);
        middle[^1] = Limbs.Add(middle, result[..(2 * half)], result[(2 * half)..]);
        _ = firstNegative == secondNegative ? Limbs.Subtract(middle, middle, cross) : Limbs.Add(middle, middle, cross);
        Limbs.Add(result[half..], result[half..], middle[..Limbs.Length(middle)]);
    }

    // result = |a - b| for a at least as long as b; returns whether a < b.
    private static bool Distance(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if (Limbs.Length(a) > b.Length || Limbs.Compare(a[..b.Length], b) >= 0)
        {
            Limbs.Subtract(result, a, b);
            return false;
        }

        Limbs.Subtract(result, b, a[..b.Length]);
        result[b.Length..].Clear();
        return true;
    }
}
