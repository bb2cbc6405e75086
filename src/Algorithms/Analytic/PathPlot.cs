using System.Numerics;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Draws a path, the discs on which series are summed along it, and the singular points.</summary>
internal sealed class PathPlot
{
    private const int Size = 640, Caption = 44, Margin = 48, MostDiscs = 2000, MostLabels = 32;
    private const string PathColour = "#1a1a1a", DiscColour = "#4c8fd6", SingularColour = "#d1342f", AxisColour = "#ccc";

    private readonly Svg picture = new(Size, Size + Caption, "A path of analytic continuation");
    private readonly List<(double X, double Y)> labels = [];
    private readonly Constant start;
    private readonly long scale;
    private Complex middle;
    private double pixels;

    // Points are measured from the start and in units of the size of the path, so that doubles do for a path of any size anywhere.
    private PathPlot(Ode ode, IReadOnlyList<Constant> path)
    {
        start = path[0];
        Magnitude[] distances = [.. (path.Count > 1 ? path : ode.Singularities.Select(point => (Constant)point)).Select(point => FromStart(point).Upper)];
        scale = distances.DefaultIfEmpty().Max().Exponent;
    }

    /// <summary>The picture as SVG. A path that meets a singular point has no discs.</summary>
    public static string Draw(Ode ode, IReadOnlyList<Constant> path, int precision)
    {
        bool passable = PathCheck.Obstacle(ode, path) is null && ode.At(path[0]).IsRegular && ode.At(path[^1]).IsRegular;
        return new PathPlot(ode, path).Draw(ode, path, passable ? StepPlanner.Plan(ode, path, 1, precision) : []);
    }

    private ComplexBall FromStart(Constant point) => point.IsSame(start) ? 0 : Constant.Offset(start, point, 40);

    private Complex Place(Constant point) => (FromStart(point) >> scale).ToComplex();

    private (double X, double Y) Pixel(Complex point) =>
        ((Size / 2.0) + ((point - middle).Real * pixels), (Size / 2.0) - ((point - middle).Imaginary * pixels));

    private string Draw(Ode ode, IReadOnlyList<Constant> path, IReadOnlyList<Step> steps)
    {
        Complex[] vertices = [.. path.Select(Place)];
        (Complex Center, double Radius)[] discs = [.. steps.Where((_, i) => i % (1 + (steps.Count / MostDiscs)) == 0)
            .Select(step => (Place(step.Center), (Constant.Offset(step.Center, step.Target, 40) >> scale).Upper.ToDouble()))];
        (AlgebraicNumber Value, Complex Place)[] singular = [.. ode.Singularities.Select(point => (point, Place(point)))
            .Where(point => point.Item2.Magnitude < 4)];
        Frame([.. vertices, .. singular.Select(point => point.Place),
            .. discs.SelectMany(disc => new[] { 1, -1 }.Select(sign => disc.Center + (sign * disc.Radius * new Complex(1, 1))))]);
        DrawAxes();
        foreach ((Complex center, double radius) in discs.Where(disc => disc.Radius * pixels > 0.5))
        {
            picture.Circle(Pixel(center).X, Pixel(center).Y, radius * pixels, DiscColour, 0.08);
        }

        picture.Polyline(vertices.Select(Pixel), PathColour, 2);
        foreach ((Complex from, Complex to) in vertices.Zip(vertices.Skip(1)).Where(segment => (segment.Second - segment.First).Magnitude * pixels > 24))
        {
            Complex tip = (from + to) / 2, back = (from - to) / ((to - from).Magnitude * pixels);
            picture.Polyline([Pixel(tip + (back * new Complex(9, 5))), Pixel(tip), Pixel(tip + (back * new Complex(9, -5)))], PathColour, 2);
        }

        for (int i = 0; i < vertices.Length; i++)
        {
            picture.Circle(Pixel(vertices[i]).X, Pixel(vertices[i]).Y, i == 0 ? 5 : 3, PathColour);
            Label(vertices[i], path[i].ToExpression, -9, PathColour);
        }

        foreach ((AlgebraicNumber value, Complex place) in singular)
        {
            (double x, double y) = Pixel(place);
            picture.Line(x - 5, y - 5, x + 5, y + 5, SingularColour, 2.5);
            picture.Line(x - 5, y + 5, x + 5, y - 5, SingularColour, 2.5);
            Expression Name() => value.Field?.Degree > 2 ? new Symbol(DecimalBall.From(value.Enclose(60), 2).Midpoint()) : value.ToExpression();
            Label(place, Name, 20, SingularColour);
        }

        int hidden = ode.Singularities.Count - singular.Length;
        picture.Text(16, Size + 26, "path, from the large dot", PathColour);
        picture.Text(Size * 0.47, Size + 26, $"discs of the steps: {steps.Count}", DiscColour, "middle");
        picture.Text(Size - 16, Size + 26, $"singular points: {ode.Singularities.Count}{(hidden > 0 ? $", {hidden} out of view" : "")}", SingularColour, "end");
        return picture.ToString();
    }

    private void Frame(Complex[] points)
    {
        Complex low = new(points.Min(p => p.Real), points.Min(p => p.Imaginary)), high = new(points.Max(p => p.Real), points.Max(p => p.Imaginary));
        (middle, pixels) = ((low + high) / 2, (Size - (2 * Margin)) / Math.Max(Math.Max((high - low).Real, (high - low).Imaginary), 1));
    }

    private void DrawAxes()
    {
        (double x, double y) = Pixel(-(start.Enclose(64) >> scale).ToComplex());
        if (x is > 0 and < Size)
        {
            picture.Line(x, 0, x, Size, AxisColour);
        }

        if (y is > 0 and < Size)
        {
            picture.Line(0, y, Size, y, AxisColour);
        }
    }

    // Names a point, unless the name would cover another.
    private void Label(Complex place, Func<Expression> name, int rise, string colour)
    {
        (double x, double y) = Pixel(place);
        if (labels.Count < MostLabels && !labels.Exists(other => Math.Abs(other.X - x) < 60 && Math.Abs(other.Y - y - rise) < 14))
        {
            string text = name().ToString();
            labels.Add((x, y + rise));
            picture.Text(x > Size * 0.8 ? x - 6 : x + 6, y + rise, text.Length > 28 ? text[..25] + "..." : text, colour, x > Size * 0.8 ? "end" : "start");
        }
    }
}
