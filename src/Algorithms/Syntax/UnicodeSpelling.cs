using System.Text;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Spells the signs of typeset mathematics in ASCII and LaTeX, and joins lines that were continued with a backslash.</summary>
internal static class UnicodeSpelling
{
    /// <summary>Ends a token without counting as a space.</summary>
    public const char Joint = '\u2062';

    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴺ";
    private const string RaisedAs = "0123456789+-=()abcdefghijklmnoprstuvwxyzN";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    private const string LoweredAs = "0123456789+-=()aehijklmnoprstuvx";
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΦΨΩ";

    public static string[] GreekNames { get; } =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi", "pi", "rho", "sigma",
        "tau", "upsilon", "phi", "chi", "psi", "omega", "Gamma", "Delta", "Theta", "Lambda", "Xi", "Phi", "Psi", "Omega",
    ];

    /// <summary>The rewritten text; <paramref name="origins"/> receives the offset that each of its characters came from.</summary>
    public static string Rewrite(string text, List<int> origins)
    {
        var result = new StringBuilder(text.Length);
        for (int start = 0, end; start < text.Length; start = end)
        {
            if (start % 65536 == 0)
            {
                Computation.ThrowIfCancelled();
            }

            end = start + 1;
            string? spelled = char.IsAscii(text[start]) && text[start] != '\\' ? null : Spell(text, start, ref end);
            result.Append(spelled is null ? text.AsSpan(start, end - start) : spelled);
            while (origins.Count < result.Length)
            {
                origins.Add(start);
            }
        }

        return result.ToString();
    }

    private static string? Spell(string text, int start, ref int end)
    {
        char first = text[start];
        if (first == '\\')
        {
            ReadOnlySpan<char> rest = text.AsSpan(end);
            end += rest is ['\r', '\n', ..] ? 2 : rest is ['\n' or '\\', ..] ? 1 : 0;
            return rest is ['\r', '\n', ..] or ['\n', ..] ? "" : null;
        }

        if (Raised.Contains(first) || Lowered.Contains(first))
        {
            (string marks, string plain, char sign) = Raised.Contains(first) ? (Raised, RaisedAs, '^') : (Lowered, LoweredAs, '_');
            int length = text.AsSpan(start).IndexOfAnyExcept(marks);
            end = length < 0 ? text.Length : start + length;
            IEnumerable<char> script = text[start..end].Select(mark => plain[marks.IndexOf(mark)]);
            return $"{sign}{{{string.Concat(script.Select(c => char.IsLetter(c) ? $"{c}{Joint}" : $"{c}"))}}}";
        }

        Rune.DecodeFromUtf16(text.AsSpan(start), out Rune rune, out int used);
        end = start + used;
        return Spell(rune.Value);
    }

    private static string? Spell(int code) => code switch
    {
        '−' or '–' or '‐' or '‑' or '‒' or '—' => "-",
        '×' or '·' or '⋅' or '∗' or '∙' or '•' or '⨯' => "*",
        '÷' or '⁄' or '∕' => "/",
        '′' or '’' or '´' => "'",
        '″' or '”' => "''",
        '‴' => "'''",
        '⩽' => "≤",
        '⩾' => "≥",
        '\u200B' or '\u2060' or '\u2061' or '\uFEFF' or '\u00AD' => $"{Joint}",
        '½' => "{1/2}",
        '⅓' => "{1/3}",
        '⅔' => "{2/3}",
        '¼' => "{1/4}",
        '¾' => "{3/4}",
        '∑' or 'Σ' => Macro("sum"),
        '∏' or 'Π' => Macro("prod"),
        '∞' => Macro("infty"),
        '√' => Macro("sqrt"),
        'ⅈ' => Macro("ImaginaryI"),
        'ⅇ' or 'ℯ' => Macro("ExponentialE"),
        'ℓ' => Macro("ell"),
        'µ' => Macro("mu"),
        'ϵ' => Macro("epsilon"),
        'ϕ' => Macro("phi"),
        'ϑ' => Macro("theta"),
        'ℎ' => $"{Joint}h{Joint}",
        >= 0xFF01 and <= 0xFF5E => $"{(char)(code - 0xFEE0)}",

        // The mathematical alphabets, as copied from a PDF: thirteen Latin ones of 52 letters, then five Greek ones of 58.
        >= 0x1D400 and <= 0x1D6A3 => $"{Joint}{(char)((code - 0x1D400) % 52 is var letter && letter < 26 ? 'A' + letter : 'a' + letter - 26)}{Joint}",
        >= 0x1D6A8 and <= 0x1D7C9 => Spell((code - 0x1D6A8) % 58 is var letter && letter < 26 ? 'Α' + letter : 'α' + letter - 26),
        <= char.MaxValue when GreekLetters.IndexOf((char)code) is >= 0 and int index => Macro(GreekNames[index]),
        _ => null,
    };

    private static string Macro(string name) => $"\\{name}{Joint}";
}
