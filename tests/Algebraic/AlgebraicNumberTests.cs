using CsCheck;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Algebraic;

public sealed class AlgebraicNumberTests
{
    private static readonly Variable X = Variable.Named("x");

    [Theory]
    [InlineData("sqrt(2)*sqrt(3)", "sqrt(6)")]
    [InlineData("sqrt(5+2*sqrt(6))", "sqrt(2)+sqrt(3)")]
    [InlineData("(2+sqrt(5))^(1/3)", "(1+sqrt(5))/2")]
    [InlineData("(-1)^(1/4)", "(1+I)/sqrt(2)")]
    [InlineData("(-8)^(2/3)", "-2+2*sqrt(-3)")]
    [InlineData("root(x^3-2,1)", "2^(1/3)")]
    [InlineData("root(t^3-2,-1+I)", "2^(1/3)*(-1+I*sqrt(3))/2")]
    [InlineData("root(x^2-I,-1)", "-sqrt(I)")]
    [InlineData("binomial(1/2,2)*sqrt(8)", "-sqrt(2)/4")]
    public void EqualNumbersAreFoundEqual(string left, string right)
    {
        (AlgebraicNumber a, AlgebraicNumber b) = (Number(left), Number(right));
        Assert.True(a == b && a.GetHashCode() == b.GetHashCode() && (a - b).IsZero);
        Assert.NotEqual(a, b + new Rational(1, Integer.Power(10, 80)));
        Assert.Equal(a, Number(a.ToExpression().ToString()));
        Assert.True(a.Enclose(300).Overlaps(ConstantEvaluator.Enclose(Parser.Parse(left), 300)));
    }

    [Fact]
    public void ComparisonsAreExact()
    {
        Assert.Equal(0, Number("(3+4*I)/5").CompareModulus(1));
        Assert.Equal(1, Number("(3+4*I)/5+1/10^90").CompareModulus(Number("(-1)^(2/7)")));
        Assert.Equal(0, Number("1/2+I*2^(1/3)").CompareReal(Number("(-1)^(1/3)")));
        Assert.True(Number("(sqrt(2)+I)*(1-I/sqrt(2))").IsReal());
        Assert.Equal(-2, Number("-sqrt(2)+I").RealFloor());
        AlgebraicNumber z = Number("root(x^3-x-1,I)");
        Assert.Equal(z, z.RealPart() + (Algebraics.I * z.ImaginaryPart()));
        Assert.Equal(Number("1/root(x^3-x-1,1)"), z * z.Conjugate());
    }

    [Theory]
    [InlineData("x^7-2*(10^40*x-1)^2", 3)]
    [InlineData("(x^2+1)^3*10^300-2", 0)]
    [InlineData("(x-1)^8*10^500-3", 2)]
    [InlineData("x^3-10^400*x+1", 3)]
    [InlineData("x^30+x+1", 0)]
    [InlineData("(x-1)*(x-2)*(x-3)*(x-4)*(x-5)*(x-6)*(x-7)*(x-8)*(x-9)*(x-10)*(x-11)*(x-12)*10^9+1", 12)]
    public void HardRootsAreIsolatedAndRefined(string text, int real)
    {
        Integer[] coefficients = Read.Polynomial(text).ToDense();
        IsolatedRoot[] roots = RootIsolation.Of(coefficients);
        Assert.Equal(real, roots.Count(root => root.IsReal));
        DensePolynomial<ComplexBall> product = roots.Aggregate(new DensePolynomial<ComplexBall>(coefficients[^1]), (p, root) =>
            p * new DensePolynomial<ComplexBall>(-root.Enclose(3000), 1));
        Assert.All(Enumerable.Range(0, coefficients.Length), i => Assert.True(product[i].Overlaps(coefficients[i]) && product[i].Radius < 1e-100));
    }

    [Fact]
    public void RootsOverAFieldMultiplyBackToThePolynomial() =>
        Gen.Select(Pick.From("1", "I", "sqrt(2)", "2^(1/3)"), Gen.Int[-3, 3].Array[6]).Holds(16, sample =>
        {
            (string a, int[] c) = sample;
            DensePolynomial<AlgebraicNumber> polynomial = Polynomial(
                $"(x^2+({c[0]}+{a})*x+({c[1]}))*(x-({c[2]})*{a})^2*(x^2+({c[3]})*x+({c[4]})+({c[5]})*{a})");
            DensePolynomial<ComplexBall> product = PolynomialRoots.Of(polynomial).Aggregate(
                DensePolynomial<ComplexBall>.One, (p, root) => p * new DensePolynomial<ComplexBall>(-root.Root.Enclose(100), 1).Power(root.Multiplicity));
            Assert.Equal(polynomial.Degree, product.Degree);
            Assert.All(Enumerable.Range(0, polynomial.Length), i => Assert.True(product[i].Overlaps(polynomial[i].Enclose(100))));
        });

    [Fact]
    public void PolynomialsSplitOverTheirRoots()
    {
        FieldFactor[] factors = FieldPolynomials.Factor(Polynomial("(x^4+1)^2*(x^2-3)"), Number("sqrt(2)").Field);
        Assert.Equal([(2, 1), (2, 2), (2, 2)], factors.Select(factor => (factor.Base.Degree, factor.Exponent)).Order());
        Assert.Contains(factors, factor => (factor.Base - Polynomial("x^2+sqrt(2)*x+1")).IsZero);
    }

    [Theory]
    [InlineData("root(x^2-2,0)")]
    [InlineData("root(x*y-1,0)")]
    [InlineData("root(3,1)")]
    [InlineData("1/(sqrt(2)^2-2)")]
    [InlineData("pi")]
    public void OtherExpressionsAreRefused(string text) => Assert.Throws<InvalidInputException>(() => Number(text));

    private static AlgebraicNumber Number(string text) => AlgebraicReader.Read(Parser.Parse(text), "a test value");

    private static DensePolynomial<AlgebraicNumber> Polynomial(string text) => AlgebraicReader.Polynomial(Parser.Parse(text), X);
}
