using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>One simple root of an integer polynomial, which can be refined to any precision.</summary>
internal sealed class IsolatedRoot
{
    private readonly DensePolynomial<ComplexBall> polynomial, derivative;
    private readonly Lock gate = new();
    private readonly ComplexBall centre;
    private readonly Magnitude radius;
    private ComplexBall best;
    private int guard = 32;

    /// <summary>
    /// The root within the radius of an exact centre. No other lies within <see cref="RootIsolation.Margin"/> times the degree times that radius.
    /// </summary>
    public IsolatedRoot(Integer[] coefficients, ComplexBall centre, Magnitude radius)
    {
        polynomial = new(Array.ConvertAll(coefficients, ComplexBall.From));
        derivative = polynomial.Derivative();

        // The conjugate of a root in a disc that meets the real axis is too near to be another root.
        IsReal = centre.Im.Lower <= radius;
        (this.centre, this.radius) = (IsReal ? centre.Re : centre, radius);
        best = Disc(this.centre, radius);
    }

    public bool IsReal { get; }

    /// <summary>A ball that holds this root and is far from the others.</summary>
    public ComplexBall Region => Disc(centre, radius);

    /// <summary>A ball with a relative error of at most 2^-bits, by Newton's method with doubling precision.</summary>
    public ComplexBall Enclose(int bits)
    {
        lock (gate)
        {
            while (best.AccurateBits < bits)
            {
                Computation.ThrowIfCancelled();
                double goal = bits + 2;
                while (goal > (2 * best.AccurateBits) + 16)
                {
                    goal = (goal / 2) + 4;
                }

                Improve((int)goal + guard);
            }

            return best.WithPrecision(bits + 8);
        }
    }

    private ComplexBall Disc(ComplexBall middle, Magnitude error) => IsReal ? middle.Re.Widened(error) : middle.Widened(error);

    private void Improve(int precision)
    {
        ComplexBall Step(ComplexBall z) => polynomial.Evaluate(z) / derivative.Evaluate(z);
        ComplexBall start = best.Midpoint.WithPrecision(precision).Midpoint, next = (start - Step(start)).Midpoint, step = Step(next);

        // p'/p is the sum of 1/(z - root), so some root lies within degree |p/p'| of z. If that is near the centre, it is this one.
        Magnitude error = step.Upper * polynomial.Degree;
        bool better = error < best.Radius >> 1 && (next - centre).Upper + error <= radius * RootIsolation.Margin;
        if (better)
        {
            best = Disc(next, error);
        }

        // Rounding errors dominate near a cluster, where the value of the polynomial cancels.
        if (!better || (step.ContainsZero && best.AccurateBits < precision - guard))
        {
            guard *= 2;
            Limits.Require(Limit.Digits, guard / 4.0, "the precision needed to refine a root");
        }
    }
}
