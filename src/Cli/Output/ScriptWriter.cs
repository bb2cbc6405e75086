using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT.Cli.Output;

/// <summary>Prints a report as a script for another system, or as LaTeX: sentences become comments and formulas assignments.</summary>
internal sealed class ScriptWriter(FormulaFormat format, TextWriter output)
{
    /// <summary>Whether LaTeX gets the sentences as text.</summary>
    public bool IsProse { get; init; }

    public void Write(IReadOnlyList<ReportLine> lines)
    {
        var names = new NameTable(format, lines.Select(line => line.Formula).OfType<Expression>());
        Declare(names);
        foreach ((string name, string spelling) in names.Changes)
        {
            Comment($"{name} is written {spelling} here");
        }

        var printer = Printer.For(output, format, names);

        // A label that is used again is numbered, or each assignment would undo the one before.
        Dictionary<string, int> uses =
            lines.Where(line => line.Formula is not null).CountBy(line => line.Text).Where(use => use.Value > 1).ToDictionary(use => use.Key, _ => 0);
        foreach ((string text, Expression? formula) in lines)
        {
            if (formula is null && IsProse && format == FormulaFormat.Latex)
            {
                output.WriteLine(string.Concat(text.Replace(">=", "≥", StringComparison.Ordinal).Replace("<=", "≤", StringComparison.Ordinal).Select(Typeset)));
                continue;
            }

            if (formula is null)
            {
                Comment(text);
                continue;
            }

            string label = names.Label(uses.ContainsKey(text) ? text + ++uses[text] : text);
            (string before, string after) = format switch
            {
                FormulaFormat.Latex => ($@"\[ {Caption(text)}{(formula is Equation ? @"\colon\quad " : " = ")}", @" \]"),
                FormulaFormat.Maple => ($"{label} := ", ";"),
                FormulaFormat.Maxima => ($"{label}: ", ";"),
                _ => ($"{label} = ", ""),
            };
            output.Write(before);
            printer.Write(formula);
            output.WriteLine(after);
        }
    }

    private static string Caption(string label) =>
        label is [var letter] && char.IsAsciiLetter(letter) ? label : $@"\text{{{string.Concat(label.Select(Escape))}}}";

    private static string Escape(char letter) =>
        letter == '_' ? @"\_" : char.IsAsciiLetterOrDigit(letter) || letter is ' ' or '(' or ')' or '\'' or '-' ? $"{letter}" : "?";

    private static string Typeset(char letter) => letter switch
    {
        '≥' => @"$\ge$",
        '≤' => @"$\le$",
        '*' => @"$\cdot$",
        '^' => @"\^{}",
        '.' or ',' or ':' or ';' or '+' or '=' or '/' => $"{letter}",
        _ => Escape(letter),
    };

    private void Declare(NameTable names)
    {
        if (format == FormulaFormat.SymPy)
        {
            output.WriteLine("from sympy import *");
        }

        if (format is FormulaFormat.SymPy or FormulaFormat.Sage)
        {
            string[] symbols = [.. names.Symbols.Select(name => names[name])];
            if (symbols.Length > 0)
            {
                output.WriteLine($"{string.Join(", ", symbols)} = {(format == FormulaFormat.Sage ? "var" : "symbols")}('{string.Join(' ', symbols)}')");
            }

            foreach (string function in names.Unknowns.Select(name => names[name]))
            {
                output.WriteLine($"{function} = {(format == FormulaFormat.Sage ? "function" : "Function")}('{function}')");
            }
        }

        if (names.Digits > 15 && format is FormulaFormat.Maxima or FormulaFormat.Maple)
        {
            output.WriteLine(format == FormulaFormat.Maxima ? $"fpprec: max(fpprec, {names.Digits})$" : $"Digits := max(Digits, {names.Digits}):");
        }
    }

    // Nothing in a sentence may end its comment, open another, or join the next line to it.
    private void Comment(string sentence)
    {
        foreach (string raw in sentence.ReplaceLineEndings("\n").Split('\n'))
        {
            string line = string.Concat(raw.Select(c => char.IsControl(c) ? ' ' : c));
            output.WriteLine(format switch
            {
                FormulaFormat.Latex => $"% {line}",
                FormulaFormat.Mathematica =>
                    $"(* {line.Replace("(*", "( *", StringComparison.Ordinal).Replace("*)", "* )", StringComparison.Ordinal).Replace('\\', '/')} *)",
                FormulaFormat.Maxima => $"/* {line.Replace("/*", "/ *", StringComparison.Ordinal).Replace("*/", "* /", StringComparison.Ordinal)} */",
                _ => $"# {line.TrimEnd('\\', ' ')}",
            });
        }
    }
}
