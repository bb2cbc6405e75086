using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Telescoping;

/// <summary>The worked examples of chapters 2 to 6 and appendix A of Huang's thesis. Those that the manual shows are in <see cref="ReductionExamples"/>.</summary>
public sealed class ThesisTests
{
    private static readonly Variable K = Variable.Named("k");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("c^k", "c")]
    [InlineData("factorial(3*k)", "(3*k+3)*(3*k+2)*(3*k+1)")]
    [InlineData("binomial(n,k)^3", "(n-k)^3/(k+1)^3")]
    public void ShiftQuotients(string term, string quotient) => Assert.Equal(Read.Fraction(quotient), TermReader.Read(Parser.Parse(term), K).ShiftQuotient(K));

    [Theory]
    [InlineData("k^7-3*k+1", true)]
    [InlineData("k*factorial(k)", true)]
    [InlineData("factorial(k)", false)]
    [InlineData("k^2*factorial(k)/(k+1)", false)]
    [InlineData("1/((k^4+k^2+1)*factorial(k))", false)]
    public void Summability(string term, bool summable) => Assert.Equal(summable, Hypergeometric.IsSummable(term, cancellation: Token));

    // The thesis gives g and r as multiples of H.
    [Theory]
    [InlineData("k^2*factorial(k)/(k+1)", 0, "k/(k+1)", "-1/(k+2)")]
    [InlineData("k*factorial(k)", 0, "1", "0")]
    [InlineData("binomial(n,k)", 0, "-1/2", "(n+1)/(2*(k+1))")]
    [InlineData("binomial(n,k)^2", 0, "-(n+2*k+1)/(2*(2*n+1))", "(n+1)^3/(2*(2*n+1)*(k+1)^2)")]
    [InlineData("binomial(n,k)^3", 0, "-1/2", "(n+1)*(n^2-n+3*k*(k-n+1)+1)/(2*(k+1)^3)")]
    [InlineData("binomial(n+1,k)^3", 0, "-1/2", "(3*k^2*n-3*k*n^2+n^3+6*k^2-6*k*n+3*n^2+3*n+2)/(2*(k+1)^3)")]
    [InlineData("binomial(n,k)^3", 1, "(n+1)^3/(k-n-1)^3", "(n+1)^3/(k+1)^3")]
    [InlineData("binomial(n,k)^3", 2, null, "(n+1)^3*(11*n^2-12*n*k+17*n+20+12*k+12*k^2)/((n+2)^2*(k+1)^3)")]
    public void Decompositions(string term, int shift, string? certificate, string residual)
    {
        ReductionResult result = Hypergeometric.ReduceShift(term, shift, cancellation: Token);
        TermValues.AssertDecomposes(term, result, shift);
        Assert.Equal(Read.Fraction(residual), Read.Fraction(result.ResidualForm.ToString()));
        Assert.True(certificate is null || Read.Fraction(certificate).Equals(Read.Fraction($"({result.Certificate})*({result.Shell})")));
    }

    [Fact]
    public void TheSeriesForHalfOfEReducesToTheExponentialSeries()
    {
        // The thesis leaves 1/(2 k!), the residual form 1/(2 (k+1)) differs from it by a difference.
        const string Term = "1/((k^4+k^2+1)*factorial(k))";
        Assert.Equal(Read.Fraction("1/(2*(k+1))"), Read.Fraction(Hypergeometric.Reduce(Term, cancellation: Token).ResidualForm.ToString()));
        ReductionResult rest = Hypergeometric.Reduce($"{Term}-1/(2*factorial(k))", cancellation: Token);
        Assert.Equal(Read.Fraction("k^2/(2*(k^2-k+1))"), Read.Fraction($"({rest.Certificate})*({rest.Shell})"));
    }

    [Fact]
    public void TheExceptionalImageOfTheFifthCase()
    {
        Congruence result = Reductions.ReducePolynomial("(k^4+1)/(k+1)^4", "5/3*k^2+2*k+4/3", cancellation: Token);
        Assert.Equal((Read.Fraction("k^4+k/3+1/2"), "0"), (Read.Fraction(result.Certificate.ToString()), result.Polynomial.ToString()));
    }

    // The third pair is printed with k-3 for k+3.
    [Theory]
    [InlineData("1/((k+1)*(k+3))", "(k-1)*(k+1)")]
    [InlineData("1/(k+1)^2", "(k-1)/(k+2)")]
    [InlineData("1/((k-1)*(k+3))", "(k+1)/k")]
    [InlineData("1/((k-1)*(k+1))", "1/(k*(k+2))")]
    public void RationalNormalForms(string kernel, string shell)
    {
        const string Quotient = "k*(k+2)/((k-1)*(k+1)^2*(k+3))";
        (Formula ownKernel, Formula ownShell) = Reductions.NormalForm(Quotient, cancellation: Token);
        foreach ((string first, string second) in ((string, string)[])[(kernel, shell), (ownKernel.ToString(), ownShell.ToString())])
        {
            Assert.Equal(Read.Fraction(Quotient), Read.Fraction(first) * Read.Fraction(second).Shift(K, 1) / Read.Fraction(second));
            Assert.Equal([0, 1], Reductions.StandardComplement(first, cancellation: Token));
        }
    }

    [Theory]
    [InlineData("1/(2*k+1)", "1/(2*k+3)", "-3/(2*(2*k+1))", "-1/(2*(2*k+1))+1/(2*k)")]
    [InlineData("1/(2*k+3)", "1/(2*k+1)", "-1/(2*k+1)", "1/(3*(2*k+3))+1/(3*k)")]
    public void SumsOfResidualForms(string kept, string moved, string certificate, string sum)
    {
        Congruence translated = Reductions.Translate("1/k", moved, Reductions.SignificantDenominator("1/k", kept, cancellation: Token), cancellation: Token);
        Assert.Equal(Read.Fraction(sum), Read.Fraction($"{kept}+({translated.Rest})"));
        Assert.Equal(Read.Fraction(sum), Read.Fraction(Reductions.Add("1/k", kept, moved, cancellation: Token).Rest.ToString()));
        RationalFunction g = Read.Fraction(translated.Certificate.ToString());
        Assert.Equal(Read.Fraction(moved), (g.Shift(K, 1) / K) - g + Read.Fraction(translated.Rest.ToString()));
        Assert.Equal(Read.Fraction(certificate), g);
    }

    [Fact]
    public void TheCubesOfBinomials()
    {
        TelescopeResult result = Hypergeometric.Telescope("binomial(n,k)^3", new() { Certificate = CertificateForm.Normalized }, cancellation: Token);
        Assert.Equal(["-8*n^2-16*n-8", "-7*n^2-21*n-16", "n^2+4*n+4"], result.Coefficients.Select(c => c.ToString()));
        const string Zeilberger = "(k^3-(9/2*n+15/2)*k^2+(27/4*n^2+93/4*n+39/2)*k-7/2*n^3-37/2*n^2-32*n-18)*k^3*(4*n^2+8*n+4)/((n+2-k)^3*(n+1-k)^3)";
        Assert.Equal(Read.Fraction(Zeilberger), Read.Fraction(result.Certificate[0].ToString()));
        TermValues.AssertTelescopes("binomial(n,k)^3", Hypergeometric.Telescope("binomial(n,k)^3", new() { Certificate = CertificateForm.Unnormalized }, cancellation: Token));
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(5, 2)]
    public void TheUpperBoundBeatsApagoduAndZeilberger(int alpha, int beta)
    {
        string term = $"({alpha}^2*k^2+{alpha}^2*k-{alpha * beta}*k+{2 * alpha}*n*k+n^2)/((n+{alpha}*k+{alpha})*(n+{alpha}*k)*(n+{beta}*k))";
        OrderBounds bounds = Hypergeometric.Bounds(term, cancellation: Token);
        Assert.Equal((beta, alpha + beta, beta), (bounds.Upper, bounds.ApagoduZeilberger, Hypergeometric.Telescope(term, cancellation: Token).Order));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(20)]
    public void TheLowerBoundBeatsAbramovAndLe(int alpha)
    {
        string term = $"1/((n-{alpha}*k-{alpha})*factorial(n-{alpha}*k-2))";
        OrderBounds bounds = Hypergeometric.Bounds(term, cancellation: Token);
        Assert.Equal((alpha, 2 * alpha, 2), (bounds.Lower, bounds.Upper, bounds.AbramovLe));
        TelescopeResult result = Hypergeometric.Telescope(term, new() { Certificate = CertificateForm.Normalized }, cancellation: Token);
        Assert.Equal($"Sn^{alpha}-1", result.Operator.ToString());
        TermValues.AssertTelescopes(term, result);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 10)]
    [InlineData(2, 15)]
    public void AHiddenDifferenceDoesNotCount(int m, int alpha)
    {
        string First(string k) => $"1/((n*{k}-1)*(n-{alpha}*{k}-2)^{m}*factorial(2*n+{k}+3))";
        string term = $"{First("(k+1)")}-{First("k")}+1/((n-{alpha}*k-2)*factorial(2*n+k+3))";
        Assert.Equal((alpha, alpha + 1), (Hypergeometric.Bounds(term, cancellation: Token).Lower, Hypergeometric.Telescope(term, cancellation: Token).Order));
    }

    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 6)]
    [InlineData(3, 7)]
    public void TheTwoOrbitFamilyHasTheTabulatedOrders(int alpha, int order)
    {
        string term = $"gamma({2 * alpha}*n+k)/gamma(n+{alpha}*k)/((7*(n+k)+3)*(7*(n+k+5)+3)^2*(5*(2*n+k)-2)*(5*(2*n+k+5)-2)^2)";
        Assert.Equal(order, Hypergeometric.Telescope(term, cancellation: Token).Order);
    }
}
