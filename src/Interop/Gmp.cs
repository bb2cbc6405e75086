using System.Runtime.InteropServices;

namespace HighPerfCT.Interop;

/// <summary>GMP's <c>mpn</c> layer: natural numbers as arrays of 64-bit limbs that the caller owns.</summary>
/// <remarks>GMP aborts on a broken precondition, so callers check sizes and divisors first.</remarks>
internal sealed unsafe class Gmp
{
    private static readonly Lazy<Gmp?> Loaded = new(Load);

    private readonly NativeModule module;
    private bool complete = true;

    private Gmp(NativeModule module)
    {
        this.module = module;
        Multiply = (delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, ulong>)Bind("__gmpn_mul");
        Square = (delegate* unmanaged<ulong*, ulong*, nint, void>)Bind("__gmpn_sqr");
        Divide = (delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, ulong*, nint, void>)Bind("__gmpn_tdiv_qr");
        Gcd = (delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, nint>)Bind("__gmpn_gcd");
        SquareRoot = (delegate* unmanaged<ulong*, ulong*, ulong*, nint, nint>)Bind("__gmpn_sqrtrem");
        GetDigits = (delegate* unmanaged<byte*, int, ulong*, nint, nuint>)Bind("__gmpn_get_str");
        SetDigits = (delegate* unmanaged<ulong*, byte*, nuint, int, nint>)Bind("__gmpn_set_str");
        nint version = Bind("__gmp_version"), limbBits = Bind("__gmp_bits_per_limb");
        complete = complete && *(int*)limbBits == 64;
        Version = complete ? Marshal.PtrToStringUTF8(*(nint*)version) ?? "" : "";
    }

    /// <summary>The library, loaded on first use; null if this system has none with 64-bit limbs.</summary>
    public static Gmp? Instance => Loaded.Value;

    public string Version { get; }

    public string FileName => module.Name;

    public delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, ulong> Multiply { get; }

    public delegate* unmanaged<ulong*, ulong*, nint, void> Square { get; }

    public delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, ulong*, nint, void> Divide { get; }

    public delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, nint> Gcd { get; }

    public delegate* unmanaged<ulong*, ulong*, ulong*, nint, nint> SquareRoot { get; }

    public delegate* unmanaged<byte*, int, ulong*, nint, nuint> GetDigits { get; }

    public delegate* unmanaged<ulong*, byte*, nuint, int, nint> SetDigits { get; }

    private static Gmp? Load() =>
        NativeModule.Find("HPCT_GMP", NativeModule.FileNames("gmp", [10])) is { } module && new Gmp(module) is { complete: true } gmp ? gmp : null;

    private nint Bind(string symbol)
    {
        nint address = module.Export(symbol);
        complete &= address != 0;
        return address;
    }
}
