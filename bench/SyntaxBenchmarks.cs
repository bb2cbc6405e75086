using BenchmarkDotNet.Attributes;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Benchmarks;

/// <summary>Printing and reading a polynomial of the size of a large telescoper: 7,000 coefficients of 5,000 bits, or 10 MB of text.</summary>
public class SyntaxBenchmarks
{
    private Polynomial polynomial;
    private string text;

    [GlobalSetup]
    public void Prepare()
    {
        Integer seed = Integer.Power(3, 3155);
        polynomial = Polynomial.FromDense(Variable.Named("n"), [.. Enumerable.Range(0, 7000).Select(i => seed + i)]);
        text = Express.Of(polynomial).ToString();
    }

    [Benchmark]
    [Arguments(1)]
    [Arguments(2)]
    public bool Print(int threads) => Computation.Run(new ComputeOptions { Threads = threads }, () =>
    {
        using var sink = new StreamWriter(Stream.Null);
        new Printer(sink).Write(Express.Of(polynomial));
        return true;
    });

    [Benchmark]
    public object Read() => RationalReader.Read(Parser.Parse(text), "the text");
}
