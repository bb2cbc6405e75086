using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>An immutable D-finite function, as a power series at a point: a primitive differential operator and enough Taylor coefficients.</summary>
/// <remarks>The point may be singular, and the series may diverge: all operations are formal.</remarks>
internal sealed class PowerSeries
{
    private PowerSeries(OreOperator equation, Scalar origin, Scalar[] values) => (Equation, Origin, Values) = (equation, origin, values);

    public OreOperator Equation { get; }

    public Scalar Origin { get; }

    /// <summary>The Taylor coefficients up to the last one that the equation does not give.</summary>
    public IReadOnlyList<Scalar> Values { get; }

    public bool IsOrdinary => !((Scalar)Equation.Leading.Substitute(Equation.Variable, Origin.Value)).IsZero;

    /// <summary>The power series solution with the given first Taylor coefficients.</summary>
    public static PowerSeries Create(LinearEquation equation, Scalar origin, IReadOnlyList<Scalar> given)
    {
        OreOperator linear = equation.Operator;
        if (linear.IsZero)
        {
            throw new InvalidInputException("the differential equation is 0 = 0, or does not involve the function");
        }

        if (equation.RightSide is not { } right)
        {
            return new(linear.Primitive(), origin, Unroll(linear, origin, given, null).InitialValues(0));
        }

        PowerSeries forcing = ClosedSeries.Read(Express.Times(Calculus.CommonDenominator(linear.Coefficients), [right], []), linear.Algebra, origin);
        linear = linear.WithoutDenominators();
        Scalar[] values = Unroll(linear, origin, given, forcing).InitialValues(0);
        return From(forcing.Equation * linear, origin, count => Unroll(linear, origin, values, forcing).Terms(0, count));
    }

    /// <summary>The solution of an equation whose first Taylor coefficients a function gives.</summary>
    public static PowerSeries From(OreOperator equation, Scalar origin, Func<int, Scalar[]> coefficients)
    {
        equation = equation.Primitive();
        long needed = new PowerSeries(equation, origin, []).IsOrdinary ? equation.Order : Unroll(equation, origin, [], null).Determined;
        Limits.Require(Limit.Dispersion, needed, "the number of initial values");
        return new(equation, origin, needed == 0 ? [] : coefficients((int)needed));
    }

    /// <summary>Taylor coefficients from the values of the function and its derivatives, or with exponent 1 the other way round.</summary>
    public static Scalar[] TimesFactorials(IEnumerable<Scalar> values, int exponent) =>
        [.. values.Select((value, k) => value * Rational.Power(Integer.Factorial(k), exponent))];

    public Scalar[] Coefficients(int count) => count <= Values.Count ? [.. Values.Take(count)] : Unroll(Equation, Origin, Values, null).Terms(0, count);

    /// <summary>The Taylor coefficients as a sequence from index 0.</summary>
    public Sequence CoefficientSequence()
    {
        string name = Conversion.FreeName([.. Equation.Constants, .. Values.Append(Origin).SelectMany(v => v.Value.Variables)], "n", "m", "j", "n1");
        OreOperator recurrence = Conversion.ToRecurrence(Translate(Equation, Origin), name).Recurrence, primitive = recurrence.Primitive();
        long valid = Unrolling.SingularIndices(recurrence.Leading, recurrence.Variable, 0).Select(n => n + 1).LastOrDefault();
        return Sequence.From(primitive, 0, valid, Coefficients);
    }

    public PowerSeries Plus(PowerSeries other) =>
        From(OperatorArithmetic.Lclm(Equation, other.Equation), Shared(other), count =>
            [.. Coefficients(count).Zip(other.Coefficients(count), (a, b) => a + b)]);

    public PowerSeries Times(PowerSeries other) => From(SymmetricProduct.Of(Equation, other.Equation), Shared(other), count =>
        Padded(DensePolynomial<Scalar>.MultiplyAdd(default, new(Coefficients(count)), new(other.Coefficients(count)), count), count));

    public PowerSeries Times(Scalar factor) => new(Equation, Origin, [.. Values.Select(value => value * factor)]);

