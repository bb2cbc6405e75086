using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>The recurrence p[0](n) u(n) + ... + p[r](n) u(n+r) = 0, whose polynomials have algebraic integers of one field as coefficients.</summary>
internal sealed class NumericRecurrence
{
    private readonly DensePolynomial<AlgebraicNumber>[] coefficients;
    private (AlgebraicNumber Root, int Multiplicity)[]? roots;

    /// <summary>Takes any algebraic coefficients, and scales them by a constant.</summary>
    public NumericRecurrence(IEnumerable<DensePolynomial<AlgebraicNumber>> polynomials) => coefficients = Integral([.. polynomials]);

    public int Order => coefficients.Length - 1;

    public int Degree => coefficients.Max(p => p.Degree);

    public IReadOnlyList<DensePolynomial<AlgebraicNumber>> Coefficients => coefficients;

    public DensePolynomial<AlgebraicNumber> Leading => coefficients[^1];

    /// <summary>
    /// The coefficient of the highest power of n, as a polynomial in the shift. Its degree is below the order if solutions grow like factorials.
    /// </summary>
    public DensePolynomial<AlgebraicNumber> Characteristic => new([.. coefficients.Select(p => p[Degree])]);

    /// <summary>The roots of <see cref="Characteristic"/>.</summary>
    public (AlgebraicNumber Root, int Multiplicity)[] Roots => roots ??= PolynomialRoots.Of(Characteristic);

    /// <summary>The largest kappa for which a solution behaves like n!^kappa. The first coefficient must not be 0.</summary>
    public Rational FactorialGrowth =>
        Enumerable.Range(0, Order).Where(i => !this[i].IsZero).Max(i => new Rational(this[i].Degree - Leading.Degree, Order - i));

    public DensePolynomial<AlgebraicNumber> this[int shift] => coefficients[shift];

    /// <summary>The polynomials times one integer that clears all their denominators, written in one field.</summary>
    public static DensePolynomial<AlgebraicNumber>[] Integral(params DensePolynomial<AlgebraicNumber>[] polynomials)
    {
        if (NumberField.Common(polynomials.SelectMany(p => p.Coefficients.ToArray())) is { } field)
        {
            polynomials = Array.ConvertAll(polynomials, p => p.Map(field.Lift));
        }

        Integer scale = polynomials.SelectMany(p => p.Coefficients.ToArray()).Aggregate(Integer.One, (lcm, c) => Integer.Lcm(lcm, c.Denominator));
        return Array.ConvertAll(polynomials, p => p * scale);
    }

    /// <summary>The recurrence of u(n + offset).</summary>
    public NumericRecurrence Shift(long offset) => new(coefficients.Select(p => p.Shift((Integer)offset))) { roots = roots };

    /// <summary>The recurrence of u(n) / ratio^n.</summary>
    public NumericRecurrence Twist(AlgebraicNumber ratio) => ratio.IsOne ? this : new(coefficients.Select((p, i) => p * Field.Power(ratio, i)));

    /// <summary>The recurrence of u(n) / (n-1)!^power.</summary>
    public NumericRecurrence OverFactorial(int power) => new(coefficients.Select((p, i) =>
        (power >= 0 ? Enumerable.Range(0, i) : Enumerable.Range(i, Order - i))
            .Aggregate(p, (product, j) => product * new DensePolynomial<AlgebraicNumber>(j, 1).Power(Math.Abs(power)))));

    /// <summary>The coefficients of the first powers of S - point, for an operator given by those of the powers of the shift S.</summary>
    public static DensePolynomial<AlgebraicNumber>[] Around(IReadOnlyList<DensePolynomial<AlgebraicNumber>> polynomials, AlgebraicNumber point, int count)
    {
        DensePolynomial<AlgebraicNumber>[] result = [.. polynomials];
        for (int i = 0; i < count; i++)
        {
            for (int j = result.Length - 2; j >= i; j--)
            {
                result[j] += result[j + 1] * point;
            }
        }

        return result[..count];
    }

    /// <summary>The step from the terms at n, ..., n+r-1 to those one further.</summary>
    public Transition Step() => new(
        Order,
        [.. Enumerable.Range(1, Order - 1).Select(i => (i - 1, i, Leading)), .. Enumerable.Range(0, Order).Select(i => (Order - 1, i, -this[i]))],
        Leading);
}
