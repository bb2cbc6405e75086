using CsCheck;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;
using static HighPerfCT.Tests.Operators.Samples;

namespace HighPerfCT.Tests.Operators;

public sealed class SequenceTests
{
    private const int Count = 40;

    [Theory]
    [InlineData("1", 2, 25)]
    [InlineData("1", 3, 3)]
    [InlineData("I", 2, 4)]
    [InlineData("a", 1, 3)]
    [InlineData("2^(1/3)", 1, 2)]
    public void ClosuresHoldAtEveryIndex(string constant, int order, int cases) => Irregular(constant, order).Array[2].Holds(cases, pair =>
    {
        ((Sequence a, Scalar[] x), (Sequence b, Scalar[] y)) = (pair[0], pair[1]);
        Describes([.. x.Zip(y, (u, v) => u + v)], a.Plus(b));
        Describes([.. x.Zip(y, (u, v) => u * v)], a.Times(b));
        Describes(x[3..], a.Shift(3, 0));
        Describes([0, 0, .. x], a.Shift(-2, 0));
        Scalar sum = 0;
        Describes(Array.ConvertAll(x, term => sum += term), a.PartialSums());
        Describes(x, a.Desingularize());
        Describes(x, a.Norm());
        Describes(x, a.GeneratingFunction());
        Describes(x, a.GeneratingFunction().CoefficientSequence());
    });

    [Theory]
    [InlineData("I")]
    [InlineData("root(x^3-x-1,-0.66+0.56*I)")]
    public void RealAndImaginaryPartsAddUp(string constant)
    {
        Sequence a = SequenceOf($"(n+1)*Sn-({constant})", "1+I");
        (Scalar[] real, Scalar[] imaginary) = (a.RealPart().Terms(8), a.ImaginaryPart().Terms(8));
        Scalar i = Scalars("I")[0];
        Same(a.Terms(8), real.Zip(imaginary, (x, y) => x + (i * y)));
        Same(a.Conjugate().Terms(8), real.Zip(imaginary, (x, y) => x - (i * y)));
        Same([1, 1], [real[0], imaginary[0]]);
    }

    [Theory]
    [InlineData("a(n) = n*a(n-1) + (-1)^n", "1", 0, "1,0,1,2,9,44,265,1854")]
    [InlineData("a(n) = a(n-1) + 1/n", "1", 1, "1,3/2,11/6,25/12,137/60,49/20")]
    [InlineData("a(n+1) = a(n)/n + 1/n", "7,1", 0, "7,1,2,3/2,5/6,11/24,7/24")]
    [InlineData("a(n+1) = a(n) + binomial(2,n)", "0", 0, "0,1,3,4,4,4,4,4,4")]
    [InlineData("binomial(n,3)", "", 0, "0,0,0,1,4,10,20")]
    [InlineData("binomial(n-3,n)", "", 0, "1,-2,1,0,0,0,0,0,0")]
    [InlineData("2^n+factorial(n)", "", 0, "2,3,6,14,40,152,784,5168")]
    [InlineData("sum(1/k,k,1,n)^2", "", 0, "0,1,9/4,121/36,625/144,18769/3600,2401/400")]
    [InlineData("gamma(n+1/3)", "", 0, "gamma(1/3),gamma(1/3)/3,4*gamma(1/3)/9,28*gamma(1/3)/27")]
    [InlineData("(n-2)*Sn-1", "0,0,0,5", 0, "0,0,0,5,5,5/2,5/6")]
    [InlineData("Sn-n", "1", -3, "1,-3,6,-6,0,0")]
    public void DefinitionsGiveTheirTerms(string definition, string values, long start, string expected)
    {
        LinearEquation equation = Operand.ReadEquation(((Formula)definition).AsEquation(), OperatorKind.Recurrence, null);
        Scalar[] terms = Scalars(expected);
        Same(terms, terms.Select((_, i) => Sequence.TermOf(equation, Scalars(values), start, start + i)));
    }

