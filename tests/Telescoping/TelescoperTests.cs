using System.Text.RegularExpressions;
using CsCheck;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Telescoping;

public sealed class TelescoperTests
{
    private static readonly TermOptions Modular = new() { Engine = TelescopingEngine.Modular }, Exact = new() { Engine = TelescopingEngine.Exact };

    [Fact]
    public void EnginesBackendsAndWidthsAgreeEvenWithTinyPrimes() => Gen.Select(RandomTerms.Plain, Pick.From(64, 128, 256, 512), Pick.From(3UL, 31UL, 1000UL)).Holds(40, sample =>
    {
        (string term, int bits, ulong prime) = sample;
        string expected = Answer(term, Modular, new() { Backend = Backend.Managed });
        Assert.Equal(expected, Answer(term, Modular, new() { Backend = Backend.Native, MaxVectorBits = bits, SmallestPrime = prime }));
        Assert.Equal(expected, Answer(term, Modular, new() { Backend = Backend.Managed, MaxVectorBits = bits, Threads = 1 }));
        if (Hypergeometric.Bounds(term, cancellation: TestContext.Current.CancellationToken).Upper <= 5)
        {
            Assert.Equal(expected, Answer(term, Exact, new() { Backend = Backend.Native }));
            Assert.Equal(expected, Answer(term, Exact, new() { Backend = Backend.Managed, SmallestPrime = prime }));
        }
    });

    [Fact]
    public void CertificatesHoldAndOrdersLieWithinTheBounds() => RandomTerms.Plain.Holds(60, term =>
    {
        OrderBounds bounds = Hypergeometric.Bounds(term, cancellation: TestContext.Current.CancellationToken);
        TelescopeResult result = Telescope(term, new() { Certificate = bounds.Upper <= 5 ? CertificateForm.Normalized : CertificateForm.None });
        Assert.InRange(result.Order, bounds.Lower.Value, bounds.Upper.Value);
        Assert.True(bounds.AbramovLe <= bounds.Lower && bounds.Upper <= bounds.ApagoduZeilberger);
        if (bounds.Upper <= 5)
        {
            TermValues.AssertTelescopes(term, result);
            TermValues.AssertTelescopes(term, Telescope(term, new() { Certificate = CertificateForm.Unnormalized }));
        }
    });

    [Fact]
    public void EnginesAgreeOverParametersAndRadicals() => RandomTerms.OverLargerFields.Holds(40, term =>
    {
        TelescopeResult modular = Telescope(term, Modular with { Certificate = CertificateForm.Normalized }), exact = Telescope(term, Exact with { Certificate = CertificateForm.Normalized });
        Assert.Equal(string.Join(',', exact.Coefficients), string.Join(',', modular.Coefficients));
        Assert.Equal(string.Join(',', exact.Coefficients), Answer(term, Modular, new() { SmallestPrime = 100 }));
        Assert.Equal(Read.Fraction(exact.Certificate[0].ToString()), Read.Fraction(modular.Certificate[0].ToString()));
        TermValues.AssertTelescopes(term, exact);
        Assert.Subset(Telescope(term, Modular).Excluded.Select(f => f.ToString()).ToHashSet(), exact.Excluded.Select(f => f.ToString()).ToHashSet());
    });

    [Fact]
    public void AddingADifferenceWithAnyPolesChangesNothing() => Gen.Select(RandomTerms.Plain, Pick.From("1/(n*k+1)", "k/(n^2+k^2)^2", "1/(n+3*k)")).Holds(25, sample =>
    {
        (string term, string factor) = sample;
        string summed = $"({factor})*{term}";
        Assert.Equal(Answer(term, Modular, new()), Answer($"{term}+{Regex.Replace(summed, @"\bk\b", "(k+1)")}-{summed}", Modular, new()));
    });

    [Theory]
    [InlineData("binomial(n,k)^3", 2)]
    [InlineData("binomial(n,k)^12", 6)]
    [InlineData("binomial(n,k)^2*binomial(n+k,k)^2", 2)]
    [InlineData("binomial(n,k)^4*x^k", 4)]
    [InlineData("pochhammer(-n/2,k)*pochhammer(1/2-n/2,k)/(factorial(k)*pochhammer(b,k))", 1)]
    [InlineData("pochhammer(-n,k)*pochhammer(n+a+b+c+d-1,k)*pochhammer(a+x,k)*pochhammer(a-x,k)/(pochhammer(a+b,k)*pochhammer(a+c,k)*pochhammer(a+d,k)*factorial(k))", 2)]
    [InlineData("(a+2*k)*pochhammer(a,k)*pochhammer(b,k)*pochhammer(c,k)*pochhammer(d,k)*pochhammer(1+2*a-b-c-d+n,k)*pochhammer(-n,k)"
        + "/(a*factorial(k)*pochhammer(1+a-b,k)*pochhammer(1+a-c,k)*pochhammer(1+a-d,k)*pochhammer(b+c+d-a-n,k)*pochhammer(1+a+n,k))", 1)]
    public void TelescoperAnnihilatesTheDirectSum(string term, int order)
    {
        TelescopeResult result = Telescope(term, new());
        Assert.Equal(order, result.Order);
        static string Fixed(string text) => Regex.Replace(text, @"\b[abcdx]\b", name => $"(1000/{(2 * name.Value[0]) + 1})");
        for (int n = 0; n < 4; n++)
        {
            Assert.True(HighPerfCT.Core.Polynomials.RationalFunction.Sum(
                result.Coefficients.Select((c, i) => TermValues.At(Fixed(c.ToString()), n) * TermValues.At($"sum({Fixed(term)},k,0,n)", n + i))).IsZero);
        }
    }

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void ManyPrimesAndThreadsLiftALargeTelescoperWithItsCertificate(Backend backend)
    {
        const string Term = "1/(((n+k)^2+37)*((n+k+4)^2+37)*(29*(2*n+k)-3)*(29*(2*n+k+3)-3))*gamma(4*n+k)/gamma(n+2*k)";
        TelescopeResult result = Using.On(new ComputeOptions { Backend = backend, Threads = 3 }, () => Telescope(Term, new() { Certificate = CertificateForm.Normalized }));
        Assert.Equal(5, result.Order);
        Assert.Equal(string.Join(',', result.Coefficients), Answer(Term, Exact, new() { Backend = backend }));
        TermValues.AssertTelescopes(Term, result);
    }

