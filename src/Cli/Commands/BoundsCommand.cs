using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class BoundsCommand() : HypergeometricCommand("bounds", "Bound the order of the minimal telescoper without computing it.", bivariate: true)
{
    public override IReadOnlyList<string> Examples => ["bounds \"1/((n-5*k-5)*factorial(n-5*k-2))\""];

    protected override Report Run(Invocation call, Formula term, TermOptions settings)
    {
        OrderBounds bounds = Hypergeometric.Bounds(term, settings);
        return bounds.Obstruction is { } factor ? NoTelescoper(term, settings, factor) : Begin(term, settings)
            .Field("lower", bounds.Lower).Field("upper", bounds.Upper).Say($"The minimal telescoper has order at least {bounds.Lower} and at most {bounds.Upper}.")
            .Field("abramovLe", bounds.AbramovLe).Say($"Abramov-Le: at least {bounds.AbramovLe}.")
            .Field("apagoduZeilberger", bounds.ApagoduZeilberger)
            .Say(bounds.ApagoduZeilberger is { } most ? $"Apagodu-Zeilberger: at most {most}." : "Apagodu-Zeilberger: only for proper terms with integer slopes.");
    }
}
