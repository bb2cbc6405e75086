using System.Runtime.InteropServices;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

internal enum Operation : byte
{
    /// <summary>An integer; the one operand indexes the constants.</summary>
    Constant,

    /// <summary>A variable; the one operand indexes the variables, of which the main one is first.</summary>
    Variable,

    /// <summary>The first operand plus the products of the following pairs.</summary>
    Dot,
    Inverse,

    /// <summary>The operand at the main variable plus 1.</summary>
    Shift,
}

/// <summary>
/// A straight-line program for rational functions, recorded while generic code runs over <see cref="Traced"/>.
/// Equal operations share a node. Each node also has a value at a <see cref="LinearAlgebra.Probe"/>, which steers the recording.
/// </summary>
internal sealed class Tape : IEqualityComparer<int>
{
    public const int ZeroNode = 0, OneNode = 1, MinusOneNode = 2;

    // Field operators are static, so they find the tape here. It is set only for the duration of Record.
    [ThreadStatic]
    private static Tape? current;

    private readonly List<(Operation Operation, int Start, int Count, bool Varies)> nodes = [];
    private readonly List<int> operands = [];
    private readonly List<Integer> constants = [];
    private readonly List<Variable> variables;
    private readonly Dictionary<Integer, int> constantNodes = [];
    private readonly HashSet<int> distinct;

    // values[offset][node] is the value at the probe with the main variable moved by the offset, filled as far as needed.
    private readonly List<List<ulong>> values = [];

    private Tape(Variable main, Probe probe)
    {
        (Probe, variables, distinct) = (probe, [main], new(this));
        foreach (int constant in (int[])[0, 1, -1])
        {
            Constant(constant);
        }
    }

    public static Tape Current => current ?? throw new InvalidOperationException("No tape is being recorded.");

    public Probe Probe { get; }

    public int Count => nodes.Count;

    public IReadOnlyList<Variable> Variables => variables;

    /// <summary>Whether a zero test rested on the probe. If none did, every branch taken is that of the exact computation.</summary>
    public bool AssumedZero { get; private set; }

    /// <summary>Runs <paramref name="work"/> with a new tape, whose embedding it is given.</summary>
    public static TResult Record<TResult>(Variable main, Probe probe, Func<Tape, Embedding<Traced>, TResult> work)
    {
        Tape? outer = current;
        Tape tape = current = new Tape(main, probe);
        try
        {
            return work(tape, new(value => value.Evaluate(x => new Traced(tape.Variable(x))), value => new Traced(tape.Shift(value.Node))));
        }
        finally
        {
            current = outer;
        }
    }

    public Operation OperationOf(int node) => nodes[node].Operation;

    /// <summary>Whether the node depends on the main variable.</summary>
    public bool Varies(int node) => nodes[node].Varies;

    /// <summary>The nodes that this one is computed from.</summary>
    public ReadOnlySpan<int> Inputs(int node) => OperationOf(node) is Operation.Constant or Operation.Variable ? [] : Operands(node);

    public bool IsZero(int node)
    {
        bool zero = OperationOf(node) == Operation.Constant ? node == ZeroNode : ValueOf(node) == 0;
        AssumedZero |= zero && node != ZeroNode;
        return zero;
    }

    /// <summary>The value at the probe.</summary>
    /// <exception cref="DivideByZeroException">The probe is unlucky.</exception>
    public ulong ValueOf(int node, int offset = 0)
    {
        while (values.Count <= offset)
        {
            values.Add([]);
        }

        List<ulong> known = values[offset];
        for (int next = known.Count; next <= node; next++)
        {
            known.Add(OperationOf(next) switch
            {
                _ when offset > 0 && !Varies(next) => values[0][next],
                Operation.Shift => ValueOf(Operands(next)[0], offset + 1),
                Operation.Variable => Probe.Field.Add(Probe.ValueOf(variables[Operands(next)[0]]), (ulong)offset % Probe.Field.Prime),
                _ => Compute(next, Probe.Field, CollectionsMarshal.AsSpan(known), []),
            });
        }

        return known[node];
    }

    /// <summary>The value of a node other than a shift, from those of its inputs and of the variables.</summary>
    public ulong Compute(int node, PrimeField field, ReadOnlySpan<ulong> known, ReadOnlySpan<ulong> point)
    {
        ReadOnlySpan<int> inputs = Operands(node);
        switch (OperationOf(node))
        {
            case Operation.Constant:
                return field.Reduce(constants[inputs[0]]);
            case Operation.Variable:
                return point[inputs[0]];
            case Operation.Inverse:
                return field.Inverse(known[inputs[0]]);
            default:
                ulong sum = known[inputs[0]];
                for (int i = 1; i < inputs.Length; i += 2)
                {
                    sum = field.Add(sum, field.Multiply(known[inputs[i]], known[inputs[i + 1]]));
                }

                return sum;
        }
    }

