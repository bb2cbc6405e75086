namespace HighPerfCT.Algorithms.Syntax;

/// <summary>How each format spells functions and constants.</summary>
internal static class Notation
{
    /// <summary>A function's template, in which #0 to #3 stand for its arguments; a root's #2 is the variable of its polynomial.</summary>
    public static string Template(FormulaFormat format, string function) => format switch
    {
        FormulaFormat.Latex => Latex(function),
        FormulaFormat.Maple => Maple(function),
        FormulaFormat.Mathematica => Mathematica(function),
        FormulaFormat.Sage => Sage(function),
        FormulaFormat.Maxima => Maxima(function),
        FormulaFormat.SymPy => SymPy(function),
        _ => Plain(function),
    };

    /// <summary>The brackets around a list. Plain syntax has none, so that a list can be passed to an option as it is.</summary>
    public static (string Opening, string Closing) List(FormulaFormat format) => format switch
    {
        FormulaFormat.Plain => ("", ""),
        FormulaFormat.Latex => (@"\left[", @"\right]"),
        FormulaFormat.Mathematica => ("{", "}"),
        _ => ("[", "]"),
    };

    public static bool IsConstant(string name) => name is "I" or "pi" or "infinity";

    public static string Constant(FormulaFormat format, string name) => (format, name) switch
    {
        (FormulaFormat.Latex, "I") => @"\mathrm{i}",
        (FormulaFormat.Latex, "pi") => @"\pi",
        (FormulaFormat.Latex, _) => @"\infty",
        (FormulaFormat.Maple or FormulaFormat.Mathematica, "pi") => "Pi",
        (FormulaFormat.Mathematica, "infinity") => "Infinity",
        (FormulaFormat.Sage or FormulaFormat.SymPy, "infinity") => "oo",
        (FormulaFormat.Maxima, "I") => "%i",
        (FormulaFormat.Maxima, "pi") => "%pi",
        (FormulaFormat.Maxima, _) => "inf",
        _ => name,
    };

    /// <summary>A decimal approximation, spelled so that the system keeps all its digits.</summary>
    public static string Decimal(FormulaFormat format, string digits)
    {
        string[] parts = digits.Replace("e+", "e", StringComparison.Ordinal).Split('e');
        return format switch
        {
            FormulaFormat.Latex => parts.Length == 1 ? digits : $@"{parts[0]} \cdot 10^{{{parts[1]}}}",
            FormulaFormat.Mathematica => string.Join("*^", parts),
            FormulaFormat.Maxima => $"{parts[0]}b{(parts.Length == 1 ? "0" : parts[1])}",
            FormulaFormat.SymPy => digits.StartsWith('-') ? $"-Float('{digits[1..]}')" : $"Float('{digits}')",
            _ => digits,
        };
    }

    private static string Plain(string function) => function switch
    {
        "binomial" or "pochhammer" or "root" => function + "(#0,#1)",
        "sum" => "sum(#0,#1,#2,#3)",
        "diff" => "diff(#0,#1,#2)",
        "=" => "#0 = #1",
        _ => function + "(#0)",
    };

    private static string Latex(string function) => function switch
    {
        "binomial" => @"\binom{#0}{#1}",
        "gamma" => @"\Gamma\left(#0\right)",
        "pochhammer" => @"\left(#0\right)_{#1}",
        "sqrt" => @"\sqrt{#0}",
        "exp" or "log" or "sin" or "cos" or "sinh" or "cosh" or "arctan" or "arcsin" => $@"\{function}\left(#0\right)",
        "floor" => @"\left\lfloor #0 \right\rfloor",
        "ceiling" => @"\left\lceil #0 \right\rceil",
        "root" => @"\operatorname{root}\left(#0, #1\right)",
        "=" => Plain(function),
        _ => $@"\operatorname{{{function}}}\left(#0\right)",
    };

    private static string Maple(string function) => function switch
    {
        "gamma" => "GAMMA(#0)",
        "sum" => "Sum(#0,#1=#2..#3)",
        "ceiling" => "ceil(#0)",
        "root" => "RootOf(#0,#2,evalf(#1,30))",
        "diff" => "diff(#0,#1$#2)",
        _ => Plain(function),
    };

    private static string Mathematica(string function) => function switch
    {
        "binomial" => "Binomial[#0,#1]",
        "pochhammer" => "Pochhammer[#0,#1]",
        "sum" => "Sum[#0,{#1,#2,#3}]",
        "harmonic" => "HarmonicNumber[#0]",
        "arctan" => "ArcTan[#0]",
        "arcsin" => "ArcSin[#0]",
        "root" => "First[MinimalBy[#2 /. Solve[#0 == 0,#2],Function[#2,Abs[N[#2-(#1),30]]]]]",
        "diff" => "D[#0,{#1,#2}]",
        "=" => "#0 == #1",
        _ => $"{char.ToUpperInvariant(function[0])}{function[1..]}[#0]",
    };

    private static string Sage(string function) => function switch
    {
        "pochhammer" => "rising_factorial(#0,#1)",
        "ceiling" => "ceil(#0)",
        "harmonic" => "harmonic_number(#0)",
        "root" => "min(SR(#0).polynomial(QQbar).roots(multiplicities=False),key=lambda #2: abs(#2-QQbar(#1)))",
        "=" => "#0 == #1",
        _ => Plain(function),
    };

    private static string Maxima(string function) => function switch
    {
        "sum" or "diff" => "'" + Plain(function),
        "arctan" or "arcsin" => $"a{function[3..]}(#0)",
        "harmonic" => "harmonic_number(#0)",
        _ => Plain(function),
    };

    private static string SymPy(string function) => function switch
    {
        "pochhammer" => "rf(#0,#1)",
        "arctan" or "arcsin" => $"a{function[3..]}(#0)",
        "sum" => "Sum(#0,(#1,#2,#3))",
        "root" => "min(Poly(#0,#2).all_roots(),key=lambda #2: abs((#2-(#1)).evalf(30)))",
        "diff" => "Derivative(#0,(#1,#2))",
        "=" => "Eq(#0,#1)",
        _ => Plain(function),
    };
}
