using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>Writes a proof or a refutation as sentences, each of which may be a name for a formula.</summary>
internal sealed class ProofWriter
{
    // A long run of compared values is cut to its ends.
    private const int ShownValues = 12;

    private readonly List<(string Text, Expression? Formula)> lines = [];
    private readonly IdentityProof proof;
    private readonly Variable n;

    private ProofWriter(IdentityProof proof) => (this.proof, n) = (proof, proof.Variable);

    public static List<(string Text, Expression? Formula)> Write(IdentityProof proof)
    {
        var writer = new ProofWriter(proof);
        writer.Show("claim", proof.Identity);
        if (proof.Counterexample is null)
        {
            writer.Recurrence(proof.Derivation!, proof.Recurrence!);
        }

        writer.Values();
        return writer.lines;
    }

    private static string Member(Residue members, Variable x) => ValueWriter.Linear(members.Member(x)).ToString();

    private void Say(string sentence) => lines.Add((sentence, null));

    private void Show(string name, Expression formula) => lines.Add((name, formula));

    private void Recurrence(Derivation derivation, EventualRecurrence recurrence)
    {
        foreach (IdentityProof lemma in proof.Lemmas)
        {
            Say($"The sides are not linear in their sums, so this sum is replaced by its value, which holds for {n} >= {lemma.Start}.");
            lines.AddRange(Write(lemma));
            Say("Back to the main claim.");
        }

        Say($"Let D({n}) be the left side minus the right side, and let {n} >= {recurrence.From}.");
        foreach ((int i, var ranges) in derivation.Ranges.GroupBy(range => range.Sum).Index())
        {
            Say("D contains this sum, with its sign and factors taken inside:");
            Show($"S{i + 1}", ranges.Key.Source);
            Say("Its range is cut where a Gamma argument or a divisor changes sign. The cuts keep their order, and all terms are finite.");
            foreach (var classes in ranges.GroupBy(range => (range.NClass, range.KClass)))
            {
                if (classes.Key != (Residue.All, Residue.All))
                {
                    Variable k = ranges.Key.K;
                    Say($"Take the terms at ({Member(classes.Key.NClass, n)}, {Member(classes.Key.KClass, k)}), as functions of the new {n} and {k}.");
                }

                classes.ToList().ForEach(range => Range(range, derivation));
            }
        }

        string pieces = string.Concat(derivation.Pieces.Select((piece, i) => piece.Range.NClass == Residue.All
            ? $"U{i + 1}({n}) + "
            : $"(U{i + 1}({ValueWriter.Linear(piece.Range.NClass.Number(n))}) if that index is an integer) + "));
        Say($"So D({n}) = {pieces}W, where W collects the terms outside the sums and those that are added one by one:");
        Show("W", GermWriter.Write(GermWriter.Merged(derivation.Explicit)));
        Say(derivation.Pieces.Count == 0
            ? "By the shift, multiplication and reflection formulas of Gamma, W is zero."
            : "The next operator is a left multiple of each telescoper. Its images of the parts of D cancel, by the equations above and those of Gamma.");
        Show("recurrence", new Equation(EventualRecurrence.Left(recurrence.Operator, "D"), new Number(0)));
        Integer[] singular = [.. recurrence.SingularIndices];
        if (recurrence.Order == 0)
        {
            return;
        }

        string rest = singular.Length == 0
            ? $"since its leading coefficient has no integer zero from {recurrence.From} on"
            : $"except at {string.Join(", ", singular)}, where its leading coefficient vanishes";
        Say($"It gives D({n}) = 0 for {n} >= {recurrence.From + recurrence.Order} from the values before, {rest}.");
    }

    private void Range(SumRange range, Derivation derivation)
    {
        Variable k = range.Sum.K;
        Expression first = range.Low is { } low ? ValueWriter.Linear(low.Form(n)) : new Negation(new Symbol("infinity"));
        Expression last = range.High is { } high ? ValueWriter.Linear(high.Form(n) - new Rational(1, high.Period)) : new Symbol("infinity");
        if (range.Summand is null || !derivation.Pieces.Any(piece => ReferenceEquals(piece.Range, range)))
        {
            Say($"For {first} <= {k} <= {last} the terms are {(range.Summand is null ? "added one by one" : "zero")}.");
            return;
        }

        foreach ((int i, TelescopedPiece piece) in derivation.Pieces.Select((piece, i) => (Index: i + 1, Item: piece))
            .Where(entry => ReferenceEquals(entry.Item.Range, range)))
        {
            Say($"For {first} <= {k} <= {last} the summand {(range.Summand.Terms.Count == 1 ? "is" : "has the part")} T{i}; let U{i}({n}) be its sum there.");
            Show($"T{i}", ValueWriter.Write(piece.Term, n, k));
            Show($"L{i}", piece.Certificate.Telescoper.Map(Tidy.Factored).ToExpression());
            Show($"R{i}", Express.Of(Tidy.Factored(piece.Certificate.Ratio)));
            Say($"With G = R{i}*T{i}, L{i} applied to T{i} is G({k}+1) - G({k}); divided by T{i}, that is an identity of rational functions.");
            Say($"Summing it over the {k} at which all its terms are finite, and adding the terms at the ends and at poles of G, gives");
            Show($"step{i}", new Equation(EventualRecurrence.Left(piece.Certificate.Telescoper, $"U{i}"), GermWriter.Write(GermWriter.Merged(piece.Right))));
        }
    }

    private void Values()
    {
        int count = proof.Compared.Count;
        Say(proof.Counterexample is null
            ? "It remains to compare the sides exactly at these indices."
            : $"The sides are compared exactly from {n} = {proof.Start} on.");
        foreach ((int i, (long index, Outcome left, Outcome right)) in proof.Compared.Index())
        {
            if (index == proof.Counterexample)
            {
                string fault = left.Value is null || right.Value is null ? "a side is undefined" : "they differ";
                Say($"At {n} = {index} {fault}, so that is the least counterexample.");
            }
            else if (count <= ShownValues || i < ShownValues / 2 || i >= count - (ShownValues / 2))
            {
                bool isNumber = left.Value!.AsRational() is { IsRational: true };
                Say($"At {n} = {index} both are{(isNumber ? $" {left.Value}." : "")}");
                lines.AddRange(isNumber ? [] : [($"value{i + 1}", Tidy.Write(left.Value))]);
            }
            else if (i == ShownValues / 2)
            {
                Say($"They agree likewise at the next {count - ShownValues} indices.");
            }
        }

        if (proof.Counterexample is null)
        {
            Say($"{(proof.Recurrence!.Order == 0 ? "So" : "By induction,")} the claim holds for all {n} >= {proof.Start}.");
        }
    }
}
