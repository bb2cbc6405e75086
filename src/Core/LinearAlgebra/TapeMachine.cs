using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Replays a <see cref="TapeProgram"/> modulo a prime at the points start, start - 1, start - 2, ..., a block at a time.</summary>
/// <remarks>Since the points descend, shifting the main variable by 1 is reading the point before; a carry bridges the blocks.
/// All registers and scalars lie within (p + 1) / 2 of zero.</remarks>
internal sealed unsafe class TapeMachine<T>
    where T : unmanaged, ILanes<T>
{
    private readonly TapeProgram program;
    private readonly int block;
    private readonly double[] memory;
    private readonly double[] carries;
    private readonly ulong[] scratch;
    private readonly double[][] rows;
    private LaneVectors<T> vectors;
    private double[] scalars = [];
    private ulong top;
    private int produced;

    public TapeMachine(TapeProgram program)
    {
        // A longer block spreads the cost of an inversion, but the registers should fit a second-level cache of half a megabyte.
        block = program.RegisterCount <= 1024 && program.Products > 500 ? 64 : 32;
        (this.program, carries, scratch) = (program, new double[program.ShiftCount], program.CreateScratch());
        memory = GC.AllocateUninitializedArray<double>(checked((program.RegisterCount * block) + 8), pinned: true);
        rows = [.. program.Outputs.Select(_ => Array.Empty<double>())];
    }

    /// <summary>Begins anew with the main variable at point[0] and the other variables at the rest of the point.</summary>
    public void Start(PrimeField field, ReadOnlySpan<ulong> point, Random random)
    {
        (vectors, scalars) = (new(field), program.Scalars(field, point, scratch));
        (top, produced) = (field.Add(point[0], (ulong)program.ShiftDepth % field.Prime), -program.ShiftDepth);

        // The first points read these. Their results are dropped, but a zero divisor among them would spoil the whole block.
        for (int i = 0; i < carries.Length; i++)
        {
            carries[i] = vectors.Field.Centred((ulong)random.NextInt64((long)field.Prime));
        }
    }

    /// <summary>For each output, its values at the first <paramref name="count"/> points or more. The machine reuses the arrays.</summary>
    /// <exception cref="DivideByZeroException">A point or the prime is unlucky.</exception>
    public IReadOnlyList<double[]> Values(int count)
    {
        for (int i = 0; i < rows.Length && rows[i].Length < count + block; i++)
        {
            Array.Resize(ref rows[i], count + block);
        }

        fixed (double* unaligned = memory)
        {
            double* registers = (double*)(((nuint)unaligned + 63) & ~(nuint)63);
            for (; produced < count; produced += block)
            {
                Computation.ThrowIfCancelled();
                RunBlock(registers);
                int skip = Math.Clamp(-produced, 0, block);
                for (int i = 0; i < rows.Length && skip < block; i++)
                {
                    Span<double> target = rows[i].AsSpan(produced + skip, block - skip);
                    if (program.Outputs[i] < 0)
                    {
                        target.Fill(scalars[~program.Outputs[i]]);
                    }
                    else
                    {
                        new Span<double>(registers + (program.Outputs[i] * block) + skip, target.Length).CopyTo(target);
                    }
                }
            }
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunBlock(double* registers)
    {
        fixed (int* first = program.Code)
        fixed (double* constants = scalars)
        {
            for (int* code = first, end = first + program.Code.Length; code < end;)
            {
                double* target = registers + ((nint)code[1] * block);
                switch ((Operation)code[0])
                {
                    case Operation.Dot:
                        code = Dots(code, end, registers, constants, block, vectors.Field.Prime);
                        break;
                    case Operation.Inverse:
                        Invert(target, registers + ((nint)code[2] * block));
                        code += 3;
                        break;
                    case Operation.Shift:
                        double* source = registers + ((nint)code[2] * block);
                        for (int i = T.Count; i < block; i += T.Count)
                        {
                            T.Load(source + i - 1).Store(target + i);
                        }

                        for (int i = 1; i < T.Count; i++)
                        {
                            target[i] = source[i - 1];
                        }

                        (target[0], carries[code[3]]) = (carries[code[3]], source[block - 1]);
                        code += 4;
                        break;
                    default:
                        for (int i = 0; i < block; i++, top = vectors.Field.Subtract(top, 1))
                        {
                            target[i] = vectors.Field.Centred(top);
                        }

                        code += 2;
                        break;
                }
            }
        }
    }

    // The innermost loop: a run of dot products, on four vectors at a time so that their latencies overlap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int* Dots(int* code, int* end, double* registers, double* constants, nint block, double prime)
    {
        var modulus = new LaneModulus<T>(prime);
        for (int* next = code; code < end && *code == (int)Operation.Dot; code = next)
        {
            for (double* lanes = registers; lanes < registers + block; lanes += 4 * T.Count)
            {
                LaneSum<T> first, second, third, fourth;
                if (code[2] < 0)
                {
                    first = second = third = fourth = new(T.Broadcast(constants[~code[2]]));
                }
                else
                {
                    double* start = lanes + (code[2] * block);
                    first = new(T.Load(start));
                    second = new(T.Load(start + T.Count));
                    third = new(T.Load(start + (2 * T.Count)));
                    fourth = new(T.Load(start + (3 * T.Count)));
                }

                next = code + 3;
                for (int left = *next++; left > 0; left--, next += 2)
                {
                    double* a = lanes + (next[0] * block);
                    T b = T.Broadcast(constants[next[1]]);
                    first.Add(modulus, T.Load(a), b);
                    second.Add(modulus, T.Load(a + T.Count), b);
                    third.Add(modulus, T.Load(a + (2 * T.Count)), b);
                    fourth.Add(modulus, T.Load(a + (3 * T.Count)), b);
                }

                for (int left = *next++; left > 0; left--, next += 2)
                {
                    double* a = lanes + (next[0] * block);
                    double* b = lanes + (next[1] * block);
                    first.Add(modulus, T.Load(a), T.Load(b));
                    second.Add(modulus, T.Load(a + T.Count), T.Load(b + T.Count));
                    third.Add(modulus, T.Load(a + (2 * T.Count)), T.Load(b + (2 * T.Count)));
                    fourth.Add(modulus, T.Load(a + (3 * T.Count)), T.Load(b + (3 * T.Count)));
                }

                for (int left = *next++; left > 0; left--, next += 2)
                {
                    double* a = lanes + (next[0] * block);
                    double* b = lanes + (next[1] * block);
                    first.Subtract(modulus, T.Load(a), T.Load(b));
                    second.Subtract(modulus, T.Load(a + T.Count), T.Load(b + T.Count));
                    third.Subtract(modulus, T.Load(a + (2 * T.Count)), T.Load(b + (2 * T.Count)));
                    fourth.Subtract(modulus, T.Load(a + (3 * T.Count)), T.Load(b + (3 * T.Count)));
                }

                double* target = lanes + (code[1] * block);
                first.Reduced(modulus).Store(target);
                second.Reduced(modulus).Store(target + T.Count);
                third.Reduced(modulus).Store(target + (2 * T.Count));
                fourth.Reduced(modulus).Store(target + (3 * T.Count));
            }
        }

        return code;
    }

    // Montgomery's trick, first along the vectors and then across the lanes of their product.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(double* target, double* source)
    {
        PrimeField field = vectors.Field;
        var modulus = new LaneModulus<T>(field.Prime);
        T product = T.Broadcast(1);
        for (int i = 0; i < block; i += T.Count)
        {
            product.Store(target + i);
            product = modulus.Multiply(product, T.Load(source + i));
        }

        double* lanes = stackalloc double[T.Count];
        ulong* prefixes = stackalloc ulong[T.Count];
        product.Store(lanes);
        ulong all = 1;
        for (int i = 0; i < T.Count; i++)
        {
            (prefixes[i], all) = (all, field.Multiply(all, vectors.Canonical(lanes[i])));
        }

        all = field.Inverse(all);
        for (int i = T.Count - 1; i >= 0; i--)
        {
            (lanes[i], all) = ((long)field.Multiply(all, prefixes[i]), field.Multiply(all, vectors.Canonical(lanes[i])));
        }

        T inverse = T.Load(lanes);
        for (int i = block - T.Count; i >= 0; i -= T.Count)
        {
            modulus.Reduce(modulus.Multiply(inverse, T.Load(target + i))).Store(target + i);
            inverse = modulus.Multiply(inverse, T.Load(source + i));
        }
    }
}
