using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Collects images of one shape, tells when they determine the rational coefficients, and lifts them to coprime integers.</summary>
/// <remarks>
/// Only a few witnesses are lifted along the way: random sums of the coefficients from the top degree in the main variable down to
/// some degree. Top coefficients are small, so they yield the common denominator early, and the rest then lift as integers,
/// which takes half the primes that fractions would.
/// </remarks>
internal sealed class ImageLift
{
    // A residue counts as a number if it is this many bits shorter than the modulus. The caller confirms the result anyway.
    private const int Margin = 28;

    // A witness usually adds few bits to the denominator, and looking for no more than these makes a failure cheap.
    private const int UsualDenominatorBits = 512;

    // One sum misses a prime q of the denominator once in q times, so the sum of all coefficients is taken several times.
    private const int FullWitnesses = 3;

    private readonly List<ModularImage> images = [];
    private readonly int[] depths;
    private readonly Integer[] witnesses;
    private Integer modulus = 1, denominator = 1;
    private int settled, nextFullSearch, nextLift;

    public ImageLift(int[] shape)
    {
        Shape = shape;
        List<int> ladder = [];
        for (int depth = 1; depth < shape[0]; depth += (depth + 1) / 2)
        {
            ladder.Add(depth);
        }

        depths = [.. ladder, .. Enumerable.Repeat(shape[0], FullWitnesses)];
        witnesses = new Integer[depths.Length];
    }

    public int[] Shape { get; }

    public int Count => images.Count;

    /// <summary>Whether the images probably suffice.</summary>
    public bool IsStable => settled == witnesses.Length && Count >= nextLift;

    /// <summary>A guess at the number of images needed, once an eighth of the degrees is settled: coefficients grow about linearly towards degree 0.</summary>
    public long? Expected => settled > 0 && 8L * depths[settled - 1] >= Shape[0] ? Math.Max(Count + 1, (long)Count * Shape[0] / depths[Math.Min(settled, depths.Length - 1)]) : null;

    /// <summary>The residues of the witnesses in an image. Any thread may call this.</summary>
    public ulong[] Witnesses(ModularImage image)
    {
        int length = Shape[0], inner = 1;
        for (int i = 2; i < Shape.Length; i += 2)
        {
            inner *= Shape[i];
        }

        // Each product is below 2^56, so the sums fit 128 bits.
        var byDepth = new Int128[length + FullWitnesses];
        for (int index = 0, power = 0; index < image.Residues.Length; power = power + 1 == length ? 0 : power + 1)
        {
            for (int end = index + inner; index < end; index++)
            {
                ulong weights = ((ulong)index + 1) * 0x9E3779B97F4A7C15UL;
                weights = (weights ^ (weights >> 31)) * 0xBF58476D1CE4E5B9UL;
                long residue = (long)image.Residues[index];
                byDepth[length - 1 - power] += residue * (1 + (long)(weights >> 58));
                for (int extra = 1; extra < FullWitnesses; extra++)
                {
                    byDepth[length + extra] += residue * (1 + (long)((weights >> (58 - (6 * extra))) & 63));
                }
            }
        }

        for (int depth = 1; depth < length; depth++)
        {
            byDepth[depth] += byDepth[depth - 1];
        }

        int firstExtra = depths.Length - FullWitnesses;
        return [.. depths.Select((depth, i) => new PrimeField(image.Prime).Normalize((long)(byDepth[i > firstExtra ? length + i - firstExtra : depth - 1] % image.Prime)))];
    }

    public void Add(ModularImage image, ulong[] residues)
    {
        var field = new PrimeField(image.Prime);
        ulong inverse = field.Inverse(field.Reduce(modulus));
        for (int i = 0; i < witnesses.Length; i++)
        {
            witnesses[i] += modulus * field.Multiply(field.Subtract(residues[i], field.Reduce(witnesses[i])), inverse);
        }

        modulus *= image.Prime;
        images.Add(image);
        bool thorough = Count >= nextFullSearch;
        nextFullSearch = thorough ? Count + 1 + (Count / 8) : nextFullSearch;
        while (settled < witnesses.Length && Fraction(witnesses[settled] * denominator, thorough) is { } fraction)
        {
            denominator *= fraction.Denominator;
            settled++;
        }
    }

    /// <summary>The coefficients as coprime integers, or null if more images are needed after all.</summary>
    public Integer[]? TryLift()
    {
        while (denominator < modulus)
        {
            Integer[] values = ChineseRemainder.Lift([.. images.Select(image => image.Prime)], [.. images.Select(image => image.Residues)], denominator);
            int large = Array.FindIndex(values, value => value.BitLength + Margin > modulus.BitLength);
            if (large < 0)
            {
                return values;
            }

            // All witnesses have missed a prime of the denominator.
            if (Fraction(values[large], thorough: true) is not { IsInteger: false } fraction)
            {
                break;
            }

            denominator *= fraction.Denominator;
        }

        // A witness was small by accident, so the denominator may be wrong. The search starts again with the next image.
        (denominator, settled, nextFullSearch, nextLift) = (1, 0, 0, Count + 1 + (Count / 4));
        return null;
    }

    private Rational? Fraction(Integer residue, bool thorough)
    {
        residue = Integer.Mod(residue, modulus);
        Integer nearest = residue > modulus >> 1 ? residue - modulus : residue;
        return nearest.BitLength + Margin <= modulus.BitLength ? nearest : RationalReconstruction.Find(residue, modulus, Margin, thorough ? long.MaxValue : UsualDenominatorBits);
    }
}
