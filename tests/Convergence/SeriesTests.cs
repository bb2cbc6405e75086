using System.Text.Json;
using CsCheck;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Convergence;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Convergence;

#pragma warning disable xUnit1051 // These calls are short, and read better without a cancellation token.

public sealed class SeriesTests
{
    private const int Count = 60;

    [Theory]
    [InlineData("(-1)^k/(2*k+1)^2", "0", "catalan")]
    [InlineData("1/k^2+(-1)^k/k+1/2^k", "1", "zeta2-log(2)+1")]
    [InlineData("1/k^25", "1", "zeta25")]
    [InlineData("1/k^101", "1", "zeta101")]
    [InlineData("(pi*k+1)/k^4", "1", "pi*zeta3+zeta4")]
    [InlineData("1/(k+1000000000)^3", "-999999999", "zeta3")]
    [InlineData("1/(k^2+1)", "-infinity", "pi*cosh(pi)/sinh(pi)")]
    [InlineData("1/(k-1001/2)^2", "0", "pi^2/2+sum(1/(j+1/2)^2,j,0,500)")]
    [InlineData("1/(k^2-2)", "1", "1/4-pi*cos(pi*sqrt(2))/sin(pi*sqrt(2))/sqrt(8)")]
    [InlineData("I^k/k", "1", "-log(1-I)")]
    [InlineData("(-1)^(2*k/5)/k", "1", "-log(1-exp(2*pi*I/5))")]
    [InlineData("(999999/1000000)^k/k", "1", "6*log(10)")]
    [InlineData("(-999999/1000000)^k/k", "1", "-log(1999999/1000000)")]
    [InlineData("sin(k)/k", "1", "(pi-1)/2")]
    [InlineData("cos(2*k)/k^2", "1", "pi^2/6-pi+1")]
    [InlineData("1/(k^2+pi^2)", "-infinity", "cosh(pi^2)/sinh(pi^2)")]
    [InlineData("(-1)^k/(k+log(2))+(-1)^k/(k+1-log(2))", "0", "pi/sin(pi*log(2))")]
    [InlineData("pochhammer(-2001/2,k)*pochhammer(1000,k)/(pochhammer(3/2,k)*factorial(k))", "0", "gamma(3/2)/(gamma(1002)*gamma(3/2-1000))")]
    [InlineData("pi^k/factorial(k)", "0", "exp(pi)")]
    [InlineData("k*exp(-k)", "0", "exp(1)/(exp(1)-1)^2")]
    [InlineData("2^(k/3)/factorial(k)", "0", "exp(2^(1/3))")]
    [InlineData("(-1)^k/gamma(k/2+1)", "0", "exp(1)*(1-2/sqrt(pi)*sum((-1)^j/(factorial(j)*(2*j+1)),j,0,90))")]
    [InlineData("(-3000)^k/factorial(k)", "0", "exp(-3000)")]
    [InlineData("(-1)^k*500^(2*k+1)/factorial(2*k+1)", "0", "sin(500)")]
    [InlineData("pochhammer(1/2,k)^2/(pochhammer(1001/1000,k)*factorial(k))", "0", "gamma(1001/1000)*gamma(1/1000)/gamma(501/1000)^2")]
    [InlineData("pochhammer(I,k)*pochhammer(sqrt(2),k)/(pochhammer(2,k)*factorial(k))", "0", "gamma(2-I-sqrt(2))/(gamma(2-I)*gamma(2-sqrt(2)))")]
    [InlineData("pochhammer(300,k)*pochhammer(401/2,k)/(pochhammer(502,k)*factorial(k))", "0", "gamma(502)*gamma(3/2)/(gamma(202)*gamma(603/2))")]
    [InlineData("(-1)^k*(4*k+1)*binomial(2*k,k)^3/64^k", "0", "2/pi")]
    [InlineData("binomial(2*k,k)/(4^k*(2*k+1))", "0", "pi/2")]
    [InlineData("binomial(1/2,k)^2", "0", "4/pi")]
    [InlineData("1/factorial(k-5)", "-20", "exp(1)")]
    [InlineData("6041/(6041+k)*binomial(300,k)*(-1)^k", "0", "1/binomial(6341,300)")]
    [InlineData("binomial(40,k)*pi^k", "-infinity", "(1+pi)^40")]
    [InlineData("harmonic(k)/k^2", "1", "2*zeta3")]
    [InlineData("harmonic(k)/2^k", "3", "2*log(2)-7/8")]
    public void SumsHaveTheirKnownValues(string term, string from, string truth)
    {
        JsonElement report = Sum(term, from);
        Digits.Agree(report, Digits.Truth(truth, Count), Count);
        Assert.True(report.GetProperty("rigorous").GetBoolean());
        Assert.True(report.GetProperty("exact").GetString() is not { } exact || Digits.Truth(exact, Count).Overlaps(Digits.Truth(truth, Count)));
    }

