using CsCheck;
using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Analytic;

/// <summary>Identities that every equation has, tried on random ones of higher order and degree than Arb has functions for.</summary>
public sealed class MonodromyTests
{
    private static readonly Gen<string> Polynomials = Gen.Int[-4, 4].Array[3].Select(c => $"({c[0]}+({c[1]})*z+({c[2]})*z^2)");

    // Regular at 0, with exponents that may repeat, differ by integers or be irrational. No other singular point has a modulus below 2.
    private static readonly Gen<string> Equations = Gen.Select(Polynomials.Array[1, 3], Pick.From("1", "(z-2)", "(z^2+5)", "(z+3*I)", "(z^3-z-11)"))
        .Select((lower, leading) => $"{leading}*(z*Dz)^{lower.Length}" + string.Concat(lower.Select((c, i) => $"+{c}*(z*Dz)^{i}")));

    [Fact]
    public void ALoopMultipliesTheLocalBasisAsItsExponentsSay() => Gen.Select(Equations, Pick.From(4, 60, 300)).Holds(10, sample =>
    {
        (string equation, int bits) = sample;
        Ode ode = Problem(equation, "0").Ode;
        BallMatrix around = Matrix(equation, "0,3/2,3/2*I,-3/2,-3/2*I,1,0", bits);
        IReadOnlyList<BasisElement> basis = ode.At(Constant.Zero).Elements;
        for (int i = 0; i < basis.Count; i++)
        {
            ComplexBall turn = ((ComplexBall)Elementary.Pi(bits + 99) << 1).TimesI();
            Assert.True(around.Columns[i][i].Overlaps(Elementary.Exp(turn * basis[i].Exponent.Enclose(bits + 99), bits + 99)));
            Assert.True(bits < 300 || around.Columns[i][i].AccurateBits > 100);
        }
    });

    [Fact]
    public void PathsThatDeformIntoEachOtherAgree() => Gen.Select(Equations, Pick.From(4, 60, 300)).Holds(8, sample =>
    {
        BallMatrix wide = Matrix(sample.Item1, "sqrt(2),3/2*I,-pi/3", sample.Item2), close = Matrix(sample.Item1, "sqrt(2),I/10^9,-pi/3", sample.Item2);
        Assert.All(wide.Columns.Zip(close.Columns).SelectMany(pair => pair.First.Zip(pair.Second)), pair => Assert.True(pair.First.Overlaps(pair.Second)));
        Assert.True(sample.Item2 < 300 || close.Columns.SelectMany(column => column).All(entry => entry.Radius < 1e-9));
    });

    private static PathProblem Problem(string equation, string path) => new(Parser.Parse(equation), Parser.ParseList(path), null);

    private static BallMatrix Matrix(string equation, string path, int bits)
    {
        PathProblem problem = Problem(equation, path);
        problem.CheckPath();
        return new Transition(problem.Ode, problem.Path).Matrix(bits);
    }
}
