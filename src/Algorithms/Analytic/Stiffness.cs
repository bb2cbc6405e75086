using HighPerfCT.Algorithms.Balls;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>
/// Estimates, for a step of a given length, the index up to which the terms of a series may grow. Its exponential is about
/// the factor by which solutions grow or shrink over the step. Only the cost of the evaluation depends on it.
/// </summary>
internal sealed class Stiffness
{
    // For each derivative below the highest, the sizes of the coefficients of a polynomial in the length of the step.
    private readonly Magnitude[][] sizes;

    private Stiffness(Magnitude[][] sizes) => this.sizes = sizes;

    public static Stiffness AtOrdinary(Ode ode, Constant center)
    {
        var local = ode.Around(center, 32);
        Magnitude leading = local[^1][0].Lower;
        return new([.. local[..^1].Select((p, k) =>
            (Magnitude[])[.. new Magnitude[ode.Order - k], .. p.Coefficients.ToArray().Select(c => c.Upper / leading)])]);
    }

    public static Stiffness AtSingular(LocalBasis basis)
    {
        var polynomials = basis.Recurrence!.Map(c => c.Enclose(32)).Polynomials;
        Magnitude leading = polynomials[0].Leading.Lower;
        return new([.. Enumerable.Range(0, basis.Elements.Count).Select(k => (Magnitude[])[0, .. polynomials.Skip(1).Select(p => p[k].Upper / leading)])]);
    }

    public double Of(Magnitude length) => sizes.Select((polynomial, k) =>
        Math.Pow(2, polynomial.Reverse().Aggregate(Magnitude.Zero, (sum, c) => (sum * length) + c).Log2 / (sizes.Length - k))).Max();

    /// <summary>The given length, shortened until the estimate is at most the limit.</summary>
    public Magnitude Shorten(Magnitude length, double limit)
    {
        for (int leap = 1 << 20; leap >= 1; leap /= 4)
        {
            while (Of(length >> leap) > limit)
            {
                length >>= leap;
            }
        }

        while (Of(length) > limit)
        {
            length *= 0.84;
        }

        return length;
    }
}
