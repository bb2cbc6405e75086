using BenchmarkDotNet.Attributes;

namespace HighPerfCT.Benchmarks;

/// <summary>A far term of a recurrence, and symmetric products of dense operators with coefficients from -100 to 100.</summary>
public class OperatorBenchmarks
{
    private readonly DFiniteSequence apery = DFiniteSequence.Create("(n+2)^3*Sn^2-(2*n+3)*(17*n^2+51*n+39)*Sn+(n+1)^3", ["1", "5"]);
    private readonly LinearOperator first = Dense(seed: 1, order: 5, degree: 5);
    private readonly LinearOperator second = Dense(seed: 2, order: 5, degree: 5);

    [Params(Backend.Auto, Backend.Managed)]
    public Backend Backend { get; set; }

    [Benchmark]
    public Formula MillionthAperyNumber() => apery.Term(1_000_000, new ComputeOptions { Backend = Backend });

    [Benchmark]
    public LinearOperator SymmetricProductOfOrderAndDegreeFive() => first.SymmetricProduct(second, new ComputeOptions { Backend = Backend });

    private static LinearOperator Dense(int seed, int order, int degree)
    {
        var random = new Random(seed);
        IEnumerable<string> terms =
            from i in Enumerable.Range(0, order + 1)
            from j in Enumerable.Range(0, degree + 1)
            select $"({random.Next(-100, 101)})*n^{j}*Sn^{i}";
        return LinearOperator.Parse(string.Join('+', terms));
    }
}
