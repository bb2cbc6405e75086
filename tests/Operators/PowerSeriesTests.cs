using CsCheck;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;
using static HighPerfCT.Tests.Operators.Samples;

namespace HighPerfCT.Tests.Operators;

public sealed class PowerSeriesTests
{
    private const int Count = 16;

    [Theory]
    [InlineData("1", 3, 12)]
    [InlineData("I", 2, 3)]
    [InlineData("2^(1/3)", 1, 2)]
    public void ClosuresAgreeWithSeriesArithmetic(string constant, int order, int cases) => Solutions(constant, order).Array[2].Holds(cases, pair =>
    {
        (Scalar[] x, Scalar[] y) = (pair[0].Coefficients(Count), pair[1].Coefficients(Count));
        Describes(x, pair[0]);
        Describes([.. x.Zip(y, (u, v) => u + v)], pair[0].Plus(pair[1]));
        Describes(Product(x, y), pair[0].Times(pair[1]));
        Describes(Product(x, x), pair[0].Times(pair[0]));
        Describes([.. x.Skip(1).Select((c, k) => c * (k + 1))], pair[0].Derivative());
        Describes([0, .. x.Select((c, k) => c / (k + 1))], pair[0].Integral());
        Describes(x, pair[0].Norm());
        Describes(x, pair[0].CoefficientSequence());
    });

    [Theory]
    [InlineData("y = z+z*y^2", "")]
    [InlineData("y^3+y = z^2", "0")]
    [InlineData("y^2 = z^2*(1+z)", "0,-1")]
    [InlineData("sqrt(1+I*z)-1", "")]
    [InlineData("z/(1-z)", "")]
    public void CompositionsAgreeWithSubstitution(string inner, string branch) => Solutions("1", 2).Holds(2, outer =>
    {
        AlgebraicFunction g = Algebraic(inner, branch);
        Scalar[] argument = g.Coefficients(Count), expected = new Scalar[Count];
        foreach (Scalar c in Enumerable.Reverse(outer.Coefficients(Count)))
        {
            expected = Product(expected, argument);
            expected[0] += c;
        }

        Describes(expected, outer.Compose(g));
    });

    [Fact]
    public void ACompositionNeedNotBeSingularWhereItsPartsAreNot()
    {
        // Thesis, THM:algsubs. The inner function has a critical point at 0, which the least operator takes for a singularity.
        PowerSeries composed = Series("Dz^2-z", "1,2").Compose(Algebraic("sqrt(1+z^2)-1", "")), regular = composed.Desingularize();
        Assert.False(composed.IsOrdinary);
        Assert.True(regular.IsOrdinary);
        Describes(composed.Coefficients(30), regular);
    }

    [Theory]
    [InlineData("y = 1+z*y^2", "", "0", "1,1,2,5,14,42,132,429")]
    [InlineData("y = 1+z*y^3", "", "0", "1,1,3,12,55,273,1428,7752")]
    [InlineData("y^2 = z", "-2", "4", "-2,-1/4,1/64,-1/512,5/16384")]
    [InlineData("y^2 = 2+2*z", "sqrt(2)", "0", "sqrt(2),sqrt(2)/2,-sqrt(2)/8,sqrt(2)/16")]
    [InlineData("(y-z)*(y-z-z^2)^2 = 0", "0,1,1", "0", "0,1,1,0,0,0")]
    [InlineData("(y-sqrt(2)*z)^2 = 0", "", "0", "0,sqrt(2),0,0,0")]
    [InlineData("(1-sqrt(1-4*z))/(2*z)", "", "0", "1,1,2,5,14,42,132,429")]
    [InlineData("(2+2*z)^(1/3)", "", "0", "2^(1/3),2^(1/3)/3,-2^(1/3)/9,5*2^(1/3)/81")]
    [InlineData("y = 3", "", "0", "3,0,0,0")]
    public void AlgebraicFunctionsHaveTheirBranch(string definition, string branch, string point, string expected) =>
        Describes(Scalars(expected), Algebraic(definition, branch, point).ToSeries());

