using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Recurrences;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Tests.Recurrences;

public sealed class ClosedFormTests
{
    [Theory]
    [InlineData("(n+1)*Sn-(4*n+2)", 0, "sum(binomial(n,k)^2,k,0,n)", "binomial(2*n,n)", 0)]
    [InlineData("(n+2)*Sn-(4*n+2)", 0, "binomial(2*n,n)-binomial(2*n,n+1)", "binomial(2*n,n)/(n+1)", 0)]
    [InlineData("(n+1)*Sn-(4*n+2)", 1, "sum(binomial(n-1,k)*binomial(n,k),k,0,n)", "binomial(2*n-1,n)", 0)]
    [InlineData("Sn-2", 1, "sum(binomial(n,2*k),k,0,n)", "2^(n-1)", 1)]
    [InlineData("(n+1)*Sn-(a+b-n)", 0, "sum(binomial(a,k)*binomial(b,n-k),k,0,n)", "binomial(a+b,n)", 0)]
    [InlineData("(n+c)*Sn-(n+c-a)", 0, "sum(pochhammer(-n,k)*pochhammer(a,k)/pochhammer(c,k)/k!,k,0,n)", "pochhammer(c-a,n)/pochhammer(c,n)", 0)]
    [InlineData("(n+2)^2*Sn^2+3*(3*n+2)*(3*n+4)", 0, "sum((-1)^k*binomial(n,k)^3,k,0,n)", "(1+(-1)^n)*(-1)^(n/2)*factorial(3*n/2)/(2*factorial(n/2)^3)", 0)]
    [InlineData("(n+2)*Sn^2+(2*m-n)", 0, "sum((-1)^k*binomial(m,k)*binomial(m,n-k),k,0,n)", "(1+(-1)^n)*(-1)^(n/2)*binomial(m,n/2)/2", 0)]
    [InlineData("Sn^2-Sn-1", 0, "sum(binomial(n-k,k),k,0,n)", "(5+sqrt(5))*((1+sqrt(5))/2)^n/10+(5-sqrt(5))*((1-sqrt(5))/2)^n/10", 0)]
    [InlineData("Sn^2-Sn-x", 0, "sum(binomial(n-k,k)*x^k,k,0,n)",
        "(4*x+1+sqrt(4*x+1))*((1+sqrt(4*x+1))/2)^n/(2*(4*x+1))+(4*x+1-sqrt(4*x+1))*((1-sqrt(4*x+1))/2)^n/(2*(4*x+1))", 0)]
    [InlineData("(Sn-1)^3-1", 0, "sum(binomial(n,3*k),k,0,n)", "2^n/3+((1+I*sqrt(3))/2)^n/3+((1-I*sqrt(3))/2)^n/3", 0)]
    [InlineData("(Sn-1)^4-1", 0, "sum(binomial(n,4*k),k,0,n)", "2^(n-2)+(1+I)^n/4+(1-I)^n/4", 1)]
    [InlineData("2*(2*n+3)*Sn^2+3*(5*n+7)*Sn+9*(n+1)", 0, "sum((-1)^k*binomial(n,k)*binomial(3*k,n),k,0,n)", "(-3)^n", 0)]
    [InlineData("Sn-1 = (4*n+5)*(n+1)!/(2*n+3)!", 0, "sum((4*k+1)*k!/(2*k+1)!,k,0,n)", "2-factorial(n)/factorial(2*n+1)", 0)]
    [InlineData("Sn-1 = n*x^n", 0, "sum(k*x^k,k,0,n-1)", "(n*x-n-x)*x^n/(x-1)^2+x/(x-1)^2", 0)]
    [InlineData("Sn-1 = (n+1)^2*binomial(2,n+1)", 0, "sum(k^2*binomial(2,k),k,0,n)", "6", 2)]
    [InlineData("(n+2)*Sn-2*(n+1) = 1", 0, "sum(binomial(n,k)/(k+1),k,0,n)", "2^(n+1)/(n+1)-1/(n+1)", 0)]
    [InlineData("Sn-1 = binomial(2*n-1,n+1)/4^(n+1)", 0, "sum(binomial(2*k-3,k)/4^k,k,0,n)", "(n+2)*binomial(2*n,n)/4^(n+1)+3/8", 1)]
    [InlineData("Sn-1 = binomial(n+11,10)", 0, "sum(binomial(k+10,10),k,0,n)", "binomial(n+11,11)", 0)]
    [InlineData("Sn-1 = gamma(n+1+a)/(n+1)!", 0, "sum(gamma(k+a)/k!,k,0,n)", "factorial(n+a)/(a*factorial(n))", 0)]
    [InlineData("(n+1)*Sn-(n+a+b+1)", 0, "(n+a+b)!/(n!*a!*b!)", "factorial(n+a+b)/(factorial(a)*factorial(b)*factorial(n))", 0)]
    [InlineData("Sn-1 = binomial(n,m)", 0, "sum(binomial(k,m),k,0,n-1)", "factorial(n)/(gamma(n-m)*factorial(m+1))-1/(factorial(m+1)*gamma(-m))", 0)]
    [InlineData("(2*n+1)*(2*n+2)*Sn-(2*n-8)*(2*n-7)", 0, "binomial(8,2*n)", "binomial(8,2*n)", 0)]
    [InlineData("Sn-(n^2+1)", 0, "pochhammer(I,n)*pochhammer(-I,n)", "pochhammer(I,n)*pochhammer(-I,n)", 0)]
    [InlineData("(n+1)*Sn-(n-3)", 0, "(-1)^n*binomial(3,n)", "(-1)^n*binomial(3,n)", 0)]
    [InlineData("(n+1)*Sn-(n-1)", 0, "(-1)^n*binomial(1,n)", "0", 2)]
    [InlineData("(n+2)*Sn^2-4*(n-1)", 0, "sum(binomial(n,k)*(1-(n-2*k)^2)*binomial(0,n-2*k)/(1-2*k),k,0,n)",
        "-(1+(-1)^n)*binomial(n,n/2)/(2*(n-(1-(-1)^n)/2-1))", 0)]
    [InlineData("(n+1)*Sn^2-(n-1)", 0, "sum(binomial(0,n-2*k)/(2*k-1),k,0,n)", "(1+(-1)^n)/(2*(n-(1-(-1)^n)/2-1))", 0)]
    [InlineData("(2*n+1)*(2*n+2)*Sn-(n+m+1)*(m-n)", 0, "binomial(m+n,2*n)", "binomial(n+m,2*n)", 0)]
    [InlineData("(2*n+1)*(2*n+2)*Sn-(2*m-2*n)*(2*m-2*n-1)", 0, "binomial(2*m,2*n)", "binomial(2*m,2*n)", 0)]
    [InlineData("(n+1)*(2*n+2)*(2*n+3)*Sn-(3*n+2)*(3*n+3)*(3*n+4)", 0, "binomial(3*n+1,n)", "binomial(3*n+1,n)", 0)]
    public void FormsHaveTheValuesOfTheSequence(string equation, int validFrom, string sequence, string text, int from)
    {
        ClosedFormResult result = Find(equation, validFrom, sequence);
        Assert.Equal(from, result.From);
        Assert.Equal(text, result.Form.ToString());
        Expression read = Parser.Parse(result.Form.ToString());
        Assert.All(Enumerable.Range(from, 9), n => Assert.True((Evaluator.At(read, ("n", n)) - Evaluator.At(Parser.Parse(sequence), ("n", n))).Vanishes()));
    }

