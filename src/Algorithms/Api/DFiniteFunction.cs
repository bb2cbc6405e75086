using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>An immutable D-finite function, as a power series at a point: a differential equation and the Taylor coefficients that it does not give.</summary>
public sealed class DFiniteFunction
{
    internal DFiniteFunction(PowerSeries value) => Value = value;

    /// <summary>The homogeneous equation, with coprime polynomial coefficients.</summary>
    public LinearOperator Equation => new(Value.Equation);

    /// <summary>The point of expansion.</summary>
    public Formula Point => DFiniteSequence.Write([Value.Origin])[0];

    /// <summary>The Taylor coefficients up to the last one that the equation does not give.</summary>
    public IReadOnlyList<Formula> InitialCoefficients => DFiniteSequence.Write(Value.Values);

    /// <summary>The values of the function and its derivatives below the order of the equation; null if the point is singular.</summary>
    public IReadOnlyList<Formula>? InitialValues => Value.IsOrdinary ? DFiniteSequence.Write(PowerSeries.TimesFactorials(Value.Values, 1)) : null;

    internal PowerSeries Value { get; }

    /// <summary>The function that a differential equation and initial values, or a formula in z, define.</summary>
    /// <param name="definition">An operator <c>Dz^2-z</c>, an equation <c>y' = y + z</c>, or a formula <c>exp(z)/sqrt(1-z)</c>.</param>
    /// <param name="initialValues">The values of the function and its derivatives at the point. Any beyond those needed are checked.</param>
    /// <param name="point">The point, 0 by default. It may be singular.</param>
    /// <param name="variable">The name of the variable; by default it is found from the definition.</param>
    /// <param name="options">The settings of the computation.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The values contradict the equation.</exception>
    /// <exception cref="UndecidedException">With status <c>underdetermined</c>: a value is missing.</exception>
    public static DFiniteFunction Create(
        Formula definition, IReadOnlyList<Formula>? initialValues = null, Formula? point = null, string? variable = null,
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Read(definition, initialValues, derivatives: true, point, variable), options, cancellation);

    /// <summary>As <see cref="Create"/>, with the first Taylor coefficients in place of the derivatives.</summary>
    public static DFiniteFunction FromSeries(
        Formula definition, IReadOnlyList<Formula> coefficients, Formula? point = null, string? variable = null,
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Read(definition, coefficients, derivatives: false, point, variable), options, cancellation);

    /// <summary>One branch of an algebraic function, with its differential equation.</summary>
    /// <param name="definition">A polynomial equation in y and z, or a formula with radicals.</param>
    /// <param name="branch">For an equation, enough Taylor coefficients of the branch to tell it from the others.</param>
    /// <param name="point">The point of expansion, 0 by default.</param>
    /// <param name="variable">The name of the variable; by default it is found from the definition.</param>
    /// <param name="options">The settings of the computation.</param>
    /// <param name="cancellation">Stops the computation.</param>
    public static DFiniteFunction FromAlgebraic(
        Formula definition, IReadOnlyList<Formula>? branch = null, Formula? point = null, string? variable = null,
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => ReadAlgebraic(definition, branch, point, variable).ToSeries(), options, cancellation);

    /// <summary>The first Taylor coefficients.</summary>
    public IReadOnlyList<Formula> Coefficients(int count, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () => DFiniteSequence.Write(Value.Coefficients(DFiniteSequence.RequireCount(count))), cancellation);

    /// <summary>The sum of two functions that are given at the same point.</summary>
    public DFiniteFunction Add(DFiniteFunction other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value.Plus(other.Value), options, cancellation);

    /// <summary>The difference of two functions that are given at the same point.</summary>
    public DFiniteFunction Subtract(DFiniteFunction other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value.Plus(other.Value.Times(-1)), options, cancellation);

    /// <summary>The product of two functions that are given at the same point.</summary>
    public DFiniteFunction Multiply(DFiniteFunction other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value.Times(other.Value), options, cancellation);

    /// <summary>The derivative.</summary>
    public DFiniteFunction Derivative(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(Value.Derivative, options, cancellation);

    /// <summary>The integral from the point of expansion.</summary>
    public DFiniteFunction Integral(ComputeOptions? options = null, CancellationToken cancellation = default) => Run(Value.Integral, options, cancellation);

    /// <summary>The series with conjugate coefficients at the conjugate point, with parameters taken as real.</summary>
    public DFiniteFunction Conjugate(ComputeOptions? options = null, CancellationToken cancellation = default) => Run(Value.Conjugate, options, cancellation);

    /// <summary>The series of the real parts of the coefficients at a real point.</summary>
    public DFiniteFunction RealPart(ComputeOptions? options = null, CancellationToken cancellation = default) => Run(Value.RealPart, options, cancellation);

    /// <summary>The series of the imaginary parts of the coefficients at a real point.</summary>
    public DFiniteFunction ImaginaryPart(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(Value.ImaginaryPart, options, cancellation);

    /// <summary>The same function, with an equation that has no algebraic numbers.</summary>
    public DFiniteFunction OverRationals(ComputeOptions? options = null, CancellationToken cancellation = default) => Run(Value.Norm, options, cancellation);

    /// <summary>The same function, with an equation that has no apparent singularities.</summary>
    public DFiniteFunction Desingularize(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(Value.Desingularize, options, cancellation);

    /// <summary>
    /// This function at an algebraic one, which is given as for <see cref="FromAlgebraic"/>. The value of that one at
    /// <paramref name="point"/> must be the <see cref="Point"/> of this one.
    /// </summary>
    public DFiniteFunction Compose(
        Formula inner, IReadOnlyList<Formula>? branch = null, Formula? point = null,
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value.Compose(ReadAlgebraic(inner, branch, point, Value.Equation.Variable.Name)), options, cancellation);

    /// <summary>The Taylor coefficients as a sequence from index 0.</summary>
    public DFiniteSequence CoefficientSequence(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        new(Computation.Run(options, Value.CoefficientSequence, cancellation));

    internal static AlgebraicFunction ReadAlgebraic(Formula definition, IReadOnlyList<Formula>? branch, Formula? point, string? variable) =>
        Operand.ReadAlgebraic(definition.Expression, [.. (branch ?? []).Select(c => c.Expression)], variable, point?.Expression);

    private static PowerSeries Read(Formula definition, IReadOnlyList<Formula>? given, bool derivatives, Formula? point, string? variable)
    {
        (LinearEquation equation, Scalar[] values) = DFiniteSequence.Read(definition, given, OperatorKind.Differential, variable);
        Scalar origin = Operand.ReadPoint(point?.Expression, equation.Operator.Variable);
        return PowerSeries.Create(equation, origin, derivatives ? PowerSeries.TimesFactorials(values, -1) : values);
    }

    private static DFiniteFunction Run(Func<PowerSeries> work, ComputeOptions? options, CancellationToken cancellation) =>
        new(Computation.Run(options, work, cancellation));
}