    public int Constant(Integer value)
    {
        if (!constantNodes.TryGetValue(value, out int node))
        {
            constants.Add(value);
            constantNodes[value] = node = Append(Operation.Constant, [constants.Count - 1], varies: false);
        }

        return node;
    }

    public int Inverse(int node) =>
        node == ZeroNode ? throw new DivideByZeroException() : node is OneNode or MinusOneNode ? node : Append(Operation.Inverse, [node], Varies(node));

    /// <summary>Records seed + the sum of a[i] b[i]. In a node that varies, the first factor of each pair varies.</summary>
    public int Dot(int seed, ReadOnlySpan<Traced> a, ReadOnlySpan<Traced> b)
    {
        Span<int> moving = a.Length < 64 ? stackalloc int[(2 * a.Length) + 3] : new int[(2 * a.Length) + 3];
        Span<int> steady = a.Length < 64 ? stackalloc int[moving.Length] : new int[moving.Length];
        int movingCount = 1, steadyCount = 1;
        for (int i = 0; i < a.Length; i++)
        {
            (int x, int y) = (Math.Max(a[i].Node, b[i].Node), Math.Min(a[i].Node, b[i].Node));
            if (y != ZeroNode && (Varies(x) || Varies(y)))
            {
                (moving[movingCount++], moving[movingCount++]) = Varies(x) ? (x, y) : (y, x);
            }
            else if (y != ZeroNode)
            {
                (steady[steadyCount++], steady[steadyCount++]) = (x, y);
            }
        }

        // What does not vary is summed once for each prime, not at each point.
        steady[0] = Varies(seed) ? ZeroNode : seed;
        moving[0] = Sum(steady[..steadyCount], varies: false);
        if (Varies(seed) && moving[0] == ZeroNode)
        {
            moving[0] = seed;
        }
        else if (Varies(seed))
        {
            (moving[movingCount++], moving[movingCount++]) = (seed, OneNode);
        }

        return Sum(moving[..movingCount], varies: true);
    }

    /// <summary>Records a varying node even if an equal one exists.</summary>
    public int AppendUnshared(Operation operation, ReadOnlySpan<int> inputs)
    {
        nodes.Add((operation, operands.Count, inputs.Length, true));
        operands.AddRange(inputs);
        return nodes.Count - 1;
    }

    bool IEqualityComparer<int>.Equals(int x, int y) => OperationOf(x) == OperationOf(y) && Operands(x).SequenceEqual(Operands(y));

    int IEqualityComparer<int>.GetHashCode(int node)
    {
        int hash = (int)OperationOf(node);
        foreach (int operand in Operands(node))
        {
            hash = (hash * 1000003) + operand;
        }

        return hash;
    }

    private ReadOnlySpan<int> Operands(int node) => CollectionsMarshal.AsSpan(operands).Slice(nodes[node].Start, nodes[node].Count);

    private int Variable(Variable variable)
    {
        if (!variables.Contains(variable))
        {
            variables.Add(variable);
        }

        return Append(Operation.Variable, [variables.IndexOf(variable)], variable == variables[0]);
    }

    private int Shift(int node) => Varies(node) ? Append(Operation.Shift, [node], varies: true) : node;

    private int Sum(ReadOnlySpan<int> terms, bool varies)
    {
        if (terms.Length == 1 || terms is [ZeroNode, _, OneNode])
        {
            return terms[terms.Length / 2];
        }

        // Small integers are added exactly, so that what cancels among them is zero without asking the probe.
        foreach (int term in terms)
        {
            if (OperationOf(term) != Operation.Constant || !IntegerAt(term).IsSmall)
            {
                return Append(Operation.Dot, terms, varies);
            }
        }

        Integer sum = IntegerAt(terms[0]);
        for (int i = 1; i < terms.Length; i += 2)
        {
            sum += IntegerAt(terms[i]) * IntegerAt(terms[i + 1]);
        }

        return Constant(sum);
    }

    private Integer IntegerAt(int node) => constants[Operands(node)[0]];

    private int Append(Operation operation, ReadOnlySpan<int> inputs, bool varies)
    {
        nodes.Add((operation, operands.Count, inputs.Length, varies));
        operands.AddRange(inputs);
        if (distinct.TryGetValue(nodes.Count - 1, out int same))
        {
            CollectionsMarshal.SetCount(operands, nodes[^1].Start);
            nodes.RemoveAt(nodes.Count - 1);
            return same;
        }

        if (nodes.Count % 1024 == 0)
        {
            Limits.Require(Limit.Terms, (4.0 * nodes.Count) + (operands.Count / 2.0), "the length of the computation at one point");
        }

        distinct.Add(nodes.Count - 1);
        return nodes.Count - 1;
    }
}
