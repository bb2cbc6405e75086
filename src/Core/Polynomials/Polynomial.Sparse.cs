using System.Numerics;
using System.Runtime.CompilerServices;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <content>Products term by term, on the numbers of the monomials: into an array, by merging, or into a hash table.</content>
internal sealed partial class Polynomial
{
    // Up to this many sorted rows of products, scanning their heads beats hashing and sorting.
    private const int MergedRows = 8;

    private interface ISum
    {
        Integer Value { get; }

        void Add(Integer a, Integer b);
    }

    private static Polynomial Multiply<TSum>(Variable[] variables, MonomialBox box, Terms shorter, Terms longer)
        where TSum : struct, ISum
    {
        long pairs = (long)shorter.Keys.Length * longer.Keys.Length, lowest = shorter.Keys[^1] + longer.Keys[^1];
        long span = shorter.Keys[0] + longer.Keys[0] - lowest + 1;
        if (span <= Math.Min(2 * pairs, 1 << 22))
        {
            var sums = new TSum[span];
            for (int i = 0; i < shorter.Keys.Length; i++)
            {
                Watch(pairs, 0);
                for (int j = 0; j < longer.Keys.Length; j++)
                {
                    sums[shorter.Keys[i] + longer.Keys[j] - lowest].Add(shorter.Values[i], longer.Values[j]);
                }
            }

            return Gather(variables, box, Array.ConvertAll(sums, sum => sum.Value), lowest);
        }

        var terms = new Builder(variables, 2 * longer.Keys.Length);
        Span<int> row = new int[variables.Length];
        foreach ((long key, Integer value) in shorter.Keys.Length <= MergedRows ? Merged<TSum>(shorter, longer) : Hashed<TSum>(shorter, longer))
        {
            terms.Add(box.Unpack(key, row), value);
        }

        return terms.Build();
    }

    private static IEnumerable<(long Key, Integer Value)> Merged<TSum>(Terms shorter, Terms longer)
        where TSum : struct, ISum
    {
        int[] next = new int[shorter.Keys.Length];
        long[] heads = Array.ConvertAll(shorter.Keys, key => key + longer.Keys[0]);
        for (long top = heads[0], count = 1; top >= 0; count++)
        {
            (TSum sum, long following) = (default, -1);
            for (int i = 0; i < heads.Length; i++)
            {
                if (heads[i] == top)
                {
                    sum.Add(shorter.Values[i], longer.Values[next[i]++]);
                    heads[i] = next[i] < longer.Keys.Length ? shorter.Keys[i] + longer.Keys[next[i]] : -1;
                }

                following = Math.Max(following, heads[i]);
            }

            Watch(count % 1024 == 0 ? count : 0, (int)count);
            yield return (top, sum.Value);
            top = following;
        }
    }

    private static IEnumerable<(long Key, Integer Value)> Hashed<TSum>(Terms shorter, Terms longer)
        where TSum : struct, ISum
    {
        // A slot holds 1 more than the position of a key, and at most half the slots are in use.
        (int[] slots, long[] keys, TSum[] sums, int count) = ([], [], [], 0);
        for (int i = 0; i < shorter.Keys.Length; i++)
        {
            Watch((long)shorter.Keys.Length * longer.Keys.Length, count);
            if (count + longer.Keys.Length > keys.Length)
            {
                Array.Resize(ref keys, (int)BitOperations.RoundUpToPowerOf2((uint)(count + (2 * longer.Keys.Length))));
                Array.Resize(ref sums, keys.Length);
                slots = new int[2 * keys.Length];
                for (int position = 0; position < count; position++)
                {
                    Slot(slots, keys, keys[position]) = position + 1;
                }
            }

            for (int j = 0; j < longer.Keys.Length; j++)
            {
                long key = shorter.Keys[i] + longer.Keys[j];
                ref int slot = ref Slot(slots, keys, key);
                if (slot == 0)
                {
                    keys[count] = key;
                    slot = ++count;
                }

                sums[slot - 1].Add(shorter.Values[i], longer.Values[j]);
            }
        }

        int[] order = [.. Enumerable.Range(0, count)];
        Array.Sort(keys, order, 0, count);
        return Enumerable.Range(1, count).Select(i => (keys[count - i], sums[order[count - i]].Value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int Slot(int[] slots, long[] keys, long key)
    {
        int place = (int)(((ulong)key * 0x9E3779B97F4A7C15UL) >> (64 - BitOperations.Log2((uint)slots.Length)));
        while (slots[place] != 0 && keys[slots[place] - 1] != key)
        {
            place = (place + 1) & (slots.Length - 1);
        }

        return ref slots[place];
    }

    private readonly record struct Terms(long[] Keys, Integer[] Values);

    private struct ExactSum : ISum
    {
        public Integer Value { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Integer a, Integer b) => Value += a * b;
    }

    /// <summary>For factors of one word and sums below 2^127, which need no allocation.</summary>
    private struct WideSum : ISum
    {
        private Int128 sum;

        public readonly Integer Value => sum == (long)sum ? (long)sum : Integer.FromLimbs([(ulong)Int128.Abs(sum), (ulong)(Int128.Abs(sum) >> 64)], sum < 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Integer a, Integer b) => sum += Math.BigMul((long)a, (long)b);
    }
}
