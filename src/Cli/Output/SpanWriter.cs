using System.Text;

namespace HighPerfCT.Cli.Output;

/// <summary>A writer in front of another, all of whose text arrives as spans.</summary>
internal abstract class SpanWriter : TextWriter
{
    protected SpanWriter(TextWriter target) => (Target, NewLine) = (target, target.NewLine);

    public override Encoding Encoding => Target.Encoding;

    protected TextWriter Target { get; }

    public abstract override void Write(ReadOnlySpan<char> buffer);

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Flush() => Target.Flush();
}
