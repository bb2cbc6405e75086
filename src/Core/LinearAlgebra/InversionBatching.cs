namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Montgomery's trick on a tape: inversions that do not depend on each other share one, for three products each.</summary>
internal static class InversionBatching
{
    /// <summary>Extends the tape being recorded. Returns, for each inversion that the outputs need and that was merged, the node to use in its place.</summary>
    public static Dictionary<int, int> Apply(Tape tape, IEnumerable<int> needed)
    {
        // Two inversions with the same number of inversions on the longest path to them are independent.
        int[] depth = new int[tape.Count];
        SortedDictionary<int, List<int>> levels = [];
        foreach (int node in needed.Where(tape.Varies))
        {
            foreach (int input in tape.Inputs(node))
            {
                depth[node] = Math.Max(depth[node], depth[input]);
            }

            if (tape.OperationOf(node) == Operation.Inverse)
            {
                levels.TryAdd(++depth[node], []);
                levels[depth[node]].Add(node);
            }
        }

        Dictionary<int, int> replacements = [];
        foreach (List<int> level in levels.Values.Where(level => level.Count > 1))
        {
            // The products bypass the sharing of equal nodes, which could lead back to an inversion being replaced.
            int[] divisors = [.. level.Select(node => tape.Inputs(node)[0])], prefixes = [.. divisors];
            for (int i = 1; i < prefixes.Length; i++)
            {
                prefixes[i] = tape.AppendUnshared(Operation.Dot, [Tape.ZeroNode, prefixes[i - 1], divisors[i]]);
            }

            int inverse = tape.AppendUnshared(Operation.Inverse, [prefixes[^1]]);
            for (int i = prefixes.Length - 1; i > 0; i--)
            {
                replacements[level[i]] = tape.AppendUnshared(Operation.Dot, [Tape.ZeroNode, inverse, prefixes[i - 1]]);
                inverse = tape.AppendUnshared(Operation.Dot, [Tape.ZeroNode, inverse, divisors[i]]);
            }

            replacements[level[0]] = inverse;
        }

        return replacements;
    }
}
