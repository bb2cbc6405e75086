using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Recurrences;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>All that is proved about a sum S(n) that is defined for large n.</summary>
internal sealed class SumSolution
{
    private readonly SumSequence values;

    public SumSolution(DefiniteSum sum, EventualRecurrence derived)
    {
        // Below the threshold the sum is added up at each n.
        sum.RequireDirect(0, derived.From);
        values = new SumSequence(sum, derived);
        (EventualRecurrence recurrence, long from) = (derived, LeastIndex(derived));
        FindClosedForm(derived, from);
        if (Smaller() is { } smaller)
        {
            (recurrence, from) = (smaller, LeastIndex(smaller));
        }

        // A recurrence of order 0 is a closed form, and the solver writes that better.
        (Right, from) = recurrence.Order == 0 && IsPlain ? (ClosedForm!, ClosedFormFrom) : (GermWriter.Write(recurrence.Right), from);
        (Operator, ValidFrom) = (recurrence.Operator, from);
        IEnumerable<Integer> first = Enumerable.Range(0, (int)Math.Max(from + recurrence.Order, ClosedFormFrom)).Select(n => (Integer)n);
        Values = [.. first.Union((recurrence with { From = from }).SingularIndices).Select(n => (Index: (long)n, Value: values[n]))];
        IEnumerable<Expression> answers = IsPlain ? [ClosedForm!] : [Right, new Reciprocal(Express.Of(Tidy.Factored(Operator.Leading)))];
        IEnumerable<ExactValue> needed = Values.Where(entry => !IsPlain || entry.Index < ClosedFormFrom).Select(entry => entry.Value.Value)
            .OfType<ExactValue>();
        Conditions = Tidy.Conditions([.. answers, .. needed.Select(Tidy.Write), .. Tidy.Jumps(sum.Term, sum.N.Name, sum.K.Name)], sum.N.Name, sum.K.Name);
    }

    public OreOperator Operator { get; }

    public Expression Right { get; }

    /// <summary>The least n from which the recurrence holds.</summary>
    public long ValidFrom { get; }

    /// <summary>The values that the recurrence or the closed form does not give.</summary>
    public IReadOnlyList<(long Index, Outcome Value)> Values { get; }

    public Expression? ClosedForm { get; private set; }

    public long ClosedFormFrom { get; private set; }

    /// <summary>Whether there is a closed form that needs neither <c>root</c> nor <c>product</c>.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>Whether it is proved that there is no closed form.</summary>
    public bool HasNoClosedForm { get; private set; }

    /// <summary>Why no closed form is given.</summary>
    public string? Reason { get; private set; }

    /// <summary>What the answer assumes to be nonzero.</summary>
    public IReadOnlyList<Expression> Conditions { get; }

    // The recurrence is checked as it will be printed, so that its right side is also finite as printed.
    private long LeastIndex(EventualRecurrence recurrence)
    {
        Expression right = GermWriter.Write(recurrence.Right);
        long n = Integer.Max(recurrence.From, 0).Within(Limit.Dispersion, "the index from which the recurrence is proved");
        while (n > 0 && Evaluator.At(right, (recurrence.Variable.Name, n - 1)) is { } expected
            && values.Image(recurrence.Operator, n - 1) is { } image && (image - expected).Vanishes() == true)
        {
            n--;
        }

        return n;
    }

    private EventualRecurrence? Smaller()
    {
        try
        {
            return IsPlain ? SmallerRecurrence.OfClosedForm(values.Recurrence, ClosedForm!, ClosedFormFrom) : SmallerRecurrence.ByGuessing(values);
        }
        catch (UndecidedException)
        {
            // The recurrence that is already proved stands.
            return null;
        }
    }

    private ClosedFormResult Solve(EventualRecurrence plain, long from, Residue members) => ClosedForms.Find(
        plain.Operator, plain.Right.IsEmpty ? null : GermWriter.Write(plain.Right), from, n => values[(members.Modulus * n) + members.Remainder].Value);

    // Removing the classes from the right side raises the order. A subsequence without a closed form saves that work.
    private ClosedFormResult SolveWithClasses(EventualRecurrence derived)
    {
        foreach ((Residue members, EventualRecurrence section) in derived.Order == 0 ? [] : derived.Sections())
        {
            if (Solve(section, (long)section.From, members) is { Form: null } none)
            {
                return none;
            }
        }

        EventualRecurrence plain = derived.Homogenized(members => members != Residue.All);
        return Solve(plain, LeastIndex(plain), Residue.All);
    }

    private void FindClosedForm(EventualRecurrence derived, long from)
    {
        try
        {
            ClosedFormResult found = derived.Right.Modulus == 1 ? Solve(derived, from, Residue.All) : SolveWithClasses(derived);
            (ClosedForm, ClosedFormFrom, HasNoClosedForm, Reason) = (found.Form, found.From, found.NoneExists, found.Reason);
            IsPlain = found.IsPlain;
        }
        catch (UndecidedException failure)
        {
            Reason = ClosedFormResult.None(failure.Message).Reason;
        }

        if (derived.Order == 0 && (!IsPlain || from < ClosedFormFrom))
        {
            (ClosedForm, ClosedFormFrom, IsPlain, HasNoClosedForm, Reason) = (GermWriter.Write(derived.Right), from, true, false, null);
        }
    }
}
