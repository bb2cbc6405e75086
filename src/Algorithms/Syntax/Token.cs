namespace HighPerfCT.Algorithms.Syntax;

internal enum TokenKind : byte
{
    End,
    Number,
    Name,

    /// <summary>A LaTeX command that is neither a name nor a sign.</summary>
    Macro,
    Sign,
}

/// <summary>What stands between a token and the one before it.</summary>
internal enum Gap : byte
{
    None,
    Space,
    Line,
}

/// <summary>A piece of a <see cref="Source"/>. A sign of several characters, or one with several spellings, has a single <see cref="Sign"/>.</summary>
internal readonly record struct Token(TokenKind Kind, int Start, int End, Gap Gap, char Sign = '\0', string Name = "")
{
    public const char Range = '…';
    public const char Define = '≔';
    public const char FloorDivide = '⫽';
}
