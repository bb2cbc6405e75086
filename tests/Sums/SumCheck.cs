using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Tests.Sums;

/// <summary>Holds every statement of a result against term-by-term summation, at fixed values of the parameters.</summary>
internal sealed class SumCheck(string term, string from, string to)
{
    private const int Beyond = 7;

    private static readonly (string, RationalFunction)[] Parameters =
        [.. "abcdemxy".Zip([13, 17, 19, 23, 29, 37, 41, 43], (name, prime) => (name.ToString(), (RationalFunction)new Rational(101, prime)))];

    private readonly Expression sum = Parser.Parse($"sum({term},k,{from},{to})");
    private readonly Dictionary<long, ExactValue?> truth = [];

    public static ExactValue? At(Expression expression, long n) => Evaluator.At(expression, [("n", n), .. Parameters]);

    public static bool Agree(ExactValue? a, ExactValue? b) => a is null || b is null ? a == b : (a - b).Vanishes() == true;

    public ExactValue? Truth(long n) => truth.TryGetValue(n, out ExactValue? value) ? value : truth[n] = At(sum, n);

    public void Holds(SumResult result)
    {
        if (!result.IsDefined)
        {
            Assert.Contains(Enumerable.Range(60, 36), n => Truth(n) is null);
            return;
        }

        int order = result.Recurrence.Count - 1;
        long last = Math.Max(result.ValidFrom, result.ClosedFormFrom ?? 0) + order + Beyond;
        for (long n = 0; n <= last; n++)
        {
            Assert.True(n < result.ValidFrom - 1 || RecurrenceHolds(result, n) == n >= result.ValidFrom, $"recurrence at {n}");
            bool isGiven = n >= result.ValidFrom + order && !At(result.Recurrence[order].Expression, n - order)!.IsEmpty;
            Assert.True(result.Values.TryGetValue(n, out Formula? value)
                ? Agree(value is null ? null : At(value.Expression, n), Truth(n)) : isGiven, $"value at {n}");
            if (result.Solution!.IsPlain && result.ClosedForm is { } form && n >= result.ClosedFormFrom - 1)
            {
                Assert.True((Truth(n) is not null && Agree(At(form.Expression, n), Truth(n))) == n >= result.ClosedFormFrom, $"closed form {form} at {n}");
            }
        }
    }

    private bool RecurrenceHolds(SumResult result, long n)
    {
        ExactValue? left = ExactValue.Zero;
        foreach ((int i, Formula coefficient) in result.Recurrence.Index())
        {
            left = left is null || Truth(n + i) is not { } value ? null : left + (At(coefficient.Expression, n)! * value);
        }

        return left is not null && Agree(left, At(result.RightSide!.Expression, n));
    }
}
