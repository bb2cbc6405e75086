using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Cuts a path that has passed <see cref="PathCheck"/> into steps between short dyadic points.</summary>
/// <remarks>
/// Each step replaces a part of the path by a segment, and both lie within 3/4 of the distance from the centre of the step to the nearest
/// other singular point. The segments that join the path to the dyadic points lie in the discs on both of their sides. A disc is convex,
/// so the steps continue solutions as the path does. In a disc round a singular point the angle that the path sweeps is followed as well.
/// </remarks>
internal sealed class StepPlanner
{
    // A step reaches half-way to the nearest singular point, and this much further if that ends the path.
    private const double LastStretch = 1.24;

    // A dyadic point lies within this share of the reach of a step from the path.
    private const double Slack = 0.18;

    // Balls have to be this many bits smaller than the distances that they measure.
    private const int ResolvedBits = 40;

    // Where the distance of the path from a regular singular point varies by this many bits, two steps through that point replace the many round it.
    private const int DetourBits = 12;

    // Steps that are less stiff would spend more on their setup than on their terms.
    private const int LeastStiffness = 160;

    private readonly Ode ode;
    private readonly int precision, bits;
    private readonly ComplexBall[] singularities;
    private readonly List<Step> steps = [];
    private Polyline line = new([]);
    private Constant? end;
    private PathPosition position;
    private AlgebraicNumber center;
    private bool resolved = true;

    private StepPlanner(Ode ode, int precision, int bits)
    {
        (this.ode, this.precision, this.bits) = (ode, precision, bits);
        singularities = [.. ode.Singularities.Select(point => point.Enclose(bits))];
    }

    // Longer steps lose more to cancellation than they save.
    private double StiffnessLimit => Math.Max(precision / 4.0, LeastStiffness);

    /// <summary>The steps along a path of distinct consecutive vertices. At a singular end the basis is in (z - end) / unit.</summary>
    public static IReadOnlyList<Step> Plan(Ode ode, IReadOnlyList<Constant> path, AlgebraicNumber unit, int precision)
    {
        for (int bits = 128; ; bits *= 4)
        {
            Limits.Require(Limit.IntegerBits, 64.0 * bits, "the precision in bits that tells the path from the singular points");
            var planner = new StepPlanner(ode, precision, bits);
            if (path.Count == 1 || planner.TryPlan([.. path], unit))
            {
                return planner.steps;
            }
        }
    }

    // The argument in (-pi, pi] of (to - singular) / unit.
    private static double Bearing(AlgebraicNumber singular, Constant to, AlgebraicNumber unit)
    {
        for (int accuracy = 64; accuracy <= 1 << 14; accuracy *= 4)
        {
            ComplexBall direction = Constant.Offset(singular, to, accuracy) / unit.Enclose(accuracy);
            if (direction.IsReal || !direction.Im.ContainsZero || direction.Re.IsPositive)
            {
                return Polyline.Argument(direction);
            }

            if (to.Exact is { } exact)
            {
                return ((exact - singular) / unit).ImaginarySign() < 0 ? -Math.PI : Math.PI;
            }
        }

        throw new UndecidedException($"cannot tell on which side of the branch cut from {singular.ToExpression()} the point {to} lies");
    }

