using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Dense polynomials in one variable over the integers: arrays from the constant term up, with no leading zero.</summary>
internal static class IntegerPolynomials
{
    // Below this length of the shorter operand, packing costs more than the products that it saves.
    private const int PackedLength = 12;

    public static Integer[] Trim(Integer[] a) => Array.FindLastIndex(a, c => !c.IsZero) + 1 is var length && length == a.Length ? a : a[..length];

    /// <summary>The bit length of the largest coefficient.</summary>
    public static long Height(ReadOnlySpan<Integer> a)
    {
        long bits = 0;
        foreach (Integer coefficient in a)
        {
            bits = Math.Max(bits, coefficient.BitLength);
        }

        return bits;
    }

    /// <summary>A nonzero polynomial over the gcd of its coefficients, with a positive leading one.</summary>
    public static Integer[] Primitive(Integer[] a)
    {
        Integer content = Integer.Zero;
        for (int i = a.Length - 1; i >= 0 && !content.IsOne; i--)
        {
            content = Integer.Gcd(content, a[i]);
        }

        content *= a[^1].Sign;
        return content.IsOne ? a : Array.ConvertAll(a, c => c / content);
    }

    public static Integer[] Derivative(Integer[] a) => [.. a.Skip(1).Select((c, i) => c * (i + 1))];

    /// <summary>a + sign * b.</summary>
    public static Integer[] Add(Integer[] a, Integer[] b, int sign = 1)
    {
        var sum = new Integer[Math.Max(a.Length, b.Length)];
        a.CopyTo(sum, 0);
        for (int i = 0; i < b.Length; i++)
        {
            sum[i] += b[i] * sign;
        }

        return Trim(sum);
    }

    public static Integer[] Multiply(Integer[] a, Integer[] b)
    {
        int shorter = Math.Min(a.Length, b.Length);
        if (shorter >= PackedLength && MultiplyPacked(a, b) is { } packed)
        {
            return packed;
        }

        var product = new Integer[shorter == 0 ? 0 : a.Length + b.Length - 1];
        for (int i = 0; i < a.Length; i++)
        {
            Watch(b.Length);
            for (int j = 0; j < b.Length && !a[i].IsZero; j++)
            {
                product[i + j] += a[i] * b[j];
            }
        }

        return product;
    }

    /// <summary>The product of nonzero polynomials as one product of integers; null if those would be too large.</summary>
    public static Integer[]? MultiplyPacked(Integer[] a, Integer[] b)
    {
        long bits = Height(a) + Height(b) + int.Log2(Math.Min(a.Length, b.Length)) + 2;
        return CanPack(a.Length + b.Length, bits) ? Unpack(Pack(a, bits) * Pack(b, bits), bits) : null;
    }

    /// <summary>The quotient of nonzero polynomials over the integers, or null if there is none.</summary>
    public static Integer[]? Divide(Integer[] a, Integer[] b)
    {
        if (a.Length < b.Length || !(b[0].IsZero ? a[0] : a[0] % b[0]).IsZero)
        {
            return null;
        }

        int[] used = [.. Enumerable.Range(0, b.Length - 1).Where(j => !b[j].IsZero)];
        long height = Height(a);
        bool isDense = Math.Min(used.Length, a.Length - b.Length) >= 16 * PackedLength && 2 * used.Length >= b.Length;
        if (isDense && Math.Max(height, Height(b)) + 64 is var bits && CanPack(a.Length, bits))
        {
            // The digits of the quotient are its coefficients if they are too short to carry in the product with b.
            (Integer packed, Integer remainder) = Integer.DivRem(Pack(a, bits), Pack(b, bits));
            Integer[]? digits = remainder.IsZero ? Unpack(packed, bits) : null;
            if (digits is null || Height(digits) + Height(b) + int.Log2(b.Length) + 2 <= bits)
            {
                return digits;
            }
        }

        // Mignotte's bound on a factor stops a failing division before its numbers grow.
        long bound = height + a.Length + int.Log2(a.Length);
        Integer[] rest = [.. a], quotient = new Integer[a.Length - b.Length + 1];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            if (rest[i + b.Length - 1].IsZero)
            {
                continue;
            }

            Watch(a.Length);
            (Integer digit, Integer remainder) = Integer.DivRem(rest[i + b.Length - 1], b[^1]);
            if (!remainder.IsZero || digit.BitLength > bound)
            {
                return null;
            }

            (quotient[i], rest[i + b.Length - 1]) = (digit, Integer.Zero);
            foreach (int j in used)
            {
                rest[i + j] -= digit * b[j];
            }
        }

        return rest.AsSpan(0, b.Length - 1).ContainsAnyExcept(Integer.Zero) ? null : quotient;
    }

    /// <summary>The value at x, times the denominator of x to the power of the degree.</summary>
    public static Integer ScaledValue(Integer[] a, Rational x)
    {
        Integer value = Integer.Zero, power = Integer.One;
        for (int i = a.Length - 1; i >= 0; i--, power *= x.Denominator)
        {
            value = (value * x.Numerator) + (a[i] * power);
        }

        return value;
    }

    /// <summary>An exponent e such that every complex root is below 2^e in modulus (Fujiwara's bound).</summary>
    public static long RootBits(Integer[] a)
    {
        long most = 0;
        for (int i = 1; i < a.Length; i++)
        {
            most = Math.Max(most, (a[^(i + 1)].BitLength - a[^1].BitLength + i) / i);
        }

        return most + 1;
    }

    /// <summary>The residue of least absolute value.</summary>
    public static Integer Balanced(Integer a, Integer modulus) =>
        Integer.Mod(a, modulus) is var residue && residue + residue > modulus ? residue - modulus : residue;

    /// <summary>The value at 2^bits: Kronecker's substitution.</summary>
    public static Integer Pack(ReadOnlySpan<Integer> a, long bits) =>
        a.Length <= 1 ? (a.IsEmpty ? Integer.Zero : a[0]) : Pack(a[..(a.Length / 2)], bits) + (Pack(a[(a.Length / 2)..], bits) << (bits * (a.Length / 2)));

    /// <summary>The digits in base 2^bits that are at most half of it in absolute value. This undoes <see cref="Pack"/>.</summary>
    public static Integer[] Unpack(Integer value, long bits)
    {
        ReadOnlySpan<ulong> limbs = value.Magnitude(out _);
        var digits = new Integer[(value.BitLength / bits) + 2];
        Integer radix = Integer.One << bits;
        for (int i = 0, carry = 0; i < digits.Length; i++)
        {
            Integer digit = Bits(limbs, i * bits, bits) + carry;
            carry = digit.BitLength >= bits ? 1 : 0;
            digits[i] = (carry == 1 ? digit - radix : digit) * value.Sign;
        }

        return Trim(digits);
    }

    private static bool CanPack(int length, long bits) => (double)length * (bits + 64) <= Math.Min(1 << 29, Limits.Of(Limit.IntegerBits));

    private static Integer Bits(ReadOnlySpan<ulong> limbs, long start, long count)
    {
        ulong[] field = new ulong[(count + 63) / 64];
        int first = (int)(start / 64), shift = (int)(start % 64);
        for (int i = 0; i < field.Length && first + i < limbs.Length; i++)
        {
            field[i] = (limbs[first + i] >> shift) | (shift > 0 && first + i + 1 < limbs.Length ? limbs[first + i + 1] << (64 - shift) : 0);
        }

        field[^1] &= ulong.MaxValue >> (int)(-count & 63);
        return Integer.FromLimbs(field);
    }

    private static void Watch(int work)
    {
        if (work > 16)
        {
            Computation.ThrowIfCancelled();
        }
    }
}
