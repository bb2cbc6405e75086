using BenchmarkDotNet.Attributes;

namespace HighPerfCT.Benchmarks;

/// <summary>All solutions in closed form of a recurrence.</summary>
public class RecurrenceBenchmarks
{
    [Params(
        "Sn^2-Sn-1",
        "(n-1)*Sn^2-(n^2+3*n-2)*Sn+2*n*(n+1)",
        "(n+2)^3*Sn^2-(2*n+3)*(17*n^2+51*n+39)*Sn+(n+1)^3",
        "(n+2)^2*Sn^2+3*(3*n+2)*(3*n+4)",
        "(n+c)*(n+1+a+b-c)*Sn-(n+c-a)*(n+c-b)")]
    public string Recurrence { get; set; } = "";

    [Benchmark]
    public SolutionSpace Solve() => SolutionSpace.Find(Recurrence);
}
