using System.Numerics;
using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Numbers;

/// <summary>Euclid's algorithm on a &gt;= b &gt;= 0, in place, with Lehmer's leaps of about 60 bits (Knuth, TAOCP 4.5.2).</summary>
/// <remarks>Leaps and steps follow the true sequence of remainders, and can keep the cofactors in remainder = s a + t b.</remarks>
internal sealed unsafe class RemainderSequence
{
    private readonly Pair remainders;
    private readonly Pair? ofFirst;
    private readonly Pair? ofSecond;

    // Whether an odd number of steps was made. Cofactors alternate in sign, so only their sizes are stored.
    private bool odd;

    public RemainderSequence(Integer a, Integer b, bool keepFirst = false, bool keepSecond = false)
    {
        int capacity = a.LimbCount + 2;
        remainders = new Pair(capacity, a, b);
        ofFirst = keepFirst ? new Pair(capacity, 1, 0) : null;
        ofSecond = keepSecond ? new Pair(capacity, 0, 1) : null;
    }

    public Integer Previous => remainders.First;

    public Integer Current => remainders.Second;

    public long CurrentBits => Bits(remainders.Y, remainders.Length);

    /// <summary>The cofactors s of a in the previous and the current remainder.</summary>
    public (Integer Previous, Integer Current) FirstCofactors => odd ? (-ofFirst!.First, ofFirst.Second) : (ofFirst!.First, -ofFirst.Second);

    /// <summary>The cofactors t of b in the previous and the current remainder.</summary>
    public (Integer Previous, Integer Current) SecondCofactors => odd ? (ofSecond!.First, -ofSecond.Second) : (-ofSecond!.First, ofSecond.Second);

    public long SecondCofactorBits => Bits(ofSecond!.Y, ofSecond.Length);

    /// <summary>Goes on until the current remainder has at most the given bits; the last leap may pass that by 63 more.</summary>
    public void AdvanceTo(long bits)
    {
        while (CurrentBits > bits)
        {
            if (!TryLeap(ulong.MaxValue))
            {
                Step();
            }
        }
    }

    /// <summary>Makes one division, by a current remainder that is not zero, and returns its quotient.</summary>
    public Integer Step()
    {
        Computation.ThrowIfCancelled();
        Integer divisor = Current;
        (Integer quotient, Integer remainder) = Integer.DivRem(Previous, divisor);
        remainders.Set(divisor, remainder);
        ofFirst?.Advance(quotient);
        ofSecond?.Advance(quotient);
        odd = !odd;
        return quotient;
    }

    /// <summary>Makes the steps that the leading 128 bits determine, up to the first quotient of at least the cap. False if there is none.</summary>
    public bool TryLeap(ulong cap)
    {
        int length = remainders.Length, shift = BitOperations.LeadingZeroCount(remainders.X[length - 1]);
        UInt128 a = Leading(remainders.X, length, shift), b = Leading(remainders.Y, length, shift);
        Leap leap = Simulate((ulong)(a >> 64), (ulong)(b >> 64), cap);
        if (leap.V0 == 0)
        {
            return false;
        }

        // The limbs left out change the new leading parts by less than 2^31, which is less than the last bit that is kept.
        (a, b) = ((a * leap.U0) - (b * leap.V0), (b * leap.V1) - (a * leap.U1));
        (a, b) = leap.Odd ? (-a, -b) : (a, b);
        int dropped = Math.Max(64 - (int)UInt128.LeadingZeroCount(a), 32);
        leap = leap.Then(Simulate((ulong)(a >> dropped), (ulong)(b >> dropped), cap));
        if (length >= 1024)
        {
            Computation.ThrowIfCancelled();
        }

        remainders.Reduce(leap);
        ofFirst?.Grow(leap);
        ofSecond?.Grow(leap);
        odd ^= leap.Odd;
        return true;
    }

    private static long Bits(ulong[] limbs, int length)
    {
        length = Limbs.Length(limbs.AsSpan(0, length));
        return length == 0 ? 0 : (64L * length) - BitOperations.LeadingZeroCount(limbs[length - 1]);
    }

    private static UInt128 Leading(ulong[] limbs, int length, int shift) =>
        (new UInt128(limbs[length - 1], length > 1 ? limbs[length - 2] : 0) << shift) | (length > 2 ? limbs[length - 3] >> 1 >> (63 - shift) : 0);