    [Theory]
    [InlineData("Sn-1 = 1/(n+1)", "sum(1/k,k,1,n)")]
    [InlineData("Sn-n-1 = (-1)^(n+1)", "n!*sum((-1)^k/k!,k,0,n)")]
    [InlineData("(n+2)^3*Sn^2-(2*n+3)*(17*n^2+51*n+39)*Sn+(n+1)^3", "sum(binomial(n,k)^2*binomial(n+k,k)^2,k,0,n)")]
    [InlineData("(n+2)*Sn^2-3*(2*n+3)*Sn+(n+1)", "sum(binomial(n,k)*binomial(n+k,k),k,0,n)")]
    [InlineData("(n+2)*Sn^2-(2*n+3)*Sn+(n+1)", "sum(1/k,k,1,n)")]
    public void AbsenceIsProved(string equation, string sequence) => Assert.True(Find(equation, 0, sequence) is { Form: null, NoneExists: true });

    private static ClosedFormResult Find(string text, int validFrom, string sequence)
    {
        LinearEquation equation = OperatorReader.ReadEquation(((Formula)text).AsEquation(), OperatorKind.Recurrence, "n");
        return ClosedForms.Find(equation.Operator, equation.RightSide, validFrom, n => Evaluator.At(Parser.Parse(sequence), ("n", (RationalFunction)n)));
    }
}
