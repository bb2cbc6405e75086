namespace HighPerfCT.Core.Modular;

/// <summary>Primes below 2^50.</summary>
internal static class Primes
{
    /// <summary>Miller-Rabin to the first nine prime bases, which is a proof below 3.8 * 10^18.</summary>
    public static bool IsPrime(ulong n)
    {
        ReadOnlySpan<ulong> bases = [2, 3, 5, 7, 11, 13, 17, 19, 23];
        foreach (ulong small in bases)
        {
            if (n % small == 0 || n == 1)
            {
                return n == small;
            }
        }

        var ring = new PrimeField(n);
        int twos = (int)ulong.TrailingZeroCount(n - 1);
        foreach (ulong witness in bases)
        {
            ulong x = ring.Power(witness, (n - 1) >> twos);
            bool passes = x == 1;
            for (int i = 0; i < twos && !passes; i++, x = ring.Multiply(x, x))
            {
                passes = x == n - 1;
            }

            if (!passes)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The least prime above n.</summary>
    public static ulong After(ulong n)
    {
        while (!IsPrime(++n))
        {
        }

        return n;
    }

    /// <summary>The greatest prime below n, for n &gt; 2.</summary>
    public static ulong Before(ulong n)
    {
        while (!IsPrime(--n))
        {
        }

        return n;
    }

    /// <summary>The primes from 2^50 downwards.</summary>
    public static IEnumerable<ulong> Descending()
    {
        for (ulong n = PrimeField.Largest.Prime; n > 2; n = Before(n))
        {
            yield return n;
        }
    }

    /// <summary>A uniformly random prime of 50 bits.</summary>
    public static ulong Draw(Random random)
    {
        while (true)
        {
            ulong candidate = (ulong)random.NextInt64(1L << (PrimeField.MaxBits - 1), 1L << PrimeField.MaxBits) | 1;
            if (IsPrime(candidate))
            {
                return candidate;
            }
        }
    }
}
