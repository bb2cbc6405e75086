using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>Solutions R(n) z^n H(n) of a recurrence, for a given hypergeometric H and an unknown rational R (Abramov, 1989 and 1995).</summary>
internal static class RationalSolver
{
    /// <summary>
    /// A basis of the R that solve the homogeneous equation, and one R for the right side f H if there is any.
    /// H is given by its shift quotient. A right side needs z = 1.
    /// </summary>
    public static (List<RationalFunction> Basis, RationalFunction? Particular) Solve(
        OreOperator recurrence, RationalFunction ratio, Conjugates roots, RationalFunction f)
    {
        Variable n = recurrence.Variable;
        RationalFunction[] equation = Cleared([.. Twist(recurrence, ratio), f]);
        RationalFunction poles = Denominator(equation[0], equation[^2].Shift(n, -recurrence.Order), n).Inverse();
        if (!f.IsZero)
        {
            // No operator raises a degree by more than that of its coefficients, so the numerator of a solution has at least this one.
            PolynomialSolver.RequireDegree(equation[^1].Degree(n) - poles.Degree(n) - equation[..^1].Where(c => !c.IsZero).Max(c => c.Degree(n)));
        }

        equation = Cleared([.. equation[..^1].Select((c, i) => c * poles.Shift(n, i)), equation[^1]]);
        (List<RationalFunction> basis, RationalFunction? particular) = new PolynomialSolver(equation[..^1], n, roots).Solve(equation[^1]);
        return (basis.ConvertAll(p => p * poles), particular is null ? null : particular * poles);
    }

    /// <summary>The coefficients of the recurrence for y / H.</summary>
    public static RationalFunction[] Twist(OreOperator recurrence, RationalFunction ratio)
    {
        RationalFunction product = 1;
        return [.. recurrence.Coefficients.Select((c, i) => c * (product = i == 0 ? product : product * ratio.Shift(recurrence.Variable, i - 1)))];
    }

    /// <summary>The values times one factor that leaves polynomials with no known common factor.</summary>
    public static RationalFunction[] Cleared(RationalFunction[] values)
    {
        RationalFunction denominator = Calculus.CommonDenominator(values);
        values = Array.ConvertAll(values, value => value * denominator);
        RationalFunction common = values.Where(value => !value.IsZero).Select(value => (IEnumerable<Factor>)value.Factors)
            .Aggregate((shared, next) => shared.Join(next, f => f.Base, f => f.Base, (a, b) => a with { Exponent = Math.Min(a.Exponent, b.Exponent) }))
            .Aggregate(RationalFunction.One, (product, factor) => product * RationalFunction.FromIrreducible(factor.Base, -factor.Exponent));
        return Array.ConvertAll(values, value => value * common);
    }

    // Going up, the order of a pole grows only at factors of the trailing coefficient, and going down only at those of the leading one.
    private static RationalFunction Denominator(RationalFunction trailing, RationalFunction leading, Variable n)
    {
        RationalFunction product = 1;
        foreach (ShiftClass shifts in ShiftClass.Of(NormFactors(trailing, n), NormFactors(leading, n), n))
        {
            foreach ((Integer first, Integer last) in shifts.Trailing.Zip(shifts.Leading.OrderDescending()).Where(range => range.First <= range.Second))
            {
                Computation.ThrowIfCancelled();
                product *= ShiftClass.Product(shifts.Base.Shift(n, first), n, last - first + 1);
            }
        }

        return product;
    }

    // The denominator of the inverse is a multiple without radicals.
    private static IEnumerable<(RationalFunction Base, int Exponent)> NormFactors(RationalFunction polynomial, Variable n) =>
        polynomial.Inverse().Factors.Where(f => f.Exponent < 0 && f.Base.Contains(n))
            .Select(f => (RationalFunction.FromIrreducible(f.Base) / f.Base.LeadingCoefficient(n), -f.Exponent));
}
