using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>An immutable linear recurrence or differential operator, with its coefficients to the left of the generator.</summary>
/// <remarks>Nothing is cancelled unless asked for: the zeros of a common factor are indices at which a recurrence says nothing.</remarks>
internal sealed partial class OreOperator : IEquatable<OreOperator>
{
    private readonly RationalFunction[] coefficients;

    /// <summary>The operator with these coefficients of 1, the generator, its square, and so on.</summary>
    public OreOperator(OreAlgebra algebra, IEnumerable<RationalFunction> coefficients)
    {
        RationalFunction[] all = [.. coefficients.Select(GroundField.Reduce)];
        (Algebra, this.coefficients) = (algebra, all[..(Array.FindLastIndex(all, c => !c.IsZero) + 1)]);
    }

    public OreAlgebra Algebra { get; }

    public Variable Variable => Algebra.Variable;

    public IReadOnlyList<RationalFunction> Coefficients => coefficients;

    /// <summary>The highest power of the generator; -1 for the zero operator.</summary>
    public int Order => coefficients.Length - 1;

    public bool IsZero => coefficients.Length == 0;

    public RationalFunction Leading => this[Order];

    /// <summary>The parameters and radicals that occur, sorted.</summary>
    public IReadOnlyList<Variable> Constants => [.. coefficients.SelectMany(c => c.Variables).Distinct().Where(v => v != Variable).Order()];

    /// <summary>The coefficient of a power of the generator; 0 outside the operator.</summary>
    public RationalFunction this[int power] => (uint)power < (uint)coefficients.Length ? coefficients[power] : RationalFunction.Zero;

    public static OreOperator operator -(OreOperator a) => a.Map(c => -c);

    public static OreOperator operator +(OreOperator a, OreOperator b) =>
        new(Common(a, b), Enumerable.Range(0, Math.Max(a.Order, b.Order) + 1).Select(i => a[i] + b[i]));

    public static OreOperator operator -(OreOperator a, OreOperator b) => a + -b;

    public static OreOperator operator *(RationalFunction scale, OreOperator a) => a.Map(c => scale * c);

    /// <summary>The composition: b is applied first.</summary>
    public static OreOperator operator *(OreOperator a, OreOperator b)
    {
        OreAlgebra algebra = Common(a, b);
        Limits.Require(Limit.Order, (double)a.Order + b.Order, "the order of a product");
        OreOperator[] multiples = b.GeneratorMultiples(a.Order);
        return new(algebra, Enumerable.Range(0, a.IsZero || b.IsZero ? 0 : a.Order + b.Order + 1).Select(j =>
        {
            Computation.ThrowIfCancelled();
            return RationalFunction.Dot(RationalFunction.Zero, a.coefficients, Array.ConvertAll(multiples, multiple => multiple[j]));
        }));
    }

    public OreOperator Map(Func<RationalFunction, RationalFunction> change) => new(Algebra, coefficients.Select(change));

    public OreOperator Power(int exponent)
    {
        Limits.Require(Limit.Order, (double)Order * exponent, "the order of a power");

        // Each factor adds to the order, to the degree, to the length of the integers, and to the monomials in the parameters.
        Polynomial[] cleared = [.. PolynomialCoefficients().Where(c => !c.IsZero).DefaultIfEmpty(Polynomial.One)];
        double order = (double)Order * exponent, degree = (double)exponent * cleared.Max(c => c.Degree(Variable));
        double bits = (8 * (order + degree)) + ((double)exponent * cleared.Max(c => IntegerPolynomials.Height(c.Coefficients)));
        double monomials = Integer.Binomial(exponent + Constants.Count(v => !GroundField.IsAlgebraic(v)), exponent).ToDouble();
        Limits.Require(Limit.IntegerBits, (order + 1) * (degree + 1) * monomials * bits, "the size in bits of a power");
        return Enumerable.Repeat(this, exponent).Aggregate(Algebra.Scalar(1), (product, factor) => factor * product);
    }

    /// <summary>The generator times this operator.</summary>
    public OreOperator GeneratorMultiple() => Algebra.IsRecurrence
        ? new(Algebra, coefficients.Select(Algebra.Act).Prepend(RationalFunction.Zero))
        : new(Algebra, Enumerable.Range(0, Order + 2).Select(i => this[i - 1] + Algebra.Act(this[i])));

    /// <summary>The image of a rational function.</summary>
    public RationalFunction Apply(RationalFunction value)
    {
        var images = new RationalFunction[coefficients.Length];
        for (int i = 0; i < images.Length; i++)
        {
            Computation.ThrowIfCancelled();
            images[i] = i == 0 ? value : Algebra.Act(images[i - 1]);
        }

        return GroundField.Reduce(RationalFunction.Dot(RationalFunction.Zero, coefficients, images));
    }

    /// <summary>The operator times the least common denominator of its coefficients. Common factors stay.</summary>
    public OreOperator WithoutDenominators() => Calculus.CommonDenominator(coefficients) * this;

    /// <summary>The coefficients of <see cref="WithoutDenominators"/>, expanded. Radicals occur in them to the first power at most.</summary>
    public Polynomial[] PolynomialCoefficients() => Array.ConvertAll(WithoutDenominators().coefficients, c => c.Numerator());

    /// <summary>The operator from its highest power down, in a form that reads back as itself.</summary>
    public Expression ToExpression() => GroundField.Spell(Array.TrueForAll(coefficients, c => c.IsPolynomialIn(Variable))
        ? Express.Operator(coefficients, Algebra.GeneratorName)
        : Express.Sum(coefficients.Select((c, i) => Term(c, Express.Power(new Symbol(Algebra.GeneratorName), i))).Reverse()));

    public bool Equals(OreOperator? other) => other is not null && Algebra == other.Algebra && coefficients.AsSpan().SequenceEqual(other.coefficients);

    public override bool Equals(object? obj) => Equals(obj as OreOperator);

    public override int GetHashCode() => HashCode.Combine(Order, Leading);

    public override string ToString() => ToExpression().ToString();

    /// <summary>The algebra of both operators.</summary>
    public static OreAlgebra Common(OreOperator a, OreOperator b) => a.Algebra == b.Algebra
        ? a.Algebra
        : throw new InvalidInputException($"an operator in {a.Algebra.GeneratorName} cannot be combined with one in {b.Algebra.GeneratorName}");

    // A denominator must not follow the generator, which would act on it.
    private Expression Term(RationalFunction coefficient, Expression power) => coefficient.IsPolynomialIn(Variable) || power is Number
        ? Express.Times(coefficient, [power], [])
        : new Product(Express.Factored(coefficient), power);

    // The operator times 1, the generator, ..., its highest power from the left.
    private OreOperator[] GeneratorMultiples(int highest)
    {
        var multiples = new OreOperator[highest + 1];
        for (int i = 0; i <= highest; i++)
        {
            Computation.ThrowIfCancelled();
            multiples[i] = i == 0 ? this : multiples[i - 1].GeneratorMultiple();
        }

        return multiples;
    }
}
