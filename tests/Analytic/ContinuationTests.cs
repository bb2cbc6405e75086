using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Analytic;

/// <summary>Values against closed forms, which are evaluated without any differential equation.</summary>
public sealed class ContinuationTests
{
    private const string Arctan = "(1+z^2)*Dz^2 + 2*z*Dz", Logarithm = "z*Dz^2 + Dz", EllipticK = "4*z*(1-z)*Dz^2 + (4-8*z)*Dz - 1";
    private const string Dilogarithm = "z*(1-z)*Dz^3 + (2-3*z)*Dz^2 - Dz";

    [Theory]
    [InlineData("Dz - 1", "1", "0,sqrt(2)", "exp(sqrt(2))")]
    [InlineData("Dz - 1", "1", "0,-1000", "exp(-1000)")]
    [InlineData("Dz - 1", "1", "0,-20000", "exp(-20000)")]
    [InlineData("Dz - 1", "1", "pi,I*pi/3", "exp(I*pi/3-pi)")]
    [InlineData("Dz - 1", "1", "2^(1/3),1/3,1/3,10^-50", "exp(10^-50-2^(1/3))")]
    [InlineData("Dz - 1", "1", "10^40,10^40+1", "exp(1)")]
    [InlineData("Dz - 1", "7", "5", "7")]
    [InlineData("Dz^2", "1,2", "0,10^100", "1+2*10^100")]
    [InlineData("(z+1)^2*Dz^2 + (z+1)*Dz - 2", "1,sqrt(2)", "0,sqrt(2)-1", "sqrt(2)^sqrt(2)")]
    [InlineData("(z+1)*Dz + I", "1", "0,-1+I,-2", "exp(pi)")]
    [InlineData("(z+1)*Dz + I", "1", "0,-1-I/10^200,-2", "exp(-pi)")]
    [InlineData("z*Dz - 1000/3", "1", "1,I,-1,-I,1,2*I", "2^(1000/3)*exp(1000/3*5/2*pi*I)")]
    [InlineData("z^2*Dz + 1", "exp(1)", "1,1/500", "exp(500)")]
    [InlineData("Dz - sqrt(3)*z", "1", "0,1+I", "exp(sqrt(3)*I)")]
    [InlineData(Arctan, "0,4", "0,1", "pi")]
    [InlineData(Arctan, "0,1", "0,-1/10^20+2*I,2*I", "-pi/2+I*log(3)/2")]
    [InlineData(Arctan, "0,1", "0,1/10^20+2*I,2*I", "pi/2+I*log(3)/2")]
    [InlineData(Arctan, "0,1", "0,I-I/10^300", "I*log(2*10^300-1)/2")]
    [InlineData(Arctan, "0,1", "0,10^30", "log((1+10^30*I)/(1-10^30*I))/(2*I)")]
    [InlineData(Logarithm, "0,1", "1,I,-1,-I,1,I,-1,-I,1", "4*pi*I")]
    [InlineData(Logarithm, "0,1", "1,-I/10^30,-1/10^30,I/10^40,1/10^30,-I/10^9,-sqrt(2)/10^9", "log(sqrt(2)/10^9)-3*pi*I")]
    [InlineData(Logarithm, "0,10^60", "1/10^60,1", "60*log(10)")]
    [InlineData("z*Dz^2 - (z+1)*Dz + 1", "1,1", "-1,0", "exp(1)")]
    [InlineData("(z^2-2)*Dz^2 - z*Dz", "0,sqrt(2)", "0,sqrt(2)", "pi/2")]
    [InlineData("2*(z^3-2)*Dz - 3*z^2", "1", "0,2^(1/3)", "0")]
    [InlineData("2*(z^3-2)*Dz^2 + 3*z^2*Dz", "0,1", "0,2^(1/3)*(-1+sqrt(3)*I)/2", "(-1+sqrt(3)*I)/2*2^(1/3)*gamma(4/3)*sqrt(pi)/gamma(5/6)")]
    [InlineData("y'' + y = z^2", "0,0", "0,1", "-1+exp(I)+exp(-I)")]
    [InlineData("y' = 1/(1+z)", "pi", "0,2", "pi+log(3)")]
    [InlineData("(x-1)*y' = (x-1)*y", "1", "0,2", "exp(2)")]
    [InlineData("y' - y = z*exp(z)", "1", "-1,1", "exp(2)")]
    [InlineData("y'' + y = sin(z)", "0,-1/2", "0,pi", "pi/2")]
    [InlineData("y' = log(z)", "-1", "1,I,-1", "1-pi*I")]
    [InlineData("Dz - 2^(1/3)", "1", "0,I", "exp(2^(1/3)*I)")]
    [InlineData("(1-z^2)*Dz^2 - 2*z*Dz + 30", "0,15/8", "0,1", "1")]
    [InlineData("(1-z^2)*Dz^2 - 2*z*Dz + 30", "0,15*pi/8", "0,-1", "-pi")]
    [InlineData("z*(z+1)*Dz^2 + (2-z^2)*Dz - (z+2)", "sqrt(2),sqrt(2)", "1,0", "sqrt(2)/exp(1)")]
    [InlineData("(z-1)^2*Dz - 1/10^30", "1", "0,1-1/10^30", "exp(1-1/10^30)")]
    [InlineData("(z^2-1-sqrt(2)/10^100)*Dz - z", "1", "1,0", "sqrt(1+10^100/sqrt(2))")]
    [InlineData("(z-1)*(z-1-1/10^50)*Dz - 1/10^50", "1", "0,1+I,1+1/10^50/2", "-1/(1+1/10^50)")]
    public void ValuesFromDerivatives(string equation, string initial, string path, string expected) =>
        AssertValue(expected, Continuation.Evaluate(equation, InitialValues.Derivatives(List(initial)), List(path), 60, cancellation: Token).Value, 60);