    private bool TryPlan(List<Constant> path, AlgebraicNumber unit)
    {
        Constant start = path[0], last = path[^1], before = path[^2];
        double startAngle = ode.At(start).IsSingular ? Bearing(start.Exact!.Value, path[1], 1) : 0;
        line = new([.. path.Select(vertex => vertex.Enclose(bits))]);
        end = ode.At(last).IsSingular ? null : last;
        if (end is null)
        {
            // The path is cut short where the expansion at its end takes over.
            Magnitude share = Reach(last.Exact!.Value) / Constant.Offset(last, before, 64).Upper;
            path.RemoveAt(path.Count - 1);
            path.AddRange(share < 0.99 ? [Constant.Enclosed(b => last.Enclose(b) + ((before.Enclose(b) - last.Enclose(b)) * share.ToBall()))] : []);
        }

        ComplexBall[] vertices = [.. path.Select(vertex => vertex.Enclose(bits))];
        line = new(vertices);
        if (!resolved || vertices.Zip(vertices.Skip(1), (a, b) => b - a).Any(segment => segment.AccurateBits < ResolvedBits))
        {
            return false;
        }

        // A path that is hopeless far ahead is refused before any steps are laid towards there.
        foreach ((ComplexBall from, ComplexBall to) in vertices.Zip(vertices.Skip(1)))
        {
            // Coefficients of high degree may grow only towards the end.
            for (int halvings = 1; halvings <= Math.Clamp(ode.Degree / 8, 1, 4); halvings++)
            {
                ComplexBall rest = (to - from) >> halvings, probe = (to - rest).Midpoint;
                Magnitude room = singularities.Select(point => (point - probe).Lower >> 1).Append(rest.Upper).Min();
                if (room > (to - from).Upper >> DetourBits)
                {
                    RequireAffordable(room, Stiffness.AtOrdinary(ode, Constant.Gaussian(probe)).Shorten(room, StiffnessLimit));
                }
            }
        }

        Depart(start, startAngle);
        while (resolved && !line.IsEnd(position))
        {
            Computation.ThrowIfCancelled();
            if (!TryDetour() && resolved)
            {
                Advance();
            }
        }

        if (resolved && end is null)
        {
            steps.Add(Through(last.Exact!.Value, center) with { Backwards = true, Unit = unit, Angle = Bearing(last.Exact.Value, before, unit) });
        }

        return resolved;
    }

    // A step that stiffness cuts short takes about four terms for each unit of it.
    private void RequireAffordable(Magnitude length, Magnitude reach) =>
        Limits.Require(Limit.Terms, (steps.Count + (length / reach).ToDouble()) * 4 * LeastStiffness, "the number of terms along the path");

    private void Depart(Constant start, double angle)
    {
        if (ode.At(start).IsSingular)
        {
            AlgebraicNumber singular = start.Exact!.Value;
            Magnitude reach = Reach(singular);
            PathPosition exit = Exit(singular.Enclose(bits), reach);
            Leave(singular, exit, reach, 1, angle + Sweep(singular.Enclose(bits), line.Between(position, exit)[1..]));
            return;
        }

        ComplexBall point = line.At(position);
        Magnitude room = Room(point);
        if (resolved)
        {
            (center, List<Step> burst) = Burst(start, Stiffness.AtOrdinary(ode, start).Shorten(room, StiffnessLimit));
            steps.AddRange(burst.Select(step => step with { Backwards = true }).Reverse());
        }
    }

    private void Advance()
    {
        ComplexBall point = center.Enclose(bits);
        Magnitude room = Room(point);
        if (!resolved)
        {
            return;
        }

        var stiffness = Stiffness.AtOrdinary(ode, center);
        Magnitude reach = stiffness.Shorten(room, StiffnessLimit);
        RequireAffordable(Magnitude.Min(room, line.Ahead(position)), reach);
        position = Exit(point, reach);
        AlgebraicNumber from = center;
        Arrive(reach, to => new Step(from, LocalBasis.Ordinary(ode.Order), to) { LostBits = (int)(3 * stiffness.Of((to.Enclose(bits) - point).Upper)) });
    }

    private bool TryDetour()
    {
        if (singularities.Length == 0)
        {
            return false;
        }

        ComplexBall here = center.Enclose(bits);
        int nearest = Enumerable.Range(0, singularities.Length).MinBy(i => (singularities[i] - here).Upper);
        (AlgebraicNumber singular, ComplexBall point) = (ode.Singularities[nearest], singularities[nearest]);
        if (!Pays(Room(point, nearest)) || !ode.At(singular).IsRegular || !Pays(Reach(singular)))
        {
            return false;
        }

        // From the left, the variable is reflected, so that a real path has real matrices.
        AlgebraicNumber unit = (here - point).Re.IsNegative ? -1 : 1;
        double angle = Polyline.Argument((here - point) * unit.Enclose(bits));
        Magnitude reach = Reach(singular);
        PathPosition exit = Exit(point, reach);
        steps.Add(Through(singular, center) with { Backwards = true, Unit = unit, Angle = angle });
        Leave(singular, exit, reach, unit, angle + Sweep(point, [here, .. line.Between(position, exit)]));
        return true;

        bool Pays(Magnitude radius)
        {
            if (!resolved || (here - point).Upper > radius)
            {
                return false;
            }

            ComplexBall[] part = [.. line.Between(position, Exit(point, radius)).Select(corner => corner - point)];
            return part.Length > 1 && part.Zip(part.Skip(1), Polyline.Clearance).Min() < part.Max(corner => corner.Upper) >> DetourBits;
        }
    }