    [Theory]
    [InlineData("(n-5)*Sn^2-(n-4)*Sn+1", "1,1", 6, "ok", "1")]
    [InlineData("(n-5)*Sn^2-(n-4)*Sn+1", "1,1", 7, "underdetermined", "a(7)")]
    [InlineData("(n-5)*Sn^2-(n-4)*Sn+1", "1", 6, "ok", "1")]
    [InlineData("(n-5)*Sn^2-(n-4)*Sn+1", "1,2", 9, "error", "a(7) reads 0 =")]
    [InlineData("(n-5)*(Sn^2-2)", "1,1", 100, "ok", "1125899906842624")]
    [InlineData("(n-5)*(Sn^2-2)", "1,1", 101, "underdetermined", "a(7)")]
    [InlineData("(n-1000000)*(Sn+1)", "1", 1000000, "ok", "1")]
    [InlineData("(n-1000)*(Sn+1)", "1", 1001, "underdetermined", "a(1001)")]
    [InlineData("Sn^2-Sn-1", "0,1,1,3", 1, "error", "gives 2 for a(3)")]
    [InlineData("Sn^2-Sn-1", "0", 5, "underdetermined", "a(1)")]
    [InlineData("Sn^2-Sn-1", "a,b", 50, "ok", "7778742049*a+12586269025*b")]
    [InlineData("Sn^50-2", "3", 5000, "ok", "3802951800684688204490109616128")]
    [InlineData("Sn^2-Sn+1", "1,2", 1000000000000000000, "ok", "-2")]
    [InlineData("Sn-2", "1", 1000000000000000000, "limit", "bits")]
    [InlineData("Sn-n-1", "1", 100000000000, "limit", "bits")]
    [InlineData("Sn-1", "log(4),2*log(2)", 2, "undecided", "cannot tell")]
    [InlineData("a(n+1) = a(n) + 2^n/(n-3)", "0", 9, "error", "undefined at n = 3")]
    [InlineData("Sn-1", "n", 2, "error", "cannot depend")]
    [InlineData("Sn-1", "1", -1, "error", "below the first")]
    [InlineData("Dz-1", "1", 1, "error", "recurrence is expected")]
    [InlineData("S-2", "1", 1, "error", "without Sn")]
    [InlineData("Sn-Sn", "1", 1, "error", "0 = 0")]
    public void TermNeedsOnlyWhatItDependsOn(string recurrence, string values, long index, string status, string text)
    {
        System.Text.Json.JsonElement result = Hpct.Json("term", "--rec", recurrence, "--init", values, "--index", $"{index}");
        Assert.Equal(status, result.GetProperty("status").GetString());
        if (status == "ok")
        {
            Assert.Equal(text, result.GetProperty("value").GetString());
        }
        else
        {
            Assert.Contains(text, result.GetProperty("message").GetString(), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("1", "1/2", 900)]
    [InlineData("1", "pi", 100)]
    [InlineData("I", "sqrt(2)", 150)]
    [InlineData("2^(1/3)", "1", 80)]
    [InlineData("a", "1", 36)]
    public void BinarySplittingAgreesWithSteps(string constant, string value, int most) =>
        Gen.Select(RandomOperators(OreAlgebra.Recurrences(), 2, constant == "1" ? 2 : 1, constant), Gen.Int[most / 2, most], Gen.Long[-40, 40])
            .Holds(3, sample =>
        {
            (OreOperator linear, int steps, long start) = sample;
            linear = new(linear.Algebra, [.. linear.Coefficients, ((RationalFunction)linear.Variable * 2) + 1]);
            Sequence sequence = Sequence.Create(new(linear), [.. Enumerable.Range(1, linear.Order).Select(i => Scalars(value)[0] + i)], start);
            Same([sequence.Terms(steps + 1)[^1]], [sequence.Term(start + steps)]);
        });

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void ALargeAperyNumberIsItsSum(Backend backend) => Using.On(backend, () =>
    {
        const int N = 9000;
        Integer sum = 0, term = 1;
        for (long k = 0; k <= N; k++)
        {
            sum += term;
            term = term * Integer.Power((N - k) * (N + k + 1), 2) / Integer.Power(k + 1, 4);
        }

        Same([(Rational)sum], [SequenceOf("(n+2)^3*Sn^2-(2*n+3)*(17*n^2+51*n+39)*Sn+(n+1)^3", "1,5").Term(N)]);
    });

    [Fact]
    public void LongQuotientsKeepTheirSigns() =>
        Same([(Rational)(-Integer.Binomial(600_002, 300_001))], [SequenceOf("(n+1)*Sn+4*n+2", "1").Term(300_001)]);

    [Fact]
    public void AHarmonicNumberHasPolesBelowZero() =>
        Assert.Contains("undefined at n = 0", Assert.Throws<InvalidInputException>(() => SequenceOf("harmonic(n-3)")).Reason, StringComparison.Ordinal);

    [Fact]
    public void ASumMayUseTheVariableAsItsIndex() => Same(Scalars("0,1,5/2,13/3"), SequenceOf("a(n) = a(n-1)+sum(1/n,n,1,n)", "0").Terms(4));

    // Random sequences with the terms that direct steps give. Where a step fails, the term is arbitrary and the recurrence gets a zero.
    private static Gen<(Sequence Sequence, Scalar[] Terms)> Irregular(string constant, int order) =>
        Gen.Select(RandomOperators(OreAlgebra.Recurrences(), order, 1, constant), Gen.Int[-3, 3].Array[Count], Gen.Int[-4, 4], (linear, noise, jump) =>
        {
            List<Scalar> terms = [.. noise.Take(linear.Order).Select(c => (Scalar)c)];
            RationalFunction factor = 1;
            for (int n = 0; terms.Count < (constant == "1" ? Count : 16); n++)
            {
                Scalar[] at = [.. linear.Coefficients.Select(c => (Scalar)c.Substitute(linear.Variable, n))];
                bool arbitrary = at[^1].IsZero || n == jump;
                factor = arbitrary ? factor * ((RationalFunction)linear.Variable - n) : factor;
                terms.Add(arbitrary ? noise[n] : at.SkipLast(1).Select((c, i) => c * terms[n + i]).Aggregate((a, b) => a + b) / -at[^1]);
            }

            return (Sequence.Create(new(factor * linear), terms[..(linear.Order + 8)], 0), terms.ToArray());
        });
}
