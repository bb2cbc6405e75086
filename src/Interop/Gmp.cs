using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HighPerfCT.Interop;

/// <summary>GMP's <c>mpn</c> layer: natural numbers as arrays of 64-bit limbs that the caller owns.</summary>
/// <remarks>GMP aborts on a broken precondition, so the methods here check them first and throw instead.</remarks>
[SkipLocalsInit]
internal sealed unsafe class Gmp
{
    private const int StackLimbs = 1024;

    private static readonly Lazy<Gmp?> Loaded = new(Load);

    private readonly NativeModule module;
    private readonly delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, ulong> multiply;
    private readonly delegate* unmanaged<ulong*, ulong*, nint, void> square;
    private readonly delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, ulong*, nint, void> divide;
    private readonly delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, nint> gcd;
    private readonly delegate* unmanaged<ulong*, ulong*, ulong*, nint, nint> squareRoot;
    private readonly delegate* unmanaged<byte*, int, ulong*, nint, nuint> getDigits;
    private bool complete = true;

    private Gmp(NativeModule module)
    {
        this.module = module;
        Add = (delegate* unmanaged[SuppressGCTransition]<ulong*, ulong*, ulong*, nint, ulong>)Bind("__gmpn_add_n");
        Subtract = (delegate* unmanaged[SuppressGCTransition]<ulong*, ulong*, ulong*, nint, ulong>)Bind("__gmpn_sub_n");
        MultiplyByLimb = (delegate* unmanaged[SuppressGCTransition]<ulong*, ulong*, nint, ulong, ulong>)Bind("__gmpn_mul_1");
        AddMultiple = (delegate* unmanaged[SuppressGCTransition]<ulong*, ulong*, nint, ulong, ulong>)Bind("__gmpn_addmul_1");
        multiply = (delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, ulong>)Bind("__gmpn_mul");
        square = (delegate* unmanaged<ulong*, ulong*, nint, void>)Bind("__gmpn_sqr");
        divide = (delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, ulong*, nint, void>)Bind("__gmpn_tdiv_qr");
        gcd = (delegate* unmanaged<ulong*, ulong*, nint, ulong*, nint, nint>)Bind("__gmpn_gcd");
        squareRoot = (delegate* unmanaged<ulong*, ulong*, ulong*, nint, nint>)Bind("__gmpn_sqrtrem");
        getDigits = (delegate* unmanaged<byte*, int, ulong*, nint, nuint>)Bind("__gmpn_get_str");
        nint version = Bind("__gmp_version"), limbBits = Bind("__gmp_bits_per_limb");
        complete = complete && *(int*)limbBits == 64;
        Version = complete ? Marshal.PtrToStringUTF8(*(nint*)version) ?? "" : "";
    }

    /// <summary>The library, loaded on first use; null if this system has none with 64-bit limbs.</summary>
    public static Gmp? Instance => Loaded.Value;

    public string Version { get; }

    // These four are bare loops over at least one limb that neither allocate nor block, so they may hold up the collector.
    public delegate* unmanaged[SuppressGCTransition]<ulong*, ulong*, ulong*, nint, ulong> Add { get; }

    public delegate* unmanaged[SuppressGCTransition]<ulong*, ulong*, ulong*, nint, ulong> Subtract { get; }

    public delegate* unmanaged[SuppressGCTransition]<ulong*, ulong*, nint, ulong, ulong> MultiplyByLimb { get; }

    public delegate* unmanaged[SuppressGCTransition]<ulong*, ulong*, nint, ulong, ulong> AddMultiple { get; }

    /// <summary>result = a b, for a at least as long as b.</summary>
    public void Multiply(Span<ulong> result, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        Require(a.Length >= b.Length && !b.IsEmpty);
        fixed (ulong* r = result[..(a.Length + b.Length)], x = a, y = b)
        {
            if (a == b)
            {
                square(r, x, a.Length);
            }
            else
            {
                multiply(r, x, a.Length, y, b.Length);
            }
        }
    }

    /// <summary>Divides a by b, which is no longer and has no leading zero limb.</summary>
    public void Divide(Span<ulong> quotient, Span<ulong> remainder, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        Require(a.Length >= b.Length && b[^1] != 0);
        fixed (ulong* q = quotient[..(a.Length - b.Length + 1)], r = remainder[..b.Length], x = a, y = b)
        {
            divide(q, r, 0, x, a.Length, y, b.Length);
        }
    }

    /// <summary>The gcd of odd numbers a &gt;= b without leading zero limbs.</summary>
    public ulong[] Gcd(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        Require(a.Length >= b.Length && b[^1] != 0 && (a[0] & b[0] & 1) != 0);
        int size = a.Length + (2 * b.Length);
        Span<ulong> space = size <= StackLimbs ? stackalloc ulong[size] : new ulong[size];
        b.CopyTo(space[b.Length..]);
        a.CopyTo(space[(2 * b.Length)..]);
        fixed (ulong* r = space)
        {
            return space[..(int)gcd(r, r + (2 * b.Length), a.Length, r + b.Length, b.Length)].ToArray();
        }
    }

    /// <summary>The square root and remainder of a number without leading zero limbs.</summary>
    public (ulong[] Root, ulong[] Remainder) SquareRoot(ReadOnlySpan<ulong> a)
    {
        Require(a[^1] != 0);
        ulong[] root = new ulong[(a.Length + 1) / 2], remainder = new ulong[a.Length];
        fixed (ulong* s = root, r = remainder, x = a)
        {
            remainder.AsSpan((int)squareRoot(s, r, x, a.Length)).Clear();
        }

        return (root, remainder);
    }

    /// <summary>Fills the text with the decimal digits of a number without leading zero limbs, after as many zeros as it takes.</summary>
    public void WriteDigits(Span<byte> text, ReadOnlySpan<ulong> a)
    {
        // GMP overwrites the number and one limb more, and wants room for the most digits that so many limbs can have.
        Require(a[^1] != 0);
        int size = (4 * a.Length) + 2;
        Span<ulong> space = size <= StackLimbs ? stackalloc ulong[size] : new ulong[size];
        a.CopyTo(space);
        fixed (ulong* x = space)
        {
            byte* start = (byte*)(x + a.Length + 1);
            ReadOnlySpan<byte> digits = new ReadOnlySpan<byte>(start, (int)getDigits(start, 10, x, a.Length)).TrimStart((byte)0);
            text[..^digits.Length].Fill((byte)'0');
            text = text[^digits.Length..];
            for (int i = 0; i < digits.Length; i++)
            {
                text[i] = (byte)('0' + digits[i]);
            }
        }
    }

    private static void Require(bool precondition)
    {
        if (!precondition)
        {
            throw new ArgumentException("The operands break a precondition of GMP.");
        }
    }

    private static Gmp? Load() =>
        NativeModule.Find("HPCT_GMP", NativeModule.FileNames("gmp", [10])) is { } module && new Gmp(module) is { complete: true } gmp ? gmp : null;

    private nint Bind(string symbol)
    {
        nint address = module.Export(symbol);
        complete &= address != 0;
        return address;
    }
}
