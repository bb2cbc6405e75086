using System.Text.Json;
using System.Xml.Linq;
using CsCheck;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Convergence;

#pragma warning disable xUnit1051 // These calls are short, and read better without a cancellation token.

public sealed class SequenceTests
{
    private const int Count = 40;
    private const string Euler = "(n+3)^2*Sn^3-(3*n^2+14*n+17)*Sn^2+(n+2)*(3*n+5)*Sn-(n+1)*(n+2)";
    private const string Apery = "(n+2)^3*Sn^2-(2*n+3)*(17*n^2+51*n+39)*Sn+(n+1)^3";
    private const string Doubling = "(2*n^3+13*n^2+28*n+21)*Sn^2+(-6*n^3-39*n^2-83*n-58)*Sn+(4*n^3+26*n^2+54*n+32)";
    private const string EulerSum = "sum((-1)^k*binomial(n,k)/k*(1-1/factorial(k)),k,1,n)";

    [Theory]
    [InlineData(Euler, "0,0,1/4", 0, "euler")]
    [InlineData("(n+1)*Sn^2-(n+2)*Sn+1", "0,1", 1, "exp(1)-1")]
    [InlineData("n*(n+2)*Sn^2-2*n*(n+1)*Sn+n^2", "1,1,100", 0, "199")]
    [InlineData("(2*n+1)*(2*n+3)*Sn-4*(n+1)^2", "1", 0, "pi/2")]
    [InlineData("(n-5)*Sn^2-(n-4)*Sn+1", "1,1,1,1,1,1,1,2", 0, "1+exp(1)")]
    [InlineData("n^2*Sn-(n^2+1)", "1", 1, "sinh(pi)/pi")]
    [InlineData("n^3*Sn-(n^3+I)", "pi", 1, "pi/(gamma(1-I)*gamma(1-I*(-1+sqrt(-3))/2)*gamma(1-I*(-1-sqrt(-3))/2))")]
    [InlineData("a(n+1) = a(n) + 1/(n+1)^2", "0", 0, "zeta2")]
    [InlineData("a(n+1) = a(n) + I^n/(n+1) + (-1)^n/(n+1)^2", "0", 0, "I*log(1-I)+pi^2/12")]
    [InlineData("a(n+1) = a(n)/2 + pi + 1/(n+1)", "7", 0, "2*pi")]
    [InlineData("a(n+1) = 2*a(n) - 1", "1", 0, "1")]
    [InlineData("2*Sn^2-Sn-1", "0,1", -7, "2/3")]
    [InlineData("Sn^2-Sn-1", "1,(1-sqrt(5))/2", 0, "0")]
    [InlineData("Sn^3-Sn^2/2", "5,3,1", 0, "0")]
    [InlineData("Sn-(n-40)", "1", 0, "0")]
    [InlineData("(n+2)*Sn^2-Sn+(n+1)", "1,2", 0, "0")]
    [InlineData("(n+2)*Sn^2-(2*n+2)*Sn+(n+1)", "1,0", 0, "0")]
    [InlineData(Doubling, "3,5/2", 0, "2")]
    [InlineData(Doubling, "3*gamma(1/3),5/2*gamma(1/3)", 0, "2*gamma(1/3)")]
    [InlineData("(Sn-n)*((n+2)^3*Sn^2-((n+2)^3+(n+1)^3)*Sn+(n+1)^3)", "0,1,9/8", 0, "zeta3")]
    [InlineData("(Sn-3*I)*((n+2)^2*Sn^2-((n+2)^2-(n+1)^2)*Sn-(n+1)^2)", "0,I,3*I/4", 0, "I*pi^2/12")]
    public void RecurrencesHaveTheirKnownLimits(string recurrence, string initial, int start, string truth) =>
        Check(Limit("--rec", recurrence, "--init", initial, "--start", $"{start}"), truth);

    [Theory]
    [InlineData(EulerSum, "euler")]
    [InlineData("sum(binomial(n-5/2,k-5/2)*(-1)^k/(factorial(k)*(k-5/2)),k,0,n)", "gamma(-5/2)")]
    [InlineData("sum(binomial(n+5/4,k+5/4)*(-1)^k/(factorial(k)*(k+5/4)),k,0,n)", "gamma(5/4)")]
    [InlineData("sum(1/k,k,n+1,2*n)", "log(2)")]
    [InlineData("harmonic(3*n)-harmonic(n)", "log(3)")]
    [InlineData("sum(1/binomial(n,k),k,0,n)", "2")]
    [InlineData("sum((-1)^k,k,0,2*n)", "1")]
    [InlineData("sum(1/k,k,1,n)/n", "0")]
    [InlineData("n/2^n*sum(2^k/k,k,1,n)", "2")]
    [InlineData("sum(1/k^2,k,1,n)^2-1/n", "zeta2^2")]
    [InlineData("sqrt(pi*n+1)*binomial(2*n,n)/4^n", "1")]
    [InlineData("sum(binomial(2*k,k)/4^k,k,0,n)/sqrt(n)", "2/sqrt(pi)")]
    [InlineData("binomial(2^(1/3)*2^(2/3),n)*2^n", "0")]
    [InlineData("16^n/(n*binomial(2*n,n)^2)", "pi")]
    [InlineData("(2^n+n)/(3*2^n-(-1)^n)", "1/3")]
    [InlineData("(2^n+1)/(n*2^n+1)", "0")]
    [InlineData("sum(binomial(n,k)^3,k,0,n)*n/8^n", "2/(pi*sqrt(3))")]
    [InlineData("sum(binomial(n+1,k)^3,k,0,n+1)/sum(binomial(n,k)^3,k,0,n)", "8")]
    [InlineData("factorial(n)/sum(factorial(k),k,0,n)", "1")]
    public void FormulasHaveTheirKnownLimits(string formula, string truth) => Check(Limit(formula), truth);

