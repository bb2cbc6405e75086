using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>The limit of a sum of hypergeometric terms, which is always found in closed form.</summary>
internal static class TermLimit
{
    /// <summary>The verdict on a formula without sums, whose constants have been prepared.</summary>
    public static Judgement Of(Expression formula, Variable n)
    {
        Judgement[] classes = [.. Residue.Classes(formula, n).Select(members => OnClass(formula, n, members))];
        if (Array.Find(classes, verdict => !verdict.Converges) is { } failure)
        {
            return failure;
        }

        Judgement[] differences = [.. classes.Skip(1).Select(verdict => Judgement.Of(verdict.Exact! - classes[0].Exact!, ""))];
        return Array.TrueForAll(differences, difference => difference.Exact!.IsEmpty) ? classes[0]
            : Array.Exists(differences, difference => Judgement.IsNonZero(difference.Enclose!))
                ? new("it has different limits along different residue classes")
            : throw new UndecidedException("the limits along the residue classes of the index cannot be told apart, nor proved equal");
    }

    private static Judgement OnClass(Expression formula, Variable n, Residue members)
    {
        var region = new Region(new Threshold(n, 0));
        Outcome outcome = new Evaluator(new Dictionary<string, RationalFunction> { [n.Name] = members.Member(n) }, region).Evaluate(formula).Finite;
        if (outcome.Value is null)
        {
            return new($"infinitely many terms are undefined, because of {RationalReader.Excerpt(GroundField.Spell(outcome.Culprit!))}") { IsUndefined = true };
        }

        List<TermGrowth> terms = [.. TermGrowth.All(outcome.Value, n).Where(term => !term.Vanishes)];
        return terms.FindAll(term => !term.Settles) is [_, ..] divergent
            ? new(TermGrowth.Dominant(divergent).Description)
            : Judgement.Of(ExactValue.Sum(terms.Select(term => TermGrowth.StirlingConstant(term.Term, n))),
                "it is a sum of hypergeometric terms that converge");
    }
}
