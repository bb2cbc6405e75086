using System.Text.RegularExpressions;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>The tokens that start with a backslash: LaTeX's commands and Mathematica's named characters.</summary>
internal static partial class LatexTokens
{
    /// <summary>Reads the command at the position and moves past it. One that only lays the formula out gives null.</summary>
    public static Token? Read(string text, ref int position, Gap gap)
    {
        int start = position;
        Match match = Command().Match(text, start);
        int end = position = start + match.Length;
        Token Sign(char sign) => new(TokenKind.Sign, start, end, gap, sign);
        Token Word(TokenKind kind, string word) => new(kind, start, end, gap, Name: word);

        string name = match.Groups["name"].Value;
        if (match.Length == 1)
        {
            // PARI's n\2 is a quotient rounded down.
            return text.AsSpan(end) is [>= '0' and <= '9', ..] ? Sign(Token.FloorDivide) : Sign('\\');
        }

        if (match.Groups["word"] is { Success: true, Value: var word })
        {
            return (name, word) switch
            {
                ("mathrm" or "rm", "e") => Word(TokenKind.Macro, "ExponentialE"),
                ("mathrm" or "rm", "i") => Word(TokenKind.Name, "I"),
                _ => Word(TokenKind.Name, word.Replace("\\", "", StringComparison.Ordinal)),
            };
        }

        if (match.Groups["character"] is { Success: true, Value: var character })
        {
            name = character.StartsWith("Capital", StringComparison.Ordinal) ? character["Capital".Length..]
                : character is "ImaginaryI" or "ExponentialE" ? character
                : character.ToLowerInvariant();
        }

        return name switch
        {
            "," or ";" or ":" or "!" or " " or "\\" or "(" or ")" or "[" or "]" => null,
            "quad" or "qquad" or "displaystyle" or "textstyle" or "limits" or "nolimits" => null,
            "left" or "right" or "big" or "Big" or "bigg" or "Bigg" or "bigl" or "bigr" or "Bigl" or "Bigr" or "biggl" or "biggr" or "Biggl" or "Biggr" => null,
            "begin" or "end" or "label" or "tag" or "in" when match.Length > name.Length + 1 => null,
            "nonumber" or "notag" or "mathstrut" or "invisibletimes" => null,
            "cdot" or "times" or "ast" => Sign('*'),
            "div" => Sign('/'),
            "le" or "leq" or "leqslant" => Sign('≤'),
            "ge" or "geq" or "geqslant" => Sign('≥'),
            "lt" => Sign('<'),
            "gt" => Sign('>'),
            "equal" => Sign('='),
            "coloneqq" => Sign(Token.Define),
            "{" or "lbrace" => Sign('('),
            "}" or "rbrace" => Sign(')'),
            "lfloor" => Sign('⌊'),
            "rfloor" => Sign('⌋'),
            "lceil" => Sign('⌈'),
            "rceil" => Sign('⌉'),
            "ldots" or "dots" or "cdots" => Sign(Token.Range),
            "prime" => Sign('\''),
            "infty" or "infinity" => Word(TokenKind.Name, "infinity"),
            "ImaginaryI" => Word(TokenKind.Name, "I"),
            "varepsilon" or "varphi" or "vartheta" or "varrho" => Word(TokenKind.Name, name["var".Length..]),
            _ => Word(name == "ell" || UnicodeSpelling.GreekNames.Contains(name) ? TokenKind.Name : TokenKind.Macro, name),
        };
    }

    [GeneratedRegex("""
        \G\\(?: \[(?<character>[A-Z][a-z][A-Za-z]*)\]
              | (?<name>mathrm|mathit|mathbf|operatorname|text|textrm) \s* \{ \s* (?<word>[A-Za-z](?:[A-Za-z0-9]|\\_)*) \s* \}
              | (?<name>rm|it) \s+ (?<word>[A-Za-z]+)
              | (?<name>in) \s* \\mathbb \s* (?:Z|\{Z\})
              | (?<name>begin|end)\{(?:equation|align|aligned|gather|multline|split|displaymath|math)\*?\}
              | (?<name>label|tag)\{[^{}]*\}
              | (?<name>[A-Za-z]+|[^0-9])
              | )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Command();
}
