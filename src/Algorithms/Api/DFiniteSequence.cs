using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>An immutable P-recursive sequence: a recurrence that holds for every n from a start on, and the terms that it does not give.</summary>
public sealed class DFiniteSequence
{
    internal DFiniteSequence(Sequence value) => Value = value;

    /// <summary>The homogeneous recurrence, with polynomial coefficients. It holds for all n >= <see cref="Start"/>.</summary>
    public LinearOperator Recurrence => new(Value.Recurrence);

    /// <summary>The index of the first term.</summary>
    public long Start => Value.Start;

    /// <summary>The terms from the first to the last one that the recurrence does not give.</summary>
    public IReadOnlyList<Formula> InitialValues => Write(Value.Values);

    internal Sequence Value { get; }

    /// <summary>The sequence that a recurrence and initial values, or a formula in n, define.</summary>
    /// <param name="definition">An operator <c>Sn^2-Sn-1</c>, an equation <c>a(n) = n*a(n-1) + 1</c>, or a formula <c>2^n/n!</c>.</param>
    /// <param name="initialValues">The terms from <paramref name="start"/> on. Any beyond those needed are checked.</param>
    /// <param name="start">The index of the first term.</param>
    /// <param name="variable">The name of the variable; by default it is found from the definition.</param>
    /// <param name="options">The settings of the computation.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The values contradict the recurrence.</exception>
    /// <exception cref="UndecidedException">With status <c>underdetermined</c>: a value is missing.</exception>
    public static DFiniteSequence Create(
        Formula definition, IReadOnlyList<Formula>? initialValues = null, long start = 0, string? variable = null,
        ComputeOptions? options = null, CancellationToken cancellation = default) => Run(
        () =>
        {
            (LinearEquation equation, Scalar[] values) = Read(definition, initialValues, OperatorKind.Recurrence, variable);
            return Sequence.Create(equation, values, start);
        },
        options,
        cancellation);

    /// <summary>One term of the sequence that <see cref="Create"/> describes. Only the initial values that this term depends on are needed.</summary>
    public static Formula TermOf(
        Formula definition, IReadOnlyList<Formula>? initialValues, long index, long start = 0, string? variable = null,
        ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(
        options,
        () =>
        {
            (LinearEquation equation, Scalar[] values) = Read(definition, initialValues, OperatorKind.Recurrence, variable);
            return Write([Sequence.TermOf(equation, values, start, index)])[0];
        },
        cancellation);

    /// <summary>The exact term with an index, by binary splitting.</summary>
    public Formula Term(long index, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Write([Value.Term(index)])[0], cancellation);

    /// <summary>The first terms.</summary>
    public IReadOnlyList<Formula> Terms(int count, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => Write(Value.Terms(RequireCount(count))), cancellation);

    /// <summary>The termwise sum, from the later of the two starts.</summary>
    public DFiniteSequence Add(DFiniteSequence other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value.Plus(other.Value), options, cancellation);

    /// <summary>The termwise difference, from the later of the two starts.</summary>
    public DFiniteSequence Subtract(DFiniteSequence other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value.Plus(other.Value.Times(-1)), options, cancellation);

    /// <summary>The termwise product, from the later of the two starts.</summary>
    public DFiniteSequence Multiply(DFiniteSequence other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value.Times(other.Value), options, cancellation);

    /// <summary>The sequence of a(n + offset). It has the same start, or for a negative offset starts where it is first defined.</summary>
    public DFiniteSequence Shift(long offset, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value.Shift(offset, Start - Math.Min(0, Sequence.RequireIndex(offset))), options, cancellation);

    /// <summary>The sums of the terms from the first to that with index n.</summary>
    public DFiniteSequence PartialSums(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(Value.PartialSums, options, cancellation);

    /// <summary>The complex conjugates of the terms, with parameters taken as real.</summary>
    public DFiniteSequence Conjugate(ComputeOptions? options = null, CancellationToken cancellation = default) => Run(Value.Conjugate, options, cancellation);

    /// <summary>The real parts of the terms, with parameters taken as real.</summary>
    public DFiniteSequence RealPart(ComputeOptions? options = null, CancellationToken cancellation = default) => Run(Value.RealPart, options, cancellation);

    /// <summary>The imaginary parts of the terms, with parameters taken as real.</summary>
    public DFiniteSequence ImaginaryPart(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(Value.ImaginaryPart, options, cancellation);

    /// <summary>The same sequence, with a recurrence that has no algebraic numbers.</summary>
    public DFiniteSequence OverRationals(ComputeOptions? options = null, CancellationToken cancellation = default) => Run(Value.Norm, options, cancellation);

    /// <summary>The same sequence, with a recurrence that has no apparent singularities.</summary>
    public DFiniteSequence Desingularize(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(Value.Desingularize, options, cancellation);

    /// <summary>The sum of a(n) z^n.</summary>
    public DFiniteFunction GeneratingFunction(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        new(Computation.Run(options, Value.GeneratingFunction, cancellation));

    internal static Formula[] Write(IEnumerable<Scalar> values) => [.. values.Select(value => new Formula(GroundField.Write(value.Value)))];

    internal static int RequireCount(int count)
    {
        Limits.Require(Limit.Terms, count, "the number of terms");
        return count >= 0 ? count : throw new InvalidInputException("the number of terms cannot be negative");
    }

    internal static (LinearEquation Equation, Scalar[] Values) Read(Formula definition, IReadOnlyList<Formula>? values, OperatorKind kind, string? variable)
    {
        LinearEquation equation = Operand.ReadEquation(definition.AsEquation(), kind, variable);
        if (values is { Count: > 0 } && equation is { Unknown: null, RightSide: not null, Operator: { Order: 0, Algebra.GeneratorName: var generator } })
        {
            throw new InvalidInputException($"without {generator} or an unknown this is a formula, which takes no initial values");
        }

        return (equation, ValueReader.Read((values ?? []).Select(value => value.Expression), equation.Operator.Variable));
    }

    private static DFiniteSequence Run(Func<Sequence> work, ComputeOptions? options, CancellationToken cancellation) =>
        new(Computation.Run(options, work, cancellation));
}