    // The true values lie between -1 and +2 from a and b, so a true remainder is within 3v of the simulated one, and a quotient
    // is right if that leaves the remainder between 0 and its predecessor (after Jebelean, 1993). This keeps v below 2^31.
    private static Leap Simulate(ulong a, ulong b, ulong cap)
    {
        (ulong u0, ulong v0, ulong u1, ulong v1, bool odd) = (1, 0, 0, 1, false);
        while (b >> 31 != 0)
        {
            (ulong quotient, ulong rest) = Math.DivRem(a, b);
            ulong u = u0 + (quotient * u1), v = v0 + (quotient * v1);
            if (quotient >= cap || rest < 3 * v || b - rest < 3 * (v + v1))
            {
                break;
            }

            (a, b, u0, v0, u1, v1, odd) = (b, rest, u1, v1, u, v, !odd);
        }

        return new Leap(u0, v0, u1, v1, odd);
    }

    // Takes (a, b) to (U0 a - V0 b, V1 b - U1 a), negated if odd. The entries of two simulations together are below 2^63.
    private readonly record struct Leap(ulong U0, ulong V0, ulong U1, ulong V1, bool Odd)
    {
        public Leap Then(Leap next) => new(
            (next.U0 * U0) + (next.V0 * U1), (next.U0 * V0) + (next.V0 * V1), (next.U1 * U0) + (next.V1 * U1), (next.U1 * V0) + (next.V1 * V1), Odd ^ next.Odd);
    }

    // Two natural numbers, padded to one length.
    private sealed class Pair
    {
        private ulong[] spare;

        public Pair(int capacity, Integer first, Integer second)
        {
            (X, Y, spare) = (new ulong[capacity], new ulong[capacity], new ulong[capacity]);
            Set(first, second);
        }

        public ulong[] X { get; private set; }

        public ulong[] Y { get; private set; }

        public int Length { get; private set; }

        public Integer First => Integer.FromLimbs(X[..Length]);

        public Integer Second => Integer.FromLimbs(Y[..Length]);

        public void Set(Integer first, Integer second)
        {
            Length = Math.Max(first.LimbCount, second.LimbCount);
            first.CopyTo(X.AsSpan(0, Length));
            second.CopyTo(Y.AsSpan(0, Length));
        }

        public void Advance(Integer quotient) => Set(Second, First + (quotient * Second));

        public void Reduce(in Leap leap)
        {
            (ulong[] plus, ulong[] minus) = leap.Odd ? (Y, X) : (X, Y);
            Difference(spare, plus, leap.Odd ? leap.V0 : leap.U0, minus, leap.Odd ? leap.U0 : leap.V0, Length);
            Difference(Y, minus, leap.Odd ? leap.U1 : leap.V1, plus, leap.Odd ? leap.V1 : leap.U1, Length);
            (X, spare) = (spare, X);
            Length = Limbs.Length(X.AsSpan(0, Length));
        }

        public void Grow(in Leap leap)
        {
            Sum(spare, X, leap.U0, Y, leap.V0, Length);
            Sum(Y, X, leap.U1, Y, leap.V1, Length);
            (X, spare) = (spare, X);
            Length += (X[Length] | Y[Length]) != 0 ? 1 : 0;
        }

        // result = p x - q y, which is known to be a natural number of that length. The carry is signed.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Difference(ulong[] result, ulong[] first, ulong p, ulong[] second, ulong q, nint length)
        {
            fixed (ulong* r = result, x = first, y = second)
            {
                ulong carry = 0;
                for (nint i = 0; i < length; i++)
                {
                    ulong plus = x[i] * p, low = plus - (y[i] * q), high = Limbs.High(p, x[i]) - Limbs.High(q, y[i]) - Limbs.Below(plus, low);
                    ulong sum = low + carry;
                    r[i] = sum;
                    carry = high + (ulong)((long)carry >> 63) + Limbs.Below(sum, low);
                }
            }
        }

        // result = p x + q y, one limb longer.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Sum(ulong[] result, ulong[] first, ulong p, ulong[] second, ulong q, nint length)
        {
            fixed (ulong* r = result, x = first, y = second)
            {
                ulong carry = 0;
                for (nint i = 0; i < length; i++)
                {
                    ulong plus = x[i] * p, low = plus + (y[i] * q), high = Limbs.High(p, x[i]) + Limbs.High(q, y[i]) + Limbs.Below(low, plus);
                    ulong sum = low + carry;
                    r[i] = sum;
                    carry = high + Limbs.Below(sum, low);
                }

                r[length] = carry;
            }
        }
    }
}
