using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Conversion between limbs and decimal digits, by halving (Brent and Zimmermann, "Modern Computer Arithmetic", 1.7).</summary>
/// <remarks>A group is 19 digits, the most that a limb holds. Numbers are split at 2^level groups.</remarks>
[SkipLocalsInit]
internal static class LimbRadix
{
    public const int SplitLimbs = 12;
    public const int SplitGroups = 64;

    private const int GroupDigits = 19;
    private const ulong GroupBase = 10_000_000_000_000_000_000;
    private const int NativeLimbs = 6;

    // Powers up to this level, a quarter of a megabyte in all, are kept between calls.
    private const int KeptLevels = 15;

    private static readonly LimbDivisor GroupDivisor = new(GroupBase);
    private static readonly Power?[] Kept = new Power?[KeptLevels];

    public static string Format(ReadOnlySpan<ulong> a, bool negative)
    {
        // 64 log10(2) / 19 < 1 + 1/64, and one more byte is for the sign.
        long size = (GroupDigits * (a.Length + (a.Length / 64) + 1L)) + 1;
        if (size > 1_000_000_000)
        {
            throw UndecidedException.Unsupported("a number of more than 10^9 digits cannot be written out");
        }

        Span<byte> text = size <= 8192 ? stackalloc byte[(int)size] : GC.AllocateUninitializedArray<byte>((int)size);
        Write(text[1..], a, a.Length < NativeLimbs ? Kept : Powers(a.Length));
        int first = text[1..].IndexOfAnyExcept((byte)'0');
        text[first] = (byte)'-';
        return Encoding.Latin1.GetString(text[(negative ? first : first + 1)..]);
    }

    public static Integer Parse(ReadOnlySpan<char> digits) => Read(digits, Powers(digits.Length / GroupDigits));

    private static Power?[] Powers(int limbs) => limbs < 1 << (KeptLevels - 1) ? Kept : [.. Kept, .. new Power?[32 - KeptLevels]];

    // Threads that race to fill a level store equal values.
    private static Power At(Power?[] powers, int level) =>
        powers[level] ??= new Power(level == 0 ? GroupBase : At(powers, level - 1).Value * At(powers, level - 1).Value);

    // Fills the whole text, a number of groups that can hold a, with leading zeros.
    private static void Write(Span<byte> text, ReadOnlySpan<ulong> a, Power?[] powers)
    {
        a = a[..Limbs.Length(a)];
        if (a.Length >= NativeLimbs && NativeSeam.Gmp is { } gmp && a.Length < LimbDivision.NewtonLimbs / 2)
        {
            gmp.WriteDigits(text, a);
            return;
        }

        if (a.Length < SplitLimbs)
        {
            WriteGroups(text, a);
            return;
        }

        int level = int.Log2(a.Length * 2 / 3), lowDigits = GroupDigits << level;
        Power power = At(powers, level);
        if (1 << level >= 128 && 1 << level >= LimbDivision.NewtonLimbs / 4)
        {
            (Integer high, Integer low) = power.Divisor.DivRem(Integer.FromLimbs(a.ToArray()));
            Write(text[..^lowDigits], high.Magnitude(out _), powers);
            Write(text[^lowDigits..], low.Magnitude(out _), powers);
            return;
        }

        // The power ends in zero limbs, which take no part in the division.
        int zeros = lowDigits / 64;
        ReadOnlySpan<ulong> divisor = power.Value.Magnitude(out _);
        Span<ulong> space = a.Length < LimbDivision.StackLimbs ? stackalloc ulong[a.Length + 1] : new ulong[a.Length + 1];
        a[..zeros].CopyTo(space);
        LimbDivision.Divide(space[divisor.Length..], space[zeros..divisor.Length], a[zeros..], divisor[zeros..]);
        Write(text[..^lowDigits], space[divisor.Length..], powers);
        Write(text[^lowDigits..], space[..divisor.Length], powers);
    }

    private static void WriteGroups(Span<byte> text, ReadOnlySpan<ulong> a)
    {
        Span<ulong> rest = stackalloc ulong[SplitLimbs];
        a.CopyTo(rest);
        LimbDivisor divisor = GroupDivisor;
        for (int length = a.Length; length > 0; length -= rest[length - 1] == 0 ? 1 : 0, text = text[..^GroupDigits])
        {
            ulong group = 0;
            for (int i = length - 1; i >= 0; i--)
            {
                rest[i] = divisor.Divide(group, rest[i], out group);
            }

            (ulong upper, ulong last) = Math.DivRem(group, 100_000_000);
            (ulong first, ulong middle) = Math.DivRem(upper, 100_000_000);
            BinaryPrimitives.WriteUInt64LittleEndian(text[^GroupDigits..], EightDigits(first) >> 40);
            BinaryPrimitives.WriteUInt64LittleEndian(text[^16..], EightDigits(middle));
            BinaryPrimitives.WriteUInt64LittleEndian(text[^8..], EightDigits(last));
        }

        text.Fill((byte)'0');
    }

    // Splits into halves, quarters and digits, all fields at once: x 10486 / 2^20 and x 103 / 2^10 round down to x / 100 below 10^4
    // and to x / 10 below 100.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong value)
    {
        ulong upper = value / 10_000, fields = upper | ((value - (upper * 10_000)) << 32);
        upper = ((fields * 10486) >> 20) & 0x0000007F_0000007F;
        fields = upper | ((fields - (upper * 100)) << 16);
        upper = ((fields * 103) >> 10) & 0x000F_000F_000F_000F;
        return upper | ((fields - (upper * 10)) << 8) | 0x30303030_30303030;
    }

    private static Integer Read(ReadOnlySpan<char> digits, Power?[] powers)
    {
        int groups = (digits.Length + GroupDigits - 1) / GroupDigits;
        if (groups >= SplitGroups)
        {
            int level = int.Log2(groups * 2 / 3), lowDigits = GroupDigits << level;
            return (Read(digits[..^lowDigits], powers) * At(powers, level).Value) + Read(digits[^lowDigits..], powers);
        }

        ulong[] result = new ulong[groups];
        for (int done = 0, start = 0; done < groups; done++)
        {
            ulong group = 0;
            for (int end = digits.Length - (GroupDigits * (groups - 1 - done)); start < end; start++)
            {
                group = (10 * group) + digits[start] - '0';
            }

            result[done] = Limbs.Multiply(result, result.AsSpan(0, done), GroupBase, group);
        }

        return Integer.FromLimbs(result);
    }

    private sealed class Power(Integer value)
    {
        public Integer Value => value;

        public BarrettDivisor Divisor => field ??= new BarrettDivisor(value, value.BitLength + 64);
    }
}
