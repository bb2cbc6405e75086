using System.Text.Json;
using CsCheck;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;
using static HighPerfCT.Tests.Operators.Samples;

namespace HighPerfCT.Tests.Operators;

public sealed class GuessTests
{
    [Theory]
    [InlineData(true, 512)]
    [InlineData(true, 64)]
    [InlineData(false, 256)]
    public void RandomOperatorsAreFoundAgain(bool recurrence, int vectorBits) => Using.On(new ComputeOptions { MaxVectorBits = vectorBits }, () =>
    {
        RandomOperators(recurrence ? OreAlgebra.Recurrences() : OreAlgebra.Differentials(), 3, 3, "10^40").Holds(5, lower =>
        {
            var linear = new OreOperator(lower.Algebra, [.. lower.Coefficients, ((RationalFunction)lower.Variable * 2) + 1]);
            Scalar[] first = [.. Enumerable.Range(3, linear.Order).Select(i => (Scalar)new Rational(1, i))];
            Scalar[] terms = recurrence ? Sequence.Create(new(linear), first, -2).Terms(50) : PowerSeries.Create(new(linear), 0, first).Coefficients(50);
            Guess? guess = Guess.Find(linear.Algebra.Kind, [.. terms.Select(term => term.Value.Scale)], new() { Start = recurrence ? -2 : 0 });
            Assert.Equal(linear.Primitive(), guess?.Operator.Value);
        });
        return 0;
    });

    [Theory]
    [InlineData("0,1,1,2,3,5,8,13,21,34", "rec", "Sn^2-Sn-1", 6)]
    [InlineData("[1, 1, 2, 5, 14, 42, 132, ...]", "rec", "(n+2)*Sn-4*n-2", 3)]
    [InlineData("1 2 6 20 70 252 924", "ode", "(4*z-1)*Dz+2", 3)]
    [InlineData("# A000142\r\n\r\n3 6\r\n4 24 # four\r\n5\t120\r\n6 720\r\n7 5040\r\n8 40320\r\n9 362880\r\n", "rec", "Sn-n-1", 4)]
    [InlineData("1,0,2,0,6,0,20,0,70,0,252,0,924,0,3432", "rec", "(n+2)*Sn^2-4*n-4", 4)]
    [InlineData("7,1,1,1,1,1,1,1,1", "rec", "n*Sn-n", 5)]
    [InlineData("0,0,0,0", "rec", "Sn^0", 4)]
    public void KnownSequencesAreGuessed(string terms, string kind, string expected, int spare)
    {
        JsonElement result = JsonElement.Parse(Hpct.Pipe(terms, "guess", "-", "--kind", kind, "--format", "json").Output);
        Assert.True(result.GetProperty("guess").GetBoolean());
        Assert.Equal(Operator(expected), Operator($"({result.GetProperty(kind).GetString()})*{(kind == "rec" ? "Sn" : "Dz")}^0"));
        Assert.Equal(spare, result.GetProperty("spareTerms").GetInt32());
    }

    [Theory]
    [InlineData(OperatorKind.Recurrence)]
    [InlineData(OperatorKind.Differential)]
    internal void SequencesWithoutAnEquationGetNone(OperatorKind kind)
    {
        Func<int, long>[] sequences =
        [
            n => Primes.IsPrime((ulong)n + 1) ? 1 : 0,
            n => n % 5 == 0 ? (long)Primes.After((ulong)n * 77) : 0,
            n => n % 2 == 0 ? (long)Primes.After((ulong)n * 77) : 0,
            n => int.IsPow2(n) ? 2 : 1,
            n => n == 199 ? 0 : n,
        ];
        Assert.All(sequences, term => Assert.Null(Guess.Find(kind, [.. Enumerable.Range(0, 200).Select(n => (Rational)term(n))], new())));
    }

    [Theory]
    [InlineData("0 1\n1 2\n3 4\n", "line 3", "index 2 is expected")]
    [InlineData("0 1\n1 2\n2\n", "line 3", "an index and a term")]
    [InlineData("1,2,x", "column 5", "not a rational number")]
    [InlineData("1,2/0", "column 3", "division by zero")]
    [InlineData("# nothing\n", "hpct", "no terms")]
    public void BadListsAreRefusedWithTheirPlace(string terms, string place, string reason)
    {
        Hpct run = Hpct.Pipe(terms, "guess", "-");
        Assert.Equal(2, run.ExitCode);
        Assert.All([place, reason], text => Assert.Contains(text, run.Error, StringComparison.Ordinal));
    }
}
