using System.Text.Json;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Convergence;

#pragma warning disable xUnit1051 // These calls are short, and read better without a cancellation token.

public sealed class ThesisConstantTests
{
    private const int Count = 1000, Bits = 3500;

    private static readonly Dictionary<string, string[]> Commands = File.ReadLines(Path.Combine(Repository.Root, "examples", "constants.sh"))
        .Where(line => line.StartsWith("show \"", StringComparison.Ordinal)).Select(Hpct.Words).ToDictionary(words => words[1], words => words[2..]);

    public static TheoryData<string> Names => [.. Commands.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AThousandDigitsAgreeWithArb(string name)
    {
        ComplexBall truth = Truth(name);
        JsonElement report = Hpct.Json([.. Commands[name], "--digits", $"{Count}"]);
        Digits.Agree(report, truth, Count);
        Assert.True(report.GetProperty("rigorous").GetBoolean());
    }

    private static ComplexBall Truth(string name)
    {
        static ComplexBall Q(long top, long bottom = 1) => ComplexBall.From(new Rational(top, bottom), 2 * Bits);
        static ComplexBall Root(long square) => Arb.Call("acb_sqrt", 2 * Bits, Q(square));
        static ComplexBall Call(string function, params object[] arguments) => Arb.Call(function, Bits, arguments);
        static ComplexBall Gauss(int shift) => Call("acb_hypgeom_2f1", Q(1, 3) + shift, Q(1, 2) + shift, Q(1 + shift), Q(1, 2), 0);
        return name switch
        {
            "pi" => Call("arb_const_pi"),
            "exp(1)" => Call("arb_const_e"),
            "log(2)" => Call("arb_const_log2"),
            "sqrt(2)" => Root(2),
            "zeta(3)" or "Li3(1)" => Call("arb_const_apery"),
            "1/pi" => Call("arb_const_pi").Inverse(),
            "Euler's constant" => Call("arb_const_euler"),
            "gamma(1/3)" => Call("acb_gamma", Q(1, 3)),
            "exp(-1)" => Call("acb_exp", Q(-1)),
            "exp(1/2)" => Call("acb_exp", Q(1, 2)),
            "sqrt(2)^sqrt(2)" => Call("acb_pow", Root(2), Root(2)),
            "J1(1)" => Call("acb_hypgeom_bessel_j", Q(1), Q(1)),
            "F(1/2)" => Gauss(0),
            "F'(1/2)" => Gauss(1) / 6,
            "F''(1/2)/2" => Gauss(2) / 12,
            "F(1)" => Call("acb_gamma", Q(1, 6)) / (Call("acb_gamma", Q(1, 2)) * Call("acb_gamma", Q(2, 3))),
            "exp(sqrt(2))" => Call("acb_exp", Root(2)),
            "log(1+sqrt(3))" => Call("acb_log", 1 + Root(3)),
            "exp(pi)" => Call("acb_exp", Arb.Call("arb_const_pi", 2 * Bits)),
            _ => throw new ArgumentException($"No true value is known for {name}.", nameof(name)),
        };
    }
}
