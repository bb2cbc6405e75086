using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>A proved closed form, or why there is none.</summary>
internal sealed class ClosedFormResult
{
    /// <summary>What counts as a closed form.</summary>
    public const string Class = "a sum of hypergeometric terms, with algebraic constants and in steps of any length";

    public ClosedFormResult(Expression form, long from) => (Form, From) = (form, from);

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
    public static ClosedFormResult None(string? doubt) =>
        new(doubt is null ? $"no closed form exists as {Class}" : $"no closed form was found: {doubt}", doubt is null);
}