    [Theory]
    [InlineData("1/(n^2+k^2)", "n^2+k^2")]
    [InlineData("binomial(n,k)/(a*n+k)", "n*a+k")]
    [InlineData("1/(n*k+1)+1/(n+k)", "n*k+1")]
    public void APoleThatIsNotIntegerLinearIsBlamed(string term, string factor)
    {
        TelescopeResult result = Telescope(term, new());
        Assert.False(result.Exists);
        Assert.Equal(Read.Fraction(factor), Read.Fraction(result.Obstruction.ToString()));
    }

    [Theory]
    [InlineData("k*x^k", "x-1")]
    [InlineData("binomial(n,k)/a", "a")]
    [InlineData("1/((k+a)*(k+b)*(k+b+1))", "a-b-1,a-b")]
    [InlineData("binomial(n,k)*x^k", "x+1")]
    public void ExcludedParameterValuesAreNamedWithoutACertificate(string term, string excluded)
    {
        Assert.Equal(excluded.Split(',').Order(), string.Join(',', Telescope(term, Modular).Excluded).Split(',').Order());
        Assert.Equal(excluded.Split(',').Order(), string.Join(',', Telescope(term, Exact).Excluded).Split(',').Order());
    }

    [Theory]
    [InlineData("binomial(n/2,k)", 2, 1)]
    [InlineData("binomial(n,k/3)*2^k/(n+k)", 1, 3)]
    [InlineData("x^(n/2)*binomial(n,k)^2", 2, 1)]
    public void AStepIsOfferedAndThenWorks(string term, int step, int sumStep)
    {
        InvalidInputException refusal = Assert.Throws<InvalidInputException>(() => Telescope(term, new()));
        Assert.Contains(step > 1 ? $"--step {step}" : $"--sum-step {sumStep}", refusal.Message, StringComparison.Ordinal);
        foreach (CertificateForm form in (CertificateForm[])[CertificateForm.Normalized, CertificateForm.Unnormalized])
        {
            TermValues.AssertTelescopes(term, Telescope(term, new() { Step = step, SumStep = sumStep, Certificate = form }), step, sumStep);
        }
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1/(k+1)+1/(k+2)-(2*k+3)/((k+1)*(k+2))")]
    [InlineData("binomial(n,k)-binomial(n,n-k)")]
    public void TheZeroTermHasTheTelescoperOne(string term)
    {
        TelescopeResult result = Telescope(term, new() { Certificate = CertificateForm.Normalized });
        Assert.Equal(["1", "0"], result.Coefficients.Concat(result.Certificate).Select(f => f.ToString()));
    }

    [Fact]
    public void OtherVariableNamesGiveAPositiveLeadInThem() =>
        Assert.Equal("-1,-a+m+1", string.Join(',', Telescope("1/(factorial(m-a)*factorial(j))", new() { Variable = "m", SumVariable = "j" }).Coefficients));

    [Fact]
    public void ProgressIsReportedAndCancellationStopsTheWork()
    {
        using var stop = new CancellationTokenSource();
        var options = new ComputeOptions { Progress = new Watcher(report => (report is { Stage: "primes", Done: 2 } ? stop : null)?.Cancel()) };
        Assert.ThrowsAny<OperationCanceledException>(() => Hypergeometric.Telescope("binomial(n,k)^16", options: options, cancellation: stop.Token));
    }

    private static TelescopeResult Telescope(string term, TermOptions settings) => Hypergeometric.Telescope(term, settings, cancellation: TestContext.Current.CancellationToken);

    private static string Answer(string term, TermOptions settings, ComputeOptions options) => Using.On(options, () => string.Join(',', Telescope(term, settings).Coefficients));

    private sealed class Watcher(Action<ComputeProgress> watch) : IProgress<ComputeProgress>
    {
        public void Report(ComputeProgress value) => watch(value);
    }
}
