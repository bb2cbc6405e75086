using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>Dyadic points of few bits near given ones. The cost of a step grows with the bits of its two ends.</summary>
internal static class ShortPoints
{
    /// <summary>The shortest dyadic point within a distance of a ball whose radius is far less.</summary>
    public static AlgebraicNumber Near(ComplexBall point, Magnitude distance)
    {
        long exponent = distance.Exponent + 4;
        while ((point - Round(point, exponent)).Upper > distance)
        {
            exponent--;
        }

        return Constant.Gaussian(Round(point, exponent));
    }

    /// <summary>
    /// A short point within 1/64 of <paramref name="reach"/> from an ordinary one, and steps from there to it that each double the correct
    /// bits: the bit-burst method (Chudnovsky and Chudnovsky, 1990). The last has so few terms that it can take the point as a ball.
    /// </summary>
    public static (AlgebraicNumber First, List<Step> Steps) Burst(LocalBasis ordinary, Constant point, Magnitude reach, int precision, int lostAtFirst)
    {
        AlgebraicNumber first = Beside(point, reach >> 6), current = first;
        if (point.Exact is { } exact && Constant.IsGaussian(exact) && Constant.Height(exact) <= 32 + (2 * Constant.Height(first)))
        {
            return (exact, []);
        }

        var steps = new List<Step>();
        for (int correct = 24; correct * 12L < precision; correct *= 2)
        {
            AlgebraicNumber next = Beside(point, reach >> correct);
            steps.Add(new(current, ordinary, next));
            current = next;
        }

        steps.Add(new(current, ordinary, Constant.Enclosed(point.Enclose)));
        steps[0] = steps[0] with { LostBits = lostAtFirst };
        return (first, steps);
    }

    /// <summary>The nearest Gaussian integer times 2^exponent.</summary>
    public static ComplexBall Round(ComplexBall point, long exponent) =>
        new ComplexBall((point.Re >> exponent).RoundMidpoint(), (point.Im >> exponent).RoundMidpoint()) << exponent;

    // A dyadic point within a distance, moved by two units so that it is certain to differ from the given one.
    private static AlgebraicNumber Beside(Constant point, Magnitude distance)
    {
        long exponent = distance.Exponent - 2;
        ComplexBall ball = point.Enclose(64);
        for (int extra = 16; ball.Radius > distance >> 8; extra *= 4)
        {
            ball = point.Enclose((int)Math.Max(ball.Upper.Exponent - exponent, 0) + extra);
        }

        return Constant.Gaussian(Round(ball, exponent) + Ball.Dyadic(2, exponent));
    }
}
