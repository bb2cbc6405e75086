using HighPerfCT.Algorithms.Analytic;

namespace HighPerfCT.Benchmarks.Figures;

/// <summary>Time against output size, on logarithmic axes.</summary>
internal static class Chart
{
    private const int Left = 70, Right = 690, Top = 20, Bottom = 370;

    public static string Draw(IReadOnlyList<(string Name, IReadOnlyList<Run> Runs)> series)
    {
        string[] colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];
        static double X(double megabytes) => Left + ((Right - Left) * (Math.Log10(megabytes) + 3) / 6);
        static double Y(double seconds) => Bottom - ((Bottom - Top) * (Math.Log10(seconds) + 3) / 5);
        var svg = new Svg(720, 420, "Seconds against megabytes of output");
        for (int decade = -3; decade <= 3; decade++)
        {
            double value = Math.Pow(10, decade);
            svg.Line(X(value), Top, X(value), Bottom, "#ddd");
            svg.Text(X(value), Bottom + 18, $"{value}", anchor: "middle");
            if (decade < 3)
            {
                svg.Line(Left, Y(value), Right, Y(value), "#ddd");
                svg.Text(Left - 8, Y(value) + 4, $"{value} s", anchor: "end");
            }
        }

        svg.Text((Left + Right) / 2, Bottom + 40, "megabytes of output", anchor: "middle");
        foreach ((int index, (string name, IReadOnlyList<Run> runs)) in series.Index())
        {
            svg.Circle(Left + 20, Top + 18 + (20 * index), 4, colours[index]);
            svg.Text(Left + 32, Top + 22 + (20 * index), name);
            foreach (Run run in runs.Where(run => run.OutputMegabytes >= 1e-3))
            {
                svg.Circle(X(run.OutputMegabytes), Y(run.Seconds), 4, colours[index], 0.7);
            }
        }

        return svg.ToString();
    }
}
