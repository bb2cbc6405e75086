using System.Numerics;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Modular;

/// <summary>Polynomials in one variable modulo a prime: arrays from the constant term up, with no leading zero. Arguments are never changed.</summary>
internal readonly struct ModularPolynomials(PrimeField prime)
{
    public PrimeField Field { get; } = prime;

    public static ulong[] Trim(ulong[] a) => a.AsSpan().LastIndexOfAnyExcept(0UL) + 1 is var length && length == a.Length ? a : a[..length];

    public ulong[] Reduce(ReadOnlySpan<Integer> a)
    {
        ulong[] image = new ulong[a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            image[i] = Field.Reduce(a[i]);
        }

        return Trim(image);
    }

    /// <summary>Adds scale * source to the start of target: the one loop under products, remainders and matrices.</summary>
    public void AddMultiple(Span<ulong> target, ReadOnlySpan<ulong> source, ulong scale)
    {
        PrimeField field = Field;
        int done = scale != 0 && Simd.HasFma && source.Length >= 2 * Vector<ulong>.Count ? AddVectors(target, source, scale) : 0;
        for (int i = done; scale != 0 && i < source.Length; i++)
        {
            target[i] = field.Add(target[i], field.Multiply(source[i], scale));
        }
    }

    /// <summary>Adds a * b to the start of target.</summary>
    public void AddProduct(Span<ulong> target, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if (a.Length > b.Length)
        {
            AddProduct(target, b, a);
            return;
        }

        for (int i = 0; i < a.Length; i++)
        {
            Watch(b.Length);
            AddMultiple(target[i..], b, a[i]);
        }
    }

    public ulong[] Subtract(ulong[] a, ulong[] b)
    {
        ulong[] difference = new ulong[Math.Max(a.Length, b.Length)];
        a.CopyTo(difference, 0);
        AddMultiple(difference, b, Field.Prime - 1);
        return Trim(difference);
    }

    public ulong[] Scale(ulong[] a, ulong scale)
    {
        ulong[] scaled = new ulong[scale == 0 ? 0 : a.Length];
        AddMultiple(scaled, a, scale);
        return scaled;
    }

    public ulong[] Monic(ulong[] a) => a.Length == 0 || a[^1] == 1 ? a : Scale(a, Field.Inverse(a[^1]));

    public ulong[] Multiply(ulong[] a, ulong[] b)
    {
        ulong[] product = new ulong[a.Length == 0 || b.Length == 0 ? 0 : a.Length + b.Length - 1];
        AddProduct(product, a, b);
        return product;
    }

    public ulong[] Product(IEnumerable<ulong[]> factors) => factors.Aggregate((ulong[])[1], Multiply);

    public ulong[] Quotient(ulong[] a, ulong[] b) => a.Length < b.Length ? [] : Divided(a, b)[(b.Length - 1)..];

    public ulong[] Remainder(ulong[] a, ulong[] b) => a.Length < b.Length ? a : Trim(Divided(a, b)[..(b.Length - 1)]);

    /// <summary>The monic greatest common divisor, by Euclid's algorithm.</summary>
    public ulong[] Gcd(ulong[] a, ulong[] b)
    {
        Span<ulong> x = [.. a], y = [.. b];
        while (y.Length > 1)
        {
            Divide(x, y);
            Span<ulong> rest = x[..Math.Min(x.Length, y.Length - 1)];
            x = y;
            y = rest[..(rest.LastIndexOfAnyExcept(0UL) + 1)];
        }

        return y.Length == 1 ? [1] : Monic(x.ToArray());
    }

    /// <summary>The inverse modulo a polynomial that is coprime to a.</summary>
    public ulong[] Inverse(ulong[] a, ulong[] modulus)
    {
        (ulong[] r0, ulong[] r1, ulong[] t0, ulong[] t1) = (modulus, Remainder(a, modulus), [], [1]);
        while (r1.Length > 1)
        {
            ulong[] both = Divided(r0, r1);
            (r0, r1, t0, t1) = (r1, Trim(both[..(r1.Length - 1)]), t1, Subtract(t0, Multiply(both[(r1.Length - 1)..], t1)));
        }

        return Scale(t1, Field.Inverse(r1.Length == 0 ? 0 : r1[0]));
    }

    /// <summary>The resultant of two nonzero polynomials.</summary>
    public ulong Resultant(ulong[] a, ulong[] b)
    {
        ulong result = 1;
        while (b.Length > 1)
        {
            ulong[] rest = Remainder(a, b);
            if (rest.Length == 0)
            {
                return 0;
            }

            result = Field.Multiply(result, Field.Power(b[^1], (ulong)(a.Length - rest.Length)));
            (result, a, b) = (a.Length % 2 == 0 && b.Length % 2 == 0 ? Field.Negate(result) : result, b, rest);
        }

        return Field.Multiply(result, Field.Power(b[0], (ulong)(a.Length - 1)));
    }

    public ulong[] Power(ulong[] a, ulong exponent, ulong[] modulus)
    {
        ulong[] result = [1];
        for (int bit = 63 - (int)ulong.LeadingZeroCount(exponent); bit >= 0; bit--)
        {
            result = Remainder(Multiply(result, result), modulus);
            result = ((exponent >> bit) & 1) != 0 ? Remainder(Multiply(result, a), modulus) : result;
        }

        return result;
    }

    public ulong[] Derivative(ulong[] a)
    {
        ulong[] derivative = new ulong[Math.Max(a.Length - 1, 0)];
        for (int i = 1; i < a.Length; i++)
        {
            derivative[i - 1] = Field.Multiply(a[i], (ulong)i % Field.Prime);
        }

        return Trim(derivative);
    }

    public bool IsSquareFree(ulong[] a) => Gcd(a, Derivative(a)).Length == 1;

    public ulong Evaluate(ReadOnlySpan<ulong> a, ulong x)
    {
        ulong value = 0;
        for (int i = a.Length - 1; i >= 0; i--)
        {
            value = Field.Add(Field.Multiply(value, x), a[i]);
        }

        return value;
    }

    /// <summary>Turns rows[i], a vector of values at i, into the vector of the coefficients of t^i. There are fewer rows than the prime.</summary>
    public void Interpolate(ulong[][] rows)
    {
        // Forward differences over factorials are Newton's coefficients; Horner's rule then expands the falling powers.
        ulong factorial = 1;
        for (int order = 1; order < rows.Length; order++)
        {
            Computation.ThrowIfCancelled();
            for (int i = rows.Length - 1; i >= order; i--)
            {
                AddMultiple(rows[i], rows[i - 1], Field.Prime - 1);
            }
        }

        for (int order = 2; order < rows.Length; order++)
        {
            factorial = Field.Multiply(factorial, (ulong)order);
            rows[order] = Scale(rows[order], Field.Inverse(factorial));
        }

        for (int node = rows.Length - 2; node > 0; node--)
        {
            Computation.ThrowIfCancelled();
            for (int i = node; i < rows.Length - 1; i++)
            {
                AddMultiple(rows[i], rows[i + 1], Field.Negate((ulong)node));
            }
        }
    }

    private static void Watch(int work)
    {
        if (work > 256)
        {
            Computation.ThrowIfCancelled();
        }
    }

    // Residues are the low bits of doubles from 2^52 up. The product lies within p of zero, as argued for LaneModulus.
    private int AddVectors(Span<ulong> target, ReadOnlySpan<ulong> source, ulong scale)
    {
        Vector<double> offset = new(1L << 52), rounder = new(3L << 51), prime = new(Field.Prime), reciprocal = new(1.0 / Field.Prime), times = new(scale);
        int i = 0;
        for (; i <= source.Length - Vector<ulong>.Count; i += Vector<ulong>.Count)
        {
            Vector<double> a = (Vector.AsVectorDouble(new Vector<ulong>(source[i..])) | offset) - offset, high = a * times;
            Vector<double> quotient = Vector.FusedMultiplyAdd(high, reciprocal, rounder) - rounder;
            Vector<double> sum = Vector.FusedMultiplyAdd(-quotient, prime, high) + Vector.FusedMultiplyAdd(a, times, -high);
            sum += (Vector.AsVectorDouble(new Vector<ulong>(target[i..])) | offset) - offset;
            sum += prime & Vector.LessThan<double>(sum, Vector<double>.Zero);
            sum -= prime & Vector.GreaterThanOrEqual<double>(sum, prime);
            Vector.AsVectorUInt64((sum + offset) ^ offset).CopyTo(target[i..]);
        }

        return i;
    }

    private ulong[] Divided(ulong[] a, ulong[] b)
    {
        ulong[] both = [.. a];
        Divide(both, b);
        return both;
    }

    // Leaves the remainder in the first deg b places, and the quotient above it.
    private void Divide(Span<ulong> a, ReadOnlySpan<ulong> b)
    {
        ulong scale = Field.Inverse(b[^1]);
        for (int i = a.Length - b.Length; i >= 0; i--)
        {
            Watch(b.Length);
            ulong digit = a[i + b.Length - 1] = Field.Multiply(a[i + b.Length - 1], scale);
            AddMultiple(a[i..], b[..^1], Field.Negate(digit));
        }
    }
}
