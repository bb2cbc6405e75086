using System.Text.Json;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Convergence;

/// <summary>Holds printed digits to true values.</summary>
internal static class Digits
{
    /// <summary>A ball around a constant in plain syntax, in which euler, catalan and zeta2, zeta3, ... stand for Arb's values.</summary>
    public static ComplexBall Truth(string constant, int digits)
    {
        int bits = (4 * digits) + 200;
        Expression Named(ComplexBall value) => Express.Of(value.Re.MidpointRational());
        Expression known = Algorithms.Operators.ExpressionTree.Replace(Parser.Parse(constant), node => node switch
        {
            Symbol { Name: "euler" or "catalan" } symbol => Named(Arb.Call($"arb_const_{symbol.Name}", bits + 200)),
            Symbol { Name: ['z', 'e', 't', 'a', .. var s] } => Named(Arb.Call("acb_zeta", bits + 200, (ComplexBall)Integer.Parse(s))),
            _ => null,
        });
        return ConstantEvaluator.Enclose(known, bits);
    }

    public static void Agree(JsonElement report, ComplexBall truth, int digits)
    {
        string Field(string name) => report.GetProperty(name).GetString()!;
        Assert.True(Field("status") == "ok", report.ToString());
        Agree(Field("re"), Field("im"), Field("radius"), truth, digits);
    }

    public static void Agree(Approximation value, ComplexBall truth, int digits) => Agree(value.Re, value.Im, value.Radius, truth, digits);

    private static void Agree(string re, string im, string radius, ComplexBall truth, int digits)
    {
        ComplexBall printed = ComplexBall.From(Read.Fraction(re).Scale, Read.Fraction(im).Scale, (4 * digits) + 200);
        Magnitude error = Magnitude.Above(Read.Fraction(radius).Scale), size = truth.ContainsZero ? Magnitude.One : truth.Upper;
        Assert.True(truth.Radius.Log2 < size.Log2 - (3.33 * digits) - 8, "the true value is not known well enough");
        Assert.True((printed - truth).Lower <= error, $"{printed} +/- {radius} is not {truth}");
        Assert.True(error * Magnitude.Above(Integer.Power(10, digits)) <= size, $"the radius {radius} is too large");
    }
}
