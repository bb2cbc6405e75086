using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Cli.Input;

/// <summary>The text of a file, whatever system saved it: lines end in a line feed, and those that start with # are empty.</summary>
/// <param name="Text">The text. Line numbers are those of the file.</param>
/// <param name="IsGuessed">Whether the file is not Unicode, and was taken to be Windows-1252.</param>
internal sealed partial record TextFile(string Text, bool IsGuessed)
{
    private const int ChunkBytes = 1 << 20;

    /// <summary>
    /// The text as a formula. Code pages disagree beyond ASCII, and one's ² is another's ý, which would pass as part of a name.
    /// So such a letter of a guessed code page becomes the character that the parser reports as undecodable.
    /// </summary>
    public string Formula => IsGuessed ? ForeignLetter().Replace(Text, "\uFFFD") : Text;

    public static TextFile Read(Stream stream)
    {
        ReadOnlySpan<byte> bytes = ReadBytes(stream);
        (Encoding? encoding, int mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ when bytes[..Math.Min(bytes.Length, 64)].IndexOf((byte)0) is >= 0 and int zero && bytes.Length % 2 == 0 =>
                (zero % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode, 0),
            _ => (Utf8.IsValid(bytes) ? Encoding.UTF8 : null, 0),
        };

        // DOS ends a file with Ctrl-Z.
        string text = (encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes[mark..]).TrimEnd('\u001A', '\0');
        text = text.Contains('\r') ? text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n') : text;
        return new(text.Contains('#') ? CommentLine().Replace(text, "") : text, encoding is null);
    }

    // A pipe or a device has no length to check beforehand, and may have no end.
    private static ReadOnlySpan<byte> ReadBytes(Stream stream)
    {
        long length = stream.CanSeek ? stream.Length - stream.Position : 0, total = 0;
        Limits.Require(Limit.InputLength, length, "the length of the input");
        List<byte[]> chunks = [];
        for (bool full = true; full; length = ChunkBytes)
        {
            Computation.ThrowIfCancelled();
            byte[] chunk = GC.AllocateUninitializedArray<byte>((int)Math.Max(length + 1, 4096));
            int count = stream.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
            chunks.Add(chunk);
            Limits.Require(Limit.InputLength, total += count, "the length of the input");
            full = count == chunk.Length;
        }

        if (chunks.Count == 1)
        {
            return chunks[0].AsSpan(0, (int)total);
        }

        byte[] all = GC.AllocateUninitializedArray<byte>(chunks.Sum(chunk => chunk.Length));
        int offset = 0;
        foreach (byte[] chunk in chunks)
        {
            chunk.CopyTo(all, offset);
            offset += chunk.Length;
        }

        return all.AsSpan(0, (int)total);
    }

    [GeneratedRegex(@"^[ \t]*#.*", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    [GeneratedRegex(@"[\p{L}-[A-Za-z]]")]
    private static partial Regex ForeignLetter();
}
