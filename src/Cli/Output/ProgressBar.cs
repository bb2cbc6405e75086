namespace HighPerfCT.Cli.Output;

/// <summary>One line on a screen that shows how far the work has come. Any thread reports, and one draws.</summary>
internal sealed class ProgressBar(TextWriter screen) : IProgress<ComputeProgress>
{
    private const int Cells = 24;

    private readonly Lock drawing = new();
    private ComputeProgress latest = new("working", 0, null);
    private string shown = "";
    private volatile bool isFinished;

    public void Report(ComputeProgress value)
    {
        lock (drawing)
        {
            latest = value;
        }
    }

    public void Draw(TimeSpan elapsed)
    {
        lock (drawing)
        {
            if (isFinished)
            {
                return;
            }

            (string stage, long done, long? total) = latest;
            string count = done > 0 ? $" {done}" : "";
            if (total > 0)
            {
                int filled = (int)Math.Clamp(Cells * (double)done / total.Value, 0, Cells);
                count = $" [{new string('#', filled)}{new string('.', Cells - filled)}] {done}/{total}";
            }

            // A line that wraps could not be drawn over.
            string line = $"{elapsed.TotalSeconds:F0} s  {stage}{count}";
            line = line[..Math.Min(line.Length, 78)];
            screen.Write(line == shown ? "" : '\r' + line.PadRight(shown.Length));
            shown = line;
        }
    }

    /// <summary>Wipes the line, for good.</summary>
    public void Finish()
    {
        if (isFinished)
        {
            return;
        }

        lock (drawing)
        {
            screen.Write(shown.Length == 0 ? "" : $"\r{new string(' ', shown.Length)}\r");
            (isFinished, shown) = (true, "");
        }
    }
}
