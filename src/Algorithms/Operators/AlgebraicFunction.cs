using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;
using Dense = HighPerfCT.Core.Polynomials.DensePolynomial<HighPerfCT.Algorithms.Operators.Scalar>;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>One branch y(z) of an algebraic function that is a power series at a point.</summary>
internal sealed class AlgebraicFunction
{
    // Two branches of a formula that agree further than this are not told apart.
    private const int LongestPrefix = 64;

    private readonly OreAlgebra algebra;
    private readonly Dense equation;
    private readonly Scalar[] prefix;

    private AlgebraicFunction(OreAlgebra algebra, Dense equation, Scalar origin, Scalar[] prefix) =>
        (this.algebra, this.equation, Origin, this.prefix) = (algebra, equation, origin, prefix);

    public Scalar Origin { get; }

    private Variable Z => algebra.Variable;

    /// <summary>The only root of a polynomial in y and z whose series at the origin starts with the given coefficients.</summary>
    public static AlgebraicFunction Branch(RationalFunction polynomial, Variable y, OreAlgebra algebra, Scalar origin, Scalar[] prefix)
    {
        (AlgebraicFunction Function, Dense Next)[] candidates = Candidates(polynomial, y, algebra, origin, prefix);
        if (candidates is [{ Next.Degree: 1 } only])
        {
            return only.Function;
        }

        if (candidates.Length == 0)
        {
            throw new InvalidInputException(prefix.Length == 0
                ? $"no branch is finite at {origin}"
                : "no branch has a series that starts with the given coefficients");
        }

        Scalar next = Scalar.FromDense(candidates.Aggregate(Dense.One, (product, candidate) => product * candidate.Next).Monic(), y);
        throw new UndecidedException(
            $"several branches fit; give the coefficients of the series up to that of power {prefix.Length}, "
            + $"which is a root of {RationalReader.Excerpt(GroundField.Write(next.Value))}",
            "underdetermined");
    }

    /// <summary>The function that a formula with radicals stands for, with principal values at the origin; null for any other formula.</summary>
    public static AlgebraicFunction? TryRead(Expression formula, OreAlgebra algebra, Scalar origin)
    {
        var y = Variable.Named("!y");
        List<(Variable Root, RationalFunction Relation)> radicals = [];
        if (WithoutRadicals(formula, algebra.Variable, radicals) is not { } value)
        {
            return null;
        }

        RationalFunction polynomial = Enumerable.Reverse(radicals).Aggregate(
            (RationalFunction)(y - value).Numerator(),
            (p, radical) => GroundField.Reduce(Resultant.Of(p.Numerator(), radical.Relation.Numerator(), radical.Root)));
        for (int count = 1; count <= LongestPrefix && !polynomial.IsZero; count *= 2)
        {
            Scalar[] prefix = Expansion.Of(formula, algebra.Variable, origin, count);
            if (!prefix.Any(c => GroundField.HasOpaque(c.Value)) && Candidates(polynomial, y, algebra, origin, prefix) is [{ Next.Degree: 1 } only])
            {
                return only.Function;
            }
        }

        throw UndecidedException.Unsupported(
            $"the branch of {RationalReader.Excerpt(formula)} could not be told from its conjugates; give its polynomial and first coefficients");
    }

    public Scalar[] Coefficients(int count)
    {
        List<Scalar> found = [.. prefix];
        for (Dense[] rest = After(prefix); found.Count < count; rest = Advance(rest, found[^1], count - found.Count))
        {
            found.Add(-rest[0][0] / rest[1][0]);
        }

        return [.. found.Take(count)];
    }

    /// <summary>The function with its differential equation (Abel's theorem).</summary>
    public PowerSeries ToSeries() => PowerSeries.From(Annihilate(algebra.Generator, Dense.Monomial(1)), Origin, Coefficients);

    /// <summary>The least operator that kills f(y(z)) for every solution f of the given one and every conjugate of y (thesis, THM:algsubs).</summary>
    public OreOperator Substituted(OreOperator outer) => outer.Constants.Contains(Z)
        ? throw new InvalidInputException($"{Z} is a parameter of the outer function, and cannot be the variable of the inner one")
        : Annihilate(outer.WithoutDenominators(), Dense.One);

    // For each factor with branches that start with the prefix, the polynomial whose roots are their next coefficients.
    private static (AlgebraicFunction Function, Dense Next)[] Candidates(
        RationalFunction polynomial, Variable y, OreAlgebra algebra, Scalar origin, Scalar[] prefix) =>
        [.. Factorization.Of(polynomial.Numerator()).Factors.Where(factor => factor.Base.Contains(y))
            .Select(factor => new AlgebraicFunction(algebra, SquareFree(factor.Base, y), origin, prefix))
            .Select(function => (Function: function, Next: new Dense([.. function.After(prefix).Select(c => c[0])])))
            .Where(candidate => candidate.Next.Degree > 0)];

