using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Interop;

namespace HighPerfCT.Tests.Support;

/// <summary>Arb as an outside oracle.</summary>
internal static class Arb
{
    // An acb_t is two arb_t of six words each, and is 0 when they are.
    private const int RealSize = 48, MostArguments = 10;

    private static readonly NativeModule? Library = NativeModule.Find(
        "HPCT_ARB", [.. NativeModule.FileNames("flint-arb", [2]), .. NativeModule.FileNames("arb", [2]),
            .. NativeModule.FileNames("flint", Enumerable.Range(18, 8))]);

    // The caller cleans up in the C convention, so a function ignores the words that it does not take.
    private delegate nint Function(nint a, nint b, nint c, nint d, nint e, nint f, nint g, nint h, nint i, nint j);

    /// <summary>
    /// Calls name(result, arguments..., bits), such as <c>acb_gamma</c> or <c>arb_const_euler</c>. An argument is a
    /// <see cref="ComplexBall"/>, of which the midpoint is taken, or an int for a flag or a machine integer.
    /// </summary>
    public static ComplexBall Call(string name, int bits, params object[] arguments)
    {
        if (Library is null)
        {
            Using.Missing("Arb is not installed");
        }

        List<nint> numbers = [];
        nint Store(ComplexBall value)
        {
            nint number = Marshal.AllocHGlobal(2 * RealSize);
            Marshal.Copy(new byte[2 * RealSize], 0, number, 2 * RealSize);
            Write(number, value.Re);
            Write(number + RealSize, value.Im);
            numbers.Add(number);
            return number;
        }

        nint result = Store(0);
        Invoke(name, [result, .. arguments.Select(argument => argument is int word ? word : Store((ComplexBall)argument)), bits]);
        var answer = new ComplexBall(Read(result), Read(result + RealSize));
        foreach (nint number in numbers)
        {
            Invoke("acb_clear", number);
            Marshal.FreeHGlobal(number);
        }

        return answer.WithPrecision(bits);
    }

    private static nint Invoke(string name, params nint[] words)
    {
        nint[] w = [.. words, .. new nint[MostArguments - words.Length]];
        return Marshal.GetDelegateForFunctionPointer<Function>(Library!.Export(name))(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9]);
    }

    private static void Write(nint number, Ball value)
    {
        nint text = Marshal.StringToHGlobalAnsi(value.Mantissa.ToString());
        Invoke("arb_set_str", number, text, (nint)value.Mantissa.BitLength + 64);
        Invoke("arb_mul_2exp_si", number, number, (nint)value.Exponent);
        Marshal.FreeHGlobal(text);
    }

    // The dump is the mantissa and the exponent of the midpoint and of the radius, in hexadecimal. Mantissa 0 with an exponent is not finite.
    private static Ball Read(nint number)
    {
        nint text = Invoke("arb_dump_str", number);
        Integer[] parts = [.. Marshal.PtrToStringAnsi(text)!.Split(' ').Select(Hexadecimal)];
        Invoke("flint_free", text);
        return (parts[0].IsZero && !parts[1].IsZero) || (parts[2].IsZero && !parts[3].IsZero) ? Ball.Indeterminate
            : Ball.Dyadic(parts[0], (long)parts[1]).Widened(Magnitude.Above(parts[2]) << (long)parts[3]);
    }

    private static Integer Hexadecimal(string text)
    {
        byte[] bytes = BigInteger.Parse("0" + text.TrimStart('-'), NumberStyles.HexNumber, CultureInfo.InvariantCulture).ToByteArray();
        ulong[] limbs = new ulong[(bytes.Length + 7) / 8];
        Buffer.BlockCopy(bytes, 0, limbs, 0, bytes.Length);
        return Integer.FromLimbs(limbs, text.StartsWith('-'));
    }
}
