using CsCheck;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Syntax;

public sealed class PrinterTests
{
    public static TheoryData<FormulaFormat> Formats => [.. Enum.GetValues<FormulaFormat>()];

    /// <summary>Trees of every shape, sensible or not, whose values are rational functions of n, k and x.</summary>
    internal static Gen<Expression> Trees(int depth)
    {
        Gen<Expression> leaf = Pick.From<Expression>(new Number(1), new Number(2), new Number(-3), new Number(12), new Symbol("n"), new Symbol("k"), new Symbol("x"));
        if (depth == 0)
        {
            return leaf;
        }

        Gen<Expression> part = Trees(depth - 1);
        return Gen.Select(Gen.Int[0, 6], part.Array[2, 3], Gen.Int[-2, 2], Expression (kind, parts, exponent) => kind switch
        {
            0 => new Addition(parts),
            1 => new Product(parts),
            2 => new Product([parts[0], new Reciprocal(parts[1]), .. parts[2..]]),
            3 => new Negation(parts[0]),
            4 => new Reciprocal(parts[0]),
            5 => new Power(parts[0], new Number(exponent)),
            _ => parts[0],
        });
    }

    internal static RationalFunction? ValueOf(Expression tree)
    {
        try
        {
            return RationalReader.TryRead(tree);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void TheParserReadsBackTheSameValue(FormulaFormat format) => Trees(3).Holds(400, tree =>
    {
        string text = Printer.Text(tree, format);
        Assert.True(Equals(ValueOf(tree), ValueOf(Parser.Parse(text))), text);
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void TheParserReadsBackEveryFunction(FormulaFormat format)
    {
        string[] texts =
        [
            "sum(binomial(n,k)^2*pochhammer(a,n-k)*factorial(2*k)*factorial(k)^3*2*factorial(n),k,0,infinity) = gamma(n+1)*sqrt(pi)*I*exp(x)*log(2)",
            "sin(x)*cosh(x)^2*arctan(x)*arcsin(x)*floor(n)*ceiling(k)*harmonic(n)*alpha*(x+1)*ab",
            "(n+1)*a(n+1) = a(n)",
            "z*y''(z)+diff(y(z),z,5) = y(z)",
        ];
        Assert.All(texts, text => Assert.Equal(text, Parser.ParseAny(((Formula)text).ToString(format)).ToString()));
    }

    [Theory]
    [InlineData(FormulaFormat.Maple, "gamma_1*gamma_*lambda*D_*N*a_1*a1*gre*v")]
    [InlineData(FormulaFormat.Mathematica, "gamma*gamma1*lambda*D0*N0*a11*a1*gre*v")]
    [InlineData(FormulaFormat.SymPy, "gamma_1*gamma_*lambda_*D*N*a_1*a1*gre*v")]
    [InlineData(FormulaFormat.Latex, @"\gamma\,\mathit{gamma\_}\,\lambda\,D\,N\,a_{1}\,\mathit{a1}\,\mathit{gre}\,v")]
    public void UnsafeNamesChangeAndStayDistinct(FormulaFormat format, string expected) =>
        Assert.Equal(expected, ((Formula)"gamma*gamma_*lambda*D*N*a_1*a1*größe*я").ToString(format));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ALargePolynomialSurvivesPrintingInBatches(int threads)
    {
        Integer seed = Integer.Power(3, 3000);
        var polynomial = Polynomial.FromDense(Variable.Named("n"), [.. Enumerable.Range(0, 2500).Select(i => i % 7 == 0 ? i - 700 : (seed + i) * ((i % 3) - 1))]);
        string text = Using.On(new ComputeOptions { Threads = threads }, () => Express.Of(polynomial).ToString());
        Assert.Equal(polynomial, Read.Polynomial(text));
    }

    [Fact]
    public void ALongSumKeepsItsTermsAndTheirPlaces()
    {
        string text = "1" + string.Concat(Enumerable.Range(2, 3000).Select(i => (i % 4) switch { 0 => $"+{i}*k^2", 1 => "-n/2", 2 => $"-(n+{i})", _ => "+x_1" }));
        Expression sum = Parser.Parse(text);
        Assert.Equal(text, sum.ToString());
        Assert.Equal(text.LastIndexOf('-'), sum.Children[^1].Place.Offset);
    }

    [Theory]
    [InlineData(FormulaFormat.Plain, "0,1/2")]
    [InlineData(FormulaFormat.Mathematica, "{0,1/2}")]
    [InlineData(FormulaFormat.SymPy, "[0,Rational(1,2)]")]
    [InlineData(FormulaFormat.Latex, @"\left[0,\frac{1}{2}\right]")]
    public void AListPrintsAsItsSystemWritesOneAndReadsBack(FormulaFormat format, string expected)
    {
        Assert.Equal(expected, Printer.Text(new Listing(Parser.ParseList("0 1/2")), format));
        Assert.Equal("0 1/2", string.Join(' ', Parser.ParseList(expected)));
    }

    [Fact]
    public void AnExpandedSumIsReadAsItsTermsAre() =>
        Pick.From("n", "-k", "3*n^2*k", "x*x^2*5", "2*3*k", "-7", "0*x", "n^0", "I^2", "n/2", "-(-k)").Array[9, 14].Holds(200, terms =>
            Assert.Equal(RationalFunction.Sum(terms.Select(Read.Fraction)), Read.Fraction(string.Join('+', terms))));
}