    // A polynomial that is irreducible with its algebraic numbers taken as variables may still be a power.
    private static Dense SquareFree(Polynomial factor, Variable y) =>
        factor.Variables.Any(GroundField.IsAlgebraic) ? FieldPolynomials.SquareFreePart(Scalar.Dense(factor, y)) : Scalar.Dense(factor, y);

    private static RationalFunction? WithoutRadicals(Expression formula, Variable z, List<(Variable Root, RationalFunction Relation)> radicals) =>
        GroundField.TryRead(ExpressionTree.Replace(formula, node =>
        {
            (Expression? operand, RationalFunction? exponent) = Expansion.AsPower(node);
            if (exponent is not { IsRational: true, IsInteger: false } || !node.Names().Contains(z.Name)
                || WithoutRadicals(operand!, z, radicals) is not { } radicand)
            {
                return null;
            }

            int index = exponent.Scale.Denominator.Within(Limit.Order, "the index of a root");
            var root = Variable.Named($"!{index},{operand}");
            if (!radicals.Exists(radical => radical.Root == root))
            {
                radicals.Add((root, ((RationalFunction)root).Power(index) - radicand));
            }

            return new Power(new Symbol(root.Name), new Number(exponent.Scale.Numerator));
        }));

    // The polynomial in Y, with series as coefficients, that results from y = c + t Y when the common power of t is taken out.
    private static Dense[] Advance(Dense[] polynomial, Scalar c, int length = int.MaxValue)
    {
        Computation.ThrowIfCancelled();
        Dense[] shifted = [.. polynomial];
        for (int i = 0; i < shifted.Length && !c.IsZero; i++)
        {
            for (int j = shifted.Length - 2; j >= i; j--)
            {
                shifted[j] += shifted[j + 1] * c;
            }
        }

        int valuation = shifted.Index().Where(p => !p.Item.IsZero).Min(p => p.Index + Array.FindIndex([.. p.Item.Coefficients], entry => !entry.IsZero));
        return [.. shifted.Select((p, j) => Dense.Tabulate((int)Math.Min(p.Length + j - valuation, length + 1L), k => p[k + valuation - j]))];
    }

    private Dense[] After(Scalar[] known)
    {
        OreOperator cleared = new OreOperator(algebra, [.. equation.Coefficients.ToArray().Select(c => c.Value)]).Primitive();
        Dense[] local = [.. cleared.Coefficients.Select(c => Scalar.Dense(c, Z).Shift(Origin))];
        return known.Aggregate(local, (polynomial, c) => Advance(polynomial, c));
    }

    // The derivatives of factor(y) f(y) are combinations of f(y), f'(y), ... with polynomials in y modulo its equation as coefficients.
    private OreOperator Annihilate(OreOperator outer, Dense factor)
    {
        RationalFunction[] inputs = GroundField.Unify([.. outer.Coefficients, .. equation.Coefficients.ToArray().Select(c => c.Value)]);
        int order = outer.Order;
        Dense modulus = new Dense([.. inputs.Skip(order + 1).Select(c => (Scalar)c)]).Monic();
        Dense Partial(Dense p) => p.Map(c => (Scalar)algebra.Act(c.Value));
        Dense slope = -Partial(modulus) * modulus.Derivative().InverseModulo(modulus) % modulus;
        if (slope.IsZero || order == 0)
        {
            return order == 0 ? algebra.Scalar(1) : algebra.Generator;
        }

        Dense leading = Scalar.Dense(inputs[order], outer.Variable);
        if (Dense.Gcd(leading, modulus).Degree > 0)
        {
            throw UndecidedException.Unsupported(
                "a conjugate of the inner function is a constant at which the outer equation is singular; leave that factor out");
        }

        Dense scale = -slope * leading.InverseModulo(modulus) % modulus;
        Dense[] tail = [.. inputs.Take(order).Select(c => Scalar.Dense(c, outer.Variable) * scale % modulus)];
        IEnumerable<Scalar[]> Derivatives()
        {
            Dense[] u = [factor % modulus, .. new Dense[order - 1]];
            for (double k = 0; ; k++)
            {
                // The order may be far below its bound, so the size is judged as it grows. A minor has k times the degree and the height of an entry.
                Scalar[] vector = [.. u.SelectMany(p => Enumerable.Range(0, modulus.Degree).Select(i => p[i]))];
                double bits = 8 * k * k * vector.Where(entry => !entry.IsZero).Sum(entry => Leap.Size(entry.Value));
                Limits.Require(Limit.PolynomialBits, bits, "the estimated size in bits of the linear system for the differential equation");
                yield return vector;
                Dense[] last = u;
                u = [.. last.Select((p, j) => (Partial(p) + (slope * (p.Derivative() + (j == 0 ? default : last[j - 1]))) + (last[^1] * tail[j])) % modulus)];
            }
        }

        return Annihilator.Of(algebra, new KnownVectors(Derivatives()), (long)order * modulus.Degree, inputs);
    }
}
