namespace HighPerfCT.Cli.Output;

/// <summary>The way from a computation to the output. It can be shut from another thread, so that work that was given up prints nothing more.</summary>
internal sealed class GateWriter(TextWriter target, Action beforeWriting) : SpanWriter(target)
{
    private readonly Lock gate = new();
    private volatile bool isShut;
    private bool isMidLine;

    public override void Write(ReadOnlySpan<char> buffer)
    {
        lock (gate)
        {
            if (isShut)
            {
                throw new OperationCanceledException();
            }

            beforeWriting();
            isMidLine = buffer.IsEmpty ? isMidLine : buffer[^1] != '\n';
            Target.Write(buffer);
        }
    }

    public override void Flush()
    {
        lock (gate)
        {
            if (!isShut)
            {
                Target.Flush();
            }
        }
    }

    /// <summary>Shuts the gate and ends the last line. False if a write is stuck, as on a pipe that nobody reads, so that the target cannot be used.</summary>
    public bool Shut()
    {
        isShut = true;
        if (!gate.TryEnter(TimeSpan.FromMilliseconds(200)))
        {
            return false;
        }

        try
        {
            Target.Write(isMidLine ? NewLine : "");
            return true;
        }
        finally
        {
            gate.Exit();
        }
    }
}
