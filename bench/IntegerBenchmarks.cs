using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Interop;

namespace HighPerfCT.Benchmarks;

/// <summary>The managed kernels beside direct calls of GMP, on operands of one size.</summary>
[IterationTime(50)]
[WarmupCount(8)]
public class IntegerBenchmarks
{
    private static readonly ComputeOptions ManagedOnly = new() { Backend = Backend.Managed };

    private Func<object> managed;
    private Func<object> native;

    [Params("multiply", "divide", "gcd", "print")]
    public string Operation { get; set; }

    [Params(1_024, 10_240, 1_000_000)]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var random = new Random(1);
        ulong[] x = Odd(random, Bits / 64), y = Odd(random, Bits / 64), wide = Odd(random, Bits / 32);
        (x[^1], y[^1]) = (Math.Max(x[^1], y[^1]), Math.Min(x[^1], y[^1]));
        Integer a = Integer.FromLimbs(x), b = Integer.FromLimbs(y), c = Integer.FromLimbs(wide);
        Gmp gmp = Interop.Gmp.Instance ?? throw new InvalidOperationException("These benchmarks need GMP.");
        (managed, native) = Operation switch
        {
            "multiply" => Pair(() => a * b, () => Filled(new ulong[wide.Length], product => gmp.Multiply(product, x, y))),
            "divide" => Pair(() => c / a, () => Filled(new ulong[x.Length + 1], quotient => gmp.Divide(quotient, new ulong[x.Length], wide, x))),
            "gcd" => Pair(() => Integer.Gcd(a, b), () => gmp.Gcd(x, y)),
            _ => Pair(() => a.ToString(), () => Filled(new byte[20 * x.Length], text => gmp.WriteDigits(text, x))),
        };
    }

    [Benchmark(Baseline = true)]
    public object Gmp() => native();

    [Benchmark]
    public object Managed() => Computation.Run(ManagedOnly, managed);

    private static (Func<object>, Func<object>) Pair(Func<object> first, Func<object> second) => (first, second);

    private static T Filled<T>(T target, Action<T> fill)
    {
        fill(target);
        return target;
    }

    private static ulong[] Odd(Random random, int length)
    {
        ulong[] limbs = new ulong[length];
        random.NextBytes(MemoryMarshal.AsBytes(limbs.AsSpan()));
        limbs[0] |= 1;
        return limbs;
    }
}
