using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Cli.Output;

/// <summary>A line for people: a sentence, or a formula under a name that is also a valid identifier.</summary>
internal readonly record struct ReportLine(string Text, Expression? Formula);

/// <summary>A command's answer, apart from any format: fields for JSON, and lines for every other format.</summary>
internal sealed class Report(string status = "ok")
{
    private readonly List<KeyValuePair<string, object?>> fields = [];
    private readonly List<ReportLine> lines = [];

    public string Status => status;

    public int ExitCode => status switch
    {
        "refuted" => 1,
        "error" or "singular-path" or "underdetermined" => 2,
        "undecided" or "unsupported" or "limit" or "timeout" or "failed" => 3,
        "interrupted" => 130,
        _ => 0,
    };

    /// <summary>Why there is no answer, in a report that stands for none.</summary>
    public Refusal? Refusal { get; init; }

    /// <summary>Whether the command has written its output itself, so that the report only gives the exit status.</summary>
    public bool IsPrinted { get; init; }

    /// <summary>The inputs that were not plain syntax, as they were read. Unless a command sets this, the run fills it in.</summary>
    public IReadOnlyList<string>? Readings { get; set; }

    /// <summary>Whether the sentences are part of the result, as in a proof, so that LaTeX typesets them.</summary>
    public bool IsProse { get; init; }

    public IReadOnlyList<KeyValuePair<string, object?>> Fields => fields;

    public IReadOnlyList<ReportLine> Lines => lines;

    /// <summary>
    /// Adds a JSON field. The value is null, a bool, an int, a long, a string, a <see cref="HighPerfCT.Formula"/>, an <see cref="Expression"/>,
    /// a sequence of values, or for an object a sequence of <c>KeyValuePair&lt;string, object?&gt;</c>, such as a dictionary.
    /// </summary>
    public Report Field(string name, object? value)
    {
        fields.Add(new(name, value));
        return this;
    }

    /// <summary>Adds a sentence, which formats for other systems print as a comment.</summary>
    public Report Say(string sentence)
    {
        lines.Add(new(sentence, null));
        return this;
    }

    /// <summary>Adds a named formula, which formats for other systems print as an assignment.</summary>
    public Report Show(string name, Expression formula)
    {
        lines.Add(new(name, formula));
        return this;
    }

    public Report Show(string name, Formula formula) => Show(name, formula.Expression);

    /// <summary>Adds a named list, which the text format prints as an option takes it.</summary>
    public Report Show(string name, IEnumerable<Formula> values) => Show(name, new Listing([.. values.Select(value => value.Expression)]));
}