    [Theory]
    [InlineData("1/((k^4+k^2+1)*factorial(k))", "0", "exp(1)/2")]
    [InlineData("k/((k+2)*(k+4)*(k+8))", "1", "4/35")]
    [InlineData("(k-10)*(k-11)*(k-12)/2^k", "0", "-2088")]
    [InlineData("(-1)^k*binomial(10,k)", "0", "0")]
    [InlineData("pochhammer(-2^(1/3)*2^(2/3),k)*2^k/factorial(k)", "0", "1")]
    [InlineData("(k-1)/factorial(k)", "0", "0")]
    [InlineData("(-1)^k*binomial(1/2,k)", "0", "0")]
    [InlineData("1/(k^2*(k+1))", "1", "(pi^2-6)/6")]
    [InlineData("binomial(2*k,k)/8^k", "0", "sqrt(2)")]
    [InlineData("1/(k*(k+1)*2^k)", "1", "1-log(2)")]
    [InlineData("binomial(2*k,k)^2/(16^k*(k+1))", "0", "4/pi")]
    public void ReductionGivesExactValues(string term, string from, string truth)
    {
        JsonElement report = Sum(term, from);
        Digits.Agree(report, Digits.Truth(truth, Count), Count);
        Assert.True(Digits.Truth(report.GetProperty("exact").GetString()!, Count).Overlaps(Digits.Truth(truth, Count)));
        Assert.False(report.GetProperty("mayBeZero").GetBoolean());
    }

