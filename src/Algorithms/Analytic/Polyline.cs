using System.Numerics;
using HighPerfCT.Algorithms.Balls;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>A point of a path: the exact fraction of the way along one of its segments.</summary>
internal readonly record struct PathPosition(int Segment, Ball Fraction);

/// <summary>A polygonal path with its vertices enclosed at one precision, and the plane geometry that planning needs.</summary>
internal sealed class Polyline(ComplexBall[] vertices)
{
    public PathPosition End => new(vertices.Length - 1, 0);

    /// <summary>The direction of a ball without 0, as a pair of doubles of modulus about 1.</summary>
    public static Complex Direction(ComplexBall value) => InUnitsOf(value, value.Upper);

    /// <summary>The principal argument of a ball without 0, taking the side of the negative axis that its midpoint is on.</summary>
    public static double Argument(ComplexBall value)
    {
        Complex direction = Direction(value);
        return Math.Atan2(Math.Abs(direction.Imaginary), direction.Real) * (value.Im.Mantissa.Sign < 0 ? -1 : 1);
    }

    /// <summary>A lower bound of the distance from 0 to the segment between two points.</summary>
    public static Magnitude Clearance(ComplexBall from, ComplexBall to)
    {
        ComplexBall along = (to - from).Conjugate(), start = from * along;
        if (start.Re.IsPositive || (to * along).Re.IsNegative)
        {
            return start.Re.IsPositive ? from.Lower : to.Lower;
        }

        return Magnitude.Max(Magnitude.LowerQuotient(start.Im.Lower, along.Upper), Magnitude.LowerDifference(from.Lower, along.Upper));
    }

    public bool IsEnd(PathPosition position) => position.Segment == vertices.Length - 1;

    public ComplexBall At(PathPosition position) => position.Fraction.IsZero
        ? vertices[position.Segment]
        : vertices[position.Segment] + ((vertices[position.Segment + 1] - vertices[position.Segment]) * position.Fraction);

    /// <summary>An upper bound of the distance from a point to any point of the path.</summary>
    public Magnitude Extent(ComplexBall point) => vertices.Max(vertex => (vertex - point).Upper);

    /// <summary>The distance to the end of the segment.</summary>
    public Magnitude Ahead(PathPosition position) => (vertices[position.Segment + 1] - At(position)).Upper;

    /// <summary>The corners of the part of the path between two positions, with its ends.</summary>
    public ComplexBall[] Between(PathPosition from, PathPosition to) =>
        [At(from), .. vertices[(from.Segment + 1)..(to.Segment + 1)], .. to.Fraction.IsZero ? [] : new[] { At(to) }];

    /// <summary>Follows the path until it leaves a disc, up to the error of doubles relative to the radius, or ends.</summary>
    public PathPosition Walk(PathPosition position, ComplexBall center, Magnitude radius)
    {
        while (!IsEnd(position) && (vertices[position.Segment + 1] - center).Upper <= radius)
        {
            position = new(position.Segment + 1, 0);
        }

        if (IsEnd(position))
        {
            return position;
        }

        ComplexBall segment = vertices[position.Segment + 1] - vertices[position.Segment];
        Complex start = InUnitsOf(At(position) - center, radius) * Complex.Conjugate(Direction(segment));
        double exit = Math.Sqrt(Math.Max(0, 1 - (start.Imaginary * start.Imaginary))) - start.Real;
        Ball fraction = position.Fraction + (exit > 0 ? (exit * radius / segment.Upper).ToBall() : 0);
        return fraction.IsLessThan(1) ? position with { Fraction = fraction } : new(position.Segment + 1, 0);
    }

    private static Complex InUnitsOf(ComplexBall value, Magnitude unit) => (value >> unit.Exponent).ToComplex() / unit.Mantissa;
}
