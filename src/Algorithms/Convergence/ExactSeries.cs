using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>
/// The closed form of a convergent series whose term reduces to 0, or to a multiple of the term of an elementary series (thesis, EX:apvsgosper).
/// </summary>
internal static class ExactSeries
{
    /// <summary>A closed form is an extra, and past these sizes it would cost more than the digits.</summary>
    public const int LargestDegree = 24, LargestShift = 300;

    private static readonly Variable Multiple = Variable.Named("#multiple");

    /// <summary>The sum from an index on, or null if none is found.</summary>
    public static ExactValue? Of(TermGrowth term, Integer from)
    {
        if (from < 1 || from > LargestShift || !Array.TrueForAll([term.Above, term.Below], IsSmall) || term.Weight.Degree > LargestShift
            || term.Term.Terms[0].Coefficient.Variables.Any(x => GroundField.HasGenerator(x)) || GroundField.HasGenerator(term.Base.Value))
        {
            return null;
        }

        try
        {
            (ExactValue model, ExactValue total, int first) = Model(term) ?? (ExactValue.Zero, ExactValue.Zero, 0);
            ExactValue quotient = Relations.MapGammas(model / TermGrowth.Ascending(term.Term, term.K), argument =>
                Affine.Slope(argument, term.K) is { } slope && slope > 1 ? GammaValues.Multiplied(argument, (int)slope.Numerator, [term.K])
                    : GammaValues.Of(argument, [term.K])).Collected(term.K);
            bool isSimilar = quotient.Terms is [var only] && !only.Monomial.Contains(term.K);
            if (Reduce(term, isSimilar ? quotient.Terms[0].Coefficient : 0) is not var (multiple, certificate))
            {
                return null;
            }

            // With t = Delta(G) + multiple * model / constant: G is finite from the first index on, since its differences are.
            ExactValue antidifference = term.Term * certificate, sum = -antidifference.Substitute(term.K, from);
            sum += TermGrowth.All(antidifference, term.K).Any(rest => rest.Settles) ? TermGrowth.StirlingConstant(antidifference, term.K) : ExactValue.Zero;
            ExactValue head = ExactValue.Sum(Enumerable.Range(first, (int)from - first).Select(j => model.Substitute(term.K, j)));
            return multiple.IsZero ? sum : sum + ((total - head) * multiple / new ExactValue(1, quotient.Terms[0].Monomial));
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    /// <summary>Whether the degree and, by Fujiwara's bound, the roots are small enough for a closed form to be worth seeking.</summary>
    public static bool IsSmall(DensePolynomial<Scalar> polynomial) =>
        polynomial.Degree <= LargestDegree && Enumerable.Range(1, Math.Max(polynomial.Degree, 0)).All(j =>
        Judgement.ConstantOf(polynomial[polynomial.Degree - j] / polynomial.Leading).Enclose(32).Upper.Log2 < j * Math.Log2(LargestShift));

    // The elementary series that a term of this growth could be similar to: its term, its sum and its first index.
    private static (ExactValue Term, ExactValue Sum, int First)? Model(TermGrowth term)
    {
        (RationalFunction k, RationalFunction z, RationalFunction a) = (term.K, term.Base.Value, term.Exponent.Value + 1);
        Variable[] integers = [term.K];
        ExactValue Named(string function, RationalFunction argument) => ValueReader.Read(new Call(function, Express.Of(argument))).Value;
        ExactValue power = Exponentials.Raise(z, k, integers), factorial = GammaValues.Of(k + 1, integers);
        return (term.Factorials, term.HasBaseOne, a.IsInteger) switch
        {
            (-1, _, _) => (power / factorial, Named("exp", z), 0),
            (0, true, true) => (k.Power(-2), ((RationalFunction)Exponentials.Pi).Power(2) / 6, 1),
            (0, false, true) => (power / k, -Named("log", 1 - z), 1),
            (0, false, false) => (power * GammaValues.Of(k + a, integers) / factorial, GammaValues.Of(a, []) * Exponentials.Raise(1 - z, -a, []), 0),
            _ => null,
        };
    }

    // The c and R with (1 - c share) t = Delta(R t). The residual form is linear in c.
    private static (RationalFunction Multiple, RationalFunction Certificate)? Reduce(TermGrowth term, RationalFunction share)
    {
        HypergeometricTerm formal = TermReader.Read(ValueWriter.Write(term.Term, term.K), term.K);
        RationalFunction rational = formal.RationalPart();
        var plan = new ReductionPlan(new HypergeometricTerm(share.IsZero ? [rational] : [rational, -rational * share * Multiple], formal.Carrier), term.K);
        var decomposition = AdditiveDecomposition.Of(plan);
        DensePolynomial<RationalFunction> residual = decomposition.ResidualForm.ToDense(Multiple);
        RationalFunction? multiple = residual.Degree == 1 ? -residual[0] / residual[1] : residual.IsZero ? RationalFunction.Zero : null;
        return multiple is null || multiple.Contains(term.K) ? null
            : (multiple, decomposition.Certificate.Value(plan.Orbits).Substitute(Multiple, multiple) / (plan.HiddenShell * rational));
    }
}
