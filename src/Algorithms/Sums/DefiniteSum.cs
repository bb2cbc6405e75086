using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>The sum of a term over the k between two lines, as a sequence in n. A missing line is an infinite bound.</summary>
/// <param name="Source">The sum as an expression.</param>
/// <param name="N">The variable of the sequence.</param>
/// <param name="Low">The cut below the first term.</param>
/// <param name="High">The cut above the last term.</param>
internal sealed record DefiniteSum(Call Source, Variable N, Line? Low, Line? High)
{
    private const int MostShared = 10_000;

    // The values of a term that is free of n, which every partial sum shares.
    private readonly Dictionary<Integer, Outcome>? shared = Source.Children[0].Names().Contains(N.Name) ? null : [];

    public Expression Term => Source.Children[0];

    public Variable K => Variable.Named(((Symbol)Source.Children[1]).Name);

    /// <summary>Reads a call of <c>sum</c>, with a factor that is to go inside it.</summary>
    public static DefiniteSum Read(Call sum, Variable n, Expression? factor = null)
    {
        (Expression term, Symbol index) = (sum.Children[0], (Symbol)sum.Children[1]);
        ValueSizes.Require(term);
        HashSet<string> outside = [n.Name, .. factor?.Names() ?? []];
        if (outside.Contains(index.Name))
        {
            outside.UnionWith(term.Names());
            var fresh = new Symbol(Enumerable.Range(1, outside.Count + 1).Select(i => $"{index.Name}{i}").First(name => !outside.Contains(name)));
            (term, index) = (ExpressionTree.Substitute(term, index.Name, fresh), fresh);
        }

        var source = new Call("sum", factor is null ? term : new Product(factor, term), index, sum.Children[2], sum.Children[3]) { Place = sum.Place };
        return new(source, n, Bound(sum.Children[2], n, isUpper: false), Bound(sum.Children[3], n, isUpper: true));
    }

    /// <summary>Refuses to add up the sum at every n from a start to an index if that is too much. Terms grow with n, and count for more.</summary>
    public void RequireDirect(Integer start, Integer index)
    {
        double count = (index - start).ToDouble();
        double width = Low is { } low && High is { } high ? Math.Max((high.At(index) - low.At(index)).ToDouble(), 1) : count;
        Limits.Require(Limit.Dispersion, count, "the number of values before the recurrence is proved");
        Limits.Require(Limit.Terms, count * width * (shared is null ? Math.Max(count / 32, 1) : 1),
            $"the weighted number of terms in the values before {N} = {index}");
    }

    /// <summary>The sum at one n, term by term. If infinitely many terms are not zero, the culprit is the sum itself.</summary>
    public Outcome Direct(Integer n)
    {
        var at = new Evaluator(new Dictionary<string, RationalFunction> { [N.Name] = n });
        (Line? low, Line? high) = (Low is { } first ? new Line(0, first.At(n)) : null, High is { } last ? new Line(0, last.At(n)) : null);
        if (low is not null && high is not null)
        {
            return AddUp(at, Residue.All, low.Value, high.Value);
        }

        return Evaluator.Add(
            from members in Residue.Classes(Term, K)
            from piece in Region.Sweep(new Threshold(N, 0), K, low?.On(Residue.All, members), high?.On(Residue.All, members), region =>
                OnRegion(at, members, region))
            select piece switch
            {
                ({ } bottom, { } top, not { Value.IsEmpty: true }) => AddUp(at, members, bottom, top),
                (_, _, { Value.IsEmpty: false }) => Outcome.Undefined(Source),
                _ => piece.Result,
            });
    }

    /// <summary>The term throughout a region, in which k numbers the members of a class.</summary>
    public Outcome OnRegion(Evaluator outer, Residue members, Region region)
    {
        Outcome outcome = (outer with { Region = region }).With(K.Name, members.Member(K)).Evaluate(Term).Finite;
        return outcome.Value?.Collected(region.Integers) ?? outcome;
    }

    private static Line? Bound(Expression bound, Variable n, bool isUpper)
    {
        if (bound.Names().Contains("infinity"))
        {
            return (isUpper ? bound : (bound as Negation)?.Operand) is Symbol
                ? null
                : throw bound.Error("a sum can run only from -infinity and only to infinity");
        }

        // A bound may round once. It is then the rounding of itself without that call, if the rest of it is an integer.
        Call? rounding = bound.Nodes().OfType<Call>().FirstOrDefault(call => call.Function is "floor" or "ceiling");
        RationalFunction? With(Expression value) => RationalReader.TryRead(ExpressionTree.Replace(bound, node => node == rounding ? value : null));
        RationalFunction? form = With(rounding?.Children[0] ?? bound);
        if (form is null || form.Variables.Any(x => x != n) || Affine.Slope(form, n) is not { } slope)
        {
            string hint = form?.Variables is [{ IsRadical: false } other] && other != n ? $"; if {other} is the variable, say so with --var {other}" : "";
            throw UndecidedException.Unsupported($"the bound {RationalReader.Excerpt(bound)} is not linear in {n} with rational coefficients{hint}");
        }

        Limits.Require(Limit.Slope, slope.Abs().ToDouble(), "the slope of a bound");
        bool roundsDown = isUpper;
        if (rounding is not null)
        {
            Variable mark = Variable.Named("#");
            Rational sign = With(Express.Of(mark)) is { } marked
                && Affine.Slope(marked, mark) is { } step && step.Abs().IsOne && Affine.IsInteger(marked, [n, mark])
                ? step
                : throw UndecidedException.Unsupported(
                    $"the bound {RationalReader.Excerpt(bound)} is not an integer-linear form plus or minus one {rounding.Function}");
            roundsDown = rounding.Function == "floor" == sign.Sign > 0;
        }

        return (roundsDown ? Line.After(slope, Affine.Constant(form)) + -1 : new Line(slope, Affine.Constant(form))) + (isUpper ? 1 : 0);
    }

    private Outcome AddUp(Evaluator at, Residue members, Line low, Line high)
    {
        (string index, Integer first) = (K.Name, low.At(0));
        int count = Integer.Max(high.At(0) - first, 0).Within(Limit.Terms, "the number of terms of a sum");
        Outcome At(Integer k) => at.With(index, k).Evaluate(Term);
        Outcome Shared(Integer k) => shared is null || count > MostShared ? At(k) : shared.TryGetValue(k, out Outcome known) ? known : shared[k] = At(k);
        return Evaluator.Add(count, i => Shared((members.Modulus * (first + i)) + members.Remainder));
    }
}
