using System.CommandLine;
using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Algorithms.Verification;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class ProveCommand : Subcommand
{
    private readonly Argument<string> identity;
    private readonly Option<int> from;
    private readonly Option<bool> explain;

    public ProveCommand()
        : base("prove", "Prove an identity between sums and terms, or find its least counterexample.")
    {
        identity = Declare("IDENTITY", "LEFT = RIGHT; @file, or - for standard input.");
        from = Declare(new Option<int>("--from") { Description = "The least n for which it is claimed (default 0).", HelpName = "N" });
        explain = Declare(new Option<bool>("--explain") { Description = "Print the proof step by step." });
    }

    public override IReadOnlyList<string> Examples =>
        ["prove \"sum(binomial(n,k)^2,k,0,n) = binomial(2*n,n)\" --explain", "prove \"sum(binomial(n,2*k),k,0,n) = 2^(n-1)\" --from 1"];

    public override Report Run(Invocation call)
    {
        string n = call.Value(CommonOptions.Var) ?? "n";
        Proof proof = Summation.Prove(call.Text(identity), call.Value(from), n);
        IdentityProof found = proof.Found;
        Report report = new Report(proof.IsProved ? "proved" : "refuted") { IsProse = call.Value(explain) }
            .Field("format", SavedJson.Format).Field("command", Name)
            .Field("input", new Dictionary<string, object?> { ["identity"] = found.Identity, ["var"] = n, ["from"] = found.Start });
        if (call.Value(explain))
        {
            report = ProofWriter.Write(found)
                .Aggregate(report, (written, line) => line.Formula is null ? written.Say(line.Text) : written.Show(line.Text, line.Formula))
                .Field("explanation", proof.Explain());
        }

        if (!proof.IsProved)
        {
            report.Field("counterexample", proof.Counterexample).Field("left", proof.Left).Field("right", proof.Right)
                .Say($"Refuted: the least counterexample is {n} = {proof.Counterexample}.");
            Side(report, "left", proof.Left, found.Compared[^1].Left);
            return Side(report, "right", proof.Right, found.Compared[^1].Right);
        }

        report.Say($"Proved for all {n} >= {found.Start}.")
            .Field("recurrence", found.Recurrence!.Operator.Coefficients.Select(coefficient => Express.Of(coefficient)))
            .Field("validFrom", (long)found.Recurrence.From)
            .Field("checked", found.Compared.Select(entry => entry.Index))
            .Field("certificates", found.Certificates.Select(certificate => new Dictionary<string, object?>
            {
                ["term"] = certificate.Term,
                ["sumVar"] = certificate.K.Name,
                ["telescoper"] = certificate.Telescoper.Coefficients.Select(coefficient => Express.Of(coefficient)),
                ["certificate"] = Express.Of(certificate.Ratio),
            }));
        return HypergeometricCommand.WithExclusions(report, proof.Excluded);
    }

    private static Report Side(Report report, string name, Formula? value, Outcome outcome) =>
        value is null ? report.Say($"The {name} side is undefined, because of {outcome.Culprit}.") : report.Show(name, value);
}
