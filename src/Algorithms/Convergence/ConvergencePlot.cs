using System.Globalization;
using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Draws the first terms of a sequence, and below them their distance from the limit, or their size if there is none.</summary>
internal static class ConvergencePlot
{
    /// <summary>The number of terms drawn, and the precision in bits that shows errors down to about 10^-200.</summary>
    public const int Count = 100, Bits = 700;

    private const int Width = 760, Height = 620, Left = 90, Right = 30, PanelHeight = 220;
    private const string Blue = "#1f5fa8", Orange = "#d9730d", Grey = "#999";

    public static string Draw(string title, long first, IReadOnlyList<ComplexBall> terms, Judgement verdict)
    {
        var svg = new Svg(Width, Height, title);
        svg.Text(Width / 2.0, 26, title, anchor: "middle");
        ComplexBall? limit = verdict.Enclose?.Invoke(Bits);
        bool isComplex = terms.Any(term => term.IsFinite && !term.Im.ContainsZero);
        double[] Part(Func<ComplexBall, Ball> part) => [.. terms.Select(term => term.IsFinite ? part(term).ToDouble() : double.NaN)];
        (double[] Values, string Colour, double Level) real = (Part(term => term.Re), Blue, limit?.Re.ToDouble() ?? double.NaN);
        string legend = (isComplex ? "real (blue) and imaginary (orange) parts of the terms" : "terms") + (limit is null ? "" : ", and the limit");
        Panel(svg, 66, legend, first, isComplex ? [real, (Part(term => term.Im), Orange, limit?.Im.ToDouble() ?? double.NaN)] : [real]);

        double[] distances = [.. terms.Select(term =>
            term - (limit ?? 0) is { ContainsZero: false } distance ? distance.Upper.Log2 * Math.Log10(2) : double.NaN)];
        Panel(svg, 360, limit is null ? "log10 of the modulus; there is no limit"
            : "log10 of the distance from the limit", first, [(distances, Blue, double.NaN)]);
        return svg.ToString();
    }

    // Values that are undefined, or too large for a double, leave a gap.
    private static void Panel(Svg svg, int top, string legend, long first, (double[] Values, string Colour, double Level)[] curves)
    {
        static bool IsShown(double value) => Math.Abs(value) < 1e300;
        double[] shown = [.. curves.SelectMany(curve => curve.Values.Append(curve.Level)).Where(IsShown).DefaultIfEmpty()];
        double margin = Math.Max(0.05 * (shown.Max() - shown.Min()), 1e-9 * Math.Abs(shown[0]));
        (double low, double high) = margin > 0 ? (shown.Min() - margin, shown.Max() + margin) : (-1, 1);
        double X(int i) => Left + ((Width - Left - Right) * (double)i / Count);
        double Y(double value) => top + (PanelHeight * ((high - value) / (high - low)));

        svg.Text(Left, top - 10, legend);
        for (int i = 0; i <= 4; i++)
        {
            double value = low + ((high - low) * i / 4);
            svg.Line(X(0), Y(value), X(Count), Y(value), "#e4e4e4");
            svg.Text(Left - 8, Y(value) + 4, value.ToString("G4", CultureInfo.InvariantCulture), anchor: "end");
            svg.Text(X(Count * i / 4), top + PanelHeight + 18, (first + (Count * i / 4)).ToString(CultureInfo.InvariantCulture), anchor: "middle");
        }

        foreach ((double[] values, string colour, double level) in curves)
        {
            if (IsShown(level))
            {
                svg.Line(X(0), Y(level), X(Count), Y(level), Grey, 1.5);
            }

            (double X, double Y)[] points = [.. values.Index().Where(point => IsShown(point.Item)).Select(point => (X(point.Index), Y(point.Item)))];
            svg.Polyline(points, colour, 0.6);
            Array.ForEach(points, point => svg.Circle(point.X, point.Y, 1.6, colour));
        }
    }
}
