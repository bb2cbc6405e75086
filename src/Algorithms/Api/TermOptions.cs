using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Terms;

namespace HighPerfCT;

/// <summary>The form in which a telescoper's certificate is wanted.</summary>
public enum CertificateForm
{
    /// <summary>No certificate is computed.</summary>
    None,

    /// <summary>One rational function in lowest terms.</summary>
    Normalized,

    /// <summary>A list of summands that are not brought to a common denominator.</summary>
    Unnormalized,
}

/// <summary>How a telescoper is computed. The answers are the same.</summary>
public enum TelescopingEngine
{
    /// <summary>The engine that is expected to be faster.</summary>
    Auto,

    /// <summary>Evaluation at many points modulo many primes; the result is confirmed at a fresh random prime and point.</summary>
    Modular,

    /// <summary>Exact arithmetic with rational functions.</summary>
    Exact,
}

/// <summary>Which names are the variables of a term, and what is asked about it. Every other name is a parameter.</summary>
public sealed record TermOptions
{
    /// <summary>The variable of the recurrence.</summary>
    public string Variable { get; init; } = "n";

    /// <summary>The summation variable.</summary>
    public string SumVariable { get; init; } = "k";

    /// <summary>The step by which <see cref="Variable"/> shifts, for a term that is hypergeometric only in steps.</summary>
    public int Step { get; init; } = 1;

    /// <summary>The step by which <see cref="SumVariable"/> shifts.</summary>
    public int SumStep { get; init; } = 1;

    /// <summary>The certificate to compute with a telescoper.</summary>
    public CertificateForm Certificate { get; init; }

    /// <summary>The engine that computes a telescoper.</summary>
    public TelescopingEngine Engine { get; init; }

    internal Core.Polynomials.Variable N => Variable != SumVariable ? Checked(Variable) : throw new InvalidInputException($"both variables are named {Variable}");

    internal Core.Polynomials.Variable K => Checked(SumVariable);

    internal static Core.Polynomials.Variable Checked(string name) => Parser.Parse(name) is Symbol { Name: not ("I" or "pi" or "infinity") } symbol
        ? Core.Polynomials.Variable.Named(symbol.Name)
        : throw new InvalidInputException($"'{name}' cannot be the name of a variable");

    /// <summary>Reads a term in the summation variable, and in the other too if <paramref name="bivariate"/>.</summary>
    internal SteppedTerm Read(Formula term, bool bivariate)
    {
        ArgumentNullException.ThrowIfNull(term);
        var summation = new SteppedVariable(K, SumStep, "--sum-step");
        return bivariate ? new(term.Expression, new(N, Step, "--step"), summation) : new(term.Expression, summation);
    }
}
