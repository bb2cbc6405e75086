using System.Numerics;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>An integer that changes in place, for a loop that would otherwise spend its time allocating.</summary>
/// <remarks>
/// What is added and what is subtracted are kept apart, as two natural numbers, so that a product only ever carries upwards.
/// A register that was constructed or has received a quotient has just one of the two, and only such a one may be a factor.
/// </remarks>
internal sealed class Register
{
    private Natural plus = new(), minus = new();

    public Register(Integer value = default)
    {
        ref Natural part = ref value.Sign < 0 ? ref minus : ref plus;
        part.AddProduct(value.Magnitude(out _), [1]);
    }

    /// <summary>The bits of a register that may be a factor.</summary>
    public long BitLength => plus.BitLength + minus.BitLength;

    public void AddProduct(Register factor, Integer multiplier)
    {
        bool negative = factor.minus.Length > 0;
        if (!multiplier.IsZero && (negative || factor.plus.Length > 0))
        {
            ref Natural part = ref negative == (multiplier.Sign < 0) ? ref plus : ref minus;
            part.AddProduct(negative ? factor.minus.Used : factor.plus.Used, multiplier.Magnitude(out _));
        }
    }

    /// <summary>Puts the quotient, rounded towards 0, into another register, and leaves 0 in this one.</summary>
    public void MoveQuotient(Integer divisor, Register target)
    {
        target.plus.Clear();
        target.minus.Clear();
        bool negative = plus.Length != minus.Length ? plus.Length < minus.Length : Limbs.Compare(plus.Used, minus.Used) < 0;
        ref Natural larger = ref negative ? ref minus : ref plus, smaller = ref negative ? ref plus : ref minus;
        larger.Subtract(smaller.Used);
        ref Natural quotient = ref negative == (divisor.Sign < 0) ? ref target.plus : ref target.minus;
        quotient.SetQuotient(larger.Used, divisor.Magnitude(out _));
        plus.Clear();
        minus.Clear();
    }

    public Integer ToInteger() => Integer.FromLimbs(plus.Used.ToArray()) - Integer.FromLimbs(minus.Used.ToArray());

    // The limbs from Length on are 0, and the one before is not.
    private struct Natural()
    {
        private ulong[] limbs = [];

        public int Length { get; private set; }

        public readonly Span<ulong> Used => limbs.AsSpan(0, Length);

        public readonly long BitLength => Length == 0 ? 0 : (64L * Length) - BitOperations.LeadingZeroCount(limbs[Length - 1]);

        public void Clear()
        {
            Used.Clear();
            Length = 0;
        }

        public void AddProduct(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
        {
            int room = Math.Max(Length, a.Length + b.Length) + 1;
            Reserve(room);
            for (int i = 0; i < b.Length; i++)
            {
                ulong carry = Limbs.AddMultiple(limbs.AsSpan(i), a, b[i]);
                for (int k = i + a.Length; carry != 0; k++)
                {
                    limbs[k] += carry;
                    carry = Limbs.Below(limbs[k], carry);
                }
            }

            Settle(room);
        }

        public void Subtract(ReadOnlySpan<ulong> smaller)
        {
            if (!smaller.IsEmpty)
            {
                Limbs.Subtract(Used, Used, smaller);
                Settle(Length);
            }
        }

        // The number has to be 0 before.
        public void SetQuotient(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
        {
            if (a.Length >= b.Length)
            {
                // The remainder borrows the limbs above the quotient.
                int length = a.Length - b.Length + 1;
                Reserve(a.Length + 1);
                LimbDivision.Divide(limbs.AsSpan(0, length), limbs.AsSpan(length, b.Length), a, b);
                limbs.AsSpan(length, b.Length).Clear();
                Settle(length);
            }
        }

        private void Reserve(int room)
        {
            if (limbs.Length < room)
            {
                Array.Resize(ref limbs, room + 4);
            }
        }

        private void Settle(int length)
        {
            while (length > 0 && limbs[length - 1] == 0)
            {
                length--;
            }

            Length = length;
        }
    }
}
