using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Terms;

/// <summary>A variable of a term, the step in which it shifts, and the option that sets the step.</summary>
internal readonly record struct SteppedVariable(Variable Variable, int Step, string Option);

/// <summary>A term rescaled so that its variables shift in steps of 1, and the way back.</summary>
internal sealed class SteppedTerm
{
    private readonly SteppedVariable[] rescaled;

    /// <summary>Reads a term that must be hypergeometric in the given steps; the summation variable comes last.</summary>
    public SteppedTerm(Expression expression, params SteppedVariable[] variables)
    {
        Term = TermReader.Read(expression, [.. variables.Select(x => x.Variable)]);
        foreach ((Variable x, int step, string option) in variables)
        {
            Steps.Require(Term.Carrier, x, step, option);
        }

        rescaled = Array.FindAll(variables, x => x.Step != 1);
        Term = rescaled.Aggregate(Term, (term, x) => term.Substitute(x.Variable, (RationalFunction)x.Variable * x.Step));
    }

    public HypergeometricTerm Term { get; }

    public bool IsRescaled => rescaled.Length > 0;

    /// <summary>A rational function of the rescaled variables, in the original ones.</summary>
    public RationalFunction Restore(RationalFunction value) => rescaled.Aggregate(value, (result, x) => result.Substitute(x.Variable, Original(x)));

    /// <summary>The term's carrier times a rational function of the rescaled variables, in the original ones.</summary>
    public Expression CarrierTimes(RationalFunction value) => rescaled.Aggregate(Term.Carrier, (carrier, x) => carrier.Substitute(x.Variable, Original(x))).Times(Restore(value));

    private static RationalFunction Original(SteppedVariable x) => (RationalFunction)x.Variable * new Rational(1, x.Step);
}
