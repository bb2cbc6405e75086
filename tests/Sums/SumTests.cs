using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Sums;

public sealed class SumTests
{
    [Theory]
    [InlineData("k^2*binomial(2,k)", "0", "n", "6", 2)]
    [InlineData("(-1)^(n-k)*k*binomial(n,k)", "0", "n", "0", 2)]
    [InlineData("binomial(n+1,k)/2^(n+1)-binomial(n,k)/2^n", "0", "n", "-1/2^(n+1)", 0)]
    [InlineData("pochhammer(0,k)/(10^k*factorial(k))", "0", "n", "1", 0)]
    [InlineData("factorial(n)/(factorial(k)*factorial(n-k)*(k+1))", "0", "n", "(2^(n+1)-1)/(n+1)", 0)]
    [InlineData("binomial(2*n-1,2*k-1)*(a-2-2*(2*k-1))", "1", "n", "4^(n-1)*(a-1-2*n)", 2)]
    [InlineData("(a-b)*(binomial(n-2,k)-1)*a^k*b^(n-2-k)", "0", "n-2", "(a-b)*(a+b)^(n-2)-a^(n-1)+b^(n-1)", 2)]
    [InlineData("binomial(2*k-3,k)/4^k", "0", "n", "3/8+2*(n+2)*binomial(2*n-1,n)/4^(n+1)", 1)]
    [InlineData("(-1)^k*binomial(-n,k)", "0", "n", "binomial(2*n,n)", 0)]
    [InlineData("(-1)^k/binomial(n,k)", "0", "n", "(1+(-1)^n)*(n+1)/(n+2)", 0)]
    [InlineData("(-1)^k*binomial(2*n,n+k)^2", "-n", "n", "binomial(2*n,n)", 0)]
    [InlineData("pochhammer(-n/2,k)*pochhammer(1/2-n/2,k)/(factorial(k)*pochhammer(b+1/2,k))", "0", "n", "2^n*pochhammer(b,n)/pochhammer(2*b,n)", 0)]
    [InlineData("binomial(n,k)", "0", "floor(n/2)", "2^(n-1)+(1+(-1)^n)/4*binomial(n,n/2)", 0)]
    [InlineData("1", "floor(n/2)", "n-ceiling(n/3)+1", "n-ceiling(n/3)-floor(n/2)+2", 0)]
    [InlineData("1/(n*k+1)-1/(n*k+n+1)", "0", "n", "1-1/(n^2+n+1)", 0)]
    [InlineData("1/(a*k+n-3)-1/(a*k+a+n-3)", "0", "n", "1/(n-3)-1/(a*n+a+n-3)", 4)]
    [InlineData("1/(n*k+2)-1/(n*k+n+2)", "-n", "n", "1/(2-n^2)-1/(n^2+n+2)", 3)]
    [InlineData("2^(k/2)*binomial(n,k)", "0", "n", "(1+sqrt(2))^n", 0)]
    [InlineData("(-1)^k*binomial(5,k)*k^n", "0", "5", "10*2^n-10*3^n+5*4^n-5^n-5", 1)]
    [InlineData("binomial(70,k)", "0", "n", "2^70", 70)]
    [InlineData("k", "n", "5", "0", 6)]
    [InlineData("1/(k+40)-1/k", "1", "n", "sum(1/(n+j)-1/j,j,1,40)", 0)]
    [InlineData("1/(k*(k+1))", "1", "3001", "3001/3002", 0)]
    [InlineData("(-1)^(10^9*k)", "0", "n", "n+1", 0)]
    public void ClosedFormsHoldFromTheLeastIndex(string term, string from, string to, string expected, int least)
    {
        SumResult result = Sum(term, from, to);
        new SumCheck(term, from, to).Holds(result);
        Assert.Equal(least, result.ClosedFormFrom);
        Assert.All(Enumerable.Range(least, 8), n =>
            Assert.True(SumCheck.Agree(SumCheck.At(Parser.Parse(expected), n), SumCheck.At(result.ClosedForm!.Expression, n))));
    }

    [Theory]
    [InlineData("1/binomial(n,k)", "0", "n")]
    [InlineData("(k+1)/(k*(2*k-1)*(2*k+1))", "2", "n")]
    [InlineData("binomial(n-k,k)", "0", "2*n")]
    [InlineData("(-x)^k*binomial(2*n-k-1,n-1)/(k-1)", "2", "n")]
    [InlineData("binomial(n,k)", "0", "n/3")]
    public void ItIsProvedThatNoClosedFormExists(string term, string from, string to)
    {
        SumResult result = Sum(term, from, to);
        new SumCheck(term, from, to).Holds(result);
        Assert.True(result.HasNoClosedForm);
    }

