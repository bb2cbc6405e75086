using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Convergence;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>The constructions of chapter 8 of the thesis, which turn numbers into sequences and functions. F is Q for a real number and else Q(I).</summary>
public static class NumberConstructions
{
    /// <summary>An algebraic power series over F whose coefficients converge to an algebraic number.</summary>
    public static AlgebraicSeries SequenceConvergingTo(Formula number, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => new AlgebraicSeries(AlgebraicApproach.Of(Read(number), Magnitude.Infinity).Sequence()), cancellation);

    /// <summary>An algebraic power series over F that is analytic in the closed unit disc, is 0 at 0, and has an algebraic number as its value at 1.</summary>
    public static AlgebraicSeries FunctionWithValue(Formula number, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => new AlgebraicSeries(AlgebraicApproach.Of(Read(number), Magnitude.Infinity).Function(default, 1)), cancellation);

    /// <summary>A function at 0 whose value at 1, along the real axis, is that of the given function at the end of a path.</summary>
    /// <param name="function">The function.</param>
    /// <param name="path">The algebraic vertices after the point at which the function is given.</param>
    /// <param name="options">How to compute.</param>
    /// <param name="cancellation">Stops the computation.</param>
    public static DFiniteFunction MoveToOne(DFiniteFunction function, IEnumerable<Formula> path,
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => DFiniteNumber.FromValue(function, path).WitnessFunction(), cancellation);

    /// <summary>The generating function of a convergent sequence times 1 - z, which tends to the limit as z rises to 1.</summary>
    /// <exception cref="InvalidInputException">The sequence diverges.</exception>
    public static DFiniteFunction FunctionOfLimit(DFiniteSequence sequence, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => DFiniteNumber.FromLimit(SequenceLimits.OfSequence(sequence)).WitnessFunction(), cancellation);

    internal static AlgebraicNumber Read(Formula number)
    {
        ArgumentNullException.ThrowIfNull(number);
        return AlgebraicReader.Read(number.Expression, "the number");
    }

    internal static AlgebraicNumber[] Vertices(DFiniteFunction function, IEnumerable<Formula> path)
    {
        ArgumentNullException.ThrowIfNull(function);
        ArgumentNullException.ThrowIfNull(path);
        AlgebraicNumber[] all = [ValueAtOne.Number(function.Value.Origin),
            .. path.Select(vertex => AlgebraicReader.Read(vertex.Expression, "a vertex of the path"))];
        return [.. all.Where((vertex, i) => i == 0 || vertex != all[i - 1])];
    }
}

/// <summary>A power series y(z) at 0 that is a root of a polynomial.</summary>
public sealed class AlgebraicSeries
{
    internal AlgebraicSeries(AlgebraicWitness witness) =>
        (Polynomial, FirstCoefficients, Function) = (new(GroundField.Write(witness.Polynomial)),
            DFiniteSequence.Write(witness.Prefix), new(witness.Function.ToSeries()));

    /// <summary>The polynomial in z and y.</summary>
    public Formula Polynomial { get; }

    /// <summary>Enough Taylor coefficients to tell the series from the other roots.</summary>
    public IReadOnlyList<Formula> FirstCoefficients { get; }

    /// <summary>The series with its differential equation.</summary>
    public DFiniteFunction Function { get; }
}
