using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Algorithms.Verification;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>
/// Checks a saved result of <c>prove</c>. The certificates go to the independent verifier. The argument about ranges and values is
/// then made again from those certificates alone, with no search for a telescoper, and held against what was saved.
/// </summary>
internal static class ProofChecker
{
    public static Verdict Check(SavedJson saved)
    {
        SavedJson input = saved.Object("input");
        Equation identity = input.Formula("identity") as Equation ?? throw new InvalidInputException("the field \"identity\" must be an equation");
        (Variable n, int start) = (SavedJson.VariableNamed(input.Text("var")), input.Count("from", least: int.MinValue));
        return new Verdict(saved.Text("status") switch
        {
            "proved" => [.. CheckProof(saved, identity, n, start)],
            "refuted" => [CheckRefutation(saved, new IdentityProof(identity, n, start, new CertificateStore()))],
            _ => throw new InvalidInputException("the saved run gave no answer, so there is nothing to verify"),
        });
    }

    private static Finding Judged(string claim, string reason, string? fault) =>
        new(claim, fault is null ? Standing.Proved : Standing.Refuted, fault ?? reason);

    private static Finding CheckRefutation(SavedJson saved, IdentityProof proof)
    {
        bool Agrees(string side, Outcome value) => !saved.Has(side)
            ? value.Value is null
            : value.Value is not null && Evaluator.At(saved.Formula(side)) is { } stated && (stated - value.Value).Vanishes() == true;
        int index = saved.Count("counterexample", least: int.MinValue);
        string? fault = proof.Counterexample != index ? proof.Counterexample is { } least ? $"it is {least}" : "the identity holds"
            : Agrees("left", proof.Compared[^1].Left) && Agrees("right", proof.Compared[^1].Right) ? null : "the sides have other values there";
        return Judged($"the least counterexample is {proof.Variable} = {index}", "by exact values of both sides", fault);
    }

    private static IEnumerable<Finding> CheckProof(SavedJson saved, Equation identity, Variable n, int start)
    {
        TermCertificate[] certificates = [.. saved.Objects("certificates").Select(entry => new TermCertificate(
            entry.Formula("term"), SavedJson.VariableNamed(entry.Text("sumVar")), Operator(entry, "telescoper", n),
                FractionReader.Read(entry.Formula("certificate"), "a certificate")))];
        (OreOperator recurrence, int from, int[] compared) = (Operator(saved, "recurrence", n), saved.Count("validFrom", least: int.MinValue),
            saved.Counts("checked"));
        Finding[] checks = [.. certificates.Select((certificate, i) =>
            Judged($"certificate {i + 1} holds", "by exact arithmetic on rational functions", Holds(certificate) ? null : "L T and Delta(R T) differ"))];
        string? fault;
        try
        {
            fault = checks.Any(check => check.Standing == Standing.Refuted)
                ? "a certificate is false"
                : Fault(new IdentityProof(identity, n, start, new CertificateStore(certificates)), recurrence, from, compared);
        }
        catch (UndecidedException gap) when (gap.Status == "undecided")
        {
            fault = gap.Message;
        }

        return checks.Prepend(Judged($"the saved proof shows the identity for all {n} >= {start}",
            "by its recurrence and exact values at the indices that it leaves open", fault));
    }

    private static string? Fault(IdentityProof proof, OreOperator recurrence, int from, int[] compared)
    {
        if (proof.Counterexample is { } index)
        {
            return $"the identity fails at {proof.Variable} = {index}";
        }

        EventualRecurrence derived = proof.Recurrence!;
        long first = from + (long)derived.Order - proof.Start;
        return !recurrence.Equals(derived.Operator) ? "the certificates give another recurrence"
            : from < derived.From ? $"the recurrence follows only from {derived.From} on"
            : compared.Any(n => n < proof.Start) ? "an index before the start is listed as checked"
            : compared.Distinct().Count(n => n - proof.Start < first) < first || derived.SingularIndices.Any(singular => !compared.Any(n => n == singular))
                ? "an index that the recurrence leaves open is not among those checked"
            : null;
    }

    private static OreOperator Operator(SavedJson saved, string field, Variable n)
    {
        Expression[] coefficients = saved.Formulas(field);
        Limits.Require(Limit.Order, coefficients.Length - 1, "the order of the operator");
        return new(OreAlgebra.Recurrences(n.Name), coefficients.Select(coefficient => FractionReader.Read(coefficient, "a coefficient")));
    }

    private static bool Holds(TermCertificate certificate)
    {
        (Stride outer, Stride inner) = SavedClaims.Strides(certificate.Telescoper.Variable.Name, 1, certificate.K.Name, 1);
        var examination = new Examination(new SplitTerm(certificate.Term, outer.Variable, inner.Variable), outer, inner);
        examination.Telescoper([.. certificate.Telescoper.Coefficients], examination.ReadCertificate([Express.Of(certificate.Ratio)]), exact: true);
        return !examination.IsRefuted;
    }
}
