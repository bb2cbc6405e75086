using System.Numerics;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <content>Number-theoretic functions.</content>
internal readonly partial struct Integer
{
    /// <summary>The greatest common divisor, never negative.</summary>
    public static Integer Gcd(Integer a, Integer b)
    {
        if (a.IsZero || b.IsZero)
        {
            return (a.IsZero ? b : a).Abs();
        }

        if (a.IsSmall || b.IsSmall)
        {
            ulong small = (ulong)Math.Abs(b.IsSmall ? b.value : a.value);
            return small == 1 ? One : Gcd(small, (b.IsSmall ? a : b).Residue(small));
        }

        return IntegerGcd.Of(a.Abs(), b.Abs());
    }

    public static Integer Lcm(Integer a, Integer b) => a.IsZero || b.IsZero ? Zero : (a / Gcd(a, b) * b).Abs();

    public static Integer Power(Integer a, long exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        if (exponent > 64)
        {
            Limits.Require(Limit.IntegerBits, (a.BitLength - 1.0) * exponent, "the size in bits of a power");
        }

        Integer result = One;
        for (int bit = 63 - BitOperations.LeadingZeroCount((ulong)exponent); bit >= 0; bit--)
        {
            result *= result;
            result = ((exponent >> bit) & 1) != 0 ? result * a : result;
        }

        return result;
    }

    /// <summary>The product of the integers from <paramref name="first"/> on, <paramref name="count"/> of them.</summary>
    public static Integer Rising(Integer first, long count) =>
        count <= 0 ? One : count == 1 ? first : Rising(first, count / 2) * Rising(first + (count / 2), count - (count / 2));

    public static Integer Factorial(Integer n)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n.Sign);
        Limits.Require(Limit.IntegerBits, n.ToDouble() * Math.Max(n.BitLength - 2, 0), "the size in bits of a factorial");
        return Rising(One, (long)n);
    }

    /// <summary>The falling factorial of n over k!, and 0 for k &lt; 0.</summary>
    public static Integer Binomial(Integer n, long k) => k < 0 ? Zero : Rising(n - k + 1, k) / Factorial(k);

    /// <summary>The floor of the square root of a value that is not negative.</summary>
    public static Integer SquareRoot(Integer a)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(a.Sign);
        if (a.BitLength <= 52)
        {
            return (long)Math.Sqrt(a.value);
        }

        // One Newton step from the root of the upper half never undershoots, and overshoots by at most a few units.
        long shift = (a.BitLength / 4) - 1;
        Integer guess = (SquareRoot(a >> (2 * shift)) + 1) << shift, root = (guess + (a / guess)) >> 1;
        while (root * root > a)
        {
            root -= 1;
        }

        return root;
    }

    private static ulong Gcd(ulong a, ulong b)
    {
        if (b == 0)
        {
            return a;
        }

        int twos = BitOperations.TrailingZeroCount(a | b);
        a >>= BitOperations.TrailingZeroCount(a);
        while (b != 0)
        {
            b >>= BitOperations.TrailingZeroCount(b);
            (a, b) = (Math.Min(a, b), Math.Max(a, b) - Math.Min(a, b));
        }

        return a << twos;
    }
}
