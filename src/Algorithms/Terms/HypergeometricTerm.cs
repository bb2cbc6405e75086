using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Terms;

/// <summary>
/// A term as the sum of <paramref name="Summands"/> times <paramref name="Carrier"/>, known by its shift quotients.
/// The summands stay apart because their common denominator can be far larger than they are.
/// </summary>
internal sealed record HypergeometricTerm(IReadOnlyList<RationalFunction> Summands, GammaProduct Carrier)
{
    public HypergeometricTerm(RationalFunction rational, GammaProduct? carrier = null)
        : this(rational.IsZero ? [] : [rational], rational.IsZero ? GammaProduct.One : carrier ?? GammaProduct.One)
    {
    }

    /// <summary>The variables, parameters and radicals that occur.</summary>
    public IEnumerable<Variable> Variables => Summands
        .Concat(Carrier.Gammas.Select(g => g.Argument)).Concat(Carrier.Powers.SelectMany(p => (RationalFunction[])[p.Base, p.Exponent]))
        .SelectMany(part => part.Variables).Distinct();

    public static HypergeometricTerm operator *(HypergeometricTerm a, HypergeometricTerm b)
    {
        (a, b) = a.Summands.Count >= b.Summands.Count ? (a, b) : (b, a);
        RationalFunction factor = b.RationalPart();
        return factor.IsZero ? new(factor) : new([.. a.Summands.Select(summand => summand * factor)], a.Carrier * b.Carrier);
    }

    /// <summary>The summands added up.</summary>
    public RationalFunction RationalPart() => RationalFunction.Sum(Summands);

    /// <summary>The term with a linear form put for one of its variables.</summary>
    /// <exception cref="DivideByZeroException">A denominator vanishes.</exception>
    public HypergeometricTerm Substitute(Variable x, RationalFunction form) => new([.. Summands.Select(s => s.Substitute(x, form)).Where(s => !s.IsZero)], Carrier.Substitute(x, form));

    /// <summary>The nonzero term at x + step over the term at x, or null if that is not a rational function.</summary>
    public RationalFunction? ShiftQuotient(Variable x, int step = 1)
    {
        RationalFunction rational = RationalPart().Factored();
        return Carrier.ShiftQuotient(x, step) is { } quotient ? quotient * rational.Shift(x, step) / rational : null;
    }

    public Expression ToExpression() => Carrier.Times(RationalPart());
}
