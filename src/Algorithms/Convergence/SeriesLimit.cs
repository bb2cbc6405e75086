using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Decides and sums a series of hypergeometric terms, taken by their values at the integers.</summary>
/// <remarks>
/// The range is cut wherever an argument of Gamma changes its sign or a denominator vanishes. On each piece the term is undefined, 0,
/// or a sum of dissimilar hypergeometric terms, and only the last piece bears on convergence.
/// </remarks>
internal static class SeriesLimit
{
    // The variable of the regions, on which nothing depends here.
    private static readonly Variable Unused = Variable.Named("#outer");

    /// <summary>The verdict on a call of <c>sum</c> with constant bounds. A sum over all integers has to converge on both sides.</summary>
    public static Judgement Of(Call call)
    {
        if (!call.Children[0].Names().Contains(((Symbol)call.Children[1]).Name) && AlgebraicReader.FreeSymbols(call.Children[0]).FirstOrDefault() is { } other)
        {
            throw other.Error($"the term has no {call.Children[1]}; if {other} is the index, say so with --sum-var {other}");
        }

        NumericInput.RequireNoParameters(call);
        DefiniteSum sum = DefiniteSum.Read(call, Unused);
        (Expression term, Variable k) = (NumericInput.Prepare(sum.Term), sum.K);
        if (FormulaLimit.HasSum(sum.Term) && sum is { Low: { } first, High: null })
        {
            return OfRecursiveTerms(sum, first.At(0));
        }

        if (sum.Low is { } low)
        {
            return Upwards(term, k, low, sum.High, 1);
        }

        Integer cut = sum.High?.At(0) ?? 0;
        Judgement left = Upwards(term, k, new Line(0, 1 - cut), null, -1);
        Judgement? right = sum.High is null ? Upwards(term, k, new Line(0, cut), null, 1) : null;
        return right is null || left.IsUndefined ? left : !right.Converges ? right : left.Converges ? right.Plus(left) : left;
    }

    // Terms that have sums in them are P-recursive, and so are their partial sums.
    private static Judgement OfRecursiveTerms(DefiniteSum sum, Integer from)
    {
        Sequence terms = new FormulaLimit(sum.K).ToSequence(sum.Term);
        long start = Math.Max(terms.Start, Operand.ReadIndex(Express.Of((Rational)from)));
        Judgement tail = SequenceLimit.Of(terms.Shift(0, start).PartialSums());
        var head = new Call("sum", NumericInput.Prepare(sum.Term), Express.Of(sum.K), Express.Of((Rational)from), Express.Of((Rational)(start - 1)));
        return Evaluator.At(head) is not { } value ? new($"a term with {sum.K} below {start} is undefined") { IsUndefined = true }
            : tail.Converges ? tail.Plus(Judgement.Of(value, "")) : tail;
    }

    // The sum of the term at direction * k.
    private static Judgement Upwards(Expression term, Variable k, Line low, Line? high, int direction)
    {
        List<(TermGrowth Term, Integer From, Integer? To)> pieces = [];
        foreach (Residue members in Residue.Classes(term, k))
        {
            var ranges = Region.Sweep(new Threshold(Unused, 0), k, low.On(Residue.All, members), high?.On(Residue.All, members), region =>
            {
                // Closed forms count from 1.
                _ = high is null && low.At(0) > -ExactSeries.LargestShift && region.IsNonNegative((RationalFunction)k - 1);
                return new Evaluator(new Dictionary<string, RationalFunction> { [k.Name] = direction * members.Member(k) }, region).Evaluate(term).Finite;
            });
            foreach ((Line? from, Line? to, Outcome outcome) in ranges)
            {
                if (outcome.Value is null)
                {
                    string culprit = RationalReader.Excerpt(GroundField.Spell(outcome.Culprit!));
                    return new($"the term at {k} = {direction * members.Member(from!.Value.At(0)).Scale} is undefined, because of {culprit}") { IsUndefined = true };
                }

                pieces.AddRange(TermGrowth.All(outcome.Value, k).Select(part => (part, from!.Value.At(0), to?.At(0))));
            }
        }

        List<TermGrowth> tails = [.. pieces.Where(piece => piece.To is null).Select(piece => piece.Term)];
        if (tails.FindAll(tail => !tail.IsSummable) is [_, ..] divergent)
        {
            return new(TermGrowth.Dominant(divergent).Description);
        }

        string reason = tails.Count == 0 ? "only finitely many terms are not 0" : tails.MaxBy(tail => tail.Side)!.Description;
        return pieces.Select(piece => piece.To is { } to ? Finite(piece.Term, piece.From, to) : Infinite(piece.Term, piece.From))
            .Aggregate(Judgement.Of(ExactValue.Zero, reason), (total, part) => total.Plus(part));
    }

    private static Judgement Finite(TermGrowth term, Integer from, Integer to)
    {
        var series = new TermSeries(term, from);
        long count = (to - from).Within(Limit.Terms, "the number of terms of a sum");
        return new Judgement("", bits => series.Partial(count, bits + 32, ends: true).Sum * series.Unit(bits)).WithExact(series.Finite(count));
    }

    private static Judgement Infinite(TermGrowth term, Integer from)
    {
        var enclose = new Lazy<Func<int, ComplexBall>>(() => SeriesMethods.Enclosure(term, from), LazyThreadSafetyMode.PublicationOnly);
        return new Judgement("", bits => enclose.Value(bits)).WithExact(ExactSeries.Of(term, from));
    }
}
