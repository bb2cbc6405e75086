using System.Globalization;
using System.Runtime.InteropServices;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Writes text and integers in order, converting the large integers of each batch to decimal in parallel.</summary>
internal sealed class DigitWriter(TextWriter writer)
{
    // A batch is about a million digits a thread: milliseconds of work, yet small enough to stay in the cache.
    private const int BatchLimbs = 50_000;
    private const int BatchCharacters = 1 << 16;
    private const int ParallelLimbs = 4_000;

    private readonly List<char> text = [];
    private readonly List<(int Offset, Integer Value)> numbers = [];
    private readonly long threads = Math.Min(Computation.Threads, 64);
    private long limbs;

    public void Write(char letter) => text.Add(letter);

    public void Write(ReadOnlySpan<char> piece)
    {
        text.AddRange(piece);
        if (text.Count >= BatchCharacters)
        {
            Flush();
        }
    }

    public void Write(Integer value)
    {
        if (value.IsSmall)
        {
            Span<char> digits = stackalloc char[20];
            ((long)value).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
            Write(digits[..length]);
            return;
        }

        numbers.Add((text.Count, value));
        limbs += value.LimbCount;
        if (limbs >= BatchLimbs * threads && numbers.Count >= threads)
        {
            Flush();
        }
    }

    public void Flush()
    {
        string[]? converted = limbs >= ParallelLimbs && threads > 1 && numbers.Count > 1 ? new string[numbers.Count] : null;
        if (converted is not null)
        {
            Computation.For(converted.Length, i => converted[i] = numbers[i].Value.ToString());
        }

        Computation.ThrowIfCancelled();
        ReadOnlySpan<char> pending = CollectionsMarshal.AsSpan(text);
        int done = 0;
        for (int i = 0; i < numbers.Count; i++)
        {
            writer.Write(pending[done..numbers[i].Offset]);
            writer.Write(converted?[i] ?? numbers[i].Value.ToString());
            done = numbers[i].Offset;
        }

        writer.Write(pending[done..]);
        text.Clear();
        numbers.Clear();
        limbs = 0;
    }
}