    [Theory]
    [InlineData("exp(z)/(1-z)", "", "0", "1,2,5/2,8/3,65/24")]
    [InlineData("sin(z)/z", "", "0", "1,0,-1/6,0,1/120")]
    [InlineData("arcsin(z)^2", "", "0", "0,0,1,0,1/3,0,8/45,0,4/35")]
    [InlineData("arctan(z)", "", "0", "0,1,0,-1/3,0,1/5")]
    [InlineData("log(z)", "", "2", "log(2),1/2,-1/8,1/24,-1/64")]
    [InlineData("(1+z)^a", "", "0", "1,a,a*(a-1)/2,a*(a-1)*(a-2)/6")]
    [InlineData("exp(1-sqrt(1-2*z))", "", "0", "1,1,1,7/6,37/24,133/60")]
    [InlineData("1/(1+sqrt(1-4*z))", "", "0", "1/2,1/2,1,5/2,7,21")]
    [InlineData("y' = y+z", "0", "0", "0,0,1/2,1/6,1/24,1/120")]
    [InlineData("z^2*y = exp(z)-1-z", "", "0", "1/2,1/6,1/24,1/120,1/720")]
    [InlineData("z^2*y'+(z-1)*y+1 = 0", "", "0", "1,1,2,6,24,120")]
    [InlineData("z^2*Dz^2+z*Dz+z^2-4", "0,0,1/8", "0", "0,0,1/8,0,-1/96,0,1/3072")]
    public void DefinitionsGiveTheirSeries(string definition, string given, string point, string expected) =>
        Describes(Scalars(expected), Series(definition, given, point));

    [Fact]
    public void RealAndImaginaryPartsOfTheExponentialAreCosineAndSine()
    {
        PowerSeries f = Series("Dz-I", "1");
        Describes(Scalars("1,0,-1/2,0,1/24"), f.RealPart());
        Describes(Scalars("0,1,0,-1/6,0"), f.ImaginaryPart());
        Describes(Scalars("1,-I,-1/2,I/6,1/24"), f.Conjugate());
    }

    [Theory]
    [InlineData("underdetermined", "z^2", "show", "--ode", "z*Dz-2")]
    [InlineData("error", "contradict", "show", "--ode", "z*Dz-2", "--series", "1")]
    [InlineData("error", "contradict", "show", "--ode", "z*y = 1")]
    [InlineData("error", "no power series", "show", "--ode", "sqrt(z)")]
    [InlineData("error", "unknown function", "show", "--ode", "foo(z)")]
    [InlineData("unsupported", "D-finite", "show", "--ode", "1/(1+exp(z))")]
    [InlineData("underdetermined", "y^2-1", "algebraic", "--algebraic", "y^2 = 1+z")]
    [InlineData("error", "no branch", "algebraic", "--algebraic", "y^2 = z", "--branch", "0")]
    [InlineData("error", "real point", "real", "--ode", "exp(z)", "--point", "I")]
    [InlineData("error", "does not take", "derivative", "--ode", "exp(z)", "--ode2", "z")]
    [InlineData("error", "--ode2 is needed", "add", "--ode", "exp(z)")]
    public void WhatHasNoSeriesIsRefused(string status, string text, params string[] arguments)
    {
        System.Text.Json.JsonElement result = Hpct.Json(["function", .. arguments]);
        Assert.Equal(status, result.GetProperty("status").GetString());
        Assert.Contains(text, result.GetProperty("message").GetString(), StringComparison.Ordinal);
    }

    private static AlgebraicFunction Algebraic(string definition, string branch, string point = "0") =>
        Operand.ReadAlgebraic(Parser.Parse(definition), branch.Length == 0 ? [] : Parser.ParseList(branch), null, Parser.Parse(point));

    private static Scalar[] Product(Scalar[] x, Scalar[] y) =>
        [.. x.Select((_, k) => Enumerable.Range(0, k + 1).Aggregate(Scalar.Zero, (sum, j) => sum + (x[j] * y[k - j])))];

    private static Gen<PowerSeries> Solutions(string constant, int order) => Gen.Select(
        RandomOperators(OreAlgebra.Differentials(), order, 1, constant).Where(linear =>
            !linear.Leading.Substitute(linear.Variable, RationalFunction.Zero).IsZero),
        Gen.Int[-3, 3].Array[order],
        (linear, values) => PowerSeries.Create(new(linear), 0, [.. values.Take(linear.Order).Select(c => (Scalar)new Rational(c, 2))]));
}
