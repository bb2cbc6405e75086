using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>
/// An immutable linear recurrence or differential operator, whose coefficients are rational functions with algebraic numbers and parameters.
/// </summary>
/// <remarks>
/// Divisors, multiples and symmetric products are taken over the rational functions, and returned with coprime polynomial coefficients.
/// What they say of sequences therefore holds for large n; <see cref="DFiniteSequence"/> keeps track of every index.
/// </remarks>
public sealed class LinearOperator
{
    internal LinearOperator(OreOperator value) => Value = value;

    /// <summary>Whether the generator is a shift, such as Sn, and not a derivation, such as Dz.</summary>
    public bool IsRecurrence => Value.Algebra.IsRecurrence;

    /// <summary>The name of the variable.</summary>
    public string Variable => Value.Variable.Name;

    /// <summary>The highest power of the generator; -1 for the zero operator.</summary>
    public int Order => Value.Order;

    /// <summary>The coefficients of 1, the generator, its square, and so on.</summary>
    public IReadOnlyList<Formula> Coefficients => [.. Value.Coefficients.Select(c => new Formula(GroundField.Write(c)))];

    internal OreOperator Value { get; }

    /// <summary>Reads an operator such as <c>z*Dz^2+1</c>, or a homogeneous equation such as <c>a(n) = n*a(n-1)</c>. No factor is cancelled.</summary>
    /// <param name="formula">The operator or equation.</param>
    /// <param name="variable">The name of the variable; by default it is found from the formula.</param>
    /// <param name="options">The settings of the computation.</param>
    /// <param name="cancellation">Stops the computation.</param>
    public static LinearOperator Parse(Formula formula, string? variable = null, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Operand.ReadOperators([formula.AsEquation()], variable)[0], options, cancellation);

    /// <summary>The sum.</summary>
    public LinearOperator Add(LinearOperator other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value + other.Value, options, cancellation);

    /// <summary>The composition, in which <paramref name="other"/> is applied first.</summary>
    public LinearOperator Multiply(LinearOperator other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Value * other.Value, options, cancellation);

    /// <summary>The operators with this = quotient * divisor + remainder, where the remainder has a lower order than the divisor.</summary>
    public (LinearOperator Quotient, LinearOperator Remainder) RightDivide(
        LinearOperator divisor, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        (OreOperator quotient, OreOperator remainder) = Computation.Run(options, () => OreOperator.RightDivide(Value, divisor.Value), cancellation);
        return (new(quotient), new(remainder));
    }

    /// <summary>The greatest common right divisor, whose solutions are those that the two share.</summary>
    public LinearOperator Gcrd(LinearOperator other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => OperatorArithmetic.Gcrd(Value, other.Value), options, cancellation);

    /// <summary>The least common left multiple, whose solutions are the sums of solutions of the two.</summary>
    public LinearOperator Lclm(LinearOperator other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => OperatorArithmetic.Lclm(Value, other.Value), options, cancellation);

    /// <summary>The least operator that kills the product of any solution of this one and any solution of the other.</summary>
    public LinearOperator SymmetricProduct(LinearOperator other, ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Algorithms.Operators.SymmetricProduct.Of(Value, other.Value), options, cancellation);

    /// <summary>A left multiple whose leading coefficient has no apparent singularities.</summary>
    public LinearOperator Desingularize(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => Desingularization.Of(Value), options, cancellation);

    /// <summary>The least left multiple without algebraic numbers in its coefficients.</summary>
    public LinearOperator Norm(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => OperatorArithmetic.Norm(Value), options, cancellation);

    /// <summary>
    /// For a differential operator, the recurrence of the coefficients of its power series solutions at 0. For a recurrence,
    /// an operator that kills the generating function of every sequence that satisfies it for all n >= 0.
    /// </summary>
    public LinearOperator Convert(ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Run(() => IsRecurrence ? Conversion.ForAllSequences(Value) : Conversion.ToRecurrence(Value).Recurrence, options, cancellation);

    /// <summary>The operator as a formula, which any operation that takes an operator accepts.</summary>
    public Formula ToFormula() => new(Value.ToExpression());

    /// <summary>The operator in plain syntax.</summary>
    public override string ToString() => Value.ToString();

    private static LinearOperator Run(Func<OreOperator> work, ComputeOptions? options, CancellationToken cancellation) =>
        new(Computation.Run(options, work, cancellation));
}
