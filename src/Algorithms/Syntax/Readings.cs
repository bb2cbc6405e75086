namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Collects how the texts that are not plain syntax were read, so that the user can check it.</summary>
internal sealed class Readings
{
    private const int LongestText = 20_000;

    private static readonly AsyncLocal<Readings?> Ambient = new();

    private readonly List<(string Text, string Plain)> found = [];

    /// <summary>Each such text in plain syntax, in the order of reading.</summary>
    public IReadOnlyList<string> Found
    {
        get
        {
            lock (found)
            {
                return [.. found.Select(reading => reading.Plain)];
            }
        }
    }

    /// <summary>Tells the collector of this thread, if there is one, what a text was read as.</summary>
    public static void Note(string text, IReadOnlyList<Expression> items)
    {
        if (Ambient.Value is not { } readings || text.Length > LongestText || items is [Symbol { Name: "infinity" }])
        {
            return;
        }

        string plain = string.Join(", ", items);
        lock (readings.found)
        {
            if (!Essence(text).SequenceEqual(Essence(plain)) && !readings.found.Exists(reading => reading.Text == text))
            {
                readings.found.Add((text, plain));
            }
        }
    }

    /// <summary>Collects from here on, in this thread and those that it starts.</summary>
    public void Listen() => Ambient.Value = this;

    // Plain syntax prints as it was typed, except for spaces and needless brackets.
    private static IEnumerable<char> Essence(string text) => text.Where(c => !char.IsWhiteSpace(c) && c is not ('(' or ')'));
}
