using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>The part of a tape that some outputs need, laid out for <see cref="TapeMachine{T}"/>.</summary>
/// <remarks>
/// Nodes that do not depend on the main variable are scalars, computed once for each prime and choice of parameters; each is followed by
/// its negative. The others are instructions on registers, each of which holds a block of points. An instruction is its
/// <see cref="Operation"/>, the target register and then: for a variable nothing; for an inverse the source; for a shift the source and the
/// index of its carry; for a dot product the register or complemented scalar to start from, then three lists of pairs, each behind its length:
/// a register and a scalar to multiply and add, two registers likewise, and two registers to multiply and subtract.
/// </remarks>
internal sealed class TapeProgram
{
    private readonly Tape tape;
    private readonly int[] scalarNodes;
    private readonly int[] location;
    private readonly List<int> code = [];

    public TapeProgram(Tape tape, IReadOnlyList<Traced> outputs)
    {
        var schedule = new TapeSchedule(tape, outputs);
        (this.tape, scalarNodes, location) = (tape, schedule.Scalars, new int[tape.Count]);
        for (int i = 0; i < scalarNodes.Length; i++)
        {
            location[scalarNodes[i]] = 2 * i;
        }

        Assemble(schedule);
        Code = [.. code];
        Outputs = [.. schedule.Results.Select(node => tape.Varies(node) ? location[node] : ~location[node])];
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

    /// <summary>The scalars at the given residues of <see cref="Variables"/>, within p/2 of zero.</summary>
    /// <exception cref="DivideByZeroException">The prime or the residues are unlucky.</exception>
    public double[] Scalars(PrimeField field, ReadOnlySpan<ulong> point, ulong[] scratch)
    {
        double[] scalars = new double[2 * scalarNodes.Length];
        for (int i = 0; i < scalarNodes.Length; i++)
        {
            scalars[2 * i] = field.Centred(scratch[scalarNodes[i]] = tape.Compute(scalarNodes[i], field, scratch, point));
            scalars[(2 * i) + 1] = -scalars[2 * i];
        }

        return scalars;
    }

    /// <summary>Working space for <see cref="Scalars"/>.</summary>
    public ulong[] CreateScratch() => new ulong[scalarNodes.Max() + 1];

    private void Assemble(TapeSchedule schedule)
    {
        int[] uses = schedule.CountUses(), shifts = new int[tape.Count];

        // The register freed last is the likeliest to be in the cache.
        var free = new Stack<int>();
        foreach (TapeStep step in schedule.Steps)
        {
            location[step.Node] = free.TryPop(out int register) ? register : RegisterCount++;
            Emit(step);
            foreach (TapeTerm term in step.Terms)
            {
                foreach (int input in (ReadOnlySpan<int>)[term.Left, term.Right])
                {
                    shifts[step.Node] = Math.Max(shifts[step.Node], shifts[input] + (tape.OperationOf(step.Node) == Operation.Shift ? 1 : 0));
                    if (--uses[input] == 0 && tape.Varies(input))
                    {
                        free.Push(location[input]);
                    }
                }
            }

            ShiftDepth = Math.Max(ShiftDepth, shifts[step.Node]);
        }
    }

    private void Emit(TapeStep step)
    {
        switch (tape.OperationOf(step.Node))
        {
            case Operation.Variable:
                code.AddRange((int)Operation.Variable, location[step.Node]);
                break;
            case Operation.Inverse:
                code.AddRange((int)Operation.Inverse, location[step.Node], location[step.Terms[0].Left]);
                Products += 3;
                break;
            case Operation.Shift:
                code.AddRange((int)Operation.Shift, location[step.Node], location[step.Terms[0].Left], ShiftCount++);
                break;
            default:
                EmitDot(step);
                break;
        }
    }

    // A long dot product becomes several instructions, each of which starts from the one before.
    private void EmitDot(TapeStep step)
    {
        int plain = step.Seed == Tape.ZeroNode ? step.Terms.FindIndex(term => term is { Right: Tape.OneNode, Negated: false }) : -1;
        int start = plain >= 0 ? location[step.Terms[plain].Left] : ~(location[step.Seed] + (step.SeedNegated ? 1 : 0));
        TapeTerm[] terms = [.. step.Terms[..Math.Max(plain, 0)], .. step.Terms[(plain + 1)..]];
        for (int first = 0; first == 0 || first < terms.Length; first += LaneSum.Capacity, start = location[step.Node])
        {
            code.AddRange((int)Operation.Dot, location[step.Node], start);
            for (int list = 0; list < 3; list++)
            {
                int header = code.Count;
                code.Add(0);
                foreach ((int left, int right, bool negated) in terms.AsSpan(first, Math.Min(LaneSum.Capacity, terms.Length - first)))
                {
                    if (list == (!tape.Varies(right) ? 0 : negated ? 2 : 1))
                    {
                        code.AddRange(location[left], location[right] + (list == 0 && negated ? 1 : 0));
                        code[header]++;
                        Products += right == Tape.OneNode ? 0 : 1;
                    }
                }
            }
        }
    }
}
