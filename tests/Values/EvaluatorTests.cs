using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;

namespace HighPerfCT.Tests.Values;

public sealed class EvaluatorTests
{
    [Theory]
    [InlineData("binomial(-3,2)", "6")]
    [InlineData("binomial(-3,3)", "-10")]
    [InlineData("binomial(-1,-1)", "0")]
    [InlineData("binomial(3,5)", "0")]
    [InlineData("binomial(1/2,3)", "1/16")]
    [InlineData("binomial(a,2)", "a*(a-1)/2")]
    [InlineData("binomial(1,1/2)", "4/pi")]
    [InlineData("binomial(1/2,3/2)", "0")]
    [InlineData("pochhammer(-3,3)", "-6")]
    [InlineData("pochhammer(-3,4)", "0")]
    [InlineData("pochhammer(5,-2)", "1/12")]
    [InlineData("1/pochhammer(2,-2)", "0")]
    [InlineData("pochhammer(-1,1/2)", "0")]
    [InlineData("3/(2*gamma(-1)^2)", "0")]
    [InlineData("0^0", "1")]
    [InlineData("sum(1/k,k,3,1)", "0")]
    [InlineData("sum(sum(j,j,1,k),k,1,3)", "10")]
    [InlineData("gamma(1/2)^2", "pi")]
    [InlineData("gamma(-3/2)/sqrt(pi)", "4/3")]
    [InlineData("(-8)^(1/3)", "1+sqrt(3)*I")]
    [InlineData("(-I)^(1/2)", "(1-I)/sqrt(2)")]
    [InlineData("(2^(1/3))^6*x^a*x^(1-a)", "4*x")]
    public void ValuesFollowTheConventions(string text, string expected) => Assert.Equal(Support.Read.Fraction(expected), Value(text)!.AsRational());

    [Theory]
    [InlineData("gamma(0)")]
    [InlineData("0*gamma(0)")]
    [InlineData("gamma(-1)/gamma(-2)")]
    [InlineData("1/(0*gamma(0))")]
    [InlineData("gamma(0)^0")]
    [InlineData("(1+gamma(a))*gamma(0)")]
    [InlineData("0/0")]
    [InlineData("0^(-1)")]
    [InlineData("1/(gamma(0)+1)")]
    [InlineData("binomial(-1,1/2)")]
    [InlineData("pochhammer(2,-2)")]
    [InlineData("sum(1/k,k,-1,1)")]
    [InlineData("1/(gamma(1/3)*gamma(2/3)-2*pi/sqrt(3))")]
    public void PolesAreUndefined(string text) => Assert.Null(Value(text));

    [Theory]
    [InlineData("gamma(2*a)-2^(2*a-1)*gamma(a)*gamma(a+1/2)/sqrt(pi)", true)]
    [InlineData("gamma(a+b)-3^(a+b-1/2)*gamma((a+b)/3)*gamma((a+b+1)/3)*gamma((a+b+2)/3)/(2*pi)", true)]
    [InlineData("gamma(a)*gamma(1-a)+gamma(-a)*gamma(1+a)", true)]
    [InlineData("1/(gamma(a)*gamma(1-a))^2+1/(gamma(1/2+a)*gamma(1/2-a))^2-1/pi^2", true)]
    [InlineData("gamma(a)*gamma(1-a)*((-1)^a-(-1)^(-a))-2*pi*I", true)]
    [InlineData("gamma(1/4)*gamma(3/4)-pi*sqrt(2)", true)]
    [InlineData("gamma(1/6)-sqrt(3/pi)*gamma(1/3)^2/2^(1/3)", true)]
    [InlineData("gamma(1/5)*gamma(2/5)*gamma(3/5)*gamma(4/5)-4*pi^2/sqrt(5)", true)]
    [InlineData("6^a-2^a*3^a", true)]
    [InlineData("gamma(2*a)-gamma(a)*gamma(a+1/2)", false)]
    [InlineData("gamma(a)*gamma(1-a)-pi", false)]
    [InlineData("gamma(1/2)-2", false)]
    [InlineData("2^(1/3)-5/4", false)]
    [InlineData("x^a-y^a", false)]
    [InlineData("(x*y)^a-x^a*y^a", null)]
    [InlineData("gamma(1/5)-gamma(1/7)", null)]
    public void ZeroIsDecidedOnlyWithProof(string text, bool? expected) => Assert.Equal(expected, Value(text)!.Vanishes());

    [Theory]
    [InlineData("gamma(a+3/2)*2^(a+1/3)/gamma(1/3)+sqrt(pi)*(1-x)^b")]
    [InlineData("binomial(a,b)*(-1)^(1/5)")]
    public void WrittenValuesReadBack(string text) => Assert.True((Value(Value(text)!.ToString())! - Value(text)!).IsEmpty);

    [Theory]
    [InlineData("factorial(10^12)")]
    [InlineData("pochhammer(a,10^9)")]
    [InlineData("binomial(10^15,10^14)")]
    [InlineData("sum(k,k,1,10^12)")]
    public void AbsurdSizesAreRefused(string text) => Assert.Equal("limit", Assert.Throws<UndecidedException>(() => Value(text)).Status);

    private static ExactValue? Value(string text) => Evaluator.At(Parser.Parse(text));
}
