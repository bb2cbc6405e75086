using CsCheck;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Core;

public sealed class FactorizationTests
{
    private static readonly Variable N = Variable.Named("n");

    // Each is irreducible for a reason that needs no computer: a degree of 1 in some variable, Eisenstein's criterion, or being well known.
    private static readonly string[] Irreducibles =
    [
        "n", "k", "n+1", "2*n-3", "n+k", "2*n+k+1", "n-k+a", "3*a+2*b-c+n+7", "n*k+1", "a*n+b*k+c", "n^2+1", "n^2-2", "n^2+k^2", "n^2-k", "n^2+k^2+1",
        "(2*n+k)^2+1", "(n-k)^3-2", "n^4+1", "n^4-10*n^2+1", "5*n^7+6*n^3-4*n+2", "a*n^3+k*n+k", "n^2*k^2+a^2*b+b", "n^3+k^3+a^3", "k^2*a^2-n^3-n",
        "123456789012345678901234567890*n^2+k^3*n+k", "n^6+n^3+1",
    ];

    internal static Gen<Polynomial[]> Products(int most) => Pick.From(Irreducibles).Select(text => Read.Polynomial(text).PrimitivePart()).Array[1, most];

    internal static Polynomial Product(IEnumerable<Polynomial> factors) => factors.Aggregate(Polynomial.One, (a, b) => a * b);

    [Fact]
    public void ProductsOfIrreduciblesComeApart() => Products(5).Holds(300, factors => AssertFactors(factors, -6));

    [Fact]
    public void ManyLinearFactorsComeApart()
    {
        AssertFactors([.. Enumerable.Range(1, 120).Select(i => Read.Polynomial($"{(i % 3) + 1}*n+{(6 * i) + 1}"))]);
        AssertFactors([.. Enumerable.Range(1, 7).Select(i => Read.Polynomial($"n+{i % 3}*k-a+{i % 2}*b+c-{i}*d+f+{i / 4}*g+{i}"))]);
    }

    [Fact]
    public void HighPowersComeApart() =>
        AssertFactors([.. Enumerable.Repeat(Read.Polynomial("n^2+k^2+1"), 12), .. Enumerable.Repeat(Read.Polynomial("n-2*k+1"), 15)]);

    [Fact]
    public void GcdOfProductsIsTheProductOfCommonFactors() => Gen.Select(Products(4), Products(3), Products(3)).Holds(300, sample =>
    {
        (Polynomial[] common, Polynomial[] left, Polynomial[] right) = sample;
        Polynomial gcd = Product(common);
        Assert.Equal(gcd * 2, PolynomialGcd.Of(gcd * Product(left.Except(right)) * -4, gcd * Product(right) * 6));
    });

    [Theory]
    [InlineData("n*(2*n-1)^2*(n+5)*(n^2+1)", "-5 0 1/2")]
    [InlineData("(n-3)*(n-a)*(n*a+1)*(3*n+2)", "-2/3 3")]
    [InlineData("(n-10^30)*(n^5-n-1)", "1000000000000000000000000000000")]
    [InlineData("(n-2)*(n-I)", "2")]
    [InlineData("a+1", "")]
    public void RootsHoldForAllParameters(string text, string roots) =>
        Assert.Equal(roots, string.Join(' ', RationalRoots.Of(Read.Polynomial(text), N)));

    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    public void SwinnertonDyerPolynomialsAreIrreducible(int primes)
    {
        Polynomial polynomial = SwinnertonDyer(primes);
        Using.On(Backend.Managed, () => AssertFactors([polynomial]));
    }

    [Fact]
    public void TheLatticeSeparatesFactorsThatSplitModuloEveryPrime() =>
        Using.On(Backend.Managed, () =>
            AssertFactors([SwinnertonDyer(5), SwinnertonDyer(4).Shift(N, 1), SwinnertonDyer(4).Substitute(N, (Polynomial)N * 3), SwinnertonDyer(2)]));

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void BinomialsHaveOneFactorForEachDivisor(Backend backend)
    {
        Polynomial binomial = Read.Polynomial("n^120-1");
        Factor[] factors = Using.On(backend, () => Factorization.Of(binomial).Factors);
        Assert.Equal(16, factors.Length);
        Assert.Equal(binomial, Product(factors.Select(f => f.Base)));
    }