    private PathPosition Exit(ComplexBall point, Magnitude reach)
    {
        resolved &= point.Radius + line.At(position).Radius < reach >> ResolvedBits;
        return !resolved || line.IsEnd(line.Walk(position, point, reach * LastStretch)) ? line.End : line.Walk(position, point, reach);
    }

    // The angle that a chain of points sweeps round a singular point.
    private double Sweep(ComplexBall point, ComplexBall[] corners)
    {
        ComplexBall[] turns = [.. corners.Zip(corners.Skip(1), (from, to) => (to - point) * (from - point).Conjugate())];
        resolved &= Array.TrueForAll(turns, turn => turn.AccurateBits >= ResolvedBits && (turn.Re.IsPositive || !turn.Im.ContainsZero));
        return resolved ? turns.Sum(Polyline.Argument) : 0;
    }

    private void Leave(AlgebraicNumber singular, PathPosition exit, Magnitude reach, AlgebraicNumber unit, double angle)
    {
        position = exit;
        center = singular;
        Arrive(reach, to => Through(singular, to) with { Unit = unit, Angle = angle });
    }

    // Adds the step from the centre to a short point at the position, and at an ordinary end those on to the end itself.
    private void Arrive(Magnitude reach, Func<AlgebraicNumber, Step> step)
    {
        ComplexBall point = line.At(position);
        reach = Magnitude.Min(reach, Room(point));
        resolved &= point.Radius < reach >> ResolvedBits;
        if (resolved)
        {
            (AlgebraicNumber next, List<Step> burst) = line.IsEnd(position) && end is not null
                ? Burst(end, reach)
                : (ShortPoints.Near(point, reach * Slack), []);
            steps.AddRange(next == center ? burst : [step(next), .. burst]);
            center = next;
        }
    }

    private (AlgebraicNumber First, List<Step> Steps) Burst(Constant point, Magnitude reach) =>
        ShortPoints.Burst(LocalBasis.Ordinary(ode.Order), point, reach, precision, (int)(StiffnessLimit / 16));

    private Step Through(AlgebraicNumber singular, AlgebraicNumber target)
    {
        LocalBasis basis = ode.At(singular);
        double stiffness = Stiffness.AtSingular(basis).Of(Constant.Offset(singular, target, 32).Upper);
        return new(singular, basis, target) { LostBits = (int)Math.Min(2 * stiffness, 4 * StiffnessLimit) };
    }

    // The length of a step from a regular singular point. It may be stiffer than others: ordinary steps near large exponents are dear.
    private Magnitude Reach(AlgebraicNumber singular)
    {
        LocalBasis basis = ode.At(singular);
        Magnitude room = Room(singular.Enclose(bits), Enumerable.Range(0, singularities.Length).First(i => ode.Singularities[i] == singular));
        double limit = (16 * StiffnessLimit) + (8 * basis.Roots.Max(root => root.Value.Enclose(32).Upper).ToDouble());
        return resolved ? Stiffness.AtSingular(basis).Shorten(room, limit) : 1;
    }

    // Half the distance to the nearest singular point, apart from one, but no more than the path can use.
    private Magnitude Room(ComplexBall point, int except = -1)
    {
        Magnitude room = line.Extent(point) is { IsZero: false } extent ? extent << 1 : Magnitude.PowerOfTwo(bits);
        for (int i = 0; i < singularities.Length; i++)
        {
            if (i != except)
            {
                ComplexBall offset = singularities[i] - point;
                resolved &= offset.AccurateBits >= ResolvedBits && !offset.IsZero;
                room = Magnitude.Min(room, offset.Lower >> 1);
            }
        }

        return room;
    }
}
