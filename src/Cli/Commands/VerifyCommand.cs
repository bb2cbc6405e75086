using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class VerifyCommand : Subcommand
{
    private readonly Argument<string> file;
    private readonly Option<string> term;
    private readonly Option<string> telescoper;
    private readonly Option<string> certificate;
    private readonly Option<string> remainder;
    private readonly Option<bool> exact;

    public VerifyCommand()
        : base("verify", "Check a saved result, or a telescoper or antidifference from another system.")
    {
        file = Declare("FILE", "A result saved with --format json, or - for standard input.");
        file.Arity = ArgumentArity.ZeroOrOne;
        term = Declare(new Option<string>("--term") { Description = "The term T, in place of a file.", HelpName = "TERM" });
        telescoper = Declare(new Option<string>("--operator") { Description = "The operator L with L T = Delta(R T); without it, L is 1.", HelpName = "OP" });
        certificate = Declare(new Option<string>("--certificate") { Description = "The rational function R, or the antidifference R T.", HelpName = "R" });
        remainder = Declare(new Option<string>("--remainder") { Description = "The rational function r with T = Delta(R T) + r T.", HelpName = "r" });
        exact = Declare(new Option<bool>("--exact") { Description = "Solve for a missing certificate exactly, however long that takes." });
    }

    public override IReadOnlyList<string> Examples =>
    [
        "verify --term \"binomial(n,k)\" --operator \"Sn-2\" --certificate \"k/(k-n-1)\"",
        "verify --term \"binomial(n,k)^2\" --operator \"(n+1)*a(n+1) = (4*n+2)*a(n)\"",
        "verify --term \"k*factorial(k)\" --certificate \"1/k\"",
    ];

    public override Report Run(Invocation call)
    {
        Verdict verdict = Check(call);
        var report = new Report(Word(verdict.Standing)).Field("errorProbability", Chance(verdict.ErrorProbability)).Field("findings", verdict.Findings.Select(Fields));
        foreach (Finding finding in verdict.Findings)
        {
            string standing = finding.Standing == Standing.Refuted && finding.IsRemark ? "false" : Word(finding.Standing).Replace('-', ' ');
            report.Say($"{(finding.IsRemark ? "remark, " : "")}{standing}: {finding.Claim} ({finding.Reason})");
        }

        if (verdict.Standing == Standing.Probable)
        {
            report.Say("This is no proof. For one, save the result with a certificate, or add --exact.");
        }

        return verdict.Certificate is { } found ? report.Field("certificate", found).Show("certificate", found) : report;
    }

    private static string Word(Standing standing) => JsonNamingPolicy.KebabCaseLower.ConvertName(standing.ToString());

    private static string Chance(double bound) => bound == 0 ? "0" : string.Create(CultureInfo.InvariantCulture, $"1e{Math.Ceiling(Math.Log10(bound))}");

    private static Dictionary<string, object?> Fields(Finding finding) => new()
    {
        ["claim"] = finding.Claim,
        ["standing"] = Word(finding.Standing),
        ["reason"] = finding.Reason,
        ["errorProbability"] = Chance(finding.ErrorProbability),
        ["remark"] = finding.IsRemark,
    };

    private Verdict Check(Invocation call)
    {
        if (call.Value(file) is { } path)
        {
            return new[] { term, telescoper, certificate, remainder }.Any(option => call.Value(option) is not null)
                ? throw new InvalidInputException("give a saved result or --term, not both")
                : Verifier.CheckSaved(call.ReadFile(path.StartsWith('@') ? path[1..] : path), call.Value(exact));
        }

        Formula? Given(Option<string> option) => call.Text(option) is { } text ? (Formula)text : null;
        string sumVariable = call.Value(CommonOptions.SumVar) ?? "k";
        return (Given(term), Given(telescoper), Given(certificate), Given(remainder)) switch
        {
            ({ } t, { } l, var r, null) => Verifier.CheckTelescoper(t, l, r, call.Value(CommonOptions.Var) ?? "n", sumVariable, call.Value(exact)),
            ({ } t, null, { } g, var r) => Verifier.CheckReduction(t, g, r, sumVariable),
            (not null, not null, _, _) => throw new InvalidInputException("--remainder belongs to a reduction, which has no --operator"),
            _ => throw new InvalidInputException("give a saved result, or --term with --operator or --certificate"),
        };
    }
}