    [Theory]
    [InlineData(1, 150, 200, 600)]
    [InlineData(2, 14, 200, 100)]
    [InlineData(7, 3, 30, 70)]
    public void LargeProductsQuotientsAndGcdsAreExact(int variables, int degree, int terms, int bits) => Using.On(Backend.Managed, () =>
    {
        var random = new Random(variables);
        Polynomial Next() => RandomPolynomials.Create(random, variables, degree, terms, bits).PrimitivePart() + 1;
        Polynomial a = Next(), b = Next(), c = Next().PrimitivePart(), product = a * c;
        Rational Value(Polynomial p) => p.Evaluate<Rational>(v => (long)(v.Fingerprint % 1000));
        Assert.Equal(Value(a) * Value(c), Value(product));
        Assert.Equal(a, product / c);
        Assert.False((product + N).TryDivide(c, out _));
        Assert.Equal(c, PolynomialGcd.Of(product, b * c).PrimitivePart());
    });

    [Fact]
    public void ResultantsAreProductsOfValuesAtRoots() =>
        Gen.Select(RandomPolynomials.Any, Pick.From("1", "-2", "k", "k-1", "a*k", "10^25").Array[1, 4]).Holds(100, sample =>
    {
        Polynomial[] roots = [.. sample.Item2.Select(Read.Polynomial)];
        Polynomial lead = Read.Polynomial("k-2"), a = lead * Product(roots.Select(root => N - root)), b = sample.Item1;
        Polynomial expected = lead.Power(b.Degree(N)) * Product(roots.Select(root => b.Substitute(N, root)));
        Assert.Equal(expected, Resultant.Of(a, b, N));
        Assert.Equal(roots.Length * b.Degree(N) % 2 == 0 ? expected : -expected, Resultant.Of(b, a, N));
    });

    [Theory]
    [InlineData("I", "n-I", "n+I")]
    [InlineData("sqrt(2)", "n^2+1")]
    [InlineData("sqrt(2)", "n^2+sqrt(2)*n+1", "n^2-sqrt(2)*n+1")]
    [InlineData("sqrt(-3)", "n+(1+sqrt(-3))/2", "n+(1-sqrt(-3))/2", "n^3-2")]
    [InlineData("I", "n-I*a", "n-I*a", "n+I*a", "n^2+I*k", "n+1/(k+I)")]
    [InlineData("I", "n^2+I*a*n+k", "n^2-I*a*n+k")]
    [InlineData("sqrt(6)", "n+sqrt(2)+sqrt(3)", "n+sqrt(2)-sqrt(3)", "n-sqrt(2)+sqrt(3)", "n-sqrt(2)-sqrt(3)", "n^2-5")]
    public void RadicalsSplitPolynomialsFurther(string field, params string[] factors)
    {
        RationalFunction product = factors.Select(Read.Fraction).Aggregate((a, b) => a * b) * Read.Fraction("3*k");
        RationalFunction[] found =
            [.. RadicalFactorization.Of(product, N, Read.Fraction(field).Variables).SelectMany(f => Enumerable.Repeat(f.Base, f.Exponent))];
        Assert.Equal(factors.Select(Read.Fraction).OrderBy(f => f.Numerator()), found);
    }

    // The minimal polynomial of the sum of the square roots of the first primes.
    private static Polynomial SwinnertonDyer(int primes) => ((int[])[2, 3, 5, 7, 11, 13]).Take(primes).Select(p => (Polynomial)Variable.Radical(p))
        .Aggregate((Polynomial)N, (f, root) => RationalFunction.ReduceRadicals(
            RationalFunction.ReduceRadicals(f.Substitute(N, N + root)) * RationalFunction.ReduceRadicals(f.Substitute(N, N - root))));

    private static void AssertFactors(Polynomial[] factors, int content = 1)
    {
        Factorization found = Factorization.Of(Product(factors) * content);
        Assert.Equal((Integer)content, found.Content);
        Assert.Equal(factors.GroupBy(f => f).Select(g => new Factor(g.Key, g.Count())).OrderBy(f => f.Base), found.Factors);
    }
}
