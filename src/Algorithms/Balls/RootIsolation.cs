using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>
/// Finds and certifies all complex roots: Aberth's iteration from the Newton polygon, restarted inside clusters as the precision doubles,
/// after Bini and Fiorentino, "Design, analysis, and implementation of a multiprecision polynomial rootfinder" (2000).
/// </summary>
internal static class RootIsolation
{
    /// <summary>Roots are this many times the degree times their radius apart, which is enough for Newton's method to converge fast.</summary>
    public const int Margin = 64;

    /// <summary>The roots of a square-free integer polynomial that does not vanish at 0, roughly ordered by real and then imaginary part.</summary>
    public static IsolatedRoot[] Of(Integer[] squareFree)
    {
        var polynomial = new DensePolynomial<ComplexBall>(Array.ConvertAll(squareFree, ComplexBall.From));
        Limits.Require(Limit.Order, polynomial.Degree, "the degree of a polynomial whose roots are needed");
        ComplexBall[] points = Seeds(polynomial.Coefficients);
        for (int precision = 62, sweeps = 40; ; precision *= 2, sweeps += 10)
        {
            Limits.Require(Limit.Digits, precision / 4.0, "the precision needed to separate roots");
            points = Array.ConvertAll(points, point => point.WithPrecision(precision).Midpoint);
            Iterate(polynomial, points, sweeps);
            Magnitude[] radii = Radii(polynomial, points);
            if (Clusters(points, radii, Margin * points.Length).Count == points.Length)
            {
                return [.. points.Select((point, i) => new IsolatedRoot(squareFree, point, radii[i]))
                    .OrderBy(root => (float)root.Region.Re.ToDouble()).ThenBy(root => root.Region.Im.ToDouble())];
            }

            foreach (List<int> cluster in Clusters(points, radii, 1).Where(cluster => cluster.Count > 1))
            {
                Restart(polynomial, points, cluster, 2 * precision);
            }
        }
    }

    // Points on the circles that the upper convex hull of the logarithms of the coefficients gives.
    private static ComplexBall[] Seeds(ReadOnlySpan<ComplexBall> coefficients)
    {
        double[] heights = [.. coefficients.ToArray().Select(c => c.Upper.Log2)];
        var seeds = new List<ComplexBall>();
        for (int from = 0; from < heights.Length - 1;)
        {
            int start = from, to = Enumerable.Range(from + 1, heights.Length - 1 - from).Reverse().MaxBy(i => (heights[i] - heights[start]) / (i - start));
            double size = (heights[from] - heights[to]) / (to - from), whole = Math.Floor(size);
            for (int j = 0; j < to - from; j++)
            {
                double angle = (2 * Math.PI * j / (to - from)) + 0.7 + from;
                seeds.Add(ComplexBall.FromComplex(System.Numerics.Complex.FromPolarCoordinates(Math.Pow(2, size - whole), angle)) << (long)whole);
            }

            from = to;
        }

        return [.. seeds];
    }

    private static void Iterate(DensePolynomial<ComplexBall> polynomial, ComplexBall[] points, int sweeps)
    {
        DensePolynomial<ComplexBall> derivative = polynomial.Derivative();
        bool[] settled = new bool[points.Length];
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            for (int i = 0; i < points.Length; i++)
            {
                Computation.ThrowIfCancelled();
                ComplexBall z = points[i], value = settled[i] ? 0 : polynomial.Evaluate(z), repulsion = 0;
                if (value.ContainsZero)
                {
                    settled[i] = true;
                    continue;
                }

                for (int j = 0; j < points.Length; j++)
                {
                    repulsion += j == i ? 0 : (z - points[j]).WithPrecision(62).Inverse();
                }

                // Points that have met are pushed apart.
                ComplexBall step = value.Midpoint / (derivative.Evaluate(z) - (value * repulsion)).Midpoint;
                points[i] = (z - (step.IsFinite && repulsion.IsFinite ? step : (z * new ComplexBall(3, i + 1)) >> (z.Precision / 2))).Midpoint;
                settled[i] = step.IsFinite && step.Upper < z.Upper >> z.Precision;
            }
        }
    }

    // Gershgorin's theorem for the Weierstrass corrections: m of these discs that are apart from the rest hold exactly m roots.
    private static Magnitude[] Radii(DensePolynomial<ComplexBall> polynomial, ComplexBall[] points) => [.. points.Select((z, i) =>
    {
        Computation.ThrowIfCancelled();
        Magnitude product = polynomial.Leading.Lower;
        for (int j = 0; j < points.Length; j++)
        {
            product = j == i ? product : Magnitude.LowerProduct(product, (z - points[j]).Lower);
        }

        return product.IsZero ? Magnitude.Infinity : polynomial.Evaluate(z).Upper * points.Length / product;
    })];

    // The connected components of the discs, enlarged by a factor.
    private static List<List<int>> Clusters(ComplexBall[] points, Magnitude[] radii, int factor)
    {
        var clusters = new List<List<int>>();
        for (int i = 0; i < points.Length; i++)
        {
            Computation.ThrowIfCancelled();
            List<List<int>> met = clusters.FindAll(cluster => cluster.Exists(j => (points[i] - points[j]).Lower <= (radii[i] + radii[j]) * factor));
            clusters.RemoveAll(met.Contains);
            clusters.Add([i, .. met.SelectMany(cluster => cluster)]);
        }

        return clusters;
    }

    // The iteration closes in on m clustered roots only linearly. Their centre is a simple root of the derivative of order m - 1, though.
    private static void Restart(DensePolynomial<ComplexBall> polynomial, ComplexBall[] points, List<int> cluster, int precision)
    {
        DensePolynomial<ComplexBall> derived = polynomial;
        for (int i = 1; i < cluster.Count; i++)
        {
            derived = derived.Derivative();
        }

        ComplexBall mean = (cluster.Aggregate(ComplexBall.Zero, (sum, i) => sum + points[i]).WithPrecision(precision) / cluster.Count).Midpoint, centre = mean;
        for (int bits = 1; bits < 4 * precision && centre.IsFinite; bits *= 2)
        {
            centre = centre.Midpoint - (derived.Evaluate(centre.Midpoint) / derived.Derivative().Evaluate(centre.Midpoint));
        }

        Magnitude spread = cluster.Max(i => (points[i] - mean).Upper);
        DensePolynomial<ComplexBall> local = polynomial.Shift(centre.Midpoint);
        if (!centre.IsFinite || (centre - mean).Upper > spread << 1 || local[0].IsZero || local[cluster.Count].ContainsZero)
        {
            return;
        }

        ComplexBall[] offsets = Seeds(local.Coefficients[..(cluster.Count + 1)]);
        if (offsets.Max(offset => offset.Upper) < spread >> 2)
        {
            for (int i = 0; i < cluster.Count; i++)
            {
                points[cluster[i]] = centre.Midpoint + offsets[i];
            }
        }
    }
}
