using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Tests.Operators;

public sealed class OperatorReaderTests
{
    internal static OreOperator Operator(string text) => OperatorReader.Read(Parser.Parse(text));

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
    [InlineData("Dz/z", "ambiguous")]
    [InlineData("1/Sn", "divide by an operator")]
    [InlineData("Sn^(-1)", "not negative")]
    [InlineData("Sn+Dz", "one generator")]
    [InlineData("exp(Dz)", "inside a function")]
    [InlineData("2^n*Sn", "rational function")]
    [InlineData("Sn-1 = n", "homogeneous")]
    [InlineData("n+1", "is expected")]
    public void BadOperatorsAreRefused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidInputException>(() => Operator(text)).Message, StringComparison.Ordinal);
}