    [Theory]
    [InlineData(Apery, "0,6", "1,5", "zeta3")]
    [InlineData("Sn^2-Sn-1", "1,1", "0,1", "(1+sqrt(5))/2")]
    [InlineData("a(n+2) = (n+1)*(a(n+1)+a(n))", "1,1", "1,0", "exp(1)")]
    [InlineData("a(n+2) = 2*a(n+1)+(2*n+1)^2*a(n)", "1,1", "0,1", "4/pi")]
    [InlineData("a(n+2) = (2*n+4)*a(n+1)-(n+1)^2*a(n)", "1,2", "2,4", "1/2")]
    public void QuotientsHaveTheirKnownLimits(string recurrence, string above, string below, string truth) =>
        Check(Limit("--rec", recurrence, "--init", above, "--over", below), truth);

    [Fact]
    public void QuotientsWithSubexponentialGapsAgreeWithArb()
    {
        // The continued fractions of Gompertz's constant and of Mills's ratio.
        ComplexBall half = (ComplexBall)Ball.Dyadic(1, -1), erfc = Arb.Call("acb_hypgeom_erfc", 400, half.WithPrecision(800).Sqrt());
        Digits.Agree(Limit("--rec", "a(n+2) = (2*n+4)*a(n+1)-(n+1)^2*a(n)", "--init", "0,1", "--over", "1,2"),
            Arb.Call("acb_hypgeom_expint", 400, ComplexBall.One, ComplexBall.One) * Digits.Truth("exp(1)", Count), Count);
        Digits.Agree(Limit("--rec", "a(n+2) = a(n+1)+(n+1)*a(n)", "--init", "0,1", "--over", "1,1"), erfc * Digits.Truth("sqrt(pi*exp(1)/2)", Count), Count);
    }

    [Theory]
    [InlineData("(n+1)*Sn-(n+1+I)", "1", "divergent")]
    [InlineData(Doubling, "3,5/2+1/10^60", "divergent")]
    [InlineData(Apery, "1,5", "divergent")]
    [InlineData("Sn^2-2*(n+1)*Sn+1", "7651976865579666/10^16,4400505857449335/10^16", "divergent")]
    [InlineData("Sn^2+1", "1,0", "divergent")]
    [InlineData("Sn^2-Sn-1", "1,-618033988749894848204586834/10^27", "divergent")]
    [InlineData("a(n+1) = a(n) + 1/10^30/(n+1)", "1", "divergent")]
    [InlineData("(n+2)*Sn^2-(2*n+4)*Sn+(n+1)", "1,2", "divergent")]
    [InlineData("(n^2+3)*Sn^2-(n+1)*Sn-n^2", "1,2", "divergent")]
    [InlineData("(n+2)*Sn^2-(2*n+5)*Sn+(n+4)", "1,3", "divergent")]
    [InlineData("(n^2+n+6)*Sn^3+(n^2+n+4)*Sn^2-(n^2+2*n-2)*Sn-(n^2+12)", "5,1,-3", "divergent")]
    [InlineData("(n-5)*Sn^2-(n-4)*Sn+1", "1,1", "underdetermined")]
    [InlineData("(2*n+3)^2*Sn^2+(2*n+5)*(4*n+8)*Sn-3*(2*n+3)*(2*n+5)", "pi/(6*sqrt(3)),3-sqrt(3)*pi/2", "undecided")]
    [InlineData("a(n+1) = (n+1)*a(n) - 1", "exp(1)-1", "undecided")]
    [InlineData("Sn-pi", "1", "unsupported")]
    [InlineData("2*Sn-1", "x", "error")]
    public void OtherSequencesGetNoDigits(string recurrence, string initial, string status) =>
        Assert.Equal(status, Limit("--rec", recurrence, "--init", initial).GetProperty("status").GetString());