    [Theory]
    [InlineData("3*(2*z-1)*(2*z+1)*Dz^2 + (22*z-1)*Dz + 2", "1", "-1/2,1/2", "gamma(1/6)/gamma(2/3)/sqrt(pi)")]
    [InlineData(Dilogarithm, "0,1", "0,1", "pi^2/6")]
    [InlineData(Dilogarithm, "0,pi,pi/4", "0,-1", "-pi^3/12")]
    [InlineData(Dilogarithm, "0,1", "0,1/2,1-I/2,3/2,1+I/2,1/2,I/2,-1/2,-I/2,1/2", "pi^2/12-log(2)^2/2-2*pi*I*(2*pi*I-log(2))")]
    [InlineData(Dilogarithm, "0,1", "0,1-I,2", "pi^2/4-I*pi*log(2)")]
    [InlineData(Dilogarithm, "3,1", "0", "3")]
    [InlineData(EllipticK, "1", "0,1/2", "gamma(1/4)^2/(2*pi*sqrt(pi))")]
    [InlineData("z*Dz^2 + 2*Dz + z", "1", "0,300", "(exp(300*I)-exp(-300*I))/(600*I)")]
    [InlineData("z*(1-z)*Dz^2 + (5000 - (6001+1/3)*z)*Dz - 5000*(1000+1/3)", "1", "0,9/10", "10^(3001/3)")]
    [InlineData("z*y' + y = 1/(1-z)", "1", "0,1/2", "2*log(2)")]
    [InlineData("(1-z^2)*Dz^2 - 2*z*Dz + 201*202", "1", "1,-1", "-1")]
    public void ValuesFromSeries(string equation, string series, string path, string expected) =>
        AssertValue(expected, Continuation.Evaluate(equation, InitialValues.Series(List(series)), List(path), 60, cancellation: Token).Value, 60);

    [Theory]
    [InlineData(Logarithm, "1,0", "0,-2", "log(2)+pi*I")]
    [InlineData(Logarithm, "1,0", "0,-2-I/10^70", "log(-2-I/10^70)")]
    [InlineData(Logarithm, "1,0", "0,-1,-I,1", "2*pi*I")]
    [InlineData("(z*Dz)^3", "1,0,0", "0,I", "-pi^2/8")]
    [InlineData("(z*Dz)^2 - 2", "3,1", "0,5", "3*5^(-sqrt(2))+5^sqrt(2)")]
    [InlineData("(z*Dz)^2 + 1", "1,0", "0,-1", "exp(pi)")]
    [InlineData("4*z*Dz^2 + 2*Dz - 1", "0,1", "0,I,-9", "(exp(3*I)-exp(-3*I))/2")]
    public void ValuesFromTheLocalBasis(string equation, string coordinates, string path, string expected) =>
        AssertValue(expected, Continuation.Evaluate(equation, InitialValues.Local(List(coordinates)), List(path), 60, cancellation: Token).Value, 60);

    [Theory]
    [InlineData(Backend.Managed, 1)]
    [InlineData(Backend.Native, 2)]
    public void ManyDigits(Backend backend, int threads) => Using.On(new ComputeOptions { Backend = backend, Threads = threads }, () =>
    {
        AssertValue("pi/3", Continuation.Evaluate(Arctan, InitialValues.Derivatives("0", "1"), ["0", "1+I/2", "sqrt(3)"], 7000).Value, 7000);
        AssertValue("pi^2/6", Continuation.Evaluate(Dilogarithm, InitialValues.Series("0", "1"), ["0", "1"], 3000).Value, 3000);
        AssertValue("pi/2", Continuation.Evaluate("(z^2-2)*Dz^2 - z*Dz", InitialValues.Derivatives("0", "sqrt(2)"), ["0", "sqrt(2)"], 3000).Value, 3000);
        return 0;
    });

