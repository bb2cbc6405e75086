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

    /// <summary>The gcd g with cofactors such that x a + y b = g. Unless b is 0, x is the least such value that is not negative.</summary>
    public static (Integer Gcd, Integer X, Integer Y) ExtendedGcd(Integer a, Integer b)
    {
        if (b.IsZero)
        {
            return (a.Abs(), a.Sign, Zero);
        }

        (Integer gcd, Integer x) = IntegerGcd.WithCofactor(b.Abs(), Mod(a, b.Abs()));
        x = Mod(x, b.Abs() / gcd);
        return (gcd, x, (gcd - (x * a)) / b);
    }

    /// <summary>The inverse of a from 0 to m - 1, for m &gt; 0; null if they have a common factor.</summary>
    public static Integer? ModularInverse(Integer a, Integer m)
    {
        (Integer gcd, Integer x) = IntegerGcd.WithCofactor(m, Mod(a, m));
        return gcd.IsOne ? Mod(x, m) : null;
    }

    public static Integer Power(Integer a, long exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        if (exponent <= 1 || a.IsZero)
        {
            return exponent == 0 ? One : a;
        }

        if ((double)a.BitLength * exponent > 64)
        {
            Limits.Require(Limit.IntegerBits, a.Log2() * exponent, "the size in bits of a power");
        }

        long twos = a.TrailingZeroCount;
        Integer odd = a >> twos, result = odd;
        for (int bit = BitOperations.Log2((ulong)exponent) - 1; bit >= 0; bit--)
        {
            result *= result;
            result = ((exponent >> bit) & 1) != 0 ? result * odd : result;
        }

        return result << (twos * exponent);
    }

    /// <summary>The product of the integers from <paramref name="first"/> on, <paramref name="count"/> of them.</summary>
    public static Integer Rising(Integer first, long count)
    {
        Integer last = first + count - 1;
        if (count <= 0 || first.Sign * last.Sign <= 0)
        {
            return count <= 0 ? One : Zero;
        }

        // The geometric mean of the factors is at least the largest over e.
        Limits.Require(Limit.IntegerBits, count * (Math.Max(first.Log2(), last.Log2()) - Math.Log2(Math.E)), "the size in bits of a factorial");
        return Product(first, count);

        static Integer Product(Integer first, long count) =>
            count == 1 ? first : Product(first, count / 2) * Product(first + (count / 2), count - (count / 2));
    }

    public static Integer Factorial(Integer n)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n.Sign);
        return Rising(One, (long)Min(n, long.MaxValue));
    }

    /// <summary>The falling factorial of n over k!, and 0 for k &lt; 0.</summary>
    public static Integer Binomial(Integer n, long k)
    {
        if (n.Sign < 0 && k > 0)
        {
            return Binomial(k - n - 1, k) * (k % 2 == 0 ? 1 : -1);
        }

        if (k <= 0 || k > n)
        {
            return k == 0 ? One : Zero;
        }

        k = (long)Min(k, n - k);
        return Rising(n - k + 1, k) / Factorial(k);
    }

    /// <summary>The floor of the square root of a value that is not negative.</summary>
    public static Integer SquareRoot(Integer a) => Root(a, 2);

    /// <summary>The root of a positive degree, rounded towards zero. Only an odd degree allows a negative value.</summary>
    public static Integer Root(Integer a, long degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(degree);
        ArgumentOutOfRangeException.ThrowIfNegative(degree % 2 == 0 ? a.Sign : 0, nameof(a));
        return degree switch
        {
            1 => a,
            2 => IntegerRoots.SquareRoot(a),
            _ => IntegerRoots.Root(a.Abs(), degree) * a.Sign,
        };
    }

    private static ulong Gcd(ulong a, ulong b)
    {
        if (b == 0)
        {
            return a;
        }

        // Stein's algorithm on values below 2^63, with the minimum and the distance taken by a mask: a branch would be a coin toss.
        int twos = BitOperations.TrailingZeroCount(a | b);
        a >>= BitOperations.TrailingZeroCount(a);
        b >>= BitOperations.TrailingZeroCount(b);
        while (a != b)
        {
            ulong difference = b - a, negative = (ulong)((long)difference >> 63);
            a += difference & negative;
            b = ((difference ^ negative) - negative) >> BitOperations.TrailingZeroCount(difference);
        }

        return a << twos;
    }
}
