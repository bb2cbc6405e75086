using CsCheck;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Algebraic;

public sealed class ConstantTests
{
    private static readonly Gen<Ball> Parts = Gen.Select(Gen.Long[-100_000, 100_000], Gen.Int[-40, -10], Gen.Int[0, 3], (m, e, zero) =>
        zero == 0 ? default : Ball.Dyadic(m, e));
    private static readonly Gen<ComplexBall> Points = Gen.Select(Parts, Parts, (re, im) => new ComplexBall(re, im)).Where(z => !z.IsZero);
    private static readonly Gen<int> Precisions = Pick.From(2, 10, 30, 53, 64, 130, 200, 700);

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    [InlineData(40_000)]
    public void PiAgreesWithArb(int bits) => Agree(Elementary.Pi(bits), Arb.Call("arb_const_pi", bits + 60), bits);

    [Fact]
    public void ElementaryFunctionsAgreeWithArb() => Gen.Select(Points, Points, Precisions).Holds(150, sample =>
    {
        (ComplexBall z, ComplexBall w, int bits) = sample;
        Agree(Elementary.Exp(z, bits), Arb.Call("acb_exp", bits + 90, z), bits);
        Agree(Elementary.Log(z, bits), Arb.Call("acb_log", bits + 90, z), bits);
        Agree(Elementary.Log(z + 1, bits), Arb.Call("acb_log", bits + 90, z + 1), bits);
        Agree(Elementary.Power(z, w, bits), Arb.Call("acb_pow", bits + 90, z, w), bits);
    });

    [Fact]
    public void GammaAgreesWithArb() => Gen.Select(Points, Precisions).Holds(60, sample =>
        Agree(GammaFunction.Of(sample.Item1, sample.Item2), Arb.Call("acb_gamma", sample.Item2 + 90, sample.Item1), sample.Item2));

    [Fact]
    public void WideArgumentsCoverTheirCorners() => Gen.Select(Points, Gen.Int[-20, -3]).Holds(60, sample =>
    {
        (ComplexBall z, int size) = sample;
        ComplexBall wide = z.Widened(Magnitude.PowerOfTwo(size)), corner = z + (new ComplexBall(1, -1) << size);
        Assert.True(Elementary.Exp(wide, 60).Overlaps(Arb.Call("acb_exp", 200, corner)));
        Assert.True(Elementary.Log(wide, 60).Overlaps(Arb.Call("acb_log", 200, corner)));
        Assert.True(GammaFunction.Of(wide, 60).Overlaps(Arb.Call("acb_gamma", 200, corner)));
    });

    [Theory]
    [InlineData("1/3")]
    [InlineData("-41/7")]
    [InlineData("30")]
    [InlineData("1/2+25*I")]
    [InlineData("sqrt(2)")]
    public void GammaAtExactArgumentsAgreesWithArb(string argument) =>
        Agree(Value($"gamma({argument})", 2000), Arb.Call("acb_gamma", 2200, Value(argument, 2200)), 2000);

    [Theory]
    [InlineData("sin", "acb_sin")]
    [InlineData("cos", "acb_cos")]
    [InlineData("sinh", "acb_sinh")]
    [InlineData("cosh", "acb_cosh")]
    [InlineData("arctan", "acb_atan")]
    [InlineData("arcsin", "acb_asin")]
    public void TrigonometricFunctionsAgreeWithArb(string function, string oracle) => Assert.All(["3/4", "-1", "5/2-3*I/2", "-3+I/8"], argument =>
        Agree(Value($"{function}({argument})", 100), Arb.Call(oracle, 200, Value(argument, 100)), 100));

    [Theory]
    [InlineData("gamma(1/2)^2", "pi")]
    [InlineData("(-1)^(-I)", "exp(pi)")]
    [InlineData("log((1+I*sqrt(3))^3/8)", "I*pi")]
    [InlineData("binomial(1,1/2)", "4/pi")]
    [InlineData("binomial(pi,2)+pochhammer(pi,-1)", "pi*(pi-1)/2+1/(pi-1)")]
    [InlineData("sum(log(k),k,1,5)+1/(2*gamma(-3))", "log(120)")]
    [InlineData("(1+1/10^100)^(10^100)", "exp(1)")]
    [InlineData("(-8)^(1/3)", "1+sqrt(-3)")]
    public void ExpressionsObeyIdentities(string left, string right) => Agree(Value(left, 200), Value(right, 300), 200);

    [Theory]
    [InlineData("1/(sqrt(2)*sqrt(3)-sqrt(6))")]
    [InlineData("gamma(1-sqrt(4))")]
    [InlineData("log(0)")]
    [InlineData("0^(-1)")]
    [InlineData("a+1")]
    public void UndefinedConstantsAreRefused(string text) => Assert.Throws<InvalidInputException>(() => Value(text, 64));

    [Fact]
    public void TinyAndHugeArgumentsKeepTheirAccuracy()
    {
        ComplexBall near = 1 + (ComplexBall)Ball.Dyadic(3, -500), far = Ball.Dyadic(3, 1_000_000_000);
        Agree(Elementary.Log(near, 100), Arb.Call("acb_log", 900, near), 100);
        Agree(Elementary.Log(far, 100), Arb.Call("acb_log", 200, far), 100);
        Agree(Elementary.Exp(Integer.Power(10, 12), 100), Arb.Call("acb_exp", 200, (ComplexBall)Integer.Power(10, 12)), 100);
        Assert.Throws<UndecidedException>(() => Value("exp(10^100)", 64));
    }

    private static ComplexBall Value(string text, int bits) => ConstantEvaluator.Enclose(Parser.Parse(text), bits);

    private static void Agree(ComplexBall value, ComplexBall truth, int bits)
    {
        Assert.True(value.Overlaps(truth), $"{value} is not {truth}");
        Assert.True(!truth.IsFinite || value.AccurateBits >= bits - 4, $"{value} has fewer than {bits} bits");
    }
}
