using System.Runtime.InteropServices;

namespace HighPerfCT.Interop;

/// <summary>
/// Owns the FLINT values of one operation on polynomials in a fixed number of variables, with terms in descending lexicographic order.
/// Disposing of it frees them, and the caches of the thread, which must be the one that made them.
/// </summary>
internal sealed unsafe class FlintScope : IDisposable
{
    /// <summary>Room for <c>fmpz_mpoly_ctx_struct</c>, which takes 608 bytes and is never read here.</summary>
    public const int ContextSize = 2048;

    /// <summary><c>ORD_LEX</c>.</summary>
    public const int Lexicographic = 0;

    private readonly Flint flint;
    private readonly void* context = NativeMemory.AllocZeroed(ContextSize);
    private readonly long* scratch = (long*)NativeMemory.AllocZeroed(sizeof(long));
    private readonly List<nint> polynomials = [], factorizations = [];
    private readonly ulong[] row;

    public FlintScope(Flint flint, int variables)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(variables);
        (this.flint, row) = (flint, new ulong[variables]);
        flint.ContextInit(context, variables, Lexicographic);
    }

    /// <summary>A new zero polynomial.</summary>
    public Value Create()
    {
        var polynomial = (Flint.Mpoly*)NativeMemory.AllocZeroed((nuint)sizeof(Flint.Mpoly));
        flint.Init(polynomial, context);
        polynomials.Add((nint)polynomial);
        return new(polynomial);
    }

    /// <summary>Appends a nonzero term that is below all those before it.</summary>
    public void Append(Value polynomial, ReadOnlySpan<int> exponents, ReadOnlySpan<ulong> magnitude, bool negative)
    {
        ArgumentOutOfRangeException.ThrowIfZero(magnitude.Length);
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = (ulong)exponents[i];
        }

        fixed (ulong* limbs = magnitude, powers = row)
        {
            flint.IntegerSetLimbs(scratch, limbs, magnitude.Length);
            if (negative)
            {
                flint.IntegerNegate(scratch, scratch);
            }

            flint.PushTerm(polynomial.Pointer, scratch, powers, context);
        }
    }

    /// <summary>The coefficient of a term, whose exponents are put into the span.</summary>
    public (ulong[] Magnitude, bool Negative) Read(Value polynomial, int term, Span<int> exponents)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)term, (uint)polynomial.Length);
        flint.GetCoefficient(scratch, polynomial.Pointer, term, context);
        bool negative = flint.IntegerSign(scratch) < 0;
        if (negative)
        {
            flint.IntegerNegate(scratch, scratch);
        }

        ulong[] magnitude = new ulong[(flint.IntegerBits(scratch) + 63) / 64];
        fixed (ulong* limbs = magnitude, powers = row)
        {
            flint.IntegerGetLimbs(limbs, magnitude.Length, scratch);
            flint.GetExponents(powers, polynomial.Pointer, term, context);
        }

        for (int i = 0; i < row.Length; i++)
        {
            exponents[i] = checked((int)row[i]);
        }

        return (magnitude, negative);
    }

    public Value Multiply(Value a, Value b)
    {
        Value product = Create();
        flint.Multiply(product.Pointer, a.Pointer, b.Pointer, context);
        return product;
    }

    /// <summary>The exact quotient, or zero if there is none.</summary>
    public Value Divide(Value a, Value b)
    {
        Value quotient = b.Length > 0 ? Create() : throw new DivideByZeroException();
        return flint.Divides(quotient.Pointer, a.Pointer, b.Pointer, context) != 0 ? quotient : Create();
    }

    /// <summary>The gcd, or null if FLINT gives up.</summary>
    public Value? Gcd(Value a, Value b) => Create() is var gcd && flint.Gcd(gcd.Pointer, a.Pointer, b.Pointer, context) != 0 ? gcd : null;

    /// <summary>The resultant in the variable of this index, or null if FLINT gives up.</summary>
    public Value? Resultant(Value a, Value b, int variable)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)variable, (uint)row.Length);
        return Create() is var resultant && flint.Resultant(resultant.Pointer, a.Pointer, b.Pointer, variable, context) != 0 ? resultant : null;
    }

    /// <summary>The irreducible factors apart from the constant, or null if FLINT gives up.</summary>
    public (Value Base, int Exponent)[]? Factor(Value polynomial)
    {
        var factors = (Flint.MpolyFactors*)NativeMemory.AllocZeroed((nuint)sizeof(Flint.MpolyFactors));
        flint.FactorsInit(factors, context);
        factorizations.Add((nint)factors);
        if (flint.Factor(factors, polynomial.Pointer, context) == 0)
        {
            return null;
        }

        var found = new (Value, int)[factors->Count];
        for (int i = 0; i < found.Length; i++)
        {
            found[i] = (new(factors->Bases + i), checked((int)factors->Exponents[i]));
        }

        return found;
    }

    public void Dispose()
    {
        foreach (nint polynomial in polynomials)
        {
            flint.Clear((Flint.Mpoly*)polynomial, context);
            NativeMemory.Free((void*)polynomial);
        }

        foreach (nint factors in factorizations)
        {
            flint.FactorsClear((Flint.MpolyFactors*)factors, context);
            NativeMemory.Free((void*)factors);
        }

        flint.IntegerClear(scratch);
        flint.ContextClear(context);
        NativeMemory.Free(scratch);
        NativeMemory.Free(context);
        flint.Cleanup();
    }

    /// <summary>A polynomial, valid as long as its scope.</summary>
    internal readonly struct Value(Flint.Mpoly* pointer)
    {
        public Flint.Mpoly* Pointer => pointer;

        public int Length => checked((int)pointer->Length);
    }
}
