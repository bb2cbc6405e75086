using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Roots of natural numbers, rounded down.</summary>
internal static class IntegerRoots
{
    public static Integer SquareRoot(Integer a) => WithRemainder(a).Root;

    public static Integer Root(Integer a, long degree)
    {
        if (a.BitLength <= degree)
        {
            return a.Sign;
        }

        // Newton's iteration decreases from any start above the root until it reaches it. The start is right to
        // about 40 bits, or to more than half of the bits, so a few steps do however large the degree is.
        long bits = a.BitLength / degree, low = bits / 2;
        if (bits < 32)
        {
            Integer guess = (long)(double.Exp2(a.Log2() / degree) + 0.001);
            return Integer.Power(guess, degree) > a ? guess - 1 : guess;
        }

        Integer root = bits < 80 ? ((Integer)(long)double.Exp2((a.Log2() / degree) - bits + 40) + 2) << (bits - 40)
            : (Root(a >> (low * degree), degree) + 1) << low;
        for (root += 1; ;)
        {
            Integer next = ((root * (degree - 1)) + (a / Integer.Power(root, degree - 1))) / degree;
            if (next >= root)
            {
                return root;
            }

            root = next;
        }
    }

    // Zimmermann, "Karatsuba square root" (1999). The upper part keeps more than half of the bits, so its root
    // is at least 2^quarter and the new root is at most 1 too large.
    private static (Integer Root, Integer Remainder) WithRemainder(Integer a)
    {
        if (a.BitLength <= 52)
        {
            long small = (long)Math.Sqrt((long)a);
            return (small, a - (small * small));
        }

        if (!a.IsSmall && NativeSeam.Gmp is { } gmp && a.LimbCount < 2 * LimbDivision.NewtonLimbs)
        {
            (ulong[] nativeRoot, ulong[] rest) = gmp.SquareRoot(a.Magnitude(out _));
            return (Integer.FromLimbs(nativeRoot), Integer.FromLimbs(rest));
        }

        long quarter = (a.BitLength - 1) / 4;
        (Integer root, Integer remainder) = WithRemainder(a >> (2 * quarter));
        (Integer digit, remainder) = Integer.DivRem((remainder << quarter) + (a.LowBits(2 * quarter) >> quarter), root << 1);
        root = (root << quarter) + digit;
        remainder = (remainder << quarter) + a.LowBits(quarter) - (digit * digit);
        return remainder.Sign < 0 ? (root - 1, remainder + (root << 1) - 1) : (root, remainder);
    }
}
