using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>A proof of an identity, or its least counterexample.</summary>
public sealed class Proof
{
    internal Proof(IdentityProof found)
    {
        Found = found;
        if (found.Counterexample is not null)
        {
            static Formula? Written(Outcome side) => side.Value is { } value ? new Formula(Tidy.Write(value)) : null;
            (Left, Right) = (Written(found.Compared[^1].Left), Written(found.Compared[^1].Right));
        }

        Excluded = [.. found.Conditions.Select(condition => new Formula(condition))];
    }

    /// <summary>Whether the identity holds. If not, it is refuted.</summary>
    public bool IsProved => Counterexample is null;

    /// <summary>The least index at which the sides differ or one is undefined; null if there is none.</summary>
    public long? Counterexample => Found.Counterexample;

    /// <summary>The left side at the counterexample; null if it is undefined there, or if the identity holds.</summary>
    public Formula? Left { get; }

    /// <summary>The right side at the counterexample; null if it is undefined there, or if the identity holds.</summary>
    public Formula? Right { get; }

    /// <summary>Expressions in the parameters at whose zeros the identity is not claimed to hold.</summary>
    public IReadOnlyList<Formula> Excluded { get; }

    internal IdentityProof Found { get; }

    /// <summary>The argument in plain text, step by step.</summary>
    public string Explain(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => string.Join('\n', ProofWriter.Write(Found)
            .Select(line => line.Formula is null ? line.Text : $"{line.Text}{(line.Formula is Equation ? ": " : " = ")}{line.Formula}")), cancellation);
}
