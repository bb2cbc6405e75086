using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>A cut through the integer points (n, k): those with k at least Slope n + Offset lie above it.</summary>
/// <remarks>Lines are ordered as they lie for large n. A range from one line to another includes the first and excludes the second.</remarks>
internal readonly record struct Line
{
    public Line(Rational slope, Rational offset) => (Slope, Offset) = (slope, new Rational((offset * slope.Denominator).Ceiling(), slope.Denominator));

    public Rational Slope { get; }

    /// <summary>The largest offset that makes the same cut, so that equal cuts are equal lines.</summary>
    public Rational Offset { get; }

    /// <summary>The steps of n in which the least k above the line is linear in n.</summary>
    public int Period => Slope.Denominator.Within(Limit.Slope, "the denominator of a slope");

    public static Line operator +(Line line, Rational offset) => new(line.Slope, line.Offset + offset);

    public static bool operator <(Line a, Line b) => a.Slope != b.Slope ? a.Slope < b.Slope : a.Offset < b.Offset;

    public static bool operator >(Line a, Line b) => b < a;

    /// <summary>The cut just above the points with k at most slope n + offset.</summary>
    public static Line After(Rational slope, Rational offset) => new(slope, new Rational((offset * slope.Denominator).Floor() + 1, slope.Denominator));

    /// <summary>The distance of two parallel lines; null if it is not bounded.</summary>
    public static Rational? Width(Line? low, Line? high) => low is { } a && high is { } b && a.Slope == b.Slope ? b.Offset - a.Offset : null;

    /// <summary>The line at n + steps.</summary>
    public Line Shift(int steps) => this + (Slope * steps);

    /// <summary>The line in the coordinates that number the members of two residue classes.</summary>
    public Line On(Residue n, Residue k) => new(Slope * n.Modulus / k.Modulus, ((Slope * n.Remainder) + Offset - k.Remainder) / k.Modulus);

    /// <summary>The least k above the line.</summary>
    public Integer At(Integer n) => ((Slope * n) + Offset).Ceiling();

    public RationalFunction Form(Variable n) => (Slope * (RationalFunction)n) + Offset;
}
