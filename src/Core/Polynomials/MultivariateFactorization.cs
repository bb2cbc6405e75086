using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>
/// Factorisation over the integers, by way of integer values for all variables but one. Almost all such values keep irreducible
/// polynomials irreducible (Hilbert), so a choice that splits too far is replaced, and no subsets are searched.
/// </summary>
internal static class MultivariateFactorization
{
    /// <summary>Adds the factors of a power of a primitive polynomial with a positive leading term and no monomial factor.</summary>
    public static void Collect(Polynomial polynomial, int exponent, List<Factor> found)
    {
        if (polynomial.IsConstant)
        {
            return;
        }

        if (polynomial.TotalDegree() == 1)
        {
            found.Add(new Factor(polynomial, exponent));
            return;
        }

        Variable x = polynomial.Variables.MinBy(polynomial.Degree)!;
        if (polynomial.Variables.Count == 1)
        {
            found.AddRange(UnivariateFactorization.Of(polynomial.ToDense()).Select(f => new Factor(Polynomial.FromDense(x, f.Base), f.Exponent * exponent)));
        }
        else if (PolynomialGcd.Content(polynomial, x) is { IsOne: false } content)
        {
            Collect(content, exponent, found);
            Collect(polynomial / content, exponent, found);
        }
        else if (polynomial.Degree(x) == 1)
        {
            found.Add(new Factor(polynomial, exponent));
        }
        else if (!CollectInLinearForm(polynomial, x, exponent, found))
        {
            CollectBySpecializing(polynomial, x, exponent, found);
        }
    }

    // P(c x + d y + ...) is told by its partial derivatives, which are proportional. Its factors are those of P.
    private static bool CollectInLinearForm(Polynomial polynomial, Variable x, int exponent, List<Factor> found)
    {
        int degree = polynomial.Degree(x);
        if (polynomial.Degrees.ContainsAnyExcept(degree) || polynomial.TotalDegree() != degree)
        {
            return false;
        }

        Polynomial[] parts = polynomial.CoefficientsIn(x);
        Polynomial form = (((Polynomial)x * parts[degree] * degree) + parts[degree - 1] - parts[degree - 1].ConstantTerm).PrimitivePart();
        Polynomial slope = polynomial.Derivative(x);
        Integer scale = form.Derivative(x).LeadingInteger;
        if (!polynomial.Variables.All(y => y == x || (polynomial.Derivative(y) * scale).Equals(slope * form.Derivative(y))))
        {
            return false;
        }

        foreach ((Integer[] factor, int power) in UnivariateFactorization.Of(IntegerPolynomials.Primitive([.. parts.Select(part => part.ConstantTerm)])))
        {
            Polynomial scaled = Polynomial.FromDense(x, [.. factor.Select((c, i) => c * Integer.Power(scale, factor.Length - 1 - i))]);
            found.Add(new Factor(scaled.Substitute(x, form).PrimitivePart(), power * exponent));
        }

        return true;
    }

    // The polynomial is primitive in x, so each factor shows in an image of the same degree.
    private static void CollectBySpecializing(Polynomial polynomial, Variable x, int exponent, List<Factor> found)
    {
        Variable[] others = [.. polynomial.Variables.Where(v => v != x)];
        var random = new Random(polynomial.TermCount);
        for (long range = 8L * polynomial.Degree(x); ; range = Math.Min(4 * range, 1L << 60))
        {
            Computation.ThrowIfCancelled();
            Integer[] point = [.. others.Select(_ => (Integer)random.NextInt64(2, range))];
            Integer[] image = Specialize(polynomial, x, others, point);
            if (image[^1].IsZero || image[0].IsZero)
            {
                continue;
            }

            List<(Integer[] Base, int Exponent)> factors = UnivariateFactorization.Of(IntegerPolynomials.Primitive(image));
            if (factors is [(_, 1)])
            {
                found.Add(new Factor(polynomial, exponent));
                return;
            }

            if (RemoveLinearFactors(polynomial, x, others, point, factors, exponent, found) is var rest && !ReferenceEquals(rest, polynomial))
            {
                Collect(rest, exponent, found);
                return;
            }

            // Lifting evaluates the polynomial for each variable, degree and term of the factors.
            if (FlintPolynomials.Factor(polynomial, Math.Pow(polynomial.TermCount, 1.5) * others.Length * polynomial.TotalDegree() * 4) is { } native)
            {
                found.AddRange(native.Select(f => f with { Exponent = f.Exponent * exponent }));
                return;
            }

            if (factors.TrueForAll(f => f.Exponent == 1))
            {
                if (Lift(polynomial, x, others, point, [.. factors.Select(f => f.Base)], random) is { } lifted)
                {
                    found.AddRange(lifted.Select(factor => new Factor(factor, exponent)));
                    return;
                }
            }
            else if (PolynomialGcd.SquareFree(polynomial) is var parts and not [(_, 1)])
            {
                Array.ForEach(parts, part => Collect(part.Base, part.Exponent * exponent, found));
                return;
            }
        }
    }

