using BenchmarkDotNet.Attributes;

namespace HighPerfCT.Benchmarks;

/// <summary>Small telescopers in this process, from text to result.</summary>
public class SmallTelescoperBenchmarks
{
    [Params("binomial(n,k)^2", "binomial(n,k)^3", "binomial(n,k)*x^k", "binomial(n,k)^2*binomial(n+k,k)^2", "binomial(n,k)^8")]
    public string Term { get; set; }

    [Benchmark]
    public TelescopeResult Telescope() => Hypergeometric.Telescope(Term);
}

/// <summary>The largest row of the thesis's telescoping table in this process.</summary>
public class LargeTelescoperBenchmarks
{
    private readonly string term = Families.TwoOrbit(Families.TwoOrbitRows[^1]);

    [Params(Backend.Auto, Backend.Managed)]
    public Backend Backend { get; set; }

    [Params(1, 2)]
    public int Threads { get; set; }

    [Benchmark]
    public TelescopeResult Telescope() => Hypergeometric.Telescope(term, options: new() { Backend = Backend, Threads = Threads });
}

/// <summary>The last rows of the thesis's univariate tables in this process.</summary>
public class ReductionBenchmarks
{
    private string term;

    [Params(false, true)]
    public bool Summable { get; set; }

    [GlobalSetup]
    public void Write() => term = Families.Dispersed(10, 50, Summable);

    [Benchmark]
    public ReductionResult Reduce() => Hypergeometric.Reduce(term);

    [Benchmark]
    public bool IsSummable() => Hypergeometric.IsSummable(term);
}
