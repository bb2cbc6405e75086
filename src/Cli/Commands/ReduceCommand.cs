using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class ReduceCommand() : HypergeometricCommand("reduce", "Split a term into a difference and the simplest remainder.", bivariate: false)
{
    public override IReadOnlyList<string> Examples => ["reduce \"k*factorial(k)\"", "reduce \"1/((k^4+k^2+1)*factorial(k))\""];

    protected override Report Run(Invocation call, Formula term, TermOptions settings)
    {
        ReductionResult result = Hypergeometric.Reduce(term, settings);
        Report report = Begin(term, settings).Field("summable", result.IsSummable).Field("certificate", result.Certificate).Field("remainder", result.Remainder)
            .Field("kernel", result.Kernel).Field("shell", result.Shell).Field("residualForm", result.ResidualForm).Field("significantDenominator", result.SignificantDenominator);
        if (result.IsSummable)
        {
            report.Say($"Summable: the term is {Difference("G", settings)} for the antidifference G.").Field("antidifference", result.SummedPart).Show("G", result.SummedPart)
                .Say("The certificate g is not the antidifference but the rational function with G = g times the term.").Show("g", result.Certificate);
        }
        else
        {
            report.Say($"Not summable: the term T is {Difference("G", settings)} + r*T, where G = g*T, with the certificate g and the remainder r.")
                .Show("g", result.Certificate).Show("r", result.Remainder)
                .Say("T is the shell times a term H whose shift quotient is the kernel, and r*T is the residual form times H.")
                .Show("kernel", result.Kernel).Show("shell", result.Shell).Show("H", result.Carrier).Show("residual", result.ResidualForm);
        }

        return WithExclusions(report, result.Excluded);
    }
}
