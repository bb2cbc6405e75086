using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Looks for equations of lower order that a solution satisfies. They show exactly which local behaviours it cannot have.</summary>
/// <remarks>
/// An operator G is guessed from Taylor coefficients and then proved: if L = Q G, then G y is a power series that Q annihilates,
/// so it is 0 once as many of its coefficients are 0 as determine a solution of Q.
/// </remarks>
internal static class RightFactor
{
    private const int SpareTerms = 10;
    private static readonly int[] Lengths = [60, 300, 1200];

    /// <summary>
    /// Equations such that the solution is a polynomial plus a combination of solutions of them; null if none were found. The equation and the
    /// start have to be rational.
    /// </summary>
    public static List<Ode>? Of(Solution solution)
    {
        if (solution.Start.Exact is not { IsRational: true } start || solution.Ode.Coefficients.Any(p => p.Coefficients.ToArray().Any(c => !c.IsRational)))
        {
            return null;
        }

        var factors = new List<Ode>();
        foreach (AlgebraicNumber[] coordinates in RationalParts(solution.Coordinates))
        {
            if (Lengths.Select(length => Search(solution.Ode, start, coordinates, length)).FirstOrDefault(found => found is not null) is not { } factor)
            {
                return null;
            }

            factors.Add(factor);
        }

        return factors;
    }

    // Rational vectors of which the given one is a combination.
    private static IEnumerable<AlgebraicNumber[]> RationalParts(IReadOnlyList<Constant> coordinates)
    {
        AlgebraicNumber[] exact = AlgebraicNumber.Unify([.. coordinates.Select(c => c.Exact ?? 0)]);
        IEnumerable<AlgebraicNumber[]> algebraic = Enumerable.Range(0, exact.Max(c => c.Numerators.Length))
            .Select(part => Array.ConvertAll(exact, c => part < c.Numerators.Length ? new Rational(c.Numerators[part], c.Denominator) : AlgebraicNumber.Zero));
        IEnumerable<AlgebraicNumber[]> others = Enumerable.Range(0, exact.Length).Where(i => coordinates[i].Exact is null)
            .Select(i => Enumerable.Range(0, exact.Length).Select(j => (AlgebraicNumber)(i == j ? 1 : 0)).ToArray());
        return algebraic.Concat(others).Where(vector => vector.Any(c => !c.IsZero));
    }

    private static Ode? Search(Ode ode, AlgebraicNumber start, AlgebraicNumber[] coordinates, int length)
    {
        var local = new Ode(ode.Around(start));
        if (Terms(local, coordinates, length) is not { } terms)
        {
            return null;
        }

        // Past the exponents, as many zeros as the recurrence is deep are followed by zeros alone. A polynomial has no singular points, like a constant.
        if (terms.TakeLast(local.Order + local.Degree + 1).All(term => term.IsZero))
        {
            return new Ode([default, DensePolynomial<AlgebraicNumber>.One]);
        }

        OreAlgebra algebra = OreAlgebra.Differentials("z");
        if (new Guesser(algebra, terms, 0).Find(ode.Order - 1, length, SpareTerms) is not { Operator: { Order: > 0 } guess })
        {
            return null;
        }

        (OreOperator quotient, OreOperator remainder) = OreOperator.RightDivide(
            new(algebra, local.Coefficients.Select(p => RationalFunction.FromDense(p.Map(c => (RationalFunction)c.ToRational()), algebra.Variable))), guess);
        Ode factor = Ode.Of(guess);
        bool proved = remainder.IsZero && new TaylorSeries(Ode.Of(quotient), Constant.Zero).Needed <= length - guess.Order
            && new TaylorSeries(factor, Constant.Zero).Satisfies([.. terms.Select(term => (Constant)(AlgebraicNumber)term)]);
        return proved ? new Ode(factor.Around(-start)) : null;
    }

    // The first Taylor coefficients at 0, well past the exponents; null if the solution is no power series or they do not reach so far.
    private static Rational[]? Terms(Ode ode, AlgebraicNumber[] coordinates, int length)
    {
        LocalBasis basis = ode.At(Constant.Zero);
        IndicialRoot[] natural = [.. basis.NaturalRoots];
        if (new TaylorSeries(ode, Constant.Zero).Needed + ode.Order + ode.Degree >= length
            || Enumerable.Range(0, coordinates.Length).Any(i => !coordinates[i].IsZero && !natural.Any(root => root.IndexOf(0) == i)))
        {
            return null;
        }

        var recurrence = LocalRecurrence<AlgebraicNumber>.Of([.. ode.Coefficients], basis.Valuation);
        List<AlgebraicNumber[]> terms = recurrence.Unroll(length, n =>
            [.. natural.Where(root => root.Value == n).SelectMany(root => Enumerable.Range(0, root.Multiplicity).Select(k => coordinates[root.IndexOf(k)]))]);
        return terms.TrueForAll(term => term.Length <= 1) ? [.. terms.Select(term => term.FirstOrDefault().ToRational())] : null;
    }
}
