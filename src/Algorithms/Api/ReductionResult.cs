using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT;

/// <summary>
/// The decomposition T = Delta(g T) + r T. With T = S H, where H has the kernel u/v as its shift quotient,
/// r S is the residual form a/b + q/v.
/// </summary>
public sealed class ReductionResult
{
    // Past this degree of the common denominator, one fraction is far longer than the sum of fractions and slower to find.
    private const int NormalizedDegree = 64;

    internal ReductionResult(Formula term, int shift, TermOptions settings)
    {
        Limits.Require(Limit.Order, shift >= 0 ? shift : throw new InvalidInputException("the shift cannot be negative"), "the shift");
        SteppedTerm input = settings.Read(term, bivariate: shift > 0);
        Variable[] variables = shift > 0 ? [settings.N, settings.K] : [settings.K];
        var plan = new ReductionPlan(input.Term, settings.K, shift > 0 ? settings.N : null);
        var log = new DivisorLog();
        AdditiveDecomposition result = AdditiveDecomposition.OfShift(plan, variables[0], shift, log);
        Expression Written(RationalFunction value) => Express.Factored(input.Restore(value));
        Expression Sum(IEnumerable<RationalFunction> summands) => Express.Sum(summands.Select(summand => Express.Of(input.Restore(summand))));

        Expression shellText = Sum(plan.ShellSummands), carrier = input.CarrierTimes(plan.HiddenShell.Inverse());
        RationalFunction proper = result.ProperPart, polynomial = result.PolynomialPart, overV = polynomial * plan.Orbits.ValueOf(plan.Kernel.InverseV);
        (IsSummable, Shell, Carrier) = (result.IsSummable, new(shellText), new(carrier));
        Kernel = new(Written(plan.Orbits.ValueOf(plan.Kernel.U * plan.Kernel.InverseV)));
        ResidualForm = new(Express.Sum([Written(proper), Written(overV)]));
        SignificantDenominator = new(Written(plan.Orbits.ValueOf(result.Residual.Denominator())));
        IEnumerable<Polynomial> excluded;
        if (result.Certificate.Denominator().Degree <= NormalizedDegree)
        {
            RationalFunction shell = RationalFunction.Sum(plan.ShellSummands), scale = shell.IsZero ? shell : shell.Inverse();
            RationalFunction g = result.Certificate.Value(plan.Orbits), r = (proper + overV) * scale;
            (Certificate, Remainder, SummedPart) = (new(Written(g * scale)), new(Written(r)), new(input.CarrierTimes(g / plan.HiddenShell)));
            excluded = input.Term.Summands.Append(g * scale).Append(r).SelectMany(part => DivisorLog.ParameterPoles(part, variables)).Distinct().Order();
        }
        else
        {
            Expression g = Sum(result.Certificate.Summands(plan.Orbits));
            (Certificate, SummedPart) = (new(Express.Quotient(1, [g], [shellText])), new(Express.Quotient(1, [g, carrier], [])));
            Remainder = new(Express.Quotient(IsSummable ? 0 : 1, [ResidualForm.Expression], [shellText]));
            excluded = log.Excluded(plan, variables);
        }

        Excluded = [.. excluded.Select(factor => new Formula(Express.Of(factor)))];
    }

    /// <summary>Whether the remainder is zero.</summary>
    public bool IsSummable { get; }

    /// <summary>The rational function g. If it has many poles, it stays a sum of fractions.</summary>
    public Formula Certificate { get; }

    /// <summary>The rational function r.</summary>
    public Formula Remainder { get; }

    /// <summary>The term g T, which is the antidifference of T if that is summable.</summary>
    public Formula SummedPart { get; }

    /// <summary>The kernel u/v, where v is monic.</summary>
    public Formula Kernel { get; }

    /// <summary>The shell S.</summary>
    public Formula Shell { get; }

    /// <summary>The term H.</summary>
    public Formula Carrier { get; }

    /// <summary>The residual form a/b + q/v.</summary>
    public Formula ResidualForm { get; }

    /// <summary>The monic polynomial b.</summary>
    public Formula SignificantDenominator { get; }

    /// <summary>Polynomials in the parameters at whose zeros the answer is not claimed to hold.</summary>
    public IReadOnlyList<Formula> Excluded { get; }
}
