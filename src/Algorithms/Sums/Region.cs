using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>The integer points between two lines, for n from a threshold on. Asked about a line that crosses it, it keeps the part below.</summary>
internal sealed class Region : IRegion
{
    private readonly Threshold threshold;
    private readonly Variable? k;

    /// <summary>All large n, with no second coordinate.</summary>
    public Region(Threshold threshold) => (this.threshold, Integers) = (threshold, [threshold.Variable]);

    private Region(Threshold threshold, Variable k, Line? low, Line? high) =>
        (this.threshold, this.k, Low, High, Integers) = (threshold, k, low, high, [threshold.Variable, k]);

    public IReadOnlyList<Variable> Integers { get; }

    /// <summary>The lower line; null if there is none.</summary>
    public Line? Low { get; }

    /// <summary>The upper line; null if there is none.</summary>
    public Line? High { get; private set; }

    /// <summary>Divides a range into regions, on each of which <paramref name="look"/> gets one answer to all its questions.</summary>
    public static List<(Line? Low, Line? High, T Result)> Sweep<T>(Threshold threshold, Variable k, Line? low, Line? high, Func<Region, T> look)
    {
        List<(Line?, Line?, T)> pieces = [];
        if (low is { } first && high is { } last && !(first < last))
        {
            threshold.RequireOrder(last, first);
            return pieces;
        }

        do
        {
            Computation.ThrowIfCancelled();
            var region = new Region(threshold, k, low, high);
            T result = look(region);
            if (low is { } bottom && region.High is { } top)
            {
                threshold.RequireOrder(bottom, top);
            }

            pieces.Add((low, region.High, result));
            low = region.High;
        }
        while (low != high);
        return pieces;
    }

    public bool IsNonNegative(RationalFunction form)
    {
        (Rational across, Rational constant) = (Affine.Slope(form, threshold.Variable)!.Value, Affine.Constant(form));
        Rational up = k is null ? 0 : Affine.Slope(form, k)!.Value;
        if (!up.IsZero)
        {
            return up.Sign > 0 ? IsAbove(new Line(-across / up, -constant / up)) : !IsAbove(Line.After(-across / up, -constant / up));
        }

        bool holds = across.IsZero ? constant.Sign >= 0 : across.Sign > 0;
        threshold.RequireNonNegative(holds ? across : -across, holds ? constant : -constant - 1);
        return holds;
    }

    public bool Vanishes(Polynomial irreducible)
    {
        RationalFunction form = RationalFunction.FromIrreducible(irreducible);
        if (k is null || !irreducible.Contains(k))
        {
            threshold.RequireNonZero(form);
            return false;
        }

        if (!Affine.IsInteger(form, Integers) || !Affine.IsLinear(form))
        {
            Curves.RequireNoZeros(irreducible, k, this, threshold);
            return false;
        }

        // The form is primitive, so it has integer zeros only if its slopes are coprime.
        return (form - Affine.Constant(form)).Scale.Abs().IsOne && IsNonNegative(form) && !IsNonNegative(form - 1);
    }

    private bool IsAbove(Line cut)
    {
        if (Low is { } low && !(cut > low))
        {
            threshold.RequireOrder(cut, low);
            return true;
        }

        if (High is { } high && !(cut < high))
        {
            threshold.RequireOrder(high, cut);
            return false;
        }

        // Earlier answers held below the old upper line, so the new one must not pass it.
        if (High is { } old)
        {
            threshold.RequireOrder(cut, old);
        }

        High = cut;
        return false;
    }
}
