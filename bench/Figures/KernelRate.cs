using System.Diagnostics;
using System.Runtime.CompilerServices;
using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Telescoping;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Benchmarks.Figures;

/// <summary>Modular products per nanosecond on one core: of a term's replayed reduction, or without a term the peak of reduced products in registers.</summary>
internal readonly struct KernelRate(string term) : ILaneKernel<double>
{
    private const int Points = 4096, Rounds = 1 << 20;

    public static double Of(string term = null) => Simd.Dispatch<KernelRate, double>(new KernelRate(term));

    public double Run<T>()
        where T : unmanaged, ILanes<T>
    {
        var field = new PrimeField(Primes.Descending().First());
        if (term is null)
        {
            return Best(8.0 * T.Count * Rounds, () => Peak<T>(field.Prime));
        }

        (Variable n, Variable k) = (Variable.Named("n"), Variable.Named("k"));
        var plan = new ReductionPlan(TermReader.Read(Parser.Parse(term), n, k), k, n);
        TapeProgram program = Probe.Ask(probe => Dependence.Record(new RemainderFamily(plan, n, PoleProfile.Probable(plan, n).UpperBound, new()), n, probe));
        var machine = new TapeMachine<T>(program);
        return Best((double)program.Products * Points, () =>
        {
            machine.Start(field, [field.Prime / 3], Random.Shared);
            machine.Values(Points);
        });
    }

    private static double Best(double products, Action work) => Enumerable.Range(0, 40).Max(_ =>
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return products / Stopwatch.GetElapsedTime(started).TotalNanoseconds;
    });

    // Eight independent chains hide the latency of a product.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static T Peak<T>(double prime)
        where T : unmanaged, ILanes<T>
    {
        var modulus = new LaneModulus<T>(prime);
        T x = T.Broadcast(123456789), a = x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x, g = f + x, h = g + x;
        for (int i = 0; i < Rounds; i++)
        {
            (a, b, c, d) = (modulus.Multiply(a, x), modulus.Multiply(b, x), modulus.Multiply(c, x), modulus.Multiply(d, x));
            (e, f, g, h) = (modulus.Multiply(e, x), modulus.Multiply(f, x), modulus.Multiply(g, x), modulus.Multiply(h, x));
        }

        return a + b + c + d + e + f + g + h;
    }
}
