using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Cli.Input;
using HighPerfCT.Cli.Output;

namespace HighPerfCT.Cli.Commands;

internal sealed class BoundsCommand() : HypergeometricCommand("bounds", "Bound the order of the minimal telescoper without computing it.", bivariate: true)
{
    public override IReadOnlyList<string> Examples => ["bounds \"1/((n-5*k-5)*factorial(n-5*k-2))\""];

    protected override Report Run(Invocation call, Formula term, TermOptions settings)
    {
        OrderBounds bounds = Hypergeometric.Bounds(term, settings);
        if (bounds.Obstruction is { } factor)
        {
            return NoTelescoper(term, settings, factor);
        }

        Report report = Begin(term, settings);
        report.Say("Bounds on the order of the minimal telescoper:");
        Add("lower", bounds.Lower);
        Add("upper", bounds.Upper);
        report.Say("Beside them, Abramov and Le's lower bound, and for a proper term Apagodu and Zeilberger's upper bound:");
        Add("abramovLe", bounds.AbramovLe);
        Add("apagoduZeilberger", bounds.ApagoduZeilberger);
        return report;

        void Add(string name, int? bound)
        {
            report.Field(name, bound);
            if (bound is { } value)
            {
                report.Show(name, new Number(value));
            }
        }
    }
}
