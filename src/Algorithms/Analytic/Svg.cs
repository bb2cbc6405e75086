using System.Globalization;
using System.Security;
using System.Text;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>A picture in SVG, in pixels from the top left corner. All text is escaped, so that what users wrote stays text.</summary>
internal sealed class Svg(int width, int height, string title)
{
    private readonly StringBuilder body = new();

    public void Line(double x1, double y1, double x2, double y2, string colour, double thickness = 1) =>
        Add($"<line x1=\"{x1:0.##}\" y1=\"{y1:0.##}\" x2=\"{x2:0.##}\" y2=\"{y2:0.##}\" stroke=\"{Escape(colour)}\" stroke-width=\"{thickness}\"/>");

    public void Polyline(IEnumerable<(double X, double Y)> points, string colour, double thickness = 1)
    {
        string list = string.Join(' ', points.Select(point => FormattableString.Invariant($"{point.X:0.##},{point.Y:0.##}")));
        Add($"<polyline points=\"{list}\" fill=\"none\" stroke=\"{Escape(colour)}\" stroke-width=\"{thickness}\" stroke-linejoin=\"round\"/>");
    }

    /// <summary>A circle whose inside has the colour of its edge, with the given opacity.</summary>
    public void Circle(double x, double y, double radius, string colour, double opacity = 1) =>
        Add($"<circle cx=\"{x:0.##}\" cy=\"{y:0.##}\" r=\"{radius:0.##}\" stroke=\"{Escape(colour)}\" fill=\"{Escape(colour)}\" fill-opacity=\"{opacity}\"/>");

    /// <summary>Text whose start, middle or end is at the point.</summary>
    public void Text(double x, double y, string text, string colour = "#222", string anchor = "start") =>
        Add($"<text x=\"{x:0.##}\" y=\"{y:0.##}\" fill=\"{Escape(colour)}\" text-anchor=\"{Escape(anchor)}\">{Escape(text)}</text>");

    public override string ToString() =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" "
        + "font-family=\"sans-serif\" font-size=\"13\">\n"
        + $"<title>{Escape(title)}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{body}</svg>\n";

    // XML has no escape for control characters.
    private static string Escape(string text) => SecurityElement.Escape(string.Concat(text.Select(c => char.IsControl(c) || c >= '\uFFFE' ? ' ' : c)));

    private void Add(FormattableString element) => body.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');
}
