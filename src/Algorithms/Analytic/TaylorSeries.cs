using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>The power series y at an ordinary or regular singular point for which the operator applied to y is a given series, or 0.</summary>
internal sealed class TaylorSeries
{
    // Coefficients that are not algebraic numbers are held to the equation at this precision.
    private const int CheckedBits = 512;

    private readonly Ode ode;
    private readonly Constant point;
    private readonly LocalBasis basis;
    private readonly Lazy<LocalRecurrence<Constant>> recurrence;
    private readonly Func<int, Constant>? rightSide;

    /// <summary>Takes the right side by its Taylor coefficients.</summary>
    public TaylorSeries(Ode ode, Constant point, Func<int, Constant>? rightSide = null)
    {
        (this.ode, this.point, basis) = (ode, point, ode.RegularAt(point, "start"));
        recurrence = new(() =>
            basis.Recurrence?.Map(c => (Constant)c) ?? LocalRecurrence<Constant>.Of([.. ode.Coefficients.Select(polynomial => Local(polynomial, point))], 0));
        this.rightSide = rightSide;
    }

    /// <summary>How many coefficients determine a series. With fewer, the power series solution of the largest integer exponent could be added.</summary>
    public Integer Needed => basis.NaturalRoots.Select(root => root.Value.ToRational().Numerator + 1).DefaultIfEmpty().Max();

    /// <summary>A polynomial in powers of the distance from a point.</summary>
    public static DensePolynomial<Constant> Local(DensePolynomial<AlgebraicNumber> polynomial, Constant point) => polynomial.Map(c => (Constant)c).Shift(point);

    /// <summary>The coefficients, of which there are at least <see cref="Needed"/>, followed by more up to the given number.</summary>
    public List<Constant> Extend(IReadOnlyList<Constant> coefficients, int count)
    {
        List<Constant> extended = [.. coefficients];
        for (int n = extended.Count; n < count; n++)
        {
            extended.Add(Constant.Zero);
            extended[n] = -Defect(extended, n) / recurrence.Value.Polynomials[0].Evaluate(Constant.From(n));
        }

        return extended;
    }

    /// <summary>Whether the coefficients are proved to satisfy the equation as far as they go.</summary>
    public bool Satisfies(IReadOnlyList<Constant> coefficients) => Conditions(coefficients).All(n => Defect(coefficients, n).IsZero);

    /// <summary>
    /// Refuses coefficients that contradict the equation or are too few, and tells whether they are proved to start a series that satisfies it.
    /// </summary>
    public bool Check(IReadOnlyList<Constant> coefficients)
    {
        bool proved = true;
        foreach (int n in Conditions(coefficients))
        {
            Constant defect = Defect(coefficients, n);
            if (!defect.IsZero && (defect.Exact is not null || !defect.Enclose(CheckedBits).ContainsZero))
            {
                throw new InvalidInputException(
                    $"no power series solution at {point} starts with these values: the equation fails at the coefficient of index {Math.Max(n, 0)}");
            }

            proved &= defect.IsZero;
        }

        return coefficients.Count >= Needed ? proved : throw new InvalidInputException(
            $"the values given leave the solution open: at {point} the equation leaves the Taylor coefficient of index {Needed - 1} free, "
            + $"so {Needed} values are needed")
        {
            Status = "underdetermined",
        };
    }

    /// <summary>The solution of a homogeneous equation that starts with the given coefficients.</summary>
    public Solution Solution(IReadOnlyList<Constant> coefficients)
    {
        bool proved = Check(coefficients);
        Constant[] coordinates = [.. basis.Elements.Select(_ => Constant.Zero)];
        foreach (IndicialRoot root in basis.NaturalRoots)
        {
            coordinates[root.IndexOf(0)] = coefficients[(int)root.Value.ToRational().Numerator];
        }

        return new(ode, point, coordinates, proved);
    }

    // The powers of x at which the equation says something about these coefficients alone.
    private IEnumerable<int> Conditions(IReadOnlyList<Constant> coefficients) =>
        Enumerable.Range(ode.Order - basis.Valuation, Math.Max(0, coefficients.Count - ode.Order + basis.Valuation));

    // The left side less the right at x^n, after both are multiplied by x^(order - valuation).
    private Constant Defect(IReadOnlyList<Constant> coefficients, int n)
    {
        Computation.ThrowIfCancelled();
        int index = n - ode.Order + basis.Valuation;
        Constant sum = rightSide is null || index < 0 ? Constant.Zero : -rightSide(index);
        for (int j = 0; j <= Math.Min(n, recurrence.Value.Depth); j++)
        {
            sum += recurrence.Value.Polynomials[j].Evaluate(Constant.From(n)) * coefficients[n - j];
        }

        return sum;
    }
}
