using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>What shows that a number is D-finite. Both witnesses are built only when asked for, since their operators grow with each operation.</summary>
/// <param name="Sequence">A sequence that converges to the number; null if the number involves the value of a function.</param>
/// <param name="Function">A power series at 0 that tends to the number as z rises to 1.</param>
internal sealed record Witnesses(Func<Sequence>? Sequence, Func<PowerSeries> Function)
{
    public static Witnesses Of(Func<Sequence> sequence) => new(sequence, () => ValueAtOne.OfLimit(sequence()));

    /// <summary>The second sequence with the variable of the first.</summary>
    public static Sequence InVariableOf(Sequence first, Sequence second)
    {
        (OreAlgebra algebra, Variable old) = (first.Recurrence.Algebra, second.Recurrence.Variable);
        return algebra.Variable == old ? second : Operators.Sequence.From(
            new OreOperator(algebra, second.Recurrence.Coefficients.Select(c => c.Substitute(old, algebra.Variable))), second.Start, second.Start, count =>
                second.Terms(count));
    }

    public Witnesses Plus(Witnesses other) => Combine(other, (a, b) => a.Plus(b), (a, b) => a.Plus(b));

    public Witnesses Times(Witnesses other) => Combine(other, (a, b) => a.Times(b), (a, b) => a.Times(b));

    public Witnesses Map(Func<Sequence, Sequence> onSequence, Func<PowerSeries, PowerSeries> onFunction) =>
        new(Sequence is null ? null : () => onSequence(Sequence()), () => onFunction(Function()));

    private Witnesses Combine(Witnesses other, Func<Sequence, Sequence, Sequence> onSequences, Func<PowerSeries, PowerSeries, PowerSeries> onFunctions)
    {
        Sequence Both()
        {
            Sequence first = Sequence!();
            return onSequences(first, InVariableOf(first, other.Sequence!()));
        }

        return new(Sequence is null || other.Sequence is null ? null : Both, () => onFunctions(Function(), other.Function()));
    }
}
