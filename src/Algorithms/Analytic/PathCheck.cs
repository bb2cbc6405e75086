using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Decides exactly whether a path meets a singular point anywhere but at its ends, and finds a way round.</summary>
internal static class PathCheck
{
    /// <summary>The path without immediate repeats of a vertex.</summary>
    public static Constant[] Distinct(IReadOnlyList<Constant> path)
    {
        Constant[] distinct = [.. path.Where((vertex, i) => i == 0 || !vertex.IsSame(path[i - 1]))];
        foreach ((Constant from, Constant to) in distinct.Zip(distinct.Skip(1)))
        {
            RequireApart(from, to);
        }

        return distinct;
    }

    /// <summary>A singular point on a path of distinct consecutive vertices, other than at its two ends; null if there is none.</summary>
    public static AlgebraicNumber? Obstacle(Ode ode, IReadOnlyList<Constant> path)
    {
        for (int i = 0; i < path.Count; i++)
        {
            foreach (AlgebraicNumber singular in ode.Singularities)
            {
                Computation.ThrowIfCancelled();
                RequireApart(path[i], singular);
                if ((i > 0 && i < path.Count - 1 && path[i].IsSame(singular)) || (i > 0 && IsInside(singular, path[i - 1], path[i])))
                {
                    return singular;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// A path with the same ends that keeps off the singular points. It is the given one bent aside by arbitrarily little, as far as
    /// continuation can tell: upwards, or to the right on a vertical segment. A singular vertex in the middle is left out.
    /// </summary>
    public static Constant[] Avoid(Ode ode, IReadOnlyList<Constant> path)
    {
        Constant[] kept = Distinct([.. path.Where((vertex, i) =>
            i == 0 || i == path.Count - 1 || !ode.Singularities.Any(singular => vertex.IsSame(singular)))]);
        var result = new List<Constant> { kept[0] };
        foreach ((Constant from, Constant to) in kept.Zip(kept.Skip(1)))
        {
            AlgebraicNumber[] others = [.. ode.Singularities.Where(singular => !IsInside(singular, from, to))];
            result.AddRange(others.Length == ode.Singularities.Count ? [to] : [Apex(from, to, [.. others.Where(s => !from.IsSame(s) && !to.IsSame(s))]), to]);
        }

        return [.. result];
    }

    // Exact numbers are compared exactly. Any other has to be proved different.
    private static void RequireApart(Constant a, Constant b)
    {
        if (a.Exact is null || b.Exact is null)
        {
            Constant.Offset(a, b, 8);
        }
    }

    // Whether the point lies on the open segment, which is when (point - from) / (to - from) is real and between 0 and 1.
    private static bool IsInside(AlgebraicNumber point, Constant from, Constant to)
    {
        if (from.IsSame(point) || to.IsSame(point))
        {
            return false;
        }

        for (int bits = 64; bits <= Constant.SeparationBits; bits *= 4)
        {
            ComplexBall along = Constant.Offset(from, to, bits);
            ComplexBall share = Constant.Offset(from, point, bits) / along, rest = Constant.Offset(point, to, bits) / along;
            if (!share.Im.ContainsZero || !rest.Im.ContainsZero || share.Re.IsNegative || rest.Re.IsNegative)
            {
                return false;
            }

            // Both quotients are accurate and nearly real, so their real parts are positive.
            if (share.IsReal)
            {
                return true;
            }

            if (bits > 64 && from.Exact is { } a && to.Exact is { } b)
            {
                return ((point - a) / (b - a)).IsReal();
            }
        }

        throw new UndecidedException($"cannot tell whether the singular point {point.ToExpression()} lies on the segment from {from} to {to}");
    }

    // A short point beside the middle of a segment, such that the triangle of the three holds none of the given points.
    private static Constant Apex(Constant from, Constant to, AlgebraicNumber[] others)
    {
        for (int flatness = 1; ; flatness += 1 + (flatness / 4))
        {
            Computation.ThrowIfCancelled();
            ComplexBall along = Constant.Offset(from, to, 64 + flatness);
            bool left = along.Re.ContainsZero ? along.Im.IsNegative : along.Re.IsPositive;
            long grid = along.Upper.Exponent - flatness - 1;
            int bits = 128 + (int)Math.Max(0, (from.Enclose(64).Upper + along.Upper).Exponent - grid);
            ComplexBall ideal = from.Enclose(bits) + (along >> 1) + ((left ? along : -along).TimesI() >> flatness);
            Constant apex = Constant.Gaussian(ShortPoints.Round(ideal, grid));

            // The triangle lies on the same side of each of these three edges.
            (Constant From, Constant To)[] edges = [(from, to), (to, apex), (apex, from)];
            if (Array.TrueForAll(others, point => !apex.IsSame(point) && edges.Any(edge => Side(edge.From, edge.To, point, bits) == (left ? -1 : 1))))
            {
                return apex;
            }
        }
    }

    // 1 if the point is proved to be left of the line, -1 if right, else 0.
    private static int Side(Constant from, Constant to, Constant point, int bits) =>
        (Constant.Offset(from, point, bits) * Constant.Offset(from, to, bits).Conjugate()).Im is { ContainsZero: false } cross ? cross.Mantissa.Sign : 0;
}
