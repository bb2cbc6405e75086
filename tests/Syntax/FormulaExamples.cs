namespace HighPerfCT.Tests.Syntax;

// The examples are as a user would write them, without the test's cancellation token.
#pragma warning disable xUnit1051
public sealed class FormulaExamples
{
    [Fact]
    public void ReadingAndWriting()
    {
        Formula term = Formula.Parse(@"\binom{n}{k} \lambda^k");
        string plain = term.ToString();
        string python = term.ToString(FormulaFormat.SymPy);
        Assert.Equal(("binomial(n,k)*lambda^k", "binomial(n,k)*lambda_**k"), (plain, python));
    }
}
