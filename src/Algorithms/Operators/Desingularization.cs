using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Removes the apparent singularities from the leading coefficient of an operator, at the price of a higher order.</summary>
/// <remarks>
/// With v[k] the remainder of the k-th power of the generator, the left multiples with polynomial coefficients are the polynomial
/// relations among the v[k]. So the least leading coefficient at order k is the least c for which c v[k] lies in the module that the
/// earlier ones span over the polynomials; modulo polynomials, that is linear algebra over the constants.
/// The bounds on the order are from Abramov and van Hoeij,
/// "Desingularization of linear difference operators with polynomial coefficients" (1999), and for differential operators
/// from Ince, "Ordinary differential equations", 16.4: the exponents that are missing below the largest one have to be filled in.
/// </remarks>
internal static partial class Desingularization
{
    /// <summary>
    /// The left multiple of least order among those with the shortest leading coefficient, up to the order that removes all apparent singularities.
    /// </summary>
    public static OreOperator Of(OreOperator input)
    {
        OreOperator primitive = input.Primitive();
        int order = primitive.Order, extra = order < 1 ? 0 : ExtraOrder(primitive).Within(Limit.Order, "the order that desingularization may add");
        if (extra == 0)
        {
            return primitive;
        }

        Scalar[][] remainders = [.. new Orbit(primitive).Exact.Skip(order).Take(extra + 1)];
        if (new Multiples(remainders, primitive.Variable).ShortestRelation() is not { } upper)
        {
            return primitive;
        }

        // The lower coefficients are computed exactly, so the result is a left multiple whatever the modular images were.
        IEnumerable<Scalar> lower = Enumerable.Range(0, order).Select(j =>
            -Scalar.Dot(0, upper, [.. remainders.Take(upper.Length).Select(vector => vector[j])]));
        return new OreOperator(primitive.Algebra, lower.Concat(upper).Select(c => c.Value)).Primitive();
    }

    private static Integer ExtraOrder(OreOperator primitive)
    {
        Variable x = primitive.Variable;
        if (primitive.Algebra.IsRecurrence)
        {
            Polynomial[] trailing = Factors(primitive.Coefficients.First(c => !c.IsZero), x);
            return Factors(primitive.Leading, x).SelectMany(p => trailing.Select(q => Distance(p, q, x))).Aggregate(Integer.Zero, Integer.Max);
        }

        // The exponents of the norm include those of the operator.
        Polynomial[] norm = OperatorArithmetic.Norm(primitive).PolynomialCoefficients();
        return Factors(primitive.Leading, x).SelectMany(p => IntegerExponents(norm, p, x))
            .Select(exponent => exponent + 1 - primitive.Order).Aggregate(Integer.Zero, Integer.Max);
    }

    // The irreducible factors of the norm, which is the denominator of the inverse.
    private static Polynomial[] Factors(RationalFunction polynomial, Variable x) =>
        [.. GroundField.Inverse(polynomial).Factors.Where(f => f.Exponent < 0 && f.Base.Contains(x)).Select(f => f.Base)];

    // The k with p(x + k) = q(x), or 0 if there is none.
    private static Integer Distance(Polynomial p, Polynomial q, Variable x)
    {
        Polynomial[] first = p.CoefficientsIn(x), second = q.CoefficientsIn(x);
        return first.Length == second.Length && first[^1].Equals(second[^1])
            && (second[^2] - first[^2]).TryDivide(first[^1] * (first.Length - 1), out Polynomial? k) && k.IsConstant && p.Shift(x, k.LeadingInteger).Equals(q)
            ? k.LeadingInteger
            : Integer.Zero;
    }

    // The integer roots of the indicial polynomial at the roots of an irreducible p, near which p is p' times the local variable.
    private static Integer[] IntegerExponents(Polynomial[] coefficients, Polynomial p, Variable x)
    {
        var terms = new List<(int Order, int Valuation, Polynomial Unit)>();
        foreach ((int i, Polynomial coefficient) in coefficients.Index().Where(c => !c.Item.IsZero))
        {
            (Polynomial unit, int valuation) = (coefficient, 0);
            while (unit.TryDivide(p, out Polynomial? quotient))
            {
                (unit, valuation) = (quotient, valuation + 1);
            }

            terms.Add((i, valuation, unit));
        }

        var s = Variable.Named("?exponent");
        int least = terms.Min(term => term.Valuation - term.Order);
        terms.RemoveAll(term => term.Valuation - term.Order > least);
        Polynomial indicial = Polynomial.Sum([.. terms.Select(term => Enumerable.Range(0, term.Order)
            .Aggregate(term.Unit * p.Derivative(x).Power(term.Valuation - terms[0].Valuation), (product, j) => product * ((Polynomial)s - j)))]);
        return RationalRoots.IntegersOfNumerator(RationalFunction.FromDense(((RationalFunction)indicial).ToDense(x) % ((RationalFunction)p).ToDense(x), x), s);
    }
}
