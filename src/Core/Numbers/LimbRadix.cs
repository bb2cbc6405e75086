using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Conversion between limbs and decimal digits.</summary>
internal static unsafe class LimbRadix
{
    private const int NativeLimbs = 4;

    public static string Format(ReadOnlySpan<ulong> a, bool negative)
    {
        if (a.Length < NativeLimbs || NativeSeam.Gmp is not { } gmp)
        {
            return (negative ? "-" : "") + new BigInteger(MemoryMarshal.AsBytes(a), isUnsigned: true).ToString(CultureInfo.InvariantCulture);
        }

        byte[] digits = new byte[(20L * a.Length) + 2];
        int count;
        fixed (byte* target = digits)
        fixed (ulong* source = (ulong[])[.. a, 0])
        {
            count = (int)gmp.GetDigits(target, 10, source, a.Length);
        }

        int first = digits.AsSpan().IndexOfAnyExcept((byte)0), sign = negative ? 1 : 0;
        return string.Create(sign + count - first, (digits, offset: first - sign, sign), static (text, state) =>
        {
            text[0] = '-';
            for (int i = state.sign; i < text.Length; i++)
            {
                text[i] = (char)('0' + state.digits[i + state.offset]);
            }
        });
    }

    public static ulong[] Parse(ReadOnlySpan<char> digits)
    {
        ulong[] result = new ulong[(digits.Length / 19) + 2];
        BigInteger.Parse(digits, provider: CultureInfo.InvariantCulture).TryWriteBytes(MemoryMarshal.AsBytes(result.AsSpan()), out _, isUnsigned: true);
        return result;
    }
}
