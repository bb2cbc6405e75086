namespace HighPerfCT;

/// <summary>A way to write a formula.</summary>
public enum FormulaFormat
{
    /// <summary>The syntax of HighPerfCT itself, with every <c>*</c> written.</summary>
    Plain,

    /// <summary>LaTeX for math mode, with the amsmath package.</summary>
    Latex,

    /// <summary>Maple.</summary>
    Maple,

    /// <summary>Mathematica.</summary>
    Mathematica,

    /// <summary>SageMath, with its preparser.</summary>
    Sage,

    /// <summary>Maxima.</summary>
    Maxima,

    /// <summary>Python, after <c>from sympy import *</c>.</summary>
    SymPy,
}
