using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Cuts tokens out of a source on demand, so that a long text needs no list of them and a parser can go back.</summary>
internal sealed class Lexer(Source source)
{
    private const int LongestWord = 24;

    private static readonly string?[] Letters = new string?[128];

    private readonly string text = source.Text;
    private HashSet<string>? names;
    private int count;

    /// <summary>The first token at or after an offset.</summary>
    public Token At(int position)
    {
        if (++count % 4096 == 0)
        {
            Computation.ThrowIfCancelled();
        }

        for (Gap gap = Gap.None; ;)
        {
            char first = Character(position);
            if (position >= text.Length)
            {
                return new(TokenKind.End, text.Length, text.Length, gap);
            }

            if (char.IsWhiteSpace(first) || first == UnicodeSpelling.Joint || (source.IsLatex && first is '$' or '&' or '~'))
            {
                gap = first == '\n' ? Gap.Line : gap == Gap.None && first != UnicodeSpelling.Joint ? Gap.Space : gap;
                position++;
            }
            else if (first != '\\')
            {
                return Plain(first, position, gap);
            }
            else if (LatexTokens.Read(text, ref position, gap) is { } token)
            {
                return token;
            }
        }
    }

    private char Character(int position) => (uint)position < (uint)text.Length ? text[position] : '\0';

    private Token Plain(char first, int start, Gap gap)
    {
        char second = Character(start + 1), before = Character(start - 1);
        bool followsOperand = char.IsLetterOrDigit(before) || before is ')' or '}' or '!' or UnicodeSpelling.Joint;
        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(second) && !followsOperand))
        {
            return new(TokenKind.Number, start, NumberEnd(start), gap);
        }

        if (char.IsLetter(first) || (first == '_' && char.IsLetter(second) && !followsOperand && !source.IsLatex))
        {
            int end = source.HasSingleLetters ? LetterEnd(start) : NameEnd(start);
            return new(TokenKind.Name, start, end, gap, Name: Intern(text.AsSpan(start, end - start)));
        }

        if (first == '%' && text.AsSpan(start + 1, NameEnd(start) - start - 1) is "i" or "pi" or "e")
        {
            string constant = second switch { 'i' => "I", 'p' => "pi", _ => "ExponentialE" };
            return new(second == 'e' ? TokenKind.Macro : TokenKind.Name, start, NameEnd(start), gap, Name: constant);
        }

        (char sign, int length) = (first, second) switch
        {
            ('*', '*') => ('^', 2),
            ('=', '=') => ('=', 2),
            (':', '=') => (Token.Define, 2),
            ('/', '/') when text.AsSpan(start + 2).TrimStart() is [>= '0' and <= '9', ..] => (Token.FloorDivide, 2),
            ('<', '=') => ('≤', 2),
            ('>', '=') => ('≥', 2),
            ('.', '.') => (Token.Range, Character(start + 2) == '.' ? 3 : 2),
            _ => (first, 1),
        };
        return new(TokenKind.Sign, start, start + length, gap, sign);
    }

    private string Intern(ReadOnlySpan<char> name)
    {
        if (name is [< '\u0080' and var letter])
        {
            return Letters[letter] ??= name.ToString();
        }

        if (!(names ??= []).GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out string? known))
        {
            names.Add(known = name.ToString());
        }

        return known;
    }

    private int DigitsEnd(int start) => text.AsSpan(start).IndexOfAnyExceptInRange('0', '9') is >= 0 and int length ? start + length : text.Length;

    // A point that is followed by no digit belongs to the number only before an operator: elsewhere it ends a sentence or starts a range.
    private int NumberEnd(int start)
    {
        int end = DigitsEnd(start);
        if (Character(end) == '.' && Character(end + 1) is (>= '0' and <= '9') or '*' or '/' or '+' or '-' or ')' or ',')
        {
            end = DigitsEnd(end + 1);
        }

        int mark = Character(end) is 'e' or 'E' && !source.IsLatex ? 1 : (Character(end), Character(end + 1)) is ('*', '^') ? 2 : 0;
        int digits = end + mark + (Character(end + mark) is '+' or '-' ? 1 : 0);
        return mark > 0 && char.IsAsciiDigit(Character(digits)) ? DigitsEnd(digits) : end;
    }

    private int NameEnd(int start)
    {
        int end = start + 1;
        while (char.IsLetterOrDigit(Character(end))
            || (Character(end) == '_' && Character(end + 1) is not ('{' or '(' or '\\') && text.AsSpan(start, end - start) is not "Sum"))
        {
            end++;
        }

        return end;
    }

    // Where letters are multiplied, only a few words stay whole.
    private int LetterEnd(int start)
    {
        int end = start + 1;
        while (end - start < LongestWord && char.IsAsciiLetter(Character(end)))
        {
            end++;
        }

        string word = Intern(text.AsSpan(start, end - start));
        bool whole = word is "Sum" or "sum" or "pi" or "infinity" or "Sn" or "Dz" || (Character(end) == '(' && word.Length > 2 && Functions.IsKnown(word));
        return whole ? end : start + 1;
    }
}
