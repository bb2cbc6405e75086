namespace HighPerfCT;

/// <summary>Solutions from the start of a path, written in the local basis at its end.</summary>
public sealed class Connection
{
    internal Connection(IReadOnlyList<Formula> startBasis, IReadOnlyList<Formula> endBasis, IReadOnlyList<IReadOnlyList<Approximation>> rows) =>
        (StartBasis, EndBasis, Rows) = (startBasis, endBasis, rows);

    /// <summary>The leading terms of the local basis at the start. No element has the leading term of another in its expansion.</summary>
    public IReadOnlyList<Formula> StartBasis { get; }

    /// <summary>The leading terms of the local basis at the end. At an ordinary point the coordinates are the first Taylor coefficients.</summary>
    public IReadOnlyList<Formula> EndBasis { get; }

    /// <summary>A row for each element of <see cref="EndBasis"/>, with a column for each solution.</summary>
    public IReadOnlyList<IReadOnlyList<Approximation>> Rows { get; }
}
