using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>A differential equation and a path, as a user wrote them.</summary>
internal sealed class PathProblem
{
    private readonly Ode written;
    private readonly Func<int, Constant>? rightSide;

    public PathProblem(Expression equation, IEnumerable<Expression> path, string? variable)
    {
        LinearEquation read = Operand.ReadEquation(equation, OperatorKind.Differential, variable);
        if (read.Operator.Order < 1)
        {
            throw equation.Error("the equation has no derivative");
        }

        Variable = read.Operator.Variable;
        Path = PathCheck.Distinct([.. path.Select(Constant.Read)]) is [_, ..] vertices
            ? vertices
            : throw new InvalidInputException("the path needs at least one point");
        OreOperator left = read.Operator.WithoutDenominators(), annihilator;
        Limits.Require(Limit.Order, left.Order + left.Coefficients.Max(c => c.Degree(Variable)), "the order of the recurrence of the Taylor coefficients");
        if (read.RightSide is null)
        {
            Ode = written = Ode.Of(left.Primitive());
            return;
        }

        Expression right = Express.Times(Calculus.CommonDenominator(read.Operator.Coefficients), [read.RightSide], []);
        if (GroundField.TryRead(right) is { } fraction)
        {
            // As one more coefficient, the right side loses its denominator. Derivatives then remove it, and add no singular points.
            OreOperator both = new OreOperator(left.Algebra, [fraction, .. left.Coefficients]).Primitive();
            DensePolynomial<Constant> polynomial = TaylorSeries.Local(Ode.Dense(both[0], Variable), Path[0]);
            left = new(left.Algebra, both.Coefficients.Skip(1));
            (annihilator, rightSide) = (left.Algebra.Generator.Power(polynomial.Length), n => polynomial[n]);
        }
        else
        {
            AlgebraicNumber start = Path[0].Exact
                ?? throw UndecidedException.Unsupported("a right side that is not a rational function needs an algebraic start");
            PowerSeries series = ClosedSeries.Read(right, left.Algebra, GroundField.From(start));
            (annihilator, rightSide) = (Desingularization.Of(series.Equation), n => Constant.Read(GroundField.Write(series.Coefficients(n + 1)[n].Value)));
        }

        (written, Ode) = (Ode.Of(left), Ode.Of((annihilator * left).Primitive()));
    }

    public Variable Variable { get; }

    /// <summary>The equation, made homogeneous by an operator that annihilates its right side.</summary>
    public Ode Ode { get; }

    public Constant[] Path { get; }

    /// <summary>Refuses a path that meets a singular point on its way, or has an irregular one at an end.</summary>
    public void CheckPath()
    {
        if (PathCheck.Obstacle(Ode, Path) is { } obstacle)
        {
            string advice = string.Join(",", PathCheck.Avoid(Ode, Path).Select(vertex => vertex.ToString()));
            throw new InvalidInputException(
                $"the path meets the singular point {obstacle.ToExpression()}, and the value may depend on the side that it passes; "
                + $"one way round is {advice}")
            {
                Status = "singular-path",
            };
        }

        Ode.RegularAt(Path[0], "start");
        Ode.RegularAt(Path[^1], "end");
    }

    public void RequireHomogeneous(string purpose)
    {
        if (rightSide is not null)
        {
            throw new InvalidInputException($"{purpose} needs a homogeneous equation");
        }
    }

    /// <summary>The power series solution with the given first derivatives at the start.</summary>
    public Solution FromDerivatives(IReadOnlyList<Constant> values) =>
        FromSeries([.. values.Select((value, i) => value / Constant.From(Integer.Factorial(i)))]);

    /// <summary>The power series solution with the given first coefficients at the start.</summary>
    public Solution FromSeries(IReadOnlyList<Constant> coefficients)
    {
        var series = new TaylorSeries(written, Path[0], rightSide);
        if (rightSide is null)
        {
            return series.Solution(coefficients);
        }

        series.Check(coefficients);
        var homogeneous = new TaylorSeries(Ode, Path[0]);
        return homogeneous.Solution(series.Extend(coefficients, homogeneous.Needed.Within(Limit.Terms, "the largest local exponent")));
    }

    /// <summary>The solution with the given coordinates in the local basis at the start.</summary>
    public Solution FromCoordinates(IReadOnlyList<Constant> coordinates)
    {
        RequireHomogeneous("a local basis");
        return coordinates.Count == Ode.Order ? new(Ode, Path[0], coordinates, false) : throw new InvalidInputException(
            $"the local basis at {Path[0]} is {string.Join(", ", LeadingTerms(Path[0]))}, so {Ode.Order} coordinates are needed, not {coordinates.Count}")
        {
            Status = coordinates.Count < Ode.Order ? "underdetermined" : "error",
        };
    }

    /// <summary>The leading terms of the local basis at a point.</summary>
    public Expression[] LeadingTerms(Constant point) => [.. Ode.At(point).Elements.Select(element => Term(point, element))];

    /// <summary>The term (z - point)^e log(z - point)^k / k!.</summary>
    public Expression Term(Constant point, BasisElement element)
    {
        Expression z = Express.Of(Variable);
        Expression x = point.IsZero ? z : point.Exact is { IsRational: true } exact
            ? Express.Sum([z, Express.Of(-exact.ToRational())])
            : new Addition(z, new Negation(point.ToExpression()));
        Expression[] power = element.Exponent.IsZero ? [] : [element.Exponent.IsOne ? x : new Power(x, element.Exponent.ToExpression())];
        Expression[] logarithm = element.LogPower == 0 ? [] : [Express.Power(new Call("log", x), element.LogPower)];
        return Express.Quotient(new Rational(1, Integer.Factorial(element.LogPower)), [.. power, .. logarithm], []);
    }
}