    [Theory]
    [InlineData("(-1)^k*binomial(n,k)*binomial(3*k,n)", 1)]
    [InlineData("(-1)^k*binomial(n,k)*binomial(3*k,n)+1/(k+1)", 2)]
    [InlineData("binomial(n,k)^2*binomial(n/2,0)*binomial(n+k,k)", 2)]
    [InlineData("binomial(n,k)^2*x^k*binomial(n/2,0)", 2)]
    public void TheOrderIsLowered(string term, int order)
    {
        SumResult result = Sum(term, "0", "n");
        new SumCheck(term, "0", "n").Holds(result);
        Assert.Equal(order, result.Recurrence.Count - 1);
    }

    [Theory]
    [InlineData("binomial(n,k)/(k-3)", "k = 3", "all large n")]
    [InlineData("binomial(n,k)/(n-2*k)", "k = n/2", "all large even n")]
    [InlineData("(1+(-1)^k)*factorial(k-50)", "k = 0", "all large n")]
    [InlineData("factorial(n-2*k)", "k = (n+2)/2", "all large even n")]
    public void AnUndefinedSumNamesItsPole(string term, string pole, string members)
    {
        var answer = Hpct.Json("sum", term, "--from", "0", "--to", "n");
        Assert.Equal(("undefined", pole), (answer.GetProperty("status").GetString(), answer.GetProperty("pole").GetString()));
        Assert.EndsWith(members, answer.GetProperty("message").GetString());
    }

    [Fact]
    public void ASumWithoutTheVariableIsJustAValue() => Assert.Equal("S = 385\n", Hpct.Run("sum", "k^2", "--from", "1", "--to", "10").Output);

    [Fact]
    public void ValuesThatDoNotExistAreNull()
    {
        SumResult result = Sum("binomial(10,k)*gamma(n-k+1)/gamma(n+1)", "0", "10");
        Assert.Equal(Enumerable.Range(0, 10).Select(n => KeyValuePair.Create((long)n, (Formula?)null)), result.Values);
        Assert.Equal(10, result.ClosedFormFrom);
    }

    [Fact]
    public void NaturalBoundsTakeTheSupportAtEachIndex()
    {
        SumResult result = Sum("binomial(n-1,k-1)", null, null);
        Assert.Equal(("2^(n-1)", 1, null, "1"), (result.ClosedForm!.ToString(), result.ClosedFormFrom, result.Values[0], result.Values[1]!.ToString()));
        Assert.Equal("binomial(2*n,n)", Sum("sum(binomial(n,j)^2,j,0,infinity)", null, null).ClosedForm!.ToString());
    }

    [Theory]
    [InlineData("k*x^k", "x-1")]
    [InlineData("binomial(m+k,m)", "1/factorial(m+k)")]
    public void ExcludedParametersAreNamed(string term, string condition) => Assert.Equal(condition, Assert.Single(Sum(term, "0", "n").Excluded).ToString());

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void BothBackendsEvaluateSaalschuetz(Backend backend) => Assert.Equal(
        "pochhammer(c-a,n)*pochhammer(c-b,n)/(pochhammer(c,n)*pochhammer(c-a-b,n))",
        Using.On(backend, () => Sum("pochhammer(-n,k)*pochhammer(a,k)*pochhammer(b,k)/(factorial(k)*pochhammer(c,k)*pochhammer(1+a+b-c-n,k))", "0", "n"))
            .ClosedForm!.ToString());

    [Theory]
    [InlineData("1/(n^2+k^2+1)", "0", "n", "undecided")]
    [InlineData("1/(k^2-n)-1/((k+1)^2-n)", "0", "n", "undecided")]
    [InlineData("binomial(n+k,k)/3^k", "-1", "infinity", "undecided")]
    [InlineData("k^n", "1", "n", "unsupported")]
    [InlineData("k", "0", "n^2", "unsupported")]
    [InlineData("k", "0", "m", "unsupported")]
    [InlineData("binomial(n,k)/(n-10^9)", "0", "n", "limit")]
    [InlineData("binomial(n,k)*binomial(5000,k)", "0", "n", "limit")]
    [InlineData("binomial(10^9*n,k)", "0", "n", "limit")]
    public void WhatCannotBeProvedIsRefused(string term, string from, string to, string status) =>
        Assert.Equal(status, Assert.Throws<UndecidedException>(() => Sum(term, from, to)).Status);

    private static SumResult Sum(string term, string? from, string? to) =>
        Summation.Sum(term, from is null ? null : (Formula)from, to is null ? null : (Formula)to, cancellation: TestContext.Current.CancellationToken);
}
