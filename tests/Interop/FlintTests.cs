using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CsCheck;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Interop;
using HighPerfCT.Tests.Core;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Interop;

// Only one thread uses FLINT at a time, so these run alone to be sure of getting it.
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(FlintTests))]
public sealed class FlintTests
{
    private static readonly ComputeOptions Eager = new() { Backend = Backend.Native, EagerFlint = true };

    [Fact]
    public void BindingsMatchTheHeaders()
    {
        Using.On(Backend.Native, () => 0);
        string probe = Path.Combine(AppContext.BaseDirectory, "layout-probe");
        if (Output("cc", Path.Combine(Repository.Root, "native", "layout.c"), "-o", probe) is null)
        {
            Using.Missing("the layout probe needs a C compiler and FLINT's headers");
        }

        Dictionary<string, long> facts = Output(probe).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => long.Parse(words[1], CultureInfo.InvariantCulture));
        Assert.Equal([8, 8, 8, 4, FlintScope.Lexicographic], [facts["limb"], facts["slong"], facts["fmpz"], facts["ordering"], facts["lexicographic"]]);
        Assert.InRange(facts["context"], 1, FlintScope.ContextSize);
        Assert.Equal(facts["mpoly"], Unsafe.SizeOf<Flint.Mpoly>());
        Assert.Equal(facts["mpoly.length"], Marshal.OffsetOf<Flint.Mpoly>(nameof(Flint.Mpoly.Length)));
        Assert.Equal(facts["factors"], Unsafe.SizeOf<Flint.MpolyFactors>());
        Assert.Equal(facts["factors.poly"], Marshal.OffsetOf<Flint.MpolyFactors>(nameof(Flint.MpolyFactors.Bases)));
        Assert.Equal(facts["factors.exp"], Marshal.OffsetOf<Flint.MpolyFactors>(nameof(Flint.MpolyFactors.Exponents)));
        Assert.Equal(facts["factors.num"], Marshal.OffsetOf<Flint.MpolyFactors>(nameof(Flint.MpolyFactors.Count)));
    }

    [Theory]
    [InlineData("2.9.0", true)]
    [InlineData("3.4.0-dev", true)]
    [InlineData("2.8.4", false)]
    [InlineData("30.0", false)]
    [InlineData("", false)]
    public void OnlyKnownVersionsAreUsed(string version, bool used) => Assert.Equal(used, Flint.Supports(version));

    [Fact]
    public void InfoShowsTheVersion()
    {
        Assert.Equal(Using.On(Backend.Native, () => Flint.Instance.Version), Hpct.Json("info", "--backend", "native").GetProperty("flint").GetString());
        Assert.Null(Hpct.Json("info", "--backend", "managed").GetProperty("flint").GetString());
    }

    [Fact]
    public void FlintAgreesWithManagedCode() => Gen.Select(RandomPolynomials.Any, RandomPolynomials.Any, RandomPolynomials.Any).Holds(150, sample =>
    {
        (Polynomial a, Polynomial b, Polynomial c) = sample;
        (Polynomial left, Polynomial right) = (a * c, b * c);
        Variable x = c.Variables[0];
        Agree(() => a * c, () => FlintPolynomials.Multiply(a, c));
        Agree(() => a, () => FlintPolynomials.Divide(left, c));
        Agree(() => Polynomial.Zero, () => FlintPolynomials.Divide(left + 1, c));
        Agree(() => PolynomialGcd.Of(left, right), () => FlintPolynomials.Gcd(left, right));
        Agree(() => Factorization.Of(left * b).Factors, () => FlintPolynomials.Factor(left * b, 0).OrderBy(f => f.Base).ToArray());
        Agree(() => Resultant.Of(a + x, c, x), () => FlintPolynomials.Resultant(a + x, c, x, 1, 1));
    });

    [Fact]
    public void DispatchersGiveTheSameWithThresholdsForcedLow() =>
        Gen.Select(FactorizationTests.Products(3), FactorizationTests.Products(2)).Holds(60, sample =>
    {
        Polynomial a = FactorizationTests.Product(sample.Item1), b = FactorizationTests.Product(sample.Item2);
        Agree(() => Factorization.Of(a * b).Factors);
        Agree(() => PolynomialGcd.Of(a * b, (a + 1) * b));
        Agree(() => Resultant.Of(sample.Item1[0], b, Variable.Named("n")));
    });

    [Fact]
    public void ProblemsThatCouldExhaustMemoryStayManaged()
    {
        Polynomial sparse = Read.Polynomial("n^9000*k^9000*a^9000+n+k+1"), divisor = Read.Polynomial("n*k*a+n+2");
        Assert.Null(Using.On(Eager, () => FlintPolynomials.Factor(sparse, 0)));
        Assert.Null(Using.On(Eager, () => FlintPolynomials.Gcd(sparse, divisor)));
        Assert.Null(Using.On(Eager, () => FlintPolynomials.Divide(sparse, divisor)));
    }

    private static void Agree<T>(Func<T> managed, Func<T>? native = null) =>
        Assert.Equal(Using.On(Backend.Managed, managed), Using.On(Eager, native ?? managed));

    private static string? Output(string program, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
