using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>The part of a tape that some outputs need, laid out for <see cref="TapeMachine{T}"/>.</summary>
/// <remarks>
/// Nodes that do not depend on the main variable are scalars, computed once for each prime and choice of parameters. The others
/// are instructions on registers, each of which holds a block of points. An instruction is its <see cref="Operation"/>, the target
/// register and then: for a variable nothing; for an inverse the source; for a shift the source and the index of its carry; for a
/// dot product a scalar to start from, then four lists, each behind its length: registers to add, registers to subtract, pairs
/// of a register and a scalar, and pairs of registers.
/// </remarks>
internal sealed class TapeProgram
{
    private readonly Tape tape;
    private readonly int[] scalarNodes;
    private readonly int[] location;
    private readonly List<int> code = [];
    private readonly Dictionary<int, int> replacements;

    public TapeProgram(Tape tape, IReadOnlyList<Traced> outputs)
    {
        (this.tape, replacements) = (tape, []);
        replacements = InversionBatching.Apply(tape, Schedule(outputs.Select(output => output.Node)));
        int[] results = [.. outputs.Select(output => Resolve(output.Node))];
        List<int> order = Schedule([Tape.ZeroNode, .. results]);
        scalarNodes = [.. order.Where(node => !tape.Varies(node))];
        location = new int[tape.Count];
        for (int i = 0; i < scalarNodes.Length; i++)
        {
            location[scalarNodes[i]] = i;
        }

        Assemble(order.FindAll(tape.Varies), results);
        Code = [.. code];
        Outputs = [.. results.Select(node => tape.Varies(node) ? location[node] : ~location[node])];
    }

    /// <summary>The main variable, then the parameters and radicals.</summary>
    public IReadOnlyList<Variable> Variables => tape.Variables;

    public int[] Code { get; }

    /// <summary>For each output its register, or the complement of its index among the scalars.</summary>
    public int[] Outputs { get; }

    public int RegisterCount { get; private set; }

    public int ShiftCount { get; private set; }

    /// <summary>The most shifts on a path to an output: the number of first points at which the outputs are not yet valid.</summary>
    public int ShiftDepth { get; private set; }

    /// <summary>The number of modular products at one point.</summary>
    public long Products { get; private set; }

    /// <summary>The scalars at the given residues of <see cref="Variables"/>.</summary>
    /// <exception cref="DivideByZeroException">The prime or the residues are unlucky.</exception>
    public double[] Scalars(PrimeField field, ReadOnlySpan<ulong> point, ulong[] scratch)
    {
        double[] scalars = new double[scalarNodes.Length];
        for (int i = 0; i < scalars.Length; i++)
        {
            scalars[i] = scratch[scalarNodes[i]] = tape.Compute(scalarNodes[i], field, scratch, point);
        }

        return scalars;
    }

    /// <summary>Working space for <see cref="Scalars"/>.</summary>
    public ulong[] CreateScratch() => new ulong[scalarNodes.Max() + 1];

    private int Resolve(int node) => tape.OperationOf(node) == Operation.Inverse ? replacements.GetValueOrDefault(node, node) : node;

    // The needed nodes in the order of recording, which keeps uses near definitions, with replacements pulled forward to their first use.
    private List<int> Schedule(IEnumerable<int> results)
    {
        List<int> needed = Visit(results);
        needed.Sort();
        return replacements.Count == 0 ? needed : Visit(needed);
    }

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

    private void Assemble(List<int> order, int[] results)
    {
        int[] uses = new int[tape.Count], shifts = new int[tape.Count];
        foreach (int node in order)
        {
            foreach (int input in tape.Inputs(node))
            {
                uses[Resolve(input)]++;
            }
        }

        Array.ForEach(results, node => uses[node]++);

        // The register freed last is the likeliest to be in the cache.
        var free = new Stack<int>();
        foreach (int node in order)
        {
            location[node] = free.TryPop(out int register) ? register : RegisterCount++;
            Emit(node);
            foreach (int written in tape.Inputs(node))
            {
                int input = Resolve(written);
                shifts[node] = Math.Max(shifts[node], shifts[input] + (tape.OperationOf(node) == Operation.Shift ? 1 : 0));
                if (--uses[input] == 0 && tape.Varies(input))
                {
                    free.Push(location[input]);
                }
            }

            ShiftDepth = Math.Max(ShiftDepth, shifts[node]);
        }
    }

    private void Emit(int node)
    {
        ReadOnlySpan<int> inputs = tape.Inputs(node);
        code.AddRange((int)tape.OperationOf(node), location[node]);
        switch (tape.OperationOf(node))
        {
            case Operation.Inverse:
                code.Add(location[Resolve(inputs[0])]);
                Products += 3;
                break;
            case Operation.Shift:
                code.AddRange(location[Resolve(inputs[0])], ShiftCount++);
                break;
            case Operation.Dot:
                code.Add(location[tape.Varies(inputs[0]) ? Tape.ZeroNode : inputs[0]]);
                for (int list = 0; list < 4; list++)
                {
                    EmitList(inputs, list);
                }

                break;
        }
    }

    private void EmitList(ReadOnlySpan<int> inputs, int list)
    {
        int header = code.Count;
        code.Add(0);
        if (list == 0 && tape.Varies(inputs[0]))
        {
            code.Add(location[Resolve(inputs[0])]);
            code[header]++;
        }

        for (int i = 1; i < inputs.Length; i += 2)
        {
            int factor = inputs[i + 1];
            if (list == (factor == Tape.OneNode ? 0 : factor == Tape.MinusOneNode ? 1 : tape.Varies(factor) ? 3 : 2))
            {
                code.Add(location[Resolve(inputs[i])]);
                code[header]++;
                if (list >= 2)
                {
                    code.Add(location[Resolve(factor)]);
                    Products++;
                }
            }
        }
    }
}
