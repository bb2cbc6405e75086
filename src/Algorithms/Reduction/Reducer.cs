using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>The modified Abramov-Petkovšek reduction over any field (Huang 2017, chapters 3 and 4).</summary>
/// <remarks>
/// A term is r H / v for a rational function r, and the summable terms are those with r = phi(g) = u g(k+1) - v g, the difference of g H.
/// Subtracting such a phi(g) moves a pole of r by one step. Each orbit gets one target position, kept for all later reductions, so
/// the remainders lie in one vector space with a fixed basis and a combination of them is summable only if it is zero.
/// Every method subtracts phi(g) from r in place, and adds g to the certificate if one is given.
/// </remarks>
internal sealed class Reducer<T>(OrbitTable orbits, Kernel kernel, Embedding<T> field, DivisorLog? log = null)
    where T : IField<T>
{
    private readonly Dictionary<Orbit, Pole> targets = [];
    private PolynomialReducer<T>? polynomials;

    public FractionAlgebra<T> Algebra { get; } = new(orbits, field, log);

    public PolynomialReducer<T> Polynomials => polynomials ??= new(kernel, Algebra.Expand(kernel.U).Top, Algebra.Expand(kernel.V).Top);

    /// <summary>Fixes the target of an orbit. The pole must be strongly coprime with the kernel.</summary>
    public void Aim(Pole target) => targets[target.Orbit] = target;

    public void Reduce(PartialFractions<T> r, PartialFractions<T>? certificate)
    {
        ReducePoles(r, certificate);
        ReducePolynomial(r, certificate);
    }

    /// <summary>Shell reduction: moves all poles to their targets.</summary>
    public void ReducePoles(PartialFractions<T> r, PartialFractions<T>? certificate)
    {
        foreach (IGrouping<Orbit, Pole> orbit in r.Fractions().Select(fraction => fraction.Denominator.Pole).GroupBy(pole => pole.Orbit))
        {
            ReduceOrbit(r, [.. orbit], certificate);
        }
    }

    /// <summary>Moves the given poles, which are all that r has in one orbit, ascending, to the orbit's target.</summary>
    public void ReduceOrbit(PartialFractions<T> r, IReadOnlyList<Pole> poles, PartialFractions<T>? certificate)
    {
        // The median needs the fewest moves, and moves are what makes coefficients grow.
        if (!targets.TryGetValue(poles[0].Orbit, out Pole target))
        {
            Aim(target = kernel.NearestAllowed(poles[(poles.Count - 1) / 2]));
        }

        foreach (Pole start in poles.Where(pole => pole.Position < target.Position).Concat(poles.Where(pole => pole.Position > target.Position).Reverse()))
        {
            int direction = Math.Sign(target.Position - start.Position);
            for (Pole pole = start; pole != target && r.AtPole.Remove(pole, out PoleFraction<T> fraction); pole = pole.Moved(direction))
            {
                // A pole gets a few steps to cancel before its whole way counts against the limit.
                if (Math.Abs(pole.Position - start.Position) == 16)
                {
                    Limits.Require(Limit.Dispersion, Math.Abs(target.Position - start.Position), "the distance between two poles");
                }

                Move(r, fraction, direction, certificate);
            }
        }

        Algebra.Cancel(r, target);
    }

    public void ReducePolynomial(PartialFractions<T> r, PartialFractions<T>? certificate)
    {
        if (!r.Polynomial.IsZero)
        {
            (DensePolynomial<T> preimage, r.Polynomial) = Polynomials.Reduce(r.Polynomial);
            certificate?.Polynomial += preimage;
            log?.Reach(Polynomials.Height);
        }
    }

    /// <summary>Rewrites r / v, whose poles are at their targets, as fractions at those poles plus the returned polynomial over v.</summary>
    public PartialFractions<T> SeparateKernel(PartialFractions<T> r)
    {
        var result = new PartialFractions<T> { Polynomial = r.Polynomial };
        foreach (PoleFraction<T> fraction in r.Fractions())
        {
            Algebra.Add(result, Split(result, fraction, kernel.V, kernel.InverseV));
        }

        return result;
    }

    // Up, with g = c/f: a/f + phi(g) = (a - v c)/f + u g(k+1). Down, with g(k+1) = c/f: a/f - phi(g) = (a - u c)/f + v g.
    // The targets lie above u and below v, so the pole that is left is coprime with the factor that has to be inverted.
    private void Move(PartialFractions<T> r, PoleFraction<T> fraction, int direction, PartialFractions<T>? certificate)
    {
        // The move is linear, so the denominators that earlier moves have piled up can stay outside.
        (T content, DensePolynomial<T> numerator) = fraction.Numerator.SplitContent();
        (Ratio left, Ratio inverse, Ratio entered) = direction > 0 ? (kernel.V, kernel.InverseV, kernel.U) : (kernel.U, kernel.InverseU, kernel.V);
        var change = new PartialFractions<T>();
        PoleFraction<T> c = Split(change, fraction with { Numerator = numerator }, left, inverse);
        var moved = new PoleFraction<T>(c.Numerator.Shift((Integer)direction), c.Denominator with { Pole = c.Denominator.Pole.Moved(direction) });
        Algebra.AddProduct(change, moved.Numerator, entered, moved.Denominator);
        Algebra.AddMultiple(r, change, content);
        if (certificate is not null)
        {
            Algebra.Add(certificate, direction > 0 ? c with { Numerator = c.Numerator * -content } : moved with { Numerator = moved.Numerator * content });
        }
    }

    // Finds c with a/f = w c/f + a polynomial, which goes to the sum.
    private PoleFraction<T> Split(PartialFractions<T> sum, PoleFraction<T> fraction, Ratio w, Ratio inverse)
    {
        PoleFraction<T> c = Algebra.FractionAt(fraction.Denominator.Pole, fraction.Numerator, inverse, fraction.Denominator);
        sum.Polynomial -= Algebra.PolynomialPart(c.Numerator, w, c.Denominator);
        return c;
    }
}