    public PowerSeries Derivative() =>
        From(OperatorArithmetic.OfImage(Equation, Equation.Algebra.Generator), Origin, count =>
            [.. Coefficients(count + 1).Skip(1).Select((c, k) => c * (k + 1))]);

    /// <summary>The integral from the origin.</summary>
    public PowerSeries Integral() =>
        From(Equation * Equation.Algebra.Generator, Origin, count => [0, .. Coefficients(count - 1).Select((c, k) => c / (k + 1))]);

    /// <summary>The series with conjugate coefficients at the conjugate point.</summary>
    public PowerSeries Conjugate() =>
        new(Equation.Map(GroundField.Conjugate), GroundField.Conjugate(Origin.Value), [.. Values.Select(value => (Scalar)GroundField.Conjugate(value.Value))]);

    /// <summary>The series of the real parts of the coefficients, which is the real part of the function on the real line.</summary>
    public PowerSeries RealPart() => (Origin - GroundField.Conjugate(Origin.Value)).IsZero
        ? Plus(Conjugate()).Times(new Rational(1, 2))
        : throw new InvalidInputException("real and imaginary parts need a series at a real point");

    public PowerSeries ImaginaryPart() => Times(-(RationalFunction)Variable.ImaginaryUnit).RealPart();

    /// <summary>The same function with an equation that has no algebraic numbers.</summary>
    public PowerSeries Norm() => From(OperatorArithmetic.Norm(Equation), Origin, Coefficients);

    /// <summary>The same function with an equation that has no apparent singularities.</summary>
    public PowerSeries Desingularize() => From(Desingularization.Of(Equation), Origin, Coefficients);

    /// <summary>This function at an algebraic one, whose value at its own origin must be the origin of this one.</summary>
    public PowerSeries Compose(AlgebraicFunction inner)
    {
        Scalar centre = inner.Coefficients(1)[0];
        if (!(centre - Origin).IsZero)
        {
            throw new InvalidInputException($"the inner function starts at {centre}, but the outer one is given at {Origin}");
        }

        return From(inner.Substituted(Equation), inner.Origin, count =>
        {
            var argument = new DensePolynomial<Scalar>([0, .. inner.Coefficients(count).Skip(1)]);
            int valuation = Math.Max(1, Array.FindIndex([.. argument.Coefficients], c => !c.IsZero));
            return Padded(Enumerable.Reverse(Coefficients(((count - 1) / valuation) + 1)).Aggregate(
                DensePolynomial<Scalar>.Zero, (value, c) => DensePolynomial<Scalar>.MultiplyAdd(new(c), value, argument, count)), count);
        });
    }

    private static Scalar[] Padded(DensePolynomial<Scalar> polynomial, int count) => [.. Enumerable.Range(0, count).Select(i => polynomial[i])];

    private static OreOperator Translate(OreOperator equation, Scalar origin) =>
        origin.IsZero ? equation : equation.WithoutDenominators().Map(c => c.Substitute(equation.Variable, equation.Variable + origin.Value));

    // The recurrence of the coefficients holds for all integers, so it starts far enough below 0 to meet every condition.
    private static Unrolling Unroll(OreOperator equation, Scalar origin, IReadOnlyList<Scalar> given, PowerSeries? forcing)
    {
        (OreOperator recurrence, int offset) = Conversion.ToRecurrence(Translate(equation, origin), "!n");
        int zeros = Math.Max(recurrence.Order, -offset);
        Scalar[] sides = [];
        Scalar Side(long n)
        {
            sides = n - offset < sides.Length ? sides : forcing.Coefficients((int)(2 * (n - offset)) + 8);
            return n < offset ? 0 : sides[n - offset];
        }

        string Name(long k) => $"the coefficient of {new Power(GroundField.Write(equation.Variable - origin.Value), new Number(k))}";
        return new(recurrence, -zeros, [.. new Scalar[zeros], .. given]) { Name = Name, RightSide = forcing is null ? null : Side };
    }

    private Scalar Shared(PowerSeries other) =>
        (Origin - other.Origin).IsZero ? Origin : throw new InvalidInputException($"the functions are given at different points, {Origin} and {other.Origin}");
}
