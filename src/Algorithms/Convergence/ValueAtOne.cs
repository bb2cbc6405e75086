using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Power series at 0 that, continued along the real axis, tend to a given number as z rises to 1.</summary>
internal static class ValueAtOne
{
    // A curve is sought among those with up to so many control points on each segment, and compared with the path on pieces down to 2^-Depth.
    private const int MostPoints = 8, Depth = 14;

    private static OreAlgebra Algebra => AlgebraicApproach.Algebra;

    /// <summary>The generating function of a convergent sequence times 1 - z, by Abel's theorem (thesis, THM:eval). It need not be analytic at 1.</summary>
    public static PowerSeries OfLimit(Sequence sequence)
    {
        PowerSeries generating = (sequence.Start == 0 ? sequence : sequence.Shift(sequence.Start, 0)).GeneratingFunction();
        OreOperator equation = generating.Equation * generating.Equation.Algebra.Scalar((1 - (RationalFunction)generating.Equation.Variable).Inverse());
        return PowerSeries.From(equation, 0, count =>
            generating.Coefficients(count) is var terms ? [.. terms.Select((term, i) => i == 0 ? term : term - terms[i - 1])] : []);
    }

    /// <summary>The function f(g(z)), where g leads from the origin of f along a path to its end as z goes from 0 to 1 (thesis, LEM:evalFbar).</summary>
    /// <remarks>
    /// g is a Bézier curve with control points on the path, whose last one is an <see cref="AlgebraicApproach"/> to the end; so the equation gets no
    /// algebraic numbers from there but I. The curve is certified to pass each singular point on the same side as the path does.
    /// </remarks>
    public static PowerSeries OfValue(PowerSeries function, AlgebraicNumber[] path)
    {
        AlgebraicNumber[] singular = [.. PolynomialRoots.Of(Scalar.Dense(function.Equation.Leading, function.Equation.Variable).Map(Number))
            .Select(root => root.Root)];
        if (!singular.Contains(path[0]) && !singular.Contains(path[^1]))
        {
            ComplexBall[] obstacles = Array.ConvertAll(singular, point => point.Approximate(Supremum.Bits));
            Magnitude clearance = obstacles.Select(point => (point - path[^1].Approximate(Supremum.Bits)).Lower).Append(1.0).Min();
            for (int points = 1; points <= MostPoints && !clearance.IsZero; points *= 2)
            {
                var approach = AlgebraicApproach.Of(path[^1], clearance >> (2 * points));
                AlgebraicNumber[] control = path.Length == 2 ? path
                    : [.. path.Zip(path.Skip(1)).SelectMany(side =>
                        Enumerable.Range(0, points).Select(i => side.First + ((side.Second - side.First) * new Rational(i, points)))), path[^1]];
                if (Follows([.. control.Select(point => point.Approximate(Supremum.Bits))], approach.Radius, obstacles))
                {
                    return function.Compose(
                        approach.Function(Bezier(control[..^1].Append(0).Select(point => (Scalar)GroundField.From(point))), control.Length - 1).Function);
                }
            }
        }

        if (path.Length > 2)
        {
            throw UndecidedException.Unsupported("no curve of low degree was found that passes the singular points as the path does; give a path with ordinary ends that keeps further from them");
        }

        Scalar[] line = [function.Origin, (Scalar)GroundField.From(path[^1]) - function.Origin];
        RationalFunction equation = GroundField.Reduce(AlgebraicApproach.Y - Scalar.FromDense(new([.. line]), Algebra.Variable).Value);
        return function.Compose(AlgebraicFunction.Branch(equation, AlgebraicApproach.Y, Algebra, 0, line));
    }

    public static AlgebraicNumber Number(Scalar value) =>
        GroundField.ToNumber(value.Value) ?? throw UndecidedException.Unsupported($"an algebraic number is needed in place of {value}");

    private static DensePolynomial<T> Bezier<T>(IEnumerable<T> control)
        where T : IField<T>
    {
        DensePolynomial<T>[] level = [.. control.Select(point => new DensePolynomial<T>(point))];
        while (level.Length > 1)
        {
            level = [.. level.Zip(level.Skip(1), (a, b) => a + ((b - a) * DensePolynomial<T>.Monomial(1)))];
        }

        return level[0];
    }

    // Whether the straight homotopy from the polygon of the control points to the curve misses the obstacles: piece by piece, a box around both does.
    private static bool Follows(ComplexBall[] control, Magnitude wobble, ComplexBall[] obstacles)
    {
        DensePolynomial<ComplexBall> curve = Bezier(control);
        int sides = control.Length - 1;
        bool IsClear(int side, Ball middle, int depth)
        {
            Computation.ThrowIfCancelled();
            Ball fraction = middle.Widened(Magnitude.PowerOfTwo(-depth)).WithPrecision(Supremum.Bits), time = (fraction + side) / sides;
            ComplexBall onPolygon = control[side] + ((control[side + 1] - control[side]) * fraction);
            ComplexBall onCurve = curve.Shift(time.Midpoint).Evaluate(time - time.Midpoint).Widened(wobble);
            var box = new ComplexBall(Ball.Union(onPolygon.Re, onCurve.Re), Ball.Union(onPolygon.Im, onCurve.Im));
            return !Array.Exists(obstacles, box.Overlaps)
                || (depth < Depth && IsClear(side, middle - Ball.Dyadic(1, -depth - 1), depth + 1)
                    && IsClear(side, middle + Ball.Dyadic(1, -depth - 1), depth + 1));
        }

        return Enumerable.Range(0, sides).All(side => IsClear(side, Ball.Dyadic(1, -1), 1));
    }
}
