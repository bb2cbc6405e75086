using HighPerfCT.Tests.Support;

// The examples are shown as a user would write them, without the test runner's token.
#pragma warning disable xUnit1051

namespace HighPerfCT.Tests.Telescoping;

public sealed class ReductionExamples
{
    [Fact]
    public void Telescope()
    {
        TelescopeResult result = Hypergeometric.Telescope("binomial(n,k)^2", new TermOptions { Certificate = CertificateForm.Normalized });
        string text = $"{result.Operator}";  // (n+1)*Sn-2*(2*n+1)
        Assert.Equal("(n+1)*Sn-2*(2*n+1)", text);
        TermValues.AssertTelescopes("binomial(n,k)^2", result);
    }

    [Fact]
    public void Settings()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var options = new ComputeOptions { Backend = Backend.Managed, Threads = 2, Progress = new Progress<ComputeProgress>(p => System.Diagnostics.Debug.WriteLine(p)) };
        int order = Hypergeometric.Telescope("binomial(n,k)^6", options: options, cancellation: deadline.Token).Order;  // 3
        Assert.Equal(3, order);
    }

    [Fact]
    public void NormalForm()
    {
        (Formula kernel, Formula shell) = Reductions.NormalForm("(k+1)^4/(k^2*(k+2))");  // k+1 and k^2/(k+1)
        var k = HighPerfCT.Core.Polynomials.Variable.Named("k");
        Assert.Equal(Read.Fraction("(k+1)^4/(k^2*(k+2))"), Value(kernel) * Value(shell).Shift(k, 1) / Value(shell));
        Assert.Equal(("k+1", "k^2/(k+1)"), (kernel.ToString(), shell.ToString()));
    }

    [Fact]
    public void ShellAndPolynomialReduction()
    {
        Congruence shell = Reductions.ReduceShell("k+1", "k^2/(k+1)");  // g = -1/(k+1), a = -1, b = k+2, q = k
        Congruence polynomial = Reductions.ReducePolynomial("k+1", shell.Polynomial);  // g = 1, q = 0
        IReadOnlyList<int> complement = Reductions.StandardComplement("(k^4+1)/(k+1)^4");  // 0, 1, 7
        Assert.Equal("-1/(k+1) -1 k+2 k 1 0", $"{shell.Certificate} {shell.Numerator} {shell.Denominator} {shell.Polynomial} {polynomial.Certificate} {polynomial.Polynomial}");
        Assert.Equal([0, 1, 7], complement);
    }

    [Fact]
    public void KernelReductions()
    {
        Congruence first = Reductions.ReduceOverDenominator("1/k", "1", 2);  // 1/(k*(k+1)*(k+2)) is congruent to 1/k
        Congruence second = Reductions.ReduceOverNumerator("k", "1", 2);  // 1/((k-1)*(k-2)) is congruent to 1
        var k = HighPerfCT.Core.Polynomials.Variable.Named("k");
        Assert.Equal(("1/k", "1"), (first.Rest.ToString(), second.Rest.ToString()));
        Assert.Equal(Read.Fraction("1/(k*(k+1)*(k+2))-1/k"), (Value(first.Certificate).Shift(k, 1) / k) - Value(first.Certificate));
        Assert.Equal(Read.Fraction("1/((k-1)*(k-2))-1"), (Value(second.Certificate).Shift(k, 1) * k) - Value(second.Certificate));
    }

    [Fact]
    public void ResidualForms()
    {
        Formula b = Reductions.SignificantDenominator("1/k", "1/(2*k+1)");  // (2*k+1)/2
        Congruence moved = Reductions.Translate("1/k", "1/(2*k+3)", b);  // -3/(2*(2*k+1))+1/(2*k)
        Congruence sum = Reductions.Add("1/k", "1/(2*k+1)", "1/(2*k+3)");  // -1/(2*(2*k+1))+1/(2*k)
        Assert.Equal("(2*k+1)/2 -3/(2*(2*k+1))+1/(2*k) -1/(2*(2*k+1))+1/(2*k)", $"{b} {moved.Rest} {sum.Rest}");
        Assert.Throws<InvalidInputException>(() => Reductions.SignificantDenominator("1/k", "1/(2*k+1)+1/(2*k+3)"));
        Assert.Throws<InvalidInputException>(() => Reductions.Translate("1/k", "1/(2*k+3)", "k+1"));
        Assert.Throws<InvalidInputException>(() => Reductions.StandardComplement("k/(k+3)"));
    }

    [Fact]
    public void ShiftedReduction()
    {
        ReductionResult shifted = Hypergeometric.ReduceShift("binomial(n,k)^3", 1);  // residual form (n+1)^3/(k+1)^3
        Assert.Equal("(n+1)^3/(k+1)^3", shifted.ResidualForm.ToString());
    }

    [Fact]
    public void DispersionAndCoprimeDecomposition()
    {
        long dispersion = Shifts.Dispersion("(k+7)*(k^2+1)", "k*(k-3)");  // 10
        var (coprime, shifted) = Shifts.CoprimeDecomposition("(k+3)^2*(k^2+1)", "k*(k^2+2)");  // k^2+1, and k shifted by 3, squared
        Assert.Equal((10, -1), (dispersion, Shifts.Dispersion("k*(k-3)", "k+7")));
        Assert.Equal("k^2+1 k 3 2", $"{coprime} {Assert.Single(shifted).Polynomial} {shifted[0].Shift} {shifted[0].Exponent}");
    }

    [Fact]
    public void BivariateDecompositions()
    {
        const string r = "3*(2*n+3*k)*(n^2+k^2)/((2*n+3*k+1)^2*((n+1)^2+(k-4)^2))";
        var (constant, components) = Shifts.HomogeneousDecomposition(r);  // 3, the linear factors, the quadratic factors
        var (other, linear) = Shifts.IntegerLinearDecomposition(r);  // one component: Lambda 2, Mu 3, with k and (k+1)^-2
        Assert.Equal("3", constant.ToString());
        Assert.Equal([Read.Fraction("(2*n+3*k)/(2*n+3*k+1)^2"), Read.Fraction("(n^2+k^2)/((n+1)^2+(k-4)^2)")], components.Select(Value));
        Assert.Equal(Read.Fraction("3*(n^2+k^2)/((n+1)^2+(k-4)^2)"), Value(other));
        IntegerLinearComponent only = Assert.Single(linear);
        Assert.Equal("2 3 k:0:1 k:1:-2", $"{only.Lambda} {only.Mu} {string.Join(' ', only.Factors.Select(f => $"{f.Polynomial}:{f.Shift}:{f.Exponent}"))}");
    }

    [Theory]
    [InlineData("(n+2*k)*(n+2*k+1/2)", 2)]
    [InlineData("(a*n+k)*(a*n+k+2*a-3)*(a*n+k+1/2)", 2)]
    [InlineData("((n+k)^2+n)*((n+k)^2+n+5)*(n+1)*(n+4)", 2)]
    [InlineData("(k^2+1)*(k+I+n-n+3)", 2)]
    public void HomogeneousComponentsMultiplyBack(string r, int count)
    {
        var (constant, components) = Shifts.HomogeneousDecomposition(r);
        Assert.Equal(count, components.Count);
        Assert.Equal(Read.Fraction(r), components.Aggregate(Value(constant), (product, component) => product * Value(component)));
    }

    private static HighPerfCT.Core.Polynomials.RationalFunction Value(Formula formula) => Read.Fraction(formula.ToString());
}
