using CsCheck;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Core;

public sealed class PolynomialTests
{
    private static readonly Variable[] Names = [Variable.Named("n"), Variable.Named("k"), Variable.Named("a")];

    private static readonly Gen<Polynomial> Polynomials = Gen.Select(Gen.Int[0, 3].Array[3], Gen.OneOf(Gen.Long[-9, 9], Gen.Long)).Array[0, 6]
        .Select(terms => Polynomial.FromTerms(Names, [.. terms.SelectMany(t => t.Item1)], [.. terms.Select(t => (Integer)t.Item2)]));

    private static readonly Gen<RationalFunction> Fractions = Gen.Select(Polynomials, Pick.From("n+k", "k+1", "2*a-n", "k+1", "3").Array[0, 3])
        .Select((top, bottom) => bottom.Aggregate((RationalFunction)top, (value, factor) => value / Read.Fraction(factor)));

    [Fact]
    public void ArithmeticCommutesWithEvaluation() => Gen.Select(Polynomials, Polynomials, Gen.Int[-5, 5]).Holds(300, sample =>
    {
        (Polynomial a, Polynomial b, int offset) = sample;
        Assert.Equal(a.Evaluate(Point) * b.Evaluate(Point), (a * b).Evaluate(Point));
        Assert.Equal(a.Evaluate(Point) - b.Evaluate(Point), (a - b).Evaluate(Point));
        Assert.Equal(a.Evaluate(v => Point(v) + (v == Names[1] ? offset : 0)), a.Shift(Names[1], offset).Evaluate(Point));
        Assert.Equal(a, Polynomial.FromCoefficients(Names[1], a.CoefficientsIn(Names[1])));
        Assert.Equal(a, Read.Polynomial(Express.Of(a).ToString()));
    });

    [Fact]
    public void DivisionUndoesMultiplicationAndNothingElse() => Gen.Select(Polynomials, Polynomials.Where(p => !p.IsConstant)).Holds(300, sample =>
    {
        (Polynomial a, Polynomial b) = sample;
        Assert.Equal(a, a * b / b);
        Assert.False(((a * b) + 1).TryDivide(b, out _));
    });

    [Fact]
    public void ManyVariablesNeedNoPackedMonomials()
    {
        Polynomial a = Read.Polynomial(string.Join('+', Enumerable.Range(0, 70).Select(i => $"x{i}"))), b = a + 1;
        Assert.Equal(a.Evaluate(Point) * b.Evaluate(Point), (a * b).Evaluate(Point));
        Assert.Equal(a, a * b / b);
    }

    [Fact]
    public void FractionsCommuteWithEvaluationAndStayInLowestTerms() => Gen.Select(Fractions, Fractions, Fractions).Holds(200, sample =>
    {
        (RationalFunction a, RationalFunction b, RationalFunction c) = sample;
        RationalFunction dot = RationalFunction.Dot(a, [b, c], [c, a]);
        Assert.Equal(a.Evaluate(Point) + (c.Evaluate(Point) * (a.Evaluate(Point) + b.Evaluate(Point))), dot.Evaluate(Point));
        Assert.Equal(a.Denominator(), (a + b - b).Denominator());
        Assert.Equal(a.Numerator(), (dot - (c * (a + b))).Numerator());
        Assert.Equal(a, Read.Fraction(Express.Of(a).ToString()));
    });

    [Theory]
    [InlineData("(1+I)^2", "2*I")]
    [InlineData("1/(1+sqrt(2))", "sqrt(2)-1")]
    [InlineData("sqrt(-8/3)*sqrt(6)", "4*I")]
    public void RadicalsObeyTheirRelations(string left, string right) => Assert.Equal(Read.Fraction(right), Read.Fraction(left));

    private static Rational Point(Variable variable) => new((long)(variable.Fingerprint % 1009), 17);
}
