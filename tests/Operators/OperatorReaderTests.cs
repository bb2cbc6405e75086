using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Tests.Operators;

public sealed class OperatorReaderTests
{
    private static OreOperator Operator(string text) => OperatorReader.Read(Parser.ParseEquation(text));

    [Theory]
    [InlineData("Dz*z", "z*Dz+1")]
    [InlineData("Sn*n", "(n+1)*Sn")]
    [InlineData("(z*Dz)^2", "z^2*Dz^2+z*Dz")]
    [InlineData("Dx*(1/x)", "1/x*Dx-1/x^2")]
    [InlineData("n*Sn-n = 0", "n*Sn-n")]
    [InlineData("(Sn-I*a)*(Sn+I*a)/2", "Sn^2/2+a^2/2")]
    public void ProductsDoNotCommuteAndNothingCancels(string text, string expected)
    {
        Assert.Equal(expected, Operator(text).ToString());
        Assert.Equal(Operator(text), Operator(expected));
    }

    [Theory]
    [InlineData("a(n+1) = (n+1)*a(n) + 1", "Sn-(n+1)", "1", 0)]
    [InlineData("a(n) = a(n-1)+a(n-2)", "Sn^2-Sn-1", null, 2)]
    [InlineData("u(m) = m*u(m-1) + (-1)^m", "Sm-(m+1)", "(-1)^(m+1)", 1)]
    [InlineData("a(n+2) = n*a(n+1)", "Sn^2-n*Sn", null, 0)]
    [InlineData("y'' + z*y = 0", "Dz^2+z", null, 0)]
    [InlineData("y'' + y'/x = x^2", "Dx^2+1/x*Dx", "x^2", 0)]
    [InlineData("Sn-2 = n", "Sn-2", "n", 0)]
    public void EquationsAreReadAsPeopleWriteThem(string text, string linear, string? right, int shift)
    {
        LinearEquation equation = OperatorReader.ReadEquation(Parser.ParseEquation(text));
        Assert.Equal((linear, right, shift), (equation.Operator.ToString(), equation.RightSide?.ToString(), equation.Shift));
    }

    [Theory]
    [InlineData("(Dz+z)^999")]
    [InlineData("Sn^1000000")]
    [InlineData("a(n+1000000) = a(n)")]
    public void OversizedOperatorsAreRefused(string text) => Assert.Equal("limit", Assert.Throws<UndecidedException>(() => Operator(text)).Status);

    [Theory]
    [InlineData("Dz/z", "ambiguous")]
    [InlineData("1/Sn", "divide by an operator")]
    [InlineData("Sn^(-1)", "not negative")]
    [InlineData("Sn+Dz", "one generator")]
    [InlineData("exp(Dz)", "inside a function")]
    [InlineData("2^n*Sn", "rational function")]
    [InlineData("Sn-1 = n", "homogeneous")]
    [InlineData("a(n+1) = a(n)^2", "not linear")]
    [InlineData("a(2*n) = a(n)", "plus an integer")]
    [InlineData("a(n+1) = b(n)", "unknown function")]
    [InlineData("n+1", "is expected")]
    public void BadOperatorsAreRefused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidInputException>(() => Operator(text)).Message, StringComparison.Ordinal);
}
