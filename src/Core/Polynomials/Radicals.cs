using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Square roots of rational numbers, written in the square roots of primes and of -1, which are independent.</summary>
internal static class Radicals
{
    private const long TrialBound = 1 << 20;

    /// <summary>The principal square root.</summary>
    public static RationalFunction SquareRoot(Rational value)
    {
        if (value.IsZero)
        {
            return RationalFunction.Zero;
        }

        Polynomial root = value.Sign < 0 ? Variable.ImaginaryUnit : Polynomial.One;
        Integer rest = (value.Numerator * value.Denominator).Abs();
        for (long p = 2; p < TrialBound && rest >= p * p; p += p == 2 ? 1 : 2)
        {
            for (bool odd = true; rest.Residue((ulong)p) == 0; odd = !odd)
            {
                rest /= p;
                root = odd ? root * Variable.Radical(p) : root / Variable.Radical(p) * p;
            }
        }

        Integer whole = Integer.SquareRoot(rest);
        root *= whole * whole == rest ? whole
            : rest.BitLength < PrimeField.MaxBits && Primes.IsPrime((ulong)(long)rest) ? (Polynomial)Variable.Radical(rest)
            : throw UndecidedException.Unsupported($"the square root of {value} needs the factors of an integer with no small ones");
        return (RationalFunction)root / value.Denominator;
    }
}
