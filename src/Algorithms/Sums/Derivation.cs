using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>A part of the range of a sum. The variables number the members of the two classes, and a missing line is infinite.</summary>
/// <param name="Sum">The sum.</param>
/// <param name="NClass">The n concerned.</param>
/// <param name="KClass">The k concerned.</param>
/// <param name="Low">The cut below the part.</param>
/// <param name="High">The cut above the part.</param>
/// <param name="Summand">The summand throughout the part; null if the terms are looked at one by one.</param>
internal sealed record SumRange(DefiniteSum Sum, Residue NClass, Residue KClass, Line? Low, Line? High, ExactValue? Summand)
{
    /// <summary>The number of terms, roughly; null if it is not bounded.</summary>
    public Rational? Width => Line.Width(Low, High);
}

/// <summary>
/// Derives a recurrence for a total of sums and terms. The range of each sum is cut at the lines where a Gamma argument or a
/// divisor changes sign. For large n their order is fixed, and between two of them the summand is one formula. Parallel lines
/// that are close enclose terms that are added one by one; every other piece is telescoped.
/// </summary>
internal sealed class Derivation(Variable n, Integer start, CertificateStore certificates)
{
    // Up to this many terms, a formula that lists them is simpler than a recurrence.
    private const int NarrowWidth = 32;

    private readonly Threshold threshold = new(n, start);
    private readonly List<SumRange> ranges = [];
    private readonly List<TelescopedPiece> pieces = [];
    private readonly List<(Residue, ExactValue)> terms = [];

    public IReadOnlyList<SumRange> Ranges => ranges;

    public IReadOnlyList<TelescopedPiece> Pieces => pieces;

    /// <summary>All that is not in a piece.</summary>
    public Germ Explicit => new(n, terms);

    /// <summary>The index from which all that has been derived holds.</summary>
    public Threshold Threshold => threshold;

    /// <summary>Why the total is undefined for infinitely many n, if it is. There is then no recurrence.</summary>
    public Singularity? Singularity { get; private set; }

    /// <summary>Adds an expression without sums.</summary>
    public void AddTerm(Expression expression)
    {
        foreach (Residue members in Residue.Classes(expression, n))
        {
            terms.Add((members, Finite(On(members).Evaluate(expression), members, null)));
        }
    }

    public void AddSum(DefiniteSum sum)
    {
        var classes = (from nClass in Residue.Classes(sum.Term, n) from kClass in Residue.Classes(sum.Term, sum.K) select (nClass, kClass)).ToList();
        Limits.Require(Limit.Slope, classes.Count, "the number of residue classes");
        List<SumRange> parts = [.. classes.SelectMany(pair => Cut(sum, pair.nClass, pair.kClass))];

        // Narrow and undefined parts come first: a sum that does not exist needs no telescoper.
        parts.Where(range => range.Summand is null).ToList().ForEach(AddOneByOne);
        if (Singularity is null && parts.Exists(range => (range.Low is null || range.High is null) && range.Summand!.Vanishes(n, sum.K) != true))
        {
            throw new UndecidedException(
                $"{RationalReader.Excerpt(sum.Source)} has infinitely many terms that are not zero; give finite bounds, or --digits for a series");
        }

        sum.RequireDirect(start, Singularity is null ? threshold.Value : start);
        foreach (SumRange range in Singularity is null ? parts : [])
        {
            if (range is { Summand: not null, Low: not null, High: not null } && !TryTelescope(range))
            {
                AddOneByOne(range);
                ranges.Add(range with { Summand = null });
            }
            else
            {
                ranges.Add(range);
            }
        }
    }

    /// <summary>The recurrence of the total: a common left multiple of the telescopers, applied to everything.</summary>
    public EventualRecurrence Recurrence()
    {
        OreOperator[] operators = [.. pieces.Select(piece => piece.Operator)];
        OreOperator common = EventualRecurrence.CommonMultiple(n, operators);

        // A common multiple may come from modular images, so the division is part of the proof.
        IEnumerable<Germ> images = pieces.Zip(operators, (piece, own) => OreOperator.RightDivide(common, own) is (var quotient, { IsZero: true })
            ? piece.Right.On(piece.Range.NClass).Under(quotient, threshold)
            : throw new UndecidedException("the common multiple of the telescopers did not pass its exact check"));
        return EventualRecurrence.Create(common, Germ.Sum(n, [.. images, Explicit.Under(common, threshold)]), threshold);
    }

    // Terms that are numbers add up to one number, however many there are.
    private static bool IsNarrow(SumRange range) => range.Width <= NarrowWidth
        || (range.Width < Limits.Of(Limit.Dispersion) && range.Low!.Value.Slope.IsZero && range.Sum.Term.Names().All(name => name == range.Sum.K.Name));

    private Evaluator On(Residue members) => new(new Dictionary<string, RationalFunction> { [n.Name] = members.Member(n) }, new Region(threshold.On(members)));

    private List<SumRange> Cut(DefiniteSum sum, Residue nClass, Residue kClass)
    {
        var whole = new SumRange(sum, nClass, kClass, sum.Low?.On(nClass, kClass), sum.High?.On(nClass, kClass), null);
        if (IsNarrow(whole))
        {
            return whole.Width > 0 ? [whole] : [];
        }

        try
        {
            return Region.Sweep(threshold.On(nClass), sum.K, whole.Low, whole.High, region => sum.OnRegion(On(nClass), kClass, region)).ConvertAll(part =>
            {
                // A wide part that is undefined is so throughout, and one point shows that.
                SumRange range = whole with { Low = part.Low, High = part.High };
                Line first = part.Low ?? part.High + -1 ?? default;
                return IsNarrow(range) ? range : part.Result.Value is { } value ? range with { Summand = value } : range with { Low = first, High = first + 1 };
            });
        }
        catch (UndecidedException) when (whole.Width is not null)
        {
            return [whole];
        }
    }

    private void AddOneByOne(SumRange range) =>
        terms.AddRange(Germ.Terms(n, range.Low!.Value, range.High!.Value, (inner, number) =>
        {
            (Residue members, RationalFunction index) = (range.NClass.Narrowed(inner), range.KClass.Member(number));
            return Finite(On(members).With(range.Sum.K.Name, index).Evaluate(range.Sum.Term), members, (range.Sum.K, index));
        }).Select(term => (range.NClass.Narrowed(term.Class), term.Value)));

    // Fails only for a range of bounded width.
    private bool TryTelescope(SumRange range)
    {
        try
        {
            TelescopedPiece?[] found = [.. range.Summand!.Split()
                .Select(term => TelescopedPiece.Create(range, term, certificates, threshold.On(range.NClass)))];
            pieces.AddRange(found.Contains(null) ? [] : found.OfType<TelescopedPiece>());
            return !found.Contains(null);
        }
        catch (UndecidedException) when (range.Width is not null)
        {
            return false;
        }
    }

    private ExactValue Finite(Outcome outcome, Residue members, (Variable Name, RationalFunction Value)? index)
    {
        if (outcome.Value is null)
        {
            Equation? place = index is var (name, value) ? new Equation(Express.Of(name), ValueWriter.Linear(value.Substitute(n, members.Number(n)))) : null;
            Singularity ??= new Singularity(outcome.Culprit!, n, members, place);
        }

        return outcome.Value ?? ExactValue.Zero;
    }
}