    [Theory]
    [InlineData("(-1)^k", "0", "divergent")]
    [InlineData("1/(k+9)", "7", "divergent")]
    [InlineData("(-1)^k*factorial(k)/1000^k", "0", "divergent")]
    [InlineData("(1+1/10^50)^k/k^9", "1", "divergent")]
    [InlineData("pochhammer(I,k)/factorial(k)", "0", "divergent")]
    [InlineData("(-1)^k*pochhammer(1+I,k)/factorial(k)", "0", "divergent")]
    [InlineData("binomial(2*k,k)^2/16^k-1/(3*k)", "1", "divergent")]
    [InlineData("1/k+(-1)^k/k", "1", "divergent")]
    [InlineData("sin(k)", "0", "divergent")]
    [InlineData("1/2^k", "-infinity", "divergent")]
    [InlineData("binomial(2*k,k)^2/16^k-1/(pi*k)", "1", "undecided")]
    [InlineData("1/(k-1000000)^2", "0", "undefined")]
    [InlineData("pochhammer(-9,k)/pochhammer(-4,k)/2^k", "0", "undefined")]
    [InlineData("binomial(log(4)/log(2),k)*2^k", "0", "undecided")]
    [InlineData("binomial(sin(1)^2+cos(1)^2,k)*2^k", "0", "undecided")]
    [InlineData("2^k/gamma(1-exp(1)*exp(-1))", "0", "undecided")]
    [InlineData("1/(k-log(4)/log(2))", "0", "undecided")]
    [InlineData("1/(k-2^(1/3)*2^(2/3))", "0", "undefined")]
    [InlineData("1/k^9999", "1", "limit")]
    [InlineData("1/k^(3/2)", "1", "unsupported")]
    [InlineData("1/(k*(2*k+10^12+1))", "1", "limit")]
    [InlineData("x^k/factorial(k)", "0", "error")]
    public void OtherSeriesGetNoDigits(string term, string from, string status) => Assert.Equal(status, Sum(term, from).GetProperty("status").GetString());

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void GaussSeriesAgreeWithArbAtEveryPrecision(Backend backend)
    {
        Gen<Rational> parameters = Gen.Select(Gen.Int[-60, 60], Pick.From(2, 4, 8), (top, bottom) => new Rational((2 * top) + 1, bottom));
        Gen<string> points = Pick.From("1", "-1", "I", "(3+4*I)/5", "(24+7*I)/25", "1/2", "-31/32", "15/16", "1023/1024");
        Gen.Select(parameters, parameters, Gen.Int[1, 200], points, Pick.From(1, 4, 12, 40, 150)).Holds(25, sample => Using.On(backend, () =>
        {
            // The raw balls are tested, since at low precision a wrong bound would hide in the rounding of printed digits.
            (Rational a, Rational b, int excess, string z, int bits) = sample;
            Rational c = a + b + new Rational((2 * excess) - 1, 16);
            var series = (Call)Parser.Parse($"sum(pochhammer({a},k)*pochhammer({b},k)/(pochhammer({c},k)*factorial(k))*({z})^k,k,0,infinity)");
            ComplexBall truth = Arb.Call("acb_hypgeom_2f1", 700, ComplexBall.From(a, 99),
                ComplexBall.From(b, 99), ComplexBall.From(c, 99), Digits.Truth(z, 300), 0);
            ComplexBall value = SeriesLimit.Of(series).Enclose!(bits);
            Assert.True(truth.IsFinite && value.IsFinite && value.Overlaps(truth), $"{value} is not {truth}");
        }));
    }

    [Fact]
    public void SeriesWithPiInThemAgreeWithGaussAtEveryPrecision() =>
        Gen.Select(Gen.Int[-20, 20], Gen.Int[1, 30], Pick.From(2, 8, 30, 100)).Holds(12, sample =>
    {
        (string a, string c, int bits) = ($"({sample.Item1}+pi)", $"({sample.Item1}+pi+1/2+{sample.Item2}/7)", sample.Item3);
        ComplexBall value = SeriesLimit.Of((Call)Parser.Parse($"sum(pochhammer({a},k)*pochhammer(1/2,k)/(pochhammer({c},k)*factorial(k)),k,0,infinity)"))
            .Enclose!(bits);
        Assert.True(value.IsFinite && value.Overlaps(Digits.Truth($"gamma({c})*gamma({c}-{a}-1/2)/(gamma({c}-{a})*gamma({c}-1/2))", 60)), $"{value}");
    });

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void LongProductsAgreeWithArb(Backend backend) =>
        Digits.Agree(Using.On(backend, () => SequenceLimits.OfSeries("1/k^3", "1").Evaluate(10_000)), Digits.Truth("zeta3", 10_000), 10_000);

    [Fact]
    public void AHiddenZeroIsSaidToBeOne()
    {
        JsonElement report = Hpct.Json("sum", "(-pi^2)^k/factorial(2*k+1)", "--from", "0", "--to", "infinity", "--limit", "cancellation=50");
        Digits.Agree(report, 0, 30);
        Assert.True(report.GetProperty("mayBeZero").GetBoolean());
    }

    private static JsonElement Sum(string term, string from) => Hpct.Json("sum", term, "--from", from, "--to", "infinity", "--digits", $"{Count}");
}