    [Fact]
    public void DerivativesGoPastTheOrder()
    {
        Evaluation result = Continuation.Evaluate(Logarithm, InitialValues.Derivatives("0", "1"), ["1", "pi"], 20, derivatives: 4, cancellation: Token);
        Assert.All(List("log(pi),1/pi,-1/pi^2,2/pi^3,-6/pi^4").Zip(result.Derivatives), pair => AssertValue(pair.First.ToString(), pair.Second, 20));
    }

    [Fact]
    public void DerivativesAtASingularEndAreLimits()
    {
        // z^2 log(z) + 5 z + 3, whose logarithm belongs to no leading term but its own.
        Evaluation result = Continuation.Evaluate("z*Dz^4 + Dz^3", InitialValues.Derivatives("8", "6", "3", "2"), ["1", "0"], 20, derivatives: 2, cancellation: Token);
        AssertValue("3", result.Derivatives[0], 20);
        AssertValue("5", result.Derivatives[1], 20);
        Assert.Equal((null, "z^2*log(z)"), (result.Derivatives[2], result.DivergentTerms[2]?.ToString()));

        // The element 1 + z log(z) + ... has a value and no derivative.
        result = Continuation.Evaluate("z*Dz^2 - 1", InitialValues.Local("1", "0"), ["0"], 20, derivatives: 1, cancellation: Token);
        Assert.Equal(("1", null), (result.Value?.Re, result.Derivatives[1]));
    }

    [Theory]
    [InlineData("2000*z*(1-z)*Dz^2 + (1332-3666*z)*Dz - 333", "1", "0,1")]
    [InlineData("z^2*Dz^2 + z*Dz + 1", "1,0", "1,0")]
    [InlineData(EllipticK, "1", "0,1")]
    [InlineData(Logarithm, "1,1/10^400", "1,0")]
    [InlineData(Dilogarithm, "0,1", "0,1-I,2,1+I,0")]
    public void DivergenceIsProved(string equation, string series, string path) =>
        Assert.Null(Continuation.Evaluate(equation, InitialValues.Series(List(series)), List(path), 20, cancellation: Token).Value);

    [Fact]
    public void ACoefficientThatIsZeroForNoKnownReasonIsUndecided()
    {
        // K(1 - z) is analytic at 1, but only identities of the Gamma function say that these values pick it.
        var initial = InitialValues.Derivatives("gamma(1/4)^2/(2*pi*sqrt(pi))", "-4*sqrt(pi)/gamma(1/4)^2");
        var options = new ComputeOptions { Limits = new Dictionary<Limit, long> { [Limit.Cancellation] = 100 } };
        Assert.Contains("log(z", Assert.Throws<UndecidedException>(() => Continuation.Evaluate(EllipticK, initial, ["1/2", "1"], 10, options: options, cancellation: Token)).Message);
    }

    [Fact]
    public void AFunctionFromClosureHasValues() => AssertValue(
        "exp(-3)*log(2)+exp(-3)*pi*I", Continuation.EvaluateAt(DFiniteFunction.Create("exp(z)*log(1+z)", [], cancellation: Token), "-3", 20, cancellation: Token).Value, 20);

    [Fact]
    public void ATinyDerivativeDeepensTheSearchForATinyValue()
    {
        var options = new ComputeOptions { Limits = new Dictionary<Limit, long> { [Limit.Cancellation] = 50 } };
        Evaluation erfc = Continuation.Evaluate("Dz^2 + 2*z*Dz", InitialValues.Derivatives("1", "-2/sqrt(pi)"), ["0", "30"], 10, options: options, cancellation: Token);
        Assert.Equal("2.5646562038e-393", erfc.Value!.Re);
    }

    [Fact]
    public void ZeroIsReportedAsSuch()
    {
        Approximation value = Continuation.Evaluate("Dz^2 + 1", InitialValues.Derivatives("0", "1"), ["0", "pi"], 25, cancellation: Token).Value!;
        Assert.True(value is { MayBeZero: true, Re: "0", Im: "0" } && Ball(value.Radius).Upper < Ball("1e-2000").Lower);
        Assert.Equal("0", Continuation.Evaluate(Arctan, InitialValues.Derivatives("0", "0"), ["0", "3"], 25, cancellation: Token).Value!.ToString());
    }

