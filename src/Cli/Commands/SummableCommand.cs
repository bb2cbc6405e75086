using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class SummableCommand() : HypergeometricCommand("summable", "Decide whether a term has a hypergeometric antidifference.", bivariate: false)
{
    public override IReadOnlyList<string> Examples => ["summable \"(-1)^k*binomial(n,k)\""];

    protected override Report Run(Invocation call, Formula term, TermOptions settings)
    {
        bool summable = Hypergeometric.IsSummable(term, settings);
        return Begin(term, settings).Field("summable", summable)
            .Say(summable ? "Summable; hpct reduce gives the antidifference." : "Not summable: the term has no hypergeometric antidifference.");
    }
}
