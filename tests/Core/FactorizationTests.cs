using CsCheck;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Core;

public sealed class FactorizationTests
{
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
    public void HighPowersComeApart() => AssertFactors([.. Enumerable.Repeat(Read.Polynomial("n^2+k^2+1"), 12), .. Enumerable.Repeat(Read.Polynomial("n-2*k+1"), 15)]);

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
        Assert.Equal(roots, string.Join(' ', RationalRoots.Of(Read.Polynomial(text), Variable.Named("n"))));

    private static void AssertFactors(Polynomial[] factors, int content = 1)
    {
        Factorization found = Factorization.Of(Product(factors) * content);
        Assert.Equal((Integer)content, found.Content);
        Assert.Equal(factors.GroupBy(f => f).Select(g => new Factor(g.Key, g.Count())).OrderBy(f => f.Base), found.Factors);
    }
}
