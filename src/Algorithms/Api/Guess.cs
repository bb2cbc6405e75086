using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT;

/// <summary>Where to look for an operator that fits some terms.</summary>
public sealed record GuessSettings
{
    /// <summary>The index of the first term.</summary>
    public long Start { get; init; }

    /// <summary>The highest order to try.</summary>
    public int MaxOrder { get; init; } = 20;

    /// <summary>The highest degree to accept; null for as high as the terms allow.</summary>
    public int? MaxDegree { get; init; }

    /// <summary>How many terms that had no part in finding an operator must confirm it.</summary>
    public int SpareTerms { get; init; } = 3;

    /// <summary>The name of the variable; by default n or z.</summary>
    public string? Variable { get; init; }
}

/// <summary>An operator that fits all the given terms exactly. Nothing is proved about the terms after them.</summary>
public sealed class Guess
{
    private Guess(OreOperator found, int spareTerms, IEnumerable<Rational> initialValues) =>
        (Operator, SpareTerms, InitialValues) = (new(found), spareTerms, DFiniteSequence.Write(initialValues.Select(value => (Scalar)value)));

    /// <summary>The operator of least order, and then of least degree, that the terms support.</summary>
    public LinearOperator Operator { get; }

    /// <summary>The number of terms that had no part in finding the operator and that it predicts. Zeros count only if the sequence ends in them.</summary>
    public int SpareTerms { get; }

    /// <summary>The terms that the operator does not give: from the start for a recurrence, and from index 0 for a differential equation.</summary>
    public IReadOnlyList<Formula> InitialValues { get; }

    /// <summary>A recurrence for rational terms, or null if the terms support none.</summary>
    public static Guess? Recurrence(
        IReadOnlyList<Formula> terms, GuessSettings? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Find(OperatorKind.Recurrence, Read(terms), settings ?? new()), cancellation);

    /// <summary>A differential equation for the generating function of rational terms, or null if the terms support none.</summary>
    public static Guess? DifferentialEquation(
        IReadOnlyList<Formula> terms, GuessSettings? settings = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Find(OperatorKind.Differential, Read(terms), settings ?? new()), cancellation);

    internal static Guess? Find(OperatorKind kind, Rational[] terms, GuessSettings settings)
    {
        if (settings.MaxOrder < 0 || settings.MaxDegree < 0 || settings.SpareTerms < 1)
        {
            throw new InvalidInputException("the order and the degree cannot be negative, and at least one spare term is needed");
        }

        Limits.Require(Limit.Order, settings.MaxOrder, "the highest order");
        long start = Sequence.RequireIndex(settings.Start);
        OreAlgebra algebra = OreAlgebra.Recurrences(settings.Variable);
        if (kind == OperatorKind.Differential)
        {
            if (start < 0)
            {
                throw new InvalidInputException("terms that start below index 0 have no power series");
            }

            Limits.Require(Limit.Dispersion, start, "the first index");
            (algebra, terms, start) = (OreAlgebra.Differentials(settings.Variable), [.. new Rational[start], .. terms], 0);
        }

        var guesser = new Guesser(algebra, terms, start);
        return guesser.Find(settings.MaxOrder, settings.MaxDegree ?? int.MaxValue, settings.SpareTerms) is var (found, spare, initial)
            ? new(found, spare, terms.Take(initial))
            : null;
    }

    private static Rational[] Read(IReadOnlyList<Formula> terms) => [.. terms.Select(term => TermList.Term(term.Expression))];
}
