using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;

namespace HighPerfCT;

/// <summary>What is proved about a definite sum S(n) for n &gt;= 0.</summary>
public sealed class SumResult
{
    internal SumResult(DefiniteSum sum)
    {
        var derivation = new Derivation(sum.N, 0, new CertificateStore());
        derivation.AddSum(sum);
        if ((Singularity = derivation.Singularity) is not null)
        {
            Reason = Singularity.ToString();
            return;
        }

        Solution = new SumSolution(sum, derivation.Recurrence());
        Recurrence = [.. Solution.Operator.Coefficients.Select(coefficient => new Formula(Express.Of(Tidy.Factored(coefficient))))];
        (RightSide, ValidFrom) = (new Formula(Solution.Right), Solution.ValidFrom);
        Values = new SortedDictionary<long, Formula?>(Solution.Values.ToDictionary(
            entry => entry.Index, entry => entry.Value.Value is { } value ? new Formula(Tidy.Write(value)) : null));
        if (Solution.ClosedForm is { } form)
        {
            (ClosedForm, ClosedFormFrom) = (new Formula(form), Solution.ClosedFormFrom);
        }

        (HasNoClosedForm, Reason) = (Solution.HasNoClosedForm, Solution.Reason);
        Excluded = [.. Solution.Conditions.Select(condition => new Formula(condition))];
    }

    /// <summary>Whether S(n) is defined for all large n. If not, <see cref="Reason"/> names a pole, and there is no recurrence.</summary>
    public bool IsDefined => Solution is not null;

    /// <summary>The polynomials c[i] for which the sum of c[i] S(n + i) is <see cref="RightSide"/>.</summary>
    public IReadOnlyList<Formula> Recurrence { get; } = [];

    /// <summary>The right side of the recurrence.</summary>
    public Formula? RightSide { get; }

    /// <summary>The least n from which the recurrence holds.</summary>
    public long ValidFrom { get; }

    /// <summary>Every S(n) that the recurrence does not give, and those before the closed form holds; null where S(n) does not exist.</summary>
    public IReadOnlyDictionary<long, Formula?> Values { get; } = new Dictionary<long, Formula?>();

    /// <summary>A closed form, or null.</summary>
    public Formula? ClosedForm { get; }

    /// <summary>The least n from which the closed form holds.</summary>
    public long? ClosedFormFrom { get; }

    /// <summary>Whether it is proved that there is no closed form, rather than that none was found.</summary>
    public bool HasNoClosedForm { get; }

    /// <summary>Why the sum is undefined, or why no closed form is given.</summary>
    public string? Reason { get; }

    /// <summary>Expressions in the parameters at whose zeros the answer is not claimed to hold.</summary>
    public IReadOnlyList<Formula> Excluded { get; } = [];

    internal SumSolution? Solution { get; }

    internal Singularity? Singularity { get; }
}
