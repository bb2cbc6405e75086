namespace HighPerfCT.Cli.Output;

/// <summary>Why a run gave no answer.</summary>
/// <param name="Status">The status for JSON, which also fixes the exit status.</param>
/// <param name="Message">The reason, for people.</param>
/// <param name="Place">The place in the input that is to blame, if any.</param>
internal sealed record Refusal(string Status, string Message, Place Place = default)
{
    private const int Context = 36;

    public Report Report
    {
        get
        {
            var report = new Report(Status) { Refusal = this };
            if (Status == "error")
            {
                report.Field("line", Place.Text is null ? null : Place.Line).Field("column", Place.Text is null ? null : Place.Column);
            }

            return report.Field("message", Message);
        }
    }

    public static Refusal Of(Exception error) => error switch
    {
        InvalidInputException invalid => new(invalid.Status, invalid.Message, invalid.Place),
        UndecidedException undecided => new(undecided.Status, undecided.Message),
        AggregateException or TypeInitializationException when error.InnerException is { } inner => Of(inner),
        OutOfMemoryException => new("limit", "there is not enough memory for this problem"),
        OverflowException => new("limit", "a number or a size in this problem is too large to be represented"),
        InsufficientExecutionStackException => new("limit", "this problem is nested too deeply"),
        IOException or UnauthorizedAccessException => new("failed", $"reading or writing failed: {error.Message}"),
        _ => new("failed", Environment.GetEnvironmentVariable("HPCT_TRACE") == "1"
            ? $"internal error: {error}"
            : $"internal error ({error.GetType().Name}: {error.Message}); please report it with the command line, and with HPCT_TRACE=1 set"),
    };

    /// <summary>Prints the reason, and on a screen also the line of input with a caret under the place.</summary>
    public void Write(TextWriter error, bool isScreen)
    {
        error.WriteLine($"hpct: {Visible(Message)}");
        if (!isScreen || Place is not { Text: { } text, Offset: var offset })
        {
            return;
        }

        int first = offset - Place.Column + 1, last = text.IndexOf('\n', offset) is >= 0 and int feed ? feed : text.Length;
        int start = Math.Max(first, Math.Min(offset - Context, last - (2 * Context))), end = Math.Min(last, start + (2 * Context));
        string before = (start > first ? "..." : "") + text[start..offset];
        error.WriteLine($"  {Visible(before + text[offset..end])}{(end < last ? "..." : "")}");
        error.WriteLine($"  {new string(' ', before.EnumerateRunes().Count())}^");
    }

    // Input is echoed, and must not steer the terminal.
    private static string Visible(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}
