using BenchmarkDotNet.Attributes;

namespace HighPerfCT.Benchmarks;

/// <summary>Slowly convergent series to many digits, from the term to the decimals.</summary>
[IterationTime(100)]
public class SeriesBenchmarks
{
    [Params(1_000, 10_000)]
    public int Digits { get; set; }

    [Benchmark]
    public Approximation Zeta3() => SequenceLimits.OfSeries("1/k^3", "1").Evaluate(Digits);

    [Benchmark]
    public Approximation Log2() => SequenceLimits.OfSeries("(-1)^(k+1)/k", "1").Evaluate(Digits);
}

/// <summary>Limits of sequences, from the recurrence to the decimals.</summary>
[IterationTime(100)]
public class LimitBenchmarks
{
    private const string Apery = "(n+2)^3*Sn^2-(2*n+3)*(17*n^2+51*n+39)*Sn+(n+1)^3";

    [Benchmark]
    public Approximation Euler200() =>
        SequenceLimits.OfSequence(DFiniteSequence.Create("(n+3)^2*Sn^3-(3*n^2+14*n+17)*Sn^2+(n+2)*(3*n+5)*Sn-(n+1)*(n+2)", ["0", "0", "1/4"])).Evaluate(200);

    [Benchmark]
    public Approximation AperyQuotient10000() =>
        SequenceLimits.OfQuotient(DFiniteSequence.Create(Apery, ["0", "6"]), DFiniteSequence.Create(Apery, ["1", "5"])).Evaluate(10_000);
}
