using BenchmarkDotNet.Attributes;

namespace HighPerfCT.Benchmarks;

/// <summary>Definite sums over natural bounds with their closed forms, and the proof that such a sum equals itself reversed.</summary>
public class SumBenchmarks
{
    [Params("(-1)^k*binomial(2*n,k)^3", "binomial(n,k)^2*binomial(n+k,k)^2", "binomial(a,k)*binomial(b,n-k)*binomial(n,k)")]
    public string Term { get; set; } = "";

    [Benchmark]
    public SumResult Sum() => Summation.Sum(Term);

    [Benchmark]
    public Proof Prove() => Summation.Prove($"sum({Term},k,0,2*n) = sum({Term.Replace("k", "(2*n-k)", StringComparison.Ordinal)},k,0,2*n)");
}
