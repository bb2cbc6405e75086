using CsCheck;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Sums;

public sealed class RandomSumTests(ITestOutputHelper output)
{
    private static readonly Gen<string> Form = Gen.Select(Pick.From(0, 0, 1, 1, 1, -1, 2), Pick.From(0, 1, 1, 1, -1, -1, 2, -2), Gen.Int[-3, 3], (a, b, c) =>
        $"({a})*n+({b})*k+({c})");

    private static readonly Gen<string> Short = Pick.From("k", "k", "k", "k-1", "k+2", "n-k", "2*k", "n", "n+1", "-n", "n+k", "n-2", "2*n", "3", "0", "-2",
        "1/2", "n/2", "a");

    private static readonly Gen<string> Argument = Gen.Frequency((3, Short), (1, Form));

    private static readonly Gen<string> Function = Gen.Frequency(
        (6, Gen.Select(Argument, Argument, (a, b) => $"*binomial({a},{b})")),
        (1, Gen.Select(Argument, Argument, (a, b) => $"/binomial({a},{b})")),
        (2, Gen.Select(Pick.From("*", "/"), Argument, Pick.From("k", "k", "n-k", "k-2"), (sign, a, b) => $"{sign}pochhammer({a},{b})")),
        (2, Gen.Select(Pick.From("*", "/", "/"), Argument, (sign, a) => $"{sign}factorial({a})")));

    private static readonly Gen<string> Weight = Gen.Frequency(
        (4, Pick.From("1", "1", "(-1)^k", "(-1)^k", "2^k", "(1/4)^k", "x^k", "k", "k^2", "(1+(-1)^k)", "0^(n-k)", "(-1)^(k*(k-1)/2)")),
        (1, Form.Select(form => $"({form})")),
        (1, Form.Select(form => $"1/({form})")));

    private static readonly Gen<string> Product = Gen.Select(Weight, Function.Array[1, 2], (weight, functions) => weight + string.Concat(functions));

    private static readonly Gen<(string Term, string From, string To)> Sums = Gen.Select(
        Gen.Frequency((9, Product), (1, Gen.Select(Product, Weight, (a, b) => $"{a}-{b}"))),
        Pick.From("0", "0", "0", "0", "1", "2", "-1", "-n", "n", "n-3"),
        Pick.From("n", "n", "n", "n", "n-1", "n+2", "2*n", "3", "n/2", "5-n"));

    [Fact]
    public void NoStatementAboutARandomSumIsFalse()
    {
        var tally = new SortedDictionary<string, int>();
        Sums.Holds(60, sum =>
        {
            string kind = Checked(sum.Term, sum.From, sum.To);
            tally[kind] = tally.GetValueOrDefault(kind) + 1;
        });
        output.WriteLine(string.Join(", ", tally.Select(entry => $"{entry.Value} {entry.Key}")));
        Assert.True(tally.GetValueOrDefault("undecided") * 20 <= tally.Values.Sum());
    }

    [Fact]
    public void ASumEqualsItselfReversedUnlessItIsSpoiled() => Gen.Select(Sums, Gen.Int[0, 9]).Holds(20, sample =>
    {
        ((string term, string from, string to), int spoiled) = sample;
        string mirror = Algorithms.Operators.ExpressionTree.Substitute(Parser.Parse(term), "k", Parser.Parse("n-k")).ToString();
        string left = $"sum({term},k,{from},{to})", right = $"sum({mirror},k,n-({to}),n-({from})){(spoiled < 5 ? "" : $"+binomial(0,n-{spoiled})")}";
        long? counterexample = Summation.Prove($"{left} = {right}", cancellation: TestContext.Current.CancellationToken).Counterexample;
        var check = new SumCheck(term, from, to);
        long? expected = Enumerable.Range(0, (int)(counterexample ?? 12) + 1).Select(n => (long?)n)
            .FirstOrDefault(n => check.Truth(n!.Value) is null || (spoiled >= 5 && n == spoiled));
        Assert.Equal(expected, counterexample);
    });

    private static string Checked(string term, string from, string to)
    {
        SumResult result;
        try
        {
            result = Summation.Sum(term, from, to, cancellation: TestContext.Current.CancellationToken);
        }
        catch (UndecidedException)
        {
            return "undecided";
        }

        new SumCheck(term, from, to).Holds(result);
        return !result.IsDefined ? "undefined" : result.ClosedForm is null ? "with a recurrence only" : "with a closed form";
    }
}
