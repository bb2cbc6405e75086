using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Modular;

/// <summary>Loops over arrays of residues held as doubles within p of zero, in whole vectors with a scalar tail.</summary>
internal readonly unsafe struct LaneVectors<T>(PrimeField field)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Room for two whole vectors and the reach of the weights past the end of an array.</summary>
    public const int Padding = 16 + LaneSum.Capacity;

    public PrimeField Field => @field;

    /// <summary>The residue from 0 to p - 1 of a value within p of zero.</summary>
    public ulong Canonical(double x) => (long)x == (long)field.Prime ? 0 : field.Normalize((long)x);

    public bool IsZero(double x) => Canonical(x) == 0;

    /// <summary>
    /// values[i] = the sum of weights[t] values[i + t], for i below the count. There are at most <see cref="LaneSum.Capacity"/> weights,
    /// all numbers lie within (p + 1) / 2 of zero, and <see cref="Padding"/> zeros follow the values.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Correlate(Span<double> values, int count, ReadOnlySpan<double> weights)
    {
        fixed (double* x = values[..(count + Padding)], w = weights)
        {
            var modulus = new LaneModulus<T>(field.Prime);
            for (int i = 0; i < count; i += 2 * T.Count)
            {
                LaneSum<T> first = new(T.Broadcast(0)), second = first;
                for (int t = 0; t < weights.Length; t++)
                {
                    T weight = T.Broadcast(w[t]);
                    first.Add(modulus, T.Load(x + i + t), weight);
                    second.Add(modulus, T.Load(x + i + t + T.Count), weight);
                }

                first.Reduced(modulus).Store(x + i);
                second.Reduced(modulus).Store(x + i + T.Count);
            }
        }
    }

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
