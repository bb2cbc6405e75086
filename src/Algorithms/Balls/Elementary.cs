using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>Pi, the exponential, the logarithm and powers, in time nearly linear in the precision, which is in bits.</summary>
internal static class Elementary
{
    private const int Guard = 24;

    // Exponents of balls are longs.
    private const int LargestArgumentBits = 48;

    /// <summary>By the Chudnovskys' series, whose terms alternate and fall by more than 45 bits each.</summary>
    public static Ball Pi(int bits)
    {
        int precision = bits + Guard;
        long count = (precision / 47) + 3;
        Stretch<Ball> all = RatioSeries.Split(0, count, k =>
        {
            Ball above = (Integer)(-((6 * k) + 1)) * ((2 * k) + 1) * ((6 * k) + 5), below = Integer.Power(k + 1, 3) * 10939058860032000;
            below = below.WithPrecision(precision);
            return new Stretch<Ball>(above.WithPrecision(precision), below, below * (((Integer)545140134 * k) + 13591409));
        });
        Magnitude tail = all.P.Upper / all.Q.Lower * (6e8 * (count + 1));
        return (426880 * ((Ball)10005).WithPrecision(precision).Sqrt() / (all.T / all.Q).Widened(tail)).WithPrecision(bits);
    }

    /// <summary>By halving the argument and cutting it into pieces of doubling length (Brent's bit-burst method, 1976).</summary>
    public static ComplexBall Exp(ComplexBall z, int bits)
    {
        if (z.Re.Lower.Log2 > LargestArgumentBits)
        {
            throw new UndecidedException($"an exponential has an argument beyond 2^{LargestArgumentBits}", "limit");
        }

        if (!z.IsFinite || z.Radius.Log2 > LargestArgumentBits)
        {
            return ComplexBall.Indeterminate;
        }

        long halvings = z.Midpoint.IsZero ? 0 : Math.Max(0, z.Midpoint.Upper.Exponent + 9);
        Limits.Require(Limit.Exponent, halvings, "the size in bits of the argument of an exponential");
        int precision = bits + Guard + (2 * (int)halvings);
        ComplexBall scaled = z.Midpoint.WithPrecision(0) >> halvings, result = ComplexBall.One.WithPrecision(precision), used = 0;
        for (long cut = 16; cut < 2L * precision; cut *= 2)
        {
            long place = Math.Min(cut, precision);
            ComplexBall head = new ComplexBall((scaled.Re << place).RoundMidpoint(), (scaled.Im << place).RoundMidpoint()) >> place, piece = head - used;
            (result, used) = (piece.IsZero ? result : result * SmallExp(piece, precision), head);
        }

        result = Perturbed(result, (scaled.WithPrecision(precision) - used).Upper, z.IsReal);
        for (long i = 0; i < halvings; i++)
        {
            Computation.ThrowIfCancelled();
            result *= result;
        }

        return Perturbed(result, z.Radius, z.IsReal).WithPrecision(bits);
    }

    /// <summary>The principal logarithm, with imaginary part pi on the negative axis. A ball across that axis gives one that holds both sides.</summary>
    public static ComplexBall Log(ComplexBall z, int bits)
    {
        if (z.ContainsZero || !z.IsFinite)
        {
            return ComplexBall.Indeterminate;
        }

        if (z.Im.ContainsZero && !z.Re.IsPositive)
        {
            return new(Log(-z, bits).Re, z.IsReal ? Pi(bits) : Ball.Around(3.2));
        }

        if (z.Im.Mantissa.Sign < 0)
        {
            return Log(z.Conjugate(), bits).Conjugate();
        }

        // The rectangle is convex and misses the cut, and on it the derivative is at most 1 / z.Lower.
        ComplexBall middle = z.Midpoint, offset = (middle.WithPrecision(Math.Abs(middle.Re.Upper.Log2) < 2 ? 0 : bits) - 1).WithPrecision(bits + Guard);
        double lost = offset.IsZero ? 0 : Math.Clamp(-offset.Upper.Log2, 0, bits);
        ComplexBall value = offset.Upper.Log2 < -bits ? NearOne(offset) : NewtonLog(middle, bits + Guard + (int)lost);
        return Widen(value, z.Radius / z.Lower, z.IsReal).WithPrecision(bits);
    }

    /// <summary>The principal value of z^w. A ball around 0 has a power if the real part of w is positive.</summary>
    public static ComplexBall Power(ComplexBall z, ComplexBall w, int bits)
    {
        if (w.IsReal && w.IsExact && w.Upper < 1e9 && w.Lower >= 0.25 && (w.Re << 1).MidpointRational() is { IsInteger: true, Numerator: var twice })
        {
            z = z.WithPrecision(bits + Guard + (2 * (int)twice.BitLength));
            return (twice.IsEven ? z.Power((long)twice / 2) : z.Sqrt().Power((long)twice)).WithPrecision(bits);
        }

        if (w.IsZero || z.ContainsZero)
        {
            // |z^w| <= |z|^Re(w) exp(pi |Im w|).
            return w.IsZero ? 1 : !w.Re.IsPositive || !z.IsFinite ? ComplexBall.Indeterminate : z.IsZero ? 0
                : ComplexBall.Around(Exp(Log(z.Upper.ToBall(), 48) * w.Re, 48).Upper * (w.Im.Upper * 3.2).Exp());
        }

        int precision = bits + Guard + (int)Math.Clamp(w.Upper.Log2 + Math.Log2(4 + Math.Abs(z.Upper.Log2)), 0, 1 << 20);
        return Exp(w.WithPrecision(precision) * Log(z, precision), bits);
    }

    // For |z| < 1/2 the rest of the series is at most twice its first term.
    private static ComplexBall SmallExp(ComplexBall z, int precision)
    {
        long count = 0;
        for (double gained = 0, size = z.Upper.Log2; gained < precision; gained += Math.Log2(count) - size)
        {
            count++;
        }

        (ComplexBall sum, ComplexBall next) = RatioSeries.Sum(k => (z, k + 1), count, precision);
        return Widen(sum, next.Upper << 1, z.IsReal);
    }

    // With y near log z, z exp(-y) = 1 + w has a tiny w, and each round triples the digits. Doubles choose the branch.
    private static ComplexBall NewtonLog(ComplexBall z, int precision)
    {
        long scale = z.Upper.Exponent;
        int whole = (int)Math.Log2(2 + Math.Abs(scale));
        ComplexBall guess = precision > 3 * (48 - whole) && precision > 16
            ? NewtonLog(z, (precision / 3) + 4).Midpoint
            : ComplexBall.FromComplex(System.Numerics.Complex.Log((z >> scale).ToComplex()) + (scale * Math.Log(2)));
        guess = guess.WithPrecision(precision + whole + 8).Midpoint;
        return guess + NearOne((z * Exp(-guess, guess.Precision)) - 1);
    }

    // log(1 + w) = w - w^2/2 + r, with |r| <= |w|^3 for |w| <= 1/2.
    private static ComplexBall NearOne(ComplexBall w) => w.Upper > 0.5 ? ComplexBall.Indeterminate : Widen(w - ((w * w) >> 1), w.Upper.Power(3), w.IsReal);

    // |exp(t) - 1| <= |t| exp(|t|).
    private static ComplexBall Perturbed(ComplexBall value, Magnitude error, bool real) =>
        error.IsZero ? value : Widen(value, value.Upper * error * error.Exp(), real);

    private static ComplexBall Widen(ComplexBall value, Magnitude error, bool real) => real ? value.Re.Widened(error) : value.Widened(error);
}
