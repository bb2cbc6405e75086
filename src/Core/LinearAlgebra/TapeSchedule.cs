namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Plus or minus the product of a varying node and any node.</summary>
internal readonly record struct TapeTerm(int Left, int Right, bool Negated);

/// <summary>A varying node as plus or minus a scalar seed, plus terms. An inverse or a shift has its operand as its only term.</summary>
internal sealed record TapeStep(int Node, int Seed, bool SeedNegated, List<TapeTerm> Terms);

/// <summary>
/// Orders the nodes that some outputs need, and removes work that replay need not do: independent inversions are batched,
/// negations become signs, and a sum that is used once, in another sum, is spliced into it.
/// </summary>
internal sealed class TapeSchedule
{
    private readonly Tape tape;
    private readonly Dictionary<int, int> replacements = [];

    public TapeSchedule(Tape tape, IReadOnlyList<Traced> outputs)
    {
        this.tape = tape;
        List<int> needed = Visit([Tape.ZeroNode, Tape.OneNode, .. outputs.Select(output => output.Node)]);

        // The order of recording keeps uses near definitions; only the batches are pulled forward to their first use.
        needed.Sort();
        replacements = InversionBatching.Apply(tape, needed);
        List<int> order = Visit(needed.Select(Resolve));
        (Results, Scalars) = ([.. outputs.Select(output => Resolve(output.Node))], [.. order.Where(node => !tape.Varies(node))]);
        Steps = [.. order.Where(tape.Varies).Select(Unpack)];
        Fuse();
    }

    /// <summary>The nodes that hold the outputs.</summary>
    public int[] Results { get; }

    /// <summary>The nodes that do not vary, each after its inputs.</summary>
    public int[] Scalars { get; }

    /// <summary>The nodes that vary, each after its inputs.</summary>
    public List<TapeStep> Steps { get; }

    /// <summary>How often each node is read by an output or by a step that is itself read.</summary>
    public int[] CountUses()
    {
        int[] uses = new int[tape.Count];
        Array.ForEach(Results, node => uses[node]++);
        for (int i = Steps.Count - 1; i >= 0; i--)
        {
            foreach (TapeTerm term in uses[Steps[i].Node] > 0 ? Steps[i].Terms : [])
            {
                uses[term.Left]++;
                uses[term.Right]++;
            }
        }

        return uses;
    }

    private int Resolve(int node) => tape.OperationOf(node) == Operation.Inverse ? replacements.GetValueOrDefault(node, node) : node;

    // A depth-first search without recursion: each node comes after its inputs.
    private List<int> Visit(IEnumerable<int> roots)
    {
        List<int> order = [];
        bool[] seen = new bool[tape.Count];
        var path = new Stack<(int Node, int Next)>();
        foreach (int root in roots.Where(root => !seen[root]))
        {
            seen[root] = true;
            for (path.Push((root, 0)); path.TryPop(out (int Node, int Next) top);)
            {
                ReadOnlySpan<int> inputs = tape.Inputs(top.Node);
                while (top.Next < inputs.Length && seen[Resolve(inputs[top.Next])])
                {
                    top.Next++;
                }

                if (top.Next == inputs.Length)
                {
                    order.Add(top.Node);
                    continue;
                }

                int input = Resolve(inputs[top.Next]);
                seen[input] = true;
                path.Push(top);
                path.Push((input, 0));
            }
        }

        return order;
    }

    private TapeStep Unpack(int node)
    {
        ReadOnlySpan<int> inputs = tape.Inputs(node);
        bool seeded = !inputs.IsEmpty && !tape.Varies(inputs[0]);
        List<TapeTerm> terms = inputs.IsEmpty || seeded ? [] : [new(Resolve(inputs[0]), Tape.OneNode, false)];
        for (int i = 1; i < inputs.Length; i += 2)
        {
            bool negated = inputs[i + 1] == Tape.MinusOneNode;
            terms.Add(new(Resolve(inputs[i]), negated ? Tape.OneNode : Resolve(inputs[i + 1]), negated));
        }

        return new(node, seeded ? inputs[0] : Tape.ZeroNode, false, terms);
    }

    private void Fuse()
    {
        int[] uses = CountUses();
        var sums = new TapeStep?[tape.Count];
        for (int i = 0; i < Steps.Count; i++)
        {
            if (tape.OperationOf(Steps[i].Node) == Operation.Dot)
            {
                Steps[i] = sums[Steps[i].Node] = Fused(Steps[i], sums, uses);
            }
        }

        uses = CountUses();
        Steps.RemoveAll(step => uses[step.Node] == 0);
    }

    private static TapeStep Fused(TapeStep step, TapeStep?[] sums, int[] uses)
    {
        // Splicing delays the inner sum and keeps its inputs in registers, so only short ones are moved.
        const int LongestSpliced = 14;
        TapeStep result = step with { Terms = new(step.Terms.Count) };
        foreach ((int left, int right, bool negated) in step.Terms)
        {
            if (right == Tape.OneNode && uses[left] == 1 && sums[left] is { Terms.Count: <= LongestSpliced } inner && (inner.Seed == Tape.ZeroNode || result.Seed == Tape.ZeroNode))
            {
                result = inner.Seed == Tape.ZeroNode ? result : result with { Seed = inner.Seed, SeedNegated = inner.SeedNegated != negated };
                result.Terms.AddRange(inner.Terms.Select(term => term with { Negated = term.Negated != negated }));
                continue;
            }

            (TapeTerm first, TapeTerm second) = (Signed(left), Signed(right));
            result.Terms.Add(new(first.Left, second.Left, negated ^ first.Negated ^ second.Negated));
        }

        return result;

        TapeTerm Signed(int node) => sums[node] is { Seed: Tape.ZeroNode, Terms: [{ Right: Tape.OneNode } only] } ? only : new(node, Tape.OneNode, false);
    }
}
