using System.Globalization;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Writes text and integers in order, converting the large integers of each batch to decimal in parallel while the batch before is written.</summary>
internal sealed class DigitWriter(TextWriter writer)
{
    // A batch is about a million digits a thread: milliseconds of work, yet small enough to stay in the cache.
    private const int BatchLimbs = 50_000;
    private const int BatchCharacters = 1 << 16;
    private const int ParallelLimbs = 4_000;

    private readonly List<char> text = [];
    private readonly List<(int Offset, Integer Value)> numbers = [];
    private readonly long threads = Math.Min(Computation.Threads, 64);
    private (char[] Text, (int Offset, string Digits)[] Numbers) converted = ([], []);
    private long limbs;

    public void Write(char letter) => text.Add(letter);

    public void Write(ReadOnlySpan<char> piece)
    {
        text.AddRange(piece);
        if (text.Count >= BatchCharacters)
        {
            Convert();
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
            Convert();
        }
    }

    public void Flush()
    {
        Convert();
        WriteConverted();
    }

    private void Convert()
    {
        var digits = new (int Offset, string Digits)[numbers.Count];
        void Step(int i)
        {
            if (i == 0)
            {
                WriteConverted();
            }
            else
            {
                digits[i - 1] = (numbers[i - 1].Offset, numbers[i - 1].Value.ToString());
            }
        }

        Computation.For(numbers.Count + 1, Step, inParallel: limbs >= ParallelLimbs);
        converted = ([.. text], digits);
        text.Clear();
        numbers.Clear();
        limbs = 0;
    }

    private void WriteConverted()
    {
        int done = 0;
        foreach ((int offset, string digits) in converted.Numbers)
        {
            writer.Write(converted.Text.AsSpan(done..offset));
            writer.Write(digits);
            done = offset;
        }

        writer.Write(converted.Text.AsSpan(done));
        converted = ([], []);
    }
}
