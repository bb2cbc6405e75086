using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Convergence;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT;

/// <summary>An immutable D-finite number: the limit of a P-recursive sequence, or the value of a D-finite function. These numbers form a ring.</summary>
/// <remarks>No way is known to decide whether two are equal; a difference that is 0 evaluates to an <see cref="Approximation"/> that may be 0.</remarks>
public sealed class DFiniteNumber
{
    private readonly Judgement value;
    private readonly Witnesses witnesses;

    private DFiniteNumber(Judgement value, Witnesses witnesses) =>
        (this.value, this.witnesses, Exact) = (value, witnesses, value.ExactExpression is { } exact ? new Formula(exact) : null);

    /// <summary>The number in closed form, if that is known.</summary>
    public Formula? Exact { get; }

    /// <summary>False if the radius that <see cref="Evaluate"/> gives is an estimate, as for <see cref="LimitResult.IsRigorous"/>.</summary>
    public bool IsRigorous => value.IsRigorous;

    /// <summary>The limit of a sequence, a formula or a series.</summary>
    /// <exception cref="InvalidInputException">There is no limit, or it is that of a quotient, which is not known to be D-finite.</exception>
    public static DFiniteNumber FromLimit(LimitResult limit)
    {
        ArgumentNullException.ThrowIfNull(limit);
        return limit.Converges
            ? new(limit.Problem.Judgement,
                Witnesses.Of(limit.Problem.Witness ?? throw new InvalidInputException("the limit of a quotient is not known to be a D-finite number")))
            : throw new InvalidInputException($"there is no limit: {limit.Reason}");
    }

    /// <summary>An algebraic number, written with I, radicals or <c>root(POLYNOMIAL, APPROXIMATION)</c>.</summary>
    public static DFiniteNumber FromAlgebraic(Formula number, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
    {
        AlgebraicNumber root = NumberConstructions.Read(number);
        AlgebraicApproach Approach() => AlgebraicApproach.Of(root, Magnitude.Infinity);
        return new DFiniteNumber(
            Judgement.Of(GroundField.From(root), ""),
            new Witnesses(() => Approach().Sequence().Function.ToSeries().CoefficientSequence(), () => Approach().Function(default, 1).Function.ToSeries()));
    }, cancellation);

    /// <summary>
    /// The value of a function at the end of a polygonal path with algebraic vertices. At a regular singular end it is the limit along the path.
    /// </summary>
    /// <param name="function">The function.</param>
    /// <param name="path">The vertices after the point at which the function is given.</param>
    /// <param name="options">How to compute.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The path meets a singular point, or the function has no limit at its end.</exception>
    public static DFiniteNumber FromValue(DFiniteFunction function, IEnumerable<Formula> path,
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
        {
            AlgebraicNumber[] vertices = NumberConstructions.Vertices(function, path);
            return new DFiniteNumber(FunctionValue.Of(function.Value, vertices), new Witnesses(null, () => ValueAtOne.OfValue(function.Value, vertices)));
        }, cancellation);

    /// <summary>The sum.</summary>
    public DFiniteNumber Add(DFiniteNumber other, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Computation.Run(options, () => new DFiniteNumber(value.Plus(other.value), witnesses.Plus(other.witnesses)), cancellation);
    }

    /// <summary>The difference.</summary>
    public DFiniteNumber Subtract(DFiniteNumber other, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Computation.Run(options, () => Add(other.Scaled(-1)), cancellation);
    }

    /// <summary>The product.</summary>
    public DFiniteNumber Multiply(DFiniteNumber other, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Computation.Run(options, () => new DFiniteNumber(value.Times(other.value), witnesses.Times(other.witnesses)), cancellation);
    }

    /// <summary>The complex conjugate.</summary>
    public DFiniteNumber Conjugate(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
            new DFiniteNumber(value.Conjugate(), witnesses.Map(sequence => sequence.Conjugate(), function => function.Conjugate())), cancellation);

    /// <summary>The real part.</summary>
    public DFiniteNumber RealPart(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
            new DFiniteNumber(value.RealPart(), witnesses.Map(sequence => sequence.RealPart(), function => function.RealPart())), cancellation);

    /// <summary>The imaginary part.</summary>
    public DFiniteNumber ImaginaryPart(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Scaled(-(RationalFunction)Variable.ImaginaryUnit).RealPart(), cancellation);

    /// <summary>The number to the given number of significant digits.</summary>
    public Approximation Evaluate(int digits, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => new Approximation(Accuracy.Refine(digits, value.Enclose!)), cancellation);

    /// <summary>A recurrence with initial values whose solution converges to the number; null if the number involves the value of a function.</summary>
    public DFiniteSequence? WitnessSequence(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        witnesses.Sequence is { } build ? Computation.Run(options, () => new DFiniteSequence(build()), cancellation) : null;

    /// <summary>A power series at 0 that, continued along the real axis, tends to the number as its variable rises to 1.</summary>
    public DFiniteFunction WitnessFunction(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => new DFiniteFunction(witnesses.Function()), cancellation);

    private DFiniteNumber Scaled(RationalFunction factor) =>
        new(value.Times(Judgement.Of(factor, "")), witnesses.Map(sequence => sequence.Times(factor), function => function.Times(factor)));
}
