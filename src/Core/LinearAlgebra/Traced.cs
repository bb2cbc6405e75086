using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>A field whose operations are recorded on the thread's <see cref="Tape"/>. Zero tests are answered by the tape's probe.</summary>
internal readonly record struct Traced(int Node) : IField<Traced>
{
    public static Traced Zero => new(Tape.ZeroNode);

    public static Traced One => new(Tape.OneNode);

    public bool IsZero => Tape.Current.IsZero(Node);

    public static Traced operator +(Traced a, Traced b) => Dot(a, [b], [One]);

    public static Traced operator -(Traced a, Traced b) => a == b ? Zero : Dot(a, [b], [new(Tape.MinusOneNode)]);

    public static Traced operator -(Traced a) => Zero - a;

    public static Traced operator *(Traced a, Traced b) => Dot(Zero, [a], [b]);

    public static Traced operator /(Traced a, Traced b) => a * b.Inverse();

    public static Traced From(Integer value) => new(Tape.Current.Constant(value));

    public static Traced Dot(Traced seed, ReadOnlySpan<Traced> a, ReadOnlySpan<Traced> b) => new(Tape.Current.Dot(seed.Node, a, b));

    public Traced Inverse() => new(Tape.Current.Inverse(Node));
}
