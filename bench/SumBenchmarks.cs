using BenchmarkDotNet.Attributes;

namespace HighPerfCT.Benchmarks;

/// <summary>Definite sums with their closed forms, and a proof.</summary>
public class SumBenchmarks
{
    [Benchmark]
    public SumResult Dixon() => Summation.Sum("(-1)^k*binomial(2*n,k)^3", "0", "2*n");

    [Benchmark]
    public SumResult Saalschuetz() => Summation.Sum("pochhammer(-n,k)*pochhammer(a,k)*pochhammer(b,k)/(factorial(k)*pochhammer(c,k)*pochhammer(1+a+b-c-n,k))", "0", "n");

    [Benchmark]
    public SumResult Apery() => Summation.Sum("binomial(n,k)^2*binomial(n+k,k)^2", "0", "n");

    [Benchmark]
    public Proof Franel() => Summation.Prove("sum(binomial(n,k)^3,k,0,n) = sum(binomial(n,k)^2*binomial(2*k,n),k,0,n)");
}
