using System.Globalization;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Rational terms as users have them: a list, or an OEIS b-file with an index and a term on each line.</summary>
/// <param name="Terms">The terms.</param>
/// <param name="Start">The index of the first, if the text has indices.</param>
internal sealed record TermList(Rational[] Terms, long? Start)
{
    public static TermList Read(string text)
    {
        List<List<Word>> lines = Split(text);
        bool indexed = lines.Count > 1 && lines[0].Count == 2 && lines[1].Count == 2 && !lines.Take(2).SelectMany(line => line).Any(word => word.HasComma);
        if (!indexed)
        {
            Word[] words = [.. lines.SelectMany(line => line)];
            words = words is [.., { Text: "..." or "…" }] ? words[..^1] : words;
            return words.Length > 0 ? new([.. words.Select(Term)], null) : throw new InvalidInputException("there are no terms");
        }

        long start = Sequence.RequireIndex(Index(lines[0][0]));
        return new([.. lines.Select((line, i) =>
        {
            if (line.Count != 2)
            {
                throw new InvalidInputException("a line of a b-file must have an index and a term", line[0].Place);
            }

            return Index(line[0]) == start + i ? Term(line[1]) : throw new InvalidInputException($"the index {start + i} is expected here", line[0].Place);
        })], start);
    }

    /// <summary>The value of a term, which must be rational.</summary>
    public static Rational Term(Expression term) =>
        RationalReader.TryRead(term) is { IsRational: true } value
            ? value.Scale
            : throw term.Error($"{RationalReader.Excerpt(term)} is not a rational number");

    private static long Index(Word word) => long.TryParse(word.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long index)
        ? index
        : throw new InvalidInputException("an index is expected here", word.Place);

    private static Rational Term(Word word)
    {
        Computation.ThrowIfCancelled();
        try
        {
            return Term(Parser.Parse(word.Text));
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Reason, word.Place);
        }
    }

    // The words of each line that has some. Comments run from # to the end of the line, and brackets around a list are dropped.
    private static List<List<Word>> Split(string text)
    {
        Limits.Require(Limit.InputLength, text.Length, "the length of the input");
        List<List<Word>> lines = [[]];
        for (int i = 0; i < text.Length;)
        {
            int length = text.AsSpan(i).IndexOfAny(text[i] == '#' ? "\r\n" : "\r\n#,; \t\u00A0\uFEFF[]{}") is >= 0 and int end ? end : text.Length - i;
            if (length > 0 && text[i] != '#')
            {
                bool comma = text.AsSpan(i + length).TrimStart(" \t") is [',' or ';', ..];
                lines[^1].Add(new(text.Substring(i, length), new(text, i), comma));
            }
            else if (text[i] is '\r' or '\n' && lines[^1].Count > 0)
            {
                Limits.Require(Limit.Terms, lines.Count, "the number of lines");
                lines.Add([]);
            }

            i += Math.Max(length, 1);
        }

        return lines.FindAll(line => line.Count > 0);
    }

    private readonly record struct Word(string Text, Place Place, bool HasComma);
}
