using System.Text;

namespace HighPerfCT.Cli.Output;

/// <summary>Passes text to a screen, leaving out the middle of each huge line and whatever comes after a huge total.</summary>
internal sealed class ScreenWriter(TextWriter screen) : SpanWriter(screen)
{
    private const int LongestLine = 20_000;
    private const int MostCharacters = 200_000;
    private const int Head = 600;
    private const int Tail = 200;

    // The line so far, or of a huge one its head and its latest characters.
    private readonly StringBuilder line = new();
    private long dropped;
    private long shown;

    /// <summary>The number of characters that were left out.</summary>
    public long Omitted { get; private set; }

    public override void Write(ReadOnlySpan<char> buffer)
    {
        for (int end; (end = buffer.IndexOf('\n')) >= 0; buffer = buffer[(end + 1)..])
        {
            Append(buffer[..end]);
            EndLine();
        }

        Append(buffer);
    }

    private void Append(ReadOnlySpan<char> piece)
    {
        line.Append(piece);
        if (line.Length > LongestLine)
        {
            Shorten();
        }
    }

    private void Shorten()
    {
        string head = line.ToString(0, Head), tail = line.ToString(line.Length - Tail, Tail);
        dropped += line.Length - Head - Tail;
        line.Clear().Append(head).Append(tail);
    }

    private void EndLine()
    {
        if (dropped > 0)
        {
            Shorten();
        }

        if (shown > MostCharacters)
        {
            Omitted += line.Length + dropped;
        }
        else
        {
            Omitted += dropped;
            shown += line.Length;
            Target.Write(line.Insert(dropped > 0 ? Head : 0, dropped > 0 ? $" ... [{dropped:N0} characters] ... " : "").Append('\n'));
            Target.Flush();
        }

        line.Clear();
        dropped = 0;
    }
}
