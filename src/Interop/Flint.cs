using System.Runtime.InteropServices;

namespace HighPerfCT.Interop;

/// <summary>FLINT 2.9 or 3.x: the functions for integers and for polynomials over them in several variables.</summary>
/// <remarks>FLINT aborts on a division by zero or an allocation that fails, so callers check divisors and sizes first.</remarks>
internal sealed unsafe class Flint
{
    // Debian 12 has ABI 17, which is FLINT 2.9; 3.0 is ABI 18, and each minor release adds one.
    private const int OldestAbi = 17, NewestAbi = 30;

    private static readonly Lazy<Flint?> Loaded = new(Load);

    private readonly NativeModule module;
    private bool complete = true;

    private Flint(NativeModule module)
    {
        this.module = module;
        Version = Marshal.PtrToStringUTF8(Bind("flint_version")) ?? "";
        Cleanup = (delegate* unmanaged<void>)Bind("flint_cleanup");
        IntegerClear = (delegate* unmanaged<long*, void>)Bind("fmpz_clear");
        IntegerSetLimbs = (delegate* unmanaged<long*, ulong*, long, void>)Bind("fmpz_set_ui_array");
        IntegerGetLimbs = (delegate* unmanaged<ulong*, long, long*, void>)Bind("fmpz_get_ui_array");
        IntegerNegate = (delegate* unmanaged<long*, long*, void>)Bind("fmpz_neg");
        IntegerSign = (delegate* unmanaged<long*, int>)Bind("fmpz_sgn");
        IntegerBits = (delegate* unmanaged<long*, ulong>)Bind("fmpz_bits");
        ContextInit = (delegate* unmanaged<void*, long, int, void>)Bind("fmpz_mpoly_ctx_init");
        ContextClear = (delegate* unmanaged<void*, void>)Bind("fmpz_mpoly_ctx_clear");
        Init = (delegate* unmanaged<Mpoly*, void*, void>)Bind("fmpz_mpoly_init");
        Clear = (delegate* unmanaged<Mpoly*, void*, void>)Bind("fmpz_mpoly_clear");
        PushTerm = (delegate* unmanaged<Mpoly*, long*, ulong*, void*, void>)Bind("fmpz_mpoly_push_term_fmpz_ui");
        GetCoefficient = (delegate* unmanaged<long*, Mpoly*, long, void*, void>)Bind("fmpz_mpoly_get_term_coeff_fmpz");
        GetExponents = (delegate* unmanaged<ulong*, Mpoly*, long, void*, void>)Bind("fmpz_mpoly_get_term_exp_ui");
        Multiply = (delegate* unmanaged<Mpoly*, Mpoly*, Mpoly*, void*, void>)Bind("fmpz_mpoly_mul");
        Divides = (delegate* unmanaged<Mpoly*, Mpoly*, Mpoly*, void*, int>)Bind("fmpz_mpoly_divides");
        Gcd = (delegate* unmanaged<Mpoly*, Mpoly*, Mpoly*, void*, int>)Bind("fmpz_mpoly_gcd");
        Resultant = (delegate* unmanaged<Mpoly*, Mpoly*, Mpoly*, long, void*, int>)Bind("fmpz_mpoly_resultant");
        FactorsInit = (delegate* unmanaged<MpolyFactors*, void*, void>)Bind("fmpz_mpoly_factor_init");
        FactorsClear = (delegate* unmanaged<MpolyFactors*, void*, void>)Bind("fmpz_mpoly_factor_clear");
        Factor = (delegate* unmanaged<MpolyFactors*, Mpoly*, void*, int>)Bind("fmpz_mpoly_factor");
    }

    /// <summary>The library, loaded on first use; null if this system has none of a version whose layouts are known.</summary>
    public static Flint? Instance => Loaded.Value;

    public string Version { get; }

    public delegate* unmanaged<void> Cleanup { get; }

    public delegate* unmanaged<long*, void> IntegerClear { get; }

    public delegate* unmanaged<long*, ulong*, long, void> IntegerSetLimbs { get; }

    public delegate* unmanaged<ulong*, long, long*, void> IntegerGetLimbs { get; }

    public delegate* unmanaged<long*, long*, void> IntegerNegate { get; }

    public delegate* unmanaged<long*, int> IntegerSign { get; }

    public delegate* unmanaged<long*, ulong> IntegerBits { get; }

    public delegate* unmanaged<void*, long, int, void> ContextInit { get; }

    public delegate* unmanaged<void*, void> ContextClear { get; }

    public delegate* unmanaged<Mpoly*, void*, void> Init { get; }

    public delegate* unmanaged<Mpoly*, void*, void> Clear { get; }

    public delegate* unmanaged<Mpoly*, long*, ulong*, void*, void> PushTerm { get; }

    public delegate* unmanaged<long*, Mpoly*, long, void*, void> GetCoefficient { get; }

    public delegate* unmanaged<ulong*, Mpoly*, long, void*, void> GetExponents { get; }

    public delegate* unmanaged<Mpoly*, Mpoly*, Mpoly*, void*, void> Multiply { get; }

    public delegate* unmanaged<Mpoly*, Mpoly*, Mpoly*, void*, int> Divides { get; }

    public delegate* unmanaged<Mpoly*, Mpoly*, Mpoly*, void*, int> Gcd { get; }

    public delegate* unmanaged<Mpoly*, Mpoly*, Mpoly*, long, void*, int> Resultant { get; }

    public delegate* unmanaged<MpolyFactors*, void*, void> FactorsInit { get; }

    public delegate* unmanaged<MpolyFactors*, void*, void> FactorsClear { get; }

    public delegate* unmanaged<MpolyFactors*, Mpoly*, void*, int> Factor { get; }

    /// <summary>Whether a version string, such as 3.1.2 or 3.4.0-dev, is of a release with the layouts below.</summary>
    public static bool Supports(string version) => version.StartsWith("2.9.", StringComparison.Ordinal) || version.StartsWith("3.", StringComparison.Ordinal);

    private static Flint? Load()
    {
        IEnumerable<string> names = NativeModule.FileNames("flint", Enumerable.Range(OldestAbi, NewestAbi - OldestAbi + 1).Reverse());
        return Environment.Is64BitProcess && NativeModule.Find("HPCT_FLINT", names) is { } module && new Flint(module) is { complete: true } flint
            && Supports(flint.Version)
            ? flint
            : null;
    }

    private nint Bind(string symbol)
    {
        nint address = module.Export(symbol);
        complete &= address != 0;
        return address;
    }

    /// <summary><c>fmpz_mpoly_struct</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 40)]
    internal readonly struct Mpoly
    {
        [FieldOffset(24)]
        public readonly long Length;
    }

    /// <summary><c>fmpz_mpoly_factor_struct</c>. The exponents are <c>fmpz</c> values, which are plain words below 2^62.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 48)]
    internal readonly struct MpolyFactors
    {
        [FieldOffset(16)]
        public readonly Mpoly* Bases;

        [FieldOffset(24)]
        public readonly long* Exponents;

        [FieldOffset(32)]
        public readonly long Count;
    }
}
