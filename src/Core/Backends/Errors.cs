namespace HighPerfCT;

/// <summary>The input is malformed, or is not the kind of object that the operation takes.</summary>
public sealed class InvalidInputException : Exception
{
    internal InvalidInputException(string reason, Place place = default)
        : base(place.Text is null ? reason : $"{place}: {reason}") => (Reason, Place) = (reason, place);

    /// <summary>What is wrong, without the place.</summary>
    public string Reason { get; }

    /// <summary>The line of the input to blame, from 1; null if the fault has no single place.</summary>
    public int? Line => Place.Text is null ? null : Place.Line;

    /// <summary>The column of the input to blame, from 1; null if the fault has no single place.</summary>
    public int? Column => Place.Text is null ? null : Place.Column;

    /// <summary><c>error</c>, <c>underdetermined</c> if more initial values are needed, or <c>singular-path</c> if a path meets a singular point.</summary>
    public string Status { get; internal init; } = "error";

    internal Place Place { get; }
}

/// <summary>The question makes sense, but no answer can be proved: it is undecided, unsupported or past a limit.</summary>
public sealed class UndecidedException : Exception
{
    internal UndecidedException(string reason, string status = "undecided")
        : base(reason) => Status = status;

    /// <summary><c>undecided</c>, <c>unsupported</c> or <c>limit</c>.</summary>
    public string Status { get; }

    internal static UndecidedException Unsupported(string reason) => new(reason, "unsupported");
}

/// <summary>A position in a user's text. The default is no place.</summary>
internal readonly record struct Place(string? Text, int Offset)
{
    public int Line => Text.AsSpan(0, Offset).Count('\n') + 1;

    public int Column => Offset - Text.AsSpan(0, Offset).LastIndexOf('\n');

    public override string ToString() => Line > 1 ? $"line {Line}, column {Column}" : $"column {Column}";
}
