using BenchmarkDotNet.Attributes;

namespace HighPerfCT.Benchmarks;

/// <summary>Four kinds of continuation: along the real line, of an entire function, round a singular point, and between two singular points.</summary>
[IterationTime(300)]
[WarmupCount(0)]
[IterationCount(1)]
public class EvaluationBenchmarks
{
    private const string AperyEquation = "z^2*(z^2-34*z+1)*Dz^3 + 3*z*(2*z^2-51*z+1)*Dz^2 + (7*z^2-112*z+1)*Dz + z-5";

    [Params(1_000, 10_000, 100_000)]
    public int Digits { get; set; }

    [Benchmark]
    public Evaluation Arctangent() => Continuation.Evaluate("(1+z^2)*Dz^2 + 2*z*Dz", InitialValues.Derivatives("0", "1"), ["0", "2"], Digits);

    [Benchmark]
    public Evaluation Airy() => Continuation.Evaluate("Dz^2 - z", InitialValues.Derivatives("1", "0"), ["0", "10+5*I"], Digits);

    [Benchmark]
    public Evaluation Gauss() => Continuation.Evaluate("3*(2*z-1)*(2*z+1)*Dz^2 + (22*z-1)*Dz + 2", InitialValues.Derivatives("1", "0"), ["0", "1/4+I", "1"], Digits);

    [Benchmark]
    public Connection AperyMatrix() => Continuation.Matrix(AperyEquation, ["0", "17-12*sqrt(2)"], Digits);
}
