using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>A proved closed form, or why there is none.</summary>
internal sealed class ClosedFormResult
{
    /// <summary>What counts as a closed form.</summary>
    public const string Class = "a sum of hypergeometric terms, with algebraic constants and in steps of any length";

    private readonly OreAlgebra? algebra;
    private readonly List<Summand> summands = [];

    public ClosedFormResult(Expression form, long from, OreAlgebra algebra, List<Summand> summands) => (Form, From, this.algebra, this.summands) = (form, from, algebra, summands);

    private ClosedFormResult(string reason, bool proved) => (Reason, NoneExists) = (reason, proved);

    public Expression? Form { get; }

    /// <summary>The least index from which the form has the values of the sequence.</summary>
    public long From { get; }

    /// <summary>Whether the form does without <c>root</c>, which plain syntax for sums does not have.</summary>
    public bool IsPlain => Form is not null && !Form.Nodes().Any(node => node is Call { Function: "root" });

    /// <summary>Whether it is proved that the sequence is not of the <see cref="Class"/> from any index on, for generic parameters.</summary>
    public bool NoneExists { get; }

    /// <summary>A sentence that says why there is no form.</summary>
    public string? Reason { get; }

    /// <summary>No form: proved, unless there is a doubt.</summary>
    public static ClosedFormResult None(string? doubt) => new(doubt is null ? $"no closed form exists as {Class}" : $"no closed form was found: {doubt}", doubt is null);

    /// <summary>The homogeneous recurrence of least order, over the ground field, that the form satisfies for large n.</summary>
    public OreOperator Annihilator()
    {
        int period = summands.Select(summand => summand.Step).Append(1).Max();
        Dictionary<(int, int, Carrier, Conjugates, Monomial, int), int> places = [];
        IEnumerable<RationalFunction[]> shifts = Enumerable.Range(0, int.MaxValue).Select(shift =>
        {
            (int Place, RationalFunction Value)[] entries = [.. Enumerable.Range(0, period).SelectMany(residue => summands.SelectMany(summand =>
                Shifted(summand, residue % summand.Step, shift).Select((value, power) =>
                {
                    var key = (residue, summand.Step, summand.Carrier, summand.Roots, summand.Constant, power);
                    places.TryAdd(key, places.Count);
                    return (places[key], value);
                })))];
            return (RationalFunction[])[.. Enumerable.Range(0, places.Count + 1).Select(place => RationalFunction.Sum(entries.Where(e => e.Place == place).Select(e => e.Value)))];
        });
        return new(algebra!, Dependence.Exact(shifts, algebra!.Variable).Select(c => (RationalFunction)c));
    }

    // The coordinates of the summand at n + shift over z^k H(k), where n = step k + residue.
    private static RationalFunction[] Shifted(Summand summand, int residue, int shift)
    {
        Variable n = summand.Carrier.Variable;
        (int steps, int remainder) = Math.DivRem(residue + shift, summand.Step);
        RationalFunction value = remainder == summand.Residue ? summand.Rational.Shift(n, steps) * ShiftClass.Product(summand.Carrier.Ratio, n, steps) : 0;
        return summand.Roots.Coordinates(value.Substitute(n, ((RationalFunction)n - residue) / summand.Step), steps);
    }
}
