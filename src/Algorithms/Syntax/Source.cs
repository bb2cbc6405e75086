using System.Text;
using System.Text.RegularExpressions;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>A user's text made ready for the lexer: without comments and prompts, with Unicode spelled out, and with its dialect known.</summary>
internal sealed partial class Source
{
    private readonly string original;

    // Where each character of a rewritten text came from; null while offsets are unchanged.
    private readonly List<int>? origins;

    public Source(string text, bool hasUnknown)
    {
        Limits.Require(Limit.InputLength, text.Length, "the length of the input");
        original = text;
        if (text.AsSpan().ContainsAny("#%\\") || Array.Exists(["(*", "/*", "//", "- _"], mark => text.Contains(mark, StringComparison.Ordinal)))
        {
            text = Blank(text, Comment());
        }

        if (text.AsSpan(0, Math.Min(text.Length, 4096)).ContainsAny("%>?:["))
        {
            text = Blank(text, Prompt());
        }

        IsLatex = text.AsSpan().ContainsAny("\\{$") && LatexMark().IsMatch(text);
        HasSingleLetters = IsLatex && !text.Contains('*');
        IsMathematica = !IsLatex && text.Contains('[') && (hasUnknown ? SquareCall() : BuiltInCall()).IsMatch(text);
        Text = Ascii.IsValid(text) && !text.Contains('\\') ? text : UnicodeSpelling.Rewrite(text, origins = []);
    }

    public string Text { get; }

    public bool IsLatex { get; }

    /// <summary>Whether <c>ab</c> is a product. It is in LaTeX, unless the writer spells products with stars.</summary>
    public bool HasSingleLetters { get; }

    public bool IsMathematica { get; }

    public Place PlaceOf(int offset) => new(original, origins is null ? offset : offset < origins.Count ? origins[offset] : original.Length);

    private static string Blank(string text, Regex pattern) =>
        pattern.Replace(text, match => string.Concat(match.Value.Select(c => c == '\n' ? c : ' ')));

    // The bracketed comments are bounded, so that unclosed ones cost little.
    [GeneratedRegex("""
          \#(?<![\w)]\#).*                                     (?# Maple, Python)
        | %(?<=^%)(?![ie]\b|pi\b|\d).* | %(?<=[\ \t]%)\ [A-Za-z]{2}.*  (?# LaTeX)
        | \\\\(?<=^\\\\)\ .*                                   (?# PARI)
        | \(\*[\s\S]{0,10000}?\*\)                             (?# Mathematica)
        | /\*[\s\S]{0,10000}?\*/                               (?# Maxima)
        | //\ *(?:Simplify|FullSimplify|FunctionExpand)\b      (?# calls that keep the value)
        | -(?<=\.\ -)\ _[A-Z].*                                (?# the signature of a formula in the OEIS)
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\A\s*(?:\(%[io]\d+\)|(?:In|Out) ?\[\d+\](?://\w+)?(?::=|=|:)|sage:|>>>|(?:gp ?)?>|\?|%\d+ =)")]
    private static partial Regex Prompt();

    [GeneratedRegex(@"\\(?!infty)[A-Za-z]|\^\{|\A\s*\$")]
    private static partial Regex LatexMark();

    [GeneratedRegex(@"\b[A-Z][A-Za-z0-9]+\[")]
    private static partial Regex BuiltInCall();

    [GeneratedRegex(@"[\w']\[[A-Za-z]")]
    private static partial Regex SquareCall();
}