    // On a hyperplane where f vanishes to order m, the gradient of its (m-1)-th derivative in x is the normal of that hyperplane.
    private static Polynomial RemoveLinearFactors(
        Polynomial polynomial, Variable x, Variable[] others, Integer[] point, List<(Integer[] Base, int Exponent)> factors, int exponent, List<Factor> found)
    {
        Integer[][]? gradient = null;
        Variable[] all = [x, .. others];
        foreach ((Integer[] factor, int multiplicity) in factors.Where(f => f.Base.Length == 2))
        {
            gradient ??= [.. all.Select(y => Specialize(polynomial, x, others, point, y))];
            var root = new Rational(-factor[0], factor[1]);
            Integer[] normal = [.. gradient.Select(g =>
                IntegerPolynomials.ScaledValue(Enumerable.Range(1, multiplicity - 1).Aggregate(g, (d, _) => IntegerPolynomials.Derivative(d)), root))];
            Polynomial plane = Polynomial.Sum([.. others.Select((y, i) => ((Polynomial)y - point[i]) * normal[i + 1])]) * factor[1];
            plane = (plane + (Polynomial.FromDense(x, factor) * normal[0])).PrimitivePart();
            int count = 0;
            for (; count < multiplicity && polynomial.TryDivide(plane, out Polynomial? quotient); count++)
            {
                polynomial = quotient;
            }

            if (count > 0)
            {
                found.Add(new Factor(plane, count * exponent));
            }
        }

        return polynomial;
    }

    // The coefficients in x at a point, of the polynomial or of one of its partial derivatives, padded to the polynomial's degree.
    private static Integer[] Specialize(Polynomial polynomial, Variable x, Variable[] others, Integer[] point, Variable? derivative = null)
    {
        var image = new Integer[polynomial.Degree(x) + 1];
        int[] columns = [.. polynomial.Variables.Select(v => Array.IndexOf(others, v))];
        int differentiated = derivative is null ? -1 : Array.IndexOf(columns, Array.IndexOf(others, derivative));
        Integer[][] powers = [.. others.Select(y => new Integer[polynomial.Degree(y) + 1])];
        for (int term = 0; term < polynomial.TermCount; term++)
        {
            ReadOnlySpan<int> row = polynomial.Exponents(term);
            Integer value = differentiated < 0 ? Integer.One : row[differentiated];
            int place = 0;
            for (int i = 0; i < row.Length && !value.IsZero; i++)
            {
                int exponent = row[i] - (i == differentiated ? 1 : 0);
                if (columns[i] < 0)
                {
                    place = exponent;
                }
                else if (exponent > 0)
                {
                    ref Integer power = ref powers[columns[i]][exponent];
                    value *= power = power.IsZero ? Integer.Power(point[columns[i]], exponent) : power;
                }
            }

            image[place] += value * polynomial.Coefficients[term];
        }

        return image;
    }

    // Kaltofen and Trager (1990): the factors at any point come from Hensel lifting along the line that leads there from the first.
    private static Polynomial[]? Lift(Polynomial polynomial, Variable x, Variable[] others, Integer[] origin, Integer[][] factors, Random random)
    {
        // The largest factor is left to the division that confirms the others.
        factors = [.. factors.OrderBy(factor => factor.Length)];
        int degree = polynomial.TotalDegree(except: x), length = factors[..^1].Sum(factor => factor.Length);
        Limits.Require(Limit.Terms, (degree + 1.0) * polynomial.Degree(x) * factors.Length, "the size of the power series that factor a polynomial");
        if (PolynomialRecovery.Attempt(length, others, polynomial.DivisorBounds(), Prepare, random) is not { } coefficients)
        {
            return null;
        }

        var lifted = new Polynomial[factors.Length];
        for (int i = 0, start = 0; i < factors.Length - 1; start += factors[i++].Length)
        {
            lifted[i] = PolynomialGcd.PrimitivePart(Polynomial.FromCoefficients(x, coefficients.AsSpan(start, factors[i].Length)), x);
            if (!polynomial.TryDivide(lifted[i], out Polynomial? quotient) || !Matches(lifted[i], factors[i]))
            {
                return null;
            }

            polynomial = quotient;
        }

        lifted[^1] = polynomial;
        return lifted;

        // A divisor with an irreducible image is irreducible.
        bool Matches(Polynomial divisor, Integer[] factor) =>
            IntegerPolynomials.Primitive(Specialize(divisor, x, others, origin)).AsSpan().SequenceEqual(factor);

        PolynomialRecovery.Probe? Prepare(ModularPolynomials ring)
        {
            var image = new PolynomialImage(polynomial, ring.Field, x, others);
            ulong[] start = [.. origin.Select(value => ring.Field.Reduce(value))], first = image.At(start);
            if (first[^1] == 0 || !ring.IsSquareFree(first))
            {
                return null;
            }

            var lifting = new SeriesLifting(ring, [.. factors.Select(factor => ring.Monic(ring.Reduce(factor)))]);
            ulong[][][]? only = others.Length == 1 ? Along([1]) : null;
            return point => others.Length == 1
                ? At(only, ring.Field.Subtract(point[0], start[0]))
                : At(Along([.. point.Select((value, i) => ring.Field.Subtract(value, start[i]))]), 1);

            ulong[][][]? Along(ulong[] direction)
            {
                ulong[] point = [.. start];
                ulong[][] rows = new ulong[degree + 1][];
                for (int t = 0; t <= degree; t++, ring.AddMultiple(point, direction, 1))
                {
                    rows[t] = image.At(point);
                }

                ring.Interpolate(rows);
                return lifting.Lift(rows);
            }

            ulong[]? At(ulong[][][]? series, ulong t) =>
                series?[..^1].SelectMany(factor => factor[0].Select((_, i) => ring.Evaluate([.. factor.Select(row => row[i])], t))).ToArray();
        }
    }
}
