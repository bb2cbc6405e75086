namespace HighPerfCT.Tests.Operators;

#pragma warning disable xUnit1051 // The examples stand as the manual prints them.
public sealed class OperatorExamples
{
    [Fact]
    public void Operators()
    {
        LinearOperator airy = LinearOperator.Parse("y'' = z*y");
        LinearOperator square = airy.SymmetricProduct(airy);
        (LinearOperator quotient, LinearOperator remainder) = square.Lclm(airy).RightDivide(airy);

        Assert.Equal("Dz^3-4*z*Dz-2", square.ToString());
        Assert.Equal((3, -1), (quotient.Order, remainder.Order));
    }

    [Fact]
    public void SequencesAndFunctions()
    {
        DFiniteSequence fibonacci = DFiniteSequence.Create("a(n) = a(n-1)+a(n-2)", ["0", "1"]);
        DFiniteSequence sums = fibonacci.Multiply(fibonacci).PartialSums();
        Formula term = sums.Term(30);

        DFiniteFunction catalan = DFiniteFunction.FromAlgebraic("y = 1+z*y^2");
        Guess? guess = Guess.Recurrence(catalan.Coefficients(12));

        Assert.Equal($"{832040L * 1346269}", term.ToString());
        Assert.Equal("(n+2)*Sn-2*(2*n+1)", guess?.Operator.ToString());
    }

    [Fact]
    public void ResultsReadBackAsThemselves()
    {
        DFiniteFunction f = DFiniteFunction.Create("y' = 2^(1/3)*y+z", ["gamma(1/3)"], point: "1").Integral();
        DFiniteFunction again = DFiniteFunction.Create(f.Equation.ToString(), [.. f.InitialValues!.Select(value => (Formula)value.ToString())], f.Point);
        Assert.All(f.Subtract(again).Coefficients(8), c => Assert.Equal("0", c.ToString()));
    }

    [Fact]
    public void ACompositionStartsWhereTheOuterFunctionIsGiven()
    {
        DFiniteFunction log = DFiniteFunction.Create("log(z)", point: "1");
        Assert.Equal("0,1,3/2,10/3,35/4", string.Join(',', log.Compose("y = 1+z*y^2").Coefficients(5)));
        Assert.Throws<InvalidInputException>(() => log.Compose("z^2"));
    }
}
