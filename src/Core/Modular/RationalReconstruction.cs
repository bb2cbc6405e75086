using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Modular;

/// <summary>Recovers a fraction from its residue: Monagan, "Maximal quotient rational reconstruction" (2004).</summary>
internal static class RationalReconstruction
{
    /// <summary>
    /// The fraction n/d with n = d residue modulo the modulus and |n| d &lt;= modulus / 2^margin, however unbalanced; of several, the
    /// one that precedes the largest quotient in Euclid's algorithm. Null if there is none, or if its d is not coprime to the modulus.
    /// A random residue passes with a chance of about (bits of the modulus) / 2^margin.
    /// </summary>
    /// <param name="residue">Any integer.</param>
    /// <param name="modulus">A positive integer.</param>
    /// <param name="margin">At least 1.</param>
    /// <param name="maxDenominatorBits">Longer denominators are not looked for; the time is proportional to this bound.</param>
    public static Rational? Find(Integer residue, Integer modulus, int margin, long maxDenominatorBits = long.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(margin, 1);
        residue = Integer.Mod(residue, modulus);
        if (residue.IsZero)
        {
            return Rational.Zero;
        }

        // A remainder r, its cofactor t and the next quotient q have q r |t| <= modulus < (q + 2) r |t|,
        // so only a quotient of at least 2^margin - 1 can follow a fraction that is small enough.
        var sequence = new RemainderSequence(modulus, residue, keepSecond: true);
        (Integer top, Integer bottom, Integer needed) = (0, 0, (Integer.One << margin) - 1);

        // The quotients still to come multiply to at most the previous remainder, which has at most this many bits.
        for (long left = modulus.BitLength; sequence.CurrentBits > 0 && left >= needed.BitLength && sequence.SecondCofactorBits <= maxDenominatorBits;)
        {
            left = sequence.CurrentBits;
            if (sequence.TryLeap(needed.IsSmall ? (ulong)(long)needed : ulong.MaxValue))
            {
                continue;
            }

            (Integer remainder, Integer cofactor) = (sequence.Current, sequence.SecondCofactors.Current);
            Integer quotient = sequence.Step();
            if (quotient >= needed && (remainder * cofactor.Abs()) << margin <= modulus)
            {
                (top, bottom, needed) = (remainder, cofactor, quotient + 1);
            }
        }

        // The two cofactors of a remainder are coprime, so r and t share exactly the factors that t shares with the modulus.
        Rational? fraction = bottom.IsZero ? null : new Rational(top, bottom);
        return fraction?.Denominator == bottom.Abs() ? fraction : null;
    }
}
