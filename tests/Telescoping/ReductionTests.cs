using System.Text.RegularExpressions;
using CsCheck;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Telescoping;

public sealed class ReductionTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void DecompositionsHoldAndTheirRemaindersReduceNoFurther() => Gen.OneOf(RandomTerms.Plain, RandomTerms.OverLargerFields).Holds(80, term =>
    {
        ReductionResult result = Hypergeometric.Reduce(term, cancellation: Token);
        TermValues.AssertDecomposes(term, result);
        Assert.Equal(result.IsSummable, Hypergeometric.IsSummable(term, cancellation: Token));
        Assert.Equal(result.IsSummable, result.Remainder.ToString() == "0");
        Formula denominator = Reductions.SignificantDenominator(result.Kernel, result.ResidualForm, cancellation: Token);
        Assert.Equal(Read.Fraction(result.SignificantDenominator.ToString()), Read.Fraction(denominator.ToString()));
    });

    [Fact]
    public void EveryDifferenceIsSummable() => Gen.Select(Gen.OneOf(RandomTerms.Plain, RandomTerms.OverLargerFields), Gen.Int[1, 4]).Holds(50, sample =>
    {
        string term = $"{Regex.Replace(sample.Item1, @"\bk\b", $"(k+{sample.Item2})")}-{sample.Item1}";
        Assert.True(Hypergeometric.IsSummable(term, cancellation: Token));
        Assert.True(Hypergeometric.Reduce(term, cancellation: Token).IsSummable);
    });

    [Fact]
    public void ShiftsAreReducedOverOneKernel() => Gen.Select(RandomTerms.Plain, Gen.Int[1, 2]).Holds(20, sample =>
    {
        ReductionResult result = Hypergeometric.ReduceShift(sample.Item1, sample.Item2, cancellation: Token);
        TermValues.AssertDecomposes(sample.Item1, result, sample.Item2);
        Assert.Equal(Hypergeometric.Reduce(sample.Item1, cancellation: Token).Kernel.ToString(), result.Kernel.ToString());
    });

    [Theory]
    [InlineData("k/(k+1/2)^2", "0,1")]
    [InlineData("2*k^2/(k+1/2)^2", "0,1")]
    [InlineData("(k+1/3)*(k-1/3)/(k+1/2)/(k-1/2)", "1")]
    [InlineData("k^2/(k+1/3)^2", "0")]
    [InlineData("(k^4+1)/(k+1)^4", "0,1,7")]
    [InlineData("1", "")]
    public void EachCaseOfThePolynomialReductionLandsInItsComplement(string kernel, string exponents)
    {
        IReadOnlyList<int> complement = Reductions.StandardComplement(kernel, cancellation: Token);
        Assert.Equal(exponents, string.Join(',', complement));
        Congruence result = Reductions.ReducePolynomial(kernel, "k^9-3*k^7+k^2+5", cancellation: Token);
        var k = HighPerfCT.Core.Polynomials.Variable.Named("k");
        var (g, q, quotient) = (Read.Fraction(result.Certificate.ToString()), Read.Fraction(result.Polynomial.ToString()), Read.Fraction(kernel));
        var v = (HighPerfCT.Core.Polynomials.RationalFunction)quotient.Denominator() / quotient.Denominator().LeadingInteger;
        Assert.Equal(Read.Fraction("k^9-3*k^7+k^2+5"), (v * ((quotient * g.Shift(k, 1)) - g)) + q);
        Assert.All(Enumerable.Range(0, 10).Except(complement), power => Assert.True(q.ToDense(k)[power].IsZero));
    }

    [Fact]
    public void ACertificateWithManyPolesStaysASumOfFractions()
    {
        const string Term = "(k^5+1)/((k^3+2*k+7)*((k+30)^3+2*(k+30)+7))*(2/3)^k*gamma(k+1/5)/gamma(k+2/7)";
        ReductionResult result = Hypergeometric.Reduce(Term, cancellation: Token);
        Assert.True(result.Certificate.ToString().Count(c => c == '/') > 30);
        TermValues.AssertDecomposes(Term, result);
    }

    [Fact]
    public void ASumStepGivesADifferenceOfThatStep() =>
        TermValues.AssertDecomposes("k^2*gamma(k/2)", Hypergeometric.Reduce("k^2*gamma(k/2)", new() { SumStep = 2 }, cancellation: Token), sumStep: 2);

    [Fact]
    public void SummableStopsBeforeAPoleThatIsTooFarToMove()
    {
        const string Term = "1/(k^2+1)+1/(k*(k+10^9))";
        Assert.False(Hypergeometric.IsSummable(Term, cancellation: Token));
        Assert.Equal("limit", Assert.Throws<UndecidedException>(() => Hypergeometric.Reduce(Term, cancellation: Token)).Status);
    }

    [Theory]
    [InlineData("binomial(2*k,k)/4^k-pochhammer(1/2,k)/factorial(k)")]
    [InlineData("binomial(3*k,k)-(27/4)^k*pochhammer(1/3,k)*pochhammer(2/3,k)/(factorial(k)*pochhammer(1/2,k))")]
    [InlineData("(-1)^k*binomial(n,k)-pochhammer(-n,k)/factorial(k)")]
    [InlineData("pochhammer(a,2*k)-4^k*pochhammer(a/2,k)*pochhammer((a+1)/2,k)")]
    [InlineData("(x*y)^k-x^k*y^k+6^k-2^k*3^k")]
    [InlineData("8^(k/3)-2^k")]
    [InlineData("binomial(-k,k)-(-1)^k*binomial(2*k-1,k)")]
    [InlineData("binomial(-2*k,k)-(-1)^k*binomial(3*k-1,k)")]
    [InlineData("binomial(-2,k)-(-1)^k*(k+1)")]
    [InlineData("pochhammer(-2*k,k)-(-1)^k*factorial(2*k)/factorial(k)")]
    [InlineData("binomial(1/2,3/2)/k")]
    [InlineData("binomial(k,2)-k*(k-1)/2+1/gamma(-1)+binomial(k,-1)")]
    public void SimilarTermsInOtherSpellingsCancel(string zero)
    {
        Assert.Equal("0", Hypergeometric.Reduce(zero, cancellation: Token).Shell.ToString());
        Assert.True(Hypergeometric.IsSummable(zero, cancellation: Token));
    }

    [Theory]
    [InlineData("k*factorial(k^2)", 13, "not linear")]
    [InlineData("1+2^(n*k)", 6, "not linear")]
    [InlineData("gamma(a*k)", 7, "not a rational number")]
    [InlineData("2^k + factorial(k)", 7, "not a rational function")]
    [InlineData("3*n^k", 3, "base depends on n")]
    [InlineData("sqrt(k)", 1, "base depends on k")]
    [InlineData("k/(n-n)", 2, "division by zero")]
    [InlineData("k*gamma(0)", 3, "undefined")]
    [InlineData("0^k", 1, "power of 0")]
    [InlineData("k*log(k)", 3, "not hypergeometric in k")]
    public void ErrorsPointAtTheColumnAndSayWhy(string term, int column, string reason)
    {
        InvalidInputException error = Assert.Throws<InvalidInputException>(() => Hypergeometric.Telescope(term, cancellation: Token));
        Assert.Contains(reason, error.Reason, StringComparison.Ordinal);
        Assert.Equal(column, error.Column);
    }

    [Theory]
    [InlineData("binomial(n,k)^1000000000")]
    [InlineData("factorial(10^15)*k")]
    [InlineData("binomial(10^9*n,k)")]
    [InlineData("gamma(k+10^12)/gamma(k)")]
    [InlineData("1/(n+10^9*k)")]
    [InlineData("binomial(k,10^12)")]
    [InlineData("binomial(n,k)^9999")]
    [InlineData("binomial(999*n,998*k)")]
    [InlineData("(n+k)^9999*binomial(n,k)")]
    public void OversizedTermsAreRefused(string term) =>
        Assert.Equal("limit", Assert.Throws<UndecidedException>(() => Hypergeometric.Telescope(term, cancellation: Token)).Status);
}
