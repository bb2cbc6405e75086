using BenchmarkDotNet.Attributes;

namespace HighPerfCT.Benchmarks;

/// <summary>The growth of the time of an evaluation with its digits, at a short point and at one that needs the bit-burst method.</summary>
[IterationTime(100)]
public class PrecisionBenchmarks
{
    [Params(1_000, 10_000, 100_000, 1_000_000)]
    public int Digits { get; set; }

    [Benchmark]
    public Evaluation LogarithmOfThreeHalves() => Continuation.Evaluate("(1+z)*Dz^2 + Dz", InitialValues.Derivatives("0", "1"), ["0", "1/2"], Digits);

    [Benchmark]
    public Evaluation ExponentialOfSquareRoot() => Continuation.Evaluate("Dz - 1", InitialValues.Derivatives("1"), ["0", "sqrt(2)"], Digits);
}