    [Theory]
    [InlineData("(-1)^n*n/(n+1)", "divergent")]
    [InlineData("harmonic(n)", "divergent")]
    [InlineData("sum(1/k,k,1,2*n)-sum(1/k,k,1,n)/2", "divergent")]
    [InlineData("sum(binomial(n+3/2,k+3/2)*(-1)^k/(factorial(k)*(k+3/2)),k,0,n)", "divergent")]
    [InlineData("sum(binomial(n,k)/factorial(k)^2,k,0,n)-n", "divergent")]
    [InlineData("(2^n+(-2)^n)/(3*2^n+(-2)^n)", "divergent")]
    [InlineData("3^n/(2^n+1)", "divergent")]
    [InlineData("n*2^n/(2^n+1)", "divergent")]
    [InlineData("2^n/gamma(-log(4)/log(2))", "undecided")]
    [InlineData("factorial(-n)", "undefined")]
    [InlineData("(1+1/n)^n", "unsupported")]
    public void OtherFormulasGetNoDigits(string formula, string status) => Assert.Equal(status, Limit(formula).GetProperty("status").GetString());

    [Fact]
    public void AnEstimatedErrorIsCalledOne()
    {
        // Euler's sequence plus 1 / (n+1) has two powers of n at its irregular root.
        LimitResult result = SequenceLimits.OfSequence(DFiniteSequence.Create(Euler, ["0", "0", "1/4"]).Add(DFiniteSequence.Create("1/(n+1)")));
        Assert.False(result.IsRigorous);
        Digits.Agree(result.Evaluate(Count), Digits.Truth("euler", Count), Count);
    }

    [Theory]
    [InlineData("(-1)^n/(n+1)")]
    [InlineData("90*(-1)^n*harmonic(n)/(n+1)+1/3^n")]
    public void AnIrregularRootMayHaveRegularCompany(string vanishing)
    {
        LimitResult result = SequenceLimits.OfSequence(DFiniteSequence.Create(Euler, ["0", "0", "1/4"]).Add(DFiniteSequence.Create(vanishing)));
        Assert.True(result.IsRigorous);
        Assert.True(result.Problem.Judgement.Enclose!(4).Overlaps(Digits.Truth("euler", Count)));
        Digits.Agree(result.Evaluate(Count), Digits.Truth("euler", Count), Count);
    }

    [Fact]
    public void BallsHoldTheLimitAtEveryPrecision()
    {
        // Sums of terms with known limits, whose common recurrence has several roots on the circle and multiple ones.
        Gen<string> vanishing = Pick.From("(-1)^n/(n+3)", "I^n/(n+1)^2", "n^3/2^n", "(-9/10)^n",
            "harmonic(n)/(n+1)", "50^n/factorial(n)", "binomial(2*n,n)/4^n", "(-1)^n*harmonic(n)/(n+2)");
        Gen.Select(vanishing, vanishing, Gen.Int[-99, 99], Pick.From(1, 6, 20, 70)).Holds(12, sample =>
        {
            (string first, string second, int weight, int bits) = sample;
            LimitResult result = SequenceLimits.OfSequence(DFiniteSequence.Create($"sum(1/k^3,k,1,n)+({weight})*{first}+{second}"));
            ComplexBall value = result.Problem.Judgement.Enclose!(bits);
            Assert.True(result.IsRigorous && value.IsFinite && value.Overlaps(Digits.Truth("zeta3", 60)), $"{value}");
        });
    }

    [Fact]
    public void IrregularBallsHoldGammaAtEveryPrecision() =>
        Gen.Select(Gen.Int[-30, 9], Pick.From(1, 6, 20, 70)).Where(sample => sample.Item1 % 7 != 0).Holds(8, sample =>
    {
        string a = $"({sample.Item1}/7)";
        LimitResult result = SequenceLimits.OfFormula($"sum(binomial(n+{a},k+{a})*(-1)^k/(factorial(k)*(k+{a})),k,0,n)");
        ComplexBall value = result.Problem.Judgement.Enclose!(sample.Item2);
        Assert.True(result.IsRigorous && value.IsFinite && value.Overlaps(Digits.Truth($"gamma{a}", 60)), $"{value}");
    });

    [Theory]
    [InlineData("(-1)^n+I/(n-3)", 196)]
    [InlineData("sum(1/k^2,k,1,n)", 200)]
    public void PlotsAreSvgWithAPointForEachTerm(string formula, int leastPoints)
    {
        XElement picture = XElement.Parse(SequenceLimits.OfFormula(formula).Plot());
        Assert.InRange(picture.Elements().Count(element => element.Name.LocalName == "circle"), leastPoints, 300);
        Assert.DoesNotContain("NaN", picture.ToString(), StringComparison.Ordinal);
    }

    private static JsonElement Limit(params string[] arguments) => Hpct.Json(["limit", .. arguments, "--digits", $"{Count}"]);

    private static void Check(JsonElement report, string truth)
    {
        Digits.Agree(report, Digits.Truth(truth, Count), Count);
        Assert.True(report.GetProperty("rigorous").GetBoolean());
        Assert.True(report.GetProperty("exact").GetString() is not { } exact || Digits.Truth(exact, Count).Overlaps(Digits.Truth(truth, Count)));
    }
}