    [Fact]
    public void MonodromyAndConnectionMatrices()
    {
        Connection loop = Continuation.Matrix(Logarithm, List("2,2*I,-2,-2*I,2"), 30, cancellation: Token);
        Assert.All(List("1,4*pi*I,0,1").Zip(loop.Rows.SelectMany(row => row)), pair => AssertValue(pair.First.ToString(), pair.Second, 30));

        // K(z) is -log((1-z)/16)/pi + ... at 1, and log(z-1) is log(1-z) + pi I on the way there.
        Connection expansion = Continuation.Expand(EllipticK, InitialValues.Series("1"), ["0", "1"], 30, cancellation: Token);
        Assert.Equal(["log(z-1)", "1"], expansion.EndBasis.Select(term => term.ToString().Replace(" ", "", StringComparison.Ordinal)));
        AssertValue("-1/pi", expansion.Rows[0][0], 30);
        AssertValue("log(16)/pi+I", expansion.Rows[1][0], 30);
    }

    [Theory]
    [InlineData("(z+1)*Dz + I", "1", "0,-2", "singular-path")]
    [InlineData("(z+1)*Dz + I", "1", "0,-1,I", "singular-path")]
    [InlineData("(z+1)*Dz + I", "1", "0,-pi", "singular-path")]
    [InlineData("(z^2-4*I)*Dz - z", "1", "0,2+2*I", "singular-path")]
    [InlineData("(z^5-z-1)*Dz - 1", "1", "0,sqrt(2)", "singular-path")]
    [InlineData("z^2*Dz^2 + z*Dz + z^2 - 25", "0,0,0", "0,1", "underdetermined")]
    [InlineData("Dz^2 + 1", "1", "0,1", "underdetermined")]
    [InlineData("Dz^2 + 1", "1,0,1", "0,1", "error")]
    [InlineData("z^2*Dz^2 + z*Dz + z^2 - 1", "1,1/2", "0,1", "error")]
    [InlineData("z*y' = 1", "1", "0,1", "error")]
    [InlineData("Dz - a", "1", "0,1", "error")]
    [InlineData("z", "1", "0,1", "error")]
    public void BadProblemsAreRefused(string equation, string series, string path, string status) => Assert.Equal(
        status, Assert.Throws<InvalidInputException>(() => Continuation.Evaluate(equation, InitialValues.Series(List(series)), List(path), 10, cancellation: Token)).Status);

    [Theory]
    [InlineData("z^2*Dz + 1", "1,0", "unsupported")]
    [InlineData("z^2*Dz + 1", "0,1", "unsupported")]
    [InlineData("y' = exp(exp(z))", "0,1", "unsupported")]
    [InlineData("Dz - 1", "0,10^30", "limit")]
    [InlineData("(z-2)*Dz - 1", "0,log(exp(2))", "undecided")]
    [InlineData("z*Dz^2 + Dz + z", "0,2^31+I", "limit")]
    public void WhatCannotBeProvedIsRefused(string equation, string path, string status) => Assert.Equal(
        status, Assert.Throws<UndecidedException>(() => Continuation.Evaluate(equation, InitialValues.Series("1"), List(path), 10, cancellation: Token)).Status);

    [Theory]
    [InlineData("(z+1)*Dz + I", "0,-2", "exp(pi)")]
    [InlineData("(z+1)*(z+1-I/1000)*Dz + I*(z+1-I/1000) + (z+1)", "0,-2", "exp(pi)*(1-I/1000)/(-1-I/1000)")]
    [InlineData("2*(z-I)*Dz - 1", "0,2*I", "I")]
    public void AChosenPathPassesJustAboveOrToTheRight(string equation, string ends, string expected)
    {
        IReadOnlyList<Formula> path = Continuation.AvoidSingularities(equation, List(ends), cancellation: Token);
        AssertValue(expected, Continuation.Evaluate(equation, InitialValues.Series("1"), path, 20, cancellation: Token).Value, 20);
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static Formula[] List(string text) => [.. text.Split(',').Select(item => (Formula)item)];

    private static ComplexBall Ball(string text, int bits = 64) => ConstantEvaluator.Enclose(Parser.Parse(text), bits);

    private static void AssertValue(string expected, Approximation? value, int digits)
    {
        Assert.NotNull(value);
        int bits = (4 * digits) + 400;
        ComplexBall truth = Ball(expected, bits), radius = Ball(value.Radius, bits);
        Assert.True((Ball($"{value.Re}+({value.Im})*I", bits) - truth).Lower <= radius.Upper, $"{value} misses {truth}");
        Assert.True(radius.Upper <= (truth.IsZero ? 1 : truth.Lower) * Ball($"10^-{digits}").Upper, $"{value} is too wide");
    }
}
