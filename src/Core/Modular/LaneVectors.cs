using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Modular;

/// <summary>Loops over arrays of residues held as doubles within p of zero, in whole vectors with a scalar tail.</summary>
internal readonly unsafe struct LaneVectors<T>(PrimeField field)
    where T : unmanaged, ILanes<T>
{
    public PrimeField Field => @field;

    /// <summary>The residue from 0 to p - 1 of a value within p of zero.</summary>
    public ulong Canonical(double x) => (long)x == (long)field.Prime ? 0 : field.Normalize((long)x);

    public bool IsZero(double x) => Canonical(x) == 0;

    /// <summary>target[i] = a[i] + scale b[i]. The target may be a, or b moved towards its start.</summary>
    public void AddScaled(Span<double> target, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double scale) => Apply<AddScaledStep>(target, a, b, scale);

    /// <summary>target[i] = a[i] b[i] + shift.</summary>
    public void Multiply(Span<double> target, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double shift = 0) => Apply<MultiplyStep>(target, a, b, shift);

    /// <summary>target[i] = a[i] - b[i].</summary>
    public void Subtract(Span<double> target, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Apply<SubtractStep>(target, a, b, 0);

    /// <summary>target[i] = scale a[i].</summary>
    public void Scale(Span<double> target, ReadOnlySpan<double> a, double scale) => Apply<ScaleStep>(target, a, a, scale);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply<TStep>(Span<double> target, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double scalar)
        where TStep : struct, IStep
    {
        int length = target.Length, i = 0;
        fixed (double* result = target, x = a[..length], y = b[..length])
        {
            var modulus = new LaneModulus<T>(field.Prime);
            T broadcast = T.Broadcast(scalar);
            for (; i <= length - T.Count; i += T.Count)
            {
                TStep.Of(modulus, T.Load(x + i), T.Load(y + i), broadcast).Store(result + i);
            }

            var single = new LaneModulus<Lanes64>(field.Prime);
            for (; i < length; i++)
            {
                TStep.Of(single, Lanes64.Load(x + i), Lanes64.Load(y + i), Lanes64.Broadcast(scalar)).Store(result + i);
            }
        }
    }

    private interface IStep
    {
        static abstract TLanes Of<TLanes>(in LaneModulus<TLanes> modulus, TLanes a, TLanes b, TLanes scalar)
            where TLanes : unmanaged, ILanes<TLanes>;
    }

    private readonly struct AddScaledStep : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TLanes Of<TLanes>(in LaneModulus<TLanes> modulus, TLanes a, TLanes b, TLanes scalar)
            where TLanes : unmanaged, ILanes<TLanes> => modulus.Reduce(a + modulus.Multiply(b, scalar));
    }

    private readonly struct MultiplyStep : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TLanes Of<TLanes>(in LaneModulus<TLanes> modulus, TLanes a, TLanes b, TLanes scalar)
            where TLanes : unmanaged, ILanes<TLanes> => modulus.Reduce(modulus.Multiply(a, b) + scalar);
    }

    private readonly struct SubtractStep : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TLanes Of<TLanes>(in LaneModulus<TLanes> modulus, TLanes a, TLanes b, TLanes scalar)
            where TLanes : unmanaged, ILanes<TLanes> => modulus.Reduce(a - b);
    }

    private readonly struct ScaleStep : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TLanes Of<TLanes>(in LaneModulus<TLanes> modulus, TLanes a, TLanes b, TLanes scalar)
            where TLanes : unmanaged, ILanes<TLanes> => modulus.Multiply(a, scalar);
    }
}
