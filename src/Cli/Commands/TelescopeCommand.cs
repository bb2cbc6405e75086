using System.CommandLine;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Jobs;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class TelescopeCommand : HypergeometricCommand
{
    private readonly Option<string> certificate;
    private readonly Option<string> engine;
    private readonly JobOptions jobs;

    public TelescopeCommand()
        : base("telescope", "Find the minimal telescoper of a term.", bivariate: true)
    {
        certificate = Declare(CommonOptions.Choice("--certificate", "Also find the certificate, as one fraction or as summands.", "none", "normalized", "unnormalized"));
        engine = Declare(CommonOptions.Choice("--engine", "How to compute it; the answer is the same.", "auto", "modular", "exact"));
        jobs = new JobOptions(this, "primes");
    }

    public override IReadOnlyList<string> Examples =>
        ["telescope \"binomial(n,k)^3\"", "telescope \"binomial(n,k)*x^k\" --certificate normalized", "telescope \"binomial(n/2,k)\" --step 2"];

    protected override Report Run(Invocation call, Formula term, TermOptions settings)
    {
        settings = settings with
        {
            Certificate = Enum.Parse<CertificateForm>(call.Value(certificate) ?? "none", ignoreCase: true),
            Engine = Enum.Parse<TelescopingEngine>(call.Value(engine) ?? "auto", ignoreCase: true),
        };
        return TelescopeJob.Run(jobs.Read(call), term, settings, result => Describe(call, term, settings, result));
    }

    private Report Describe(Invocation call, Formula term, TermOptions settings, TelescopeResult result)
    {
        if (result.Obstruction is { } factor)
        {
            return NoTelescoper(term, settings, factor);
        }

        string n = settings.Variable;
        Report report = Begin(term, settings).Field("order", result.Order).Field("telescoper", result.Coefficients)
            .Say($"Minimal telescoper of order {result.Order}, where S{n} shifts {n} to {n}+{settings.Step}:");
        if (call.Value(CommonOptions.Format) != "json" && result.Operator is { } written)
        {
            report.Show("L", written);
        }

        if (result.Certificate is { } summands)
        {
            report.Field("certificate", settings.Certificate == CertificateForm.Normalized ? summands[0] : summands)
                .Say($"Certificate, a rational function: L applied to the term is {Difference("G", settings)} for G = R times the term.")
                .Show("R", Algorithms.Syntax.Express.Sum(summands.Select(summand => summand.Expression)));
        }

        return WithExclusions(report, result.Excluded);
    }
}
