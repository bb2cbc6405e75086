using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Replays a <see cref="TapeProgram"/> modulo a prime at the points start, start - 1, start - 2, ..., a block at a time.</summary>
/// <remarks>Since the points descend, shifting the main variable by 1 is reading the point before; a carry bridges the blocks.</remarks>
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
        // Long blocks spread the cost of an inversion, but the registers should fit a second-level cache of half a megabyte.
        block = program.RegisterCount <= 512 && program.Products > 2000 ? 128 : program.RegisterCount <= 1024 && program.Products > 500 ? 64 : 32;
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
            carries[i] = random.NextInt64((long)field.Prime);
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
                            target[i] = (long)top;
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
                var sum = new Sums(T.Broadcast(constants[code[2]]));
                next = code + 3;
                for (int left = *next++; left > 0; left--, next++)
                {
                    double* a = lanes + (next[0] * block);
                    sum.Add(modulus, T.Load(a), T.Load(a + T.Count), T.Load(a + (2 * T.Count)), T.Load(a + (3 * T.Count)));
                }

                for (int left = *next++; left > 0; left--, next++)
                {
                    double* a = lanes + (next[0] * block);
                    sum.Add(modulus, -T.Load(a), -T.Load(a + T.Count), -T.Load(a + (2 * T.Count)), -T.Load(a + (3 * T.Count)));
                }

                for (int left = *next++; left > 0; left--, next += 2)
                {
                    T scalar = T.Broadcast(constants[next[1]]);
                    sum.AddProducts(modulus, lanes + (next[0] * block), scalar, scalar, scalar, scalar);
                }

                for (int left = *next++; left > 0; left--, next += 2)
                {
                    double* b = lanes + (next[1] * block);
                    sum.AddProducts(modulus, lanes + (next[0] * block), T.Load(b), T.Load(b + T.Count), T.Load(b + (2 * T.Count)), T.Load(b + (3 * T.Count)));
                }

                sum.Store(modulus, lanes + (code[1] * block));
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
            modulus.Multiply(inverse, T.Load(target + i)).Store(target + i);
            inverse = modulus.Multiply(inverse, T.Load(source + i));
        }
    }

    /// <summary>Four running sums of terms of size p, reduced whenever they hold eight.</summary>
    private struct Sums(T start)
    {
        private T first = start, second = start, third = start, fourth = start;
        private int room = 7;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in LaneModulus<T> modulus, T a, T b, T c, T d)
        {
            if (--room < 0)
            {
                (first, second, third, fourth, room) = (modulus.Reduce(first), modulus.Reduce(second), modulus.Reduce(third), modulus.Reduce(fourth), 6);
            }

            (first, second, third, fourth) = (first + a, second + b, third + c, fourth + d);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddProducts(in LaneModulus<T> modulus, double* left, T a, T b, T c, T d) => Add(
            modulus,
            modulus.Multiply(T.Load(left), a),
            modulus.Multiply(T.Load(left + T.Count), b),
            modulus.Multiply(T.Load(left + (2 * T.Count)), c),
            modulus.Multiply(T.Load(left + (3 * T.Count)), d));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(in LaneModulus<T> modulus, double* target)
        {
            modulus.Reduce(first).Store(target);
            modulus.Reduce(second).Store(target + T.Count);
            modulus.Reduce(third).Store(target + (2 * T.Count));
            modulus.Reduce(fourth).Store(target + (3 * T.Count));
        }
    }
}
