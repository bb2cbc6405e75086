using CsCheck;
using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Analytic;

/// <summary>The balls of the evaluator have to hold Arb's values, which are computed to far more bits. All inputs are dyadic, so Arb gets them exactly.</summary>
public sealed class ArbTests
{
    private static readonly Gen<int> Precisions = Pick.From(2, 2, 8, 20, 53, 120, 400, 1500);

    private static readonly Gen<string> Parameters = Gen.OneOf(
        Gen.Int[-6, 6].Select(n => $"({n})"),
        Gen.Int[-40, 40].Select(n => $"({n}/8)"),
        Gen.Int[-500, 500].Select(n => $"({n}/4)"),
        Gen.Select(Gen.Int[-20, 20], Gen.Int[-20, 20]).Select((re, im) => $"({re}/4+{im}*I/4)"));

    // Never 0 or a negative integer.
    private static readonly Gen<string> Lower = Gen.OneOf(Gen.Int[1, 5].Select(n => $"({n})"), Parameters.Select(p => $"({p}+1/16)"));

    // Off the cut from 1 on, and at times very near it, near 1, or too long for one step.
    private static readonly Gen<string> Points = Gen.OneOf(
        Gen.Int[-400, 15].Select(n => $"({n}/16-1/32)"),
        Gen.Select(Gen.Int[-40, 40], Gen.Int[-20, 20]).Select((re, im) => $"({re}/8+({im}+1/2)*I/8)"),
        Gen.Select(Gen.Int[-3, 3], Gen.Int[1, 90], Pick.From("+", "-")).Select((re, bits, side) => $"(1+({re}{side}I)/2^{bits})"),
        Gen.Select(Gen.Int[1, 90], Pick.From("+", "-")).Select((bits, side) => $"(3{side}I/2^{bits})"),
        Gen.Int[1, 1000].Select(n => $"(-{n}*3^90/2^151)"));

    [Fact]
    public void GaussFunction() => Gen.Select(Parameters, Parameters, Lower, Points, Precisions).Holds(40, sample =>
    {
        (string a, string b, string c, string z, int bits) = sample;
        ComplexBall value = Continue($"z*(1-z)*Dz^2 + ({c} - ({a}+{b}+1)*z)*Dz - {a}*{b}", "1", $"0,{z}", bits)[0];
        AssertHolds(value, precision => Arb.Call("acb_hypgeom_2f1", precision, Exact(a), Exact(b), Exact(c), Exact(z), 0), bits);
    });

    [Fact]
    public void KummerFunctionAndItsDerivative() => Gen.Select(Parameters, Lower, Points, Pick.From(1, 8), Precisions).Holds(30, sample =>
    {
        (string a, string b, string point, int scale, int bits) = sample;
        string z = $"{point}*{scale}";
        ComplexBall[] values = Continue($"z*Dz^2 + ({b} - z)*Dz - {a}", "1", $"0,{z}", bits);
        AssertHolds(values[0], precision => Arb.Call("acb_hypgeom_m", precision, Exact(a), Exact(b), Exact(z), 0), bits);
        AssertHolds(values[1], precision => Arb.Call("acb_hypgeom_m", precision, Exact(a) + 1, Exact(b) + 1, Exact(z), 0) * Exact(a) / Exact(b), bits);
    });

    [Fact]
    public void GaussSumAtTheSingularEnd() => Gen.Select(Gen.Int[1, 40], Gen.Int[1, 40], Gen.Int[1, 24], Precisions).Holds(15, sample =>
    {
        (string a, string b, string c) = ($"({sample.Item1}/8)", $"({sample.Item2}/4)", $"({sample.Item1}/8+{sample.Item2}/4+{sample.Item3}/8)");
        ComplexBall value = Continue($"z*(1-z)*Dz^2 + ({c} - ({a}+{b}+1)*z)*Dz - {a}*{b}", "1", "0,1", sample.Item4)[0];
        AssertHolds(value, precision => Arb.Call("acb_hypgeom_2f1", precision, Exact(a), Exact(b), Exact(c), Exact("1"), 0), sample.Item4);
    });

    [Fact]
    public void BesselFunctionOfTheSecondKindHasALogarithm() => Gen.Select(Points, Precisions).Holds(15, sample =>
    {
        // The element log(z) + O(z^2 log z) is pi/2 Y_0 - (gamma - log 2) J_0.
        (string z, int bits) = sample;
        var problem = new PathProblem(Parser.Parse("z*Dz^2 + Dz + z"), Parser.ParseList($"0,{z}"), null);
        ComplexBall value = problem.FromCoordinates([Constant.One, Constant.Zero]).Continue(problem.Path, 1, 1, bits)[0];
        AssertHolds(value, precision => (Arb.Call("acb_hypgeom_bessel_y", precision, Exact("0"), Exact(z)) * Arb.Call("arb_const_pi", precision) >> 1)
            - ((Arb.Call("arb_const_euler", precision) - Arb.Call("arb_const_log2", precision)) * Arb.Call("acb_hypgeom_bessel_j", precision, Exact("0"), Exact(z))), bits);
    });

    private static ComplexBall Exact(string text) => AlgebraicReader.Read(Parser.Parse(text), "a test value").Enclose(1000).WithPrecision(0);

    private static ComplexBall[] Continue(string equation, string first, string path, int bits)
    {
        var problem = new PathProblem(Parser.Parse(equation), Parser.ParseList(path), null);
        problem.CheckPath();
        return problem.FromSeries([Constant.Read(Parser.Parse(first))]).Continue(problem.Path, 1, problem.Ode.Order, bits);
    }

    private static void AssertHolds(ComplexBall value, Func<int, ComplexBall> oracle, int bits)
    {
        ComplexBall truth = oracle(bits + 400);
        for (int more = 1600; truth.AccurateBits < bits + 300 && more < 8000; more *= 2)
        {
            truth = oracle(bits + more);
        }

        Assert.True(truth.IsFinite && value.Overlaps(truth), $"{value} misses {truth}");

        // The parameters here cancel by far less than this.
        Assert.True(bits < 1500 || truth.ContainsZero || value.AccurateBits > 400, $"{value} is too wide");
    }
}
