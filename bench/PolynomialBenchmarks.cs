using BenchmarkDotNet.Attributes;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Benchmarks;

/// <summary>Factorisations and gcds, from those that every inverse of a rational function needs to those that FLINT is asked for.</summary>
public class PolynomialBenchmarks
{
    private Polynomial first = Polynomial.One;
    private Polynomial? second;

    [Params("linear in k", "quadratic", "degree 10", "linear form", "8 planes", "degree 200", "Swinnerton-Dyer 64", "3 factors", "gcd degree 1000",
        "gcd 7 variables")]
    public string Case { get; set; } = "";

    [Params(Backend.Managed, Backend.Auto)]
    public Backend Backend { get; set; }

    [GlobalSetup]
    public void Prepare() => (first, second) = Case switch
    {
        "linear in k" => (Read("n^2*k+3*n*k+n^3+a"), null),
        "quadratic" => (Read("n^2+3*n*k+k^2+5*n+1"), null),
        "degree 10" => (Read("7*n^10-31*n^9+5*n^7+212*n^4-90*n^3+n^2-1234*n+77"), null),
        "linear form" => (Read("((2*n+k)^4+1)*((2*n+k)^2+3)"), null),
        "8 planes" => (Product(8, i => $"n+{i % 3}*k-a+{i % 2}*b+c-{i}*d+f+{i / 4}*g+{i}"), null),
        "degree 200" => (Product(100, i => $"n^2+{i}*n+{(i * 7) + 1}"), null),
        "Swinnerton-Dyer 64" => (SwinnertonDyer([2, 3, 5, 7, 11, 13]), null),
        "3 factors" => (Read("((n+k+a+b)^3+n*k+1)*((n-k+2*a)^3+b^2*n+2)*(n^2*a^2+k^3*b+n+7)"), null),
        "gcd degree 1000" => WithCommonFactor(1, 500, 2000, 40),
        _ => WithCommonFactor(7, 4, 70, 1),
    };

    [Benchmark]
    public object Run() =>
        Computation.Run<object>(new() { Backend = Backend }, () => second is null ? Factorization.Of(first) : PolynomialGcd.Of(first, second));

    private static Polynomial Read(string text) => RationalReader.Read(Parser.Parse(text), "a polynomial").Numerator();

    private static Polynomial Product(int count, Func<int, string> factor) =>
        Enumerable.Range(1, count).Select(i => Read(factor(i))).Aggregate((a, b) => a * b);

    private static Polynomial SwinnertonDyer(int[] primes)
    {
        var n = Variable.Named("n");
        Polynomial At(Polynomial f, Polynomial shift) => RationalFunction.ReduceRadicals(f.Substitute(n, n + shift));
        return primes.Select(p => (Polynomial)Variable.Radical(p))
            .Aggregate((Polynomial)n, (f, root) => RationalFunction.ReduceRadicals(At(f, root) * At(f, -root)));
    }

    private static (Polynomial, Polynomial?) WithCommonFactor(int variables, int degree, int terms, int limbs)
    {
        var random = new Random(1);
        Polynomial Next() => 1 + Polynomial.FromTerms(
            [.. "nkabcdf"[..variables].Select(name => Variable.Named(name.ToString()))],
            [.. Enumerable.Range(0, terms * variables).Select(_ => random.Next(degree + 1))],
            [.. Enumerable.Range(0, terms).Select(_ => Integer.FromLimbs([.. Enumerable.Range(0, limbs).Select(_ => (ulong)random.NextInt64())]))]);
        Polynomial common = Next();
        return (common * Next(), common * Next());
    }
}
