using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Tests.Telescoping;

/// <summary>Checks identities by the exact values of the printed formulas, at a point far from all poles. No reduction is involved.</summary>
internal static class TermValues
{
    private static readonly Rational N = new(1009, 211), K = new(353, 223);

    public static void AssertTelescopes(string term, TelescopeResult result, int step = 1, int sumStep = 1)
    {
        string left = string.Join('+', result.Coefficients.Select((c, i) => $"({c})*({Moved(term, "n", i * step)})"));
        string g = $"(0{string.Concat(result.Certificate.Select(summand => $"+({summand})"))})*({term})";
        AssertZero($"{left}-({Moved(g, "k", sumStep)})+{g}");
    }

    public static void AssertDecomposes(string term, ReductionResult result, int shift = 0, int sumStep = 1)
    {
        string g = $"({result.Certificate})*({term})";
        AssertZero($"{Moved(term, "n", shift)}-({Moved(g, "k", sumStep)})+{g}-({result.Remainder})*({term})");
        AssertZero($"{g}-({result.SummedPart})");
        AssertZero($"{term}-({result.Shell})*({result.Carrier})");
        AssertZero($"({result.Remainder})*({result.Shell})-({result.ResidualForm})");
        AssertZero($"({result.Kernel})*({result.Carrier})-({Moved(result.Carrier.ToString(), "k", sumStep)})");
    }

    /// <summary>The value of a formula at integers.</summary>
    public static RationalFunction At(string formula, int n) => Evaluator.At(Parser.Parse(formula), ("n", n))!.AsRational();

    private static string Moved(string text, string name, int steps) => System.Text.RegularExpressions.Regex.Replace(text, $@"\b{name}\b", $"({name}+{steps})");

    private static void AssertZero(string formula) => Assert.True(Evaluator.At(Parser.Parse(formula), ("n", N), ("k", K))!.Vanishes(), formula.Length < 2000 ? formula : "a long formula");
}
