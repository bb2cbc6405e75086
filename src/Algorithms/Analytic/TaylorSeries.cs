using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>The power series y at an ordinary or regular singular point for which the operator applied to y is a given polynomial, or 0.</summary>
internal sealed class TaylorSeries
{
    // Coefficients that are not algebraic numbers are held to the equation at this precision.
    private const int CheckedBits = 512;

    private readonly Ode ode;
    private readonly Constant point;
    private readonly LocalBasis basis;
    private readonly Lazy<LocalRecurrence<Constant>> recurrence;
    private readonly DensePolynomial<Constant> rightSide;

    public TaylorSeries(Ode ode, Constant point, DensePolynomial<AlgebraicNumber> rightSide = default)
    {
        (this.ode, this.point, basis) = (ode, point, ode.RegularAt(point, "start"));
        recurrence = new(() => basis.Recurrence?.Map(c => (Constant)c) ?? LocalRecurrence<Constant>.Of([.. ode.Coefficients.Select(Local)], 0));
        this.rightSide = Local(rightSide);
    }

    /// <summary>How many coefficients determine a series. With fewer, the power series solution of the largest integer exponent could be added.</summary>
    public Integer Needed => basis.NaturalRoots.Select(root => root.Value.ToRational().Numerator + 1).DefaultIfEmpty().Max();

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

    /// <summary>Refuses coefficients that contradict the equation or are too few, and tells whether they are proved to start a series that satisfies it.</summary>
    public bool Check(IReadOnlyList<Constant> coefficients)
    {
        bool proved = true;
        for (int n = basis.IsSingular ? Math.Min(0, ode.Order - basis.Valuation) : ode.Order; n < coefficients.Count; n++)
        {
            Constant defect = Defect(coefficients, n);
            if (!defect.IsZero && (defect.Exact is not null || !defect.Enclose(CheckedBits).ContainsZero))
            {
                throw new InvalidInputException($"no power series solution at {point} starts with these values: the equation fails at the coefficient of index {Math.Max(n, 0)}");
            }

            proved &= defect.IsZero;
        }

        return coefficients.Count >= Needed ? proved : throw new InvalidInputException(
            $"the values given leave the solution open: at {point} the equation leaves the Taylor coefficient of index {Needed - 1} free, so {Needed} values are needed")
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

    private DensePolynomial<Constant> Local(DensePolynomial<AlgebraicNumber> polynomial) => polynomial.Map(c => (Constant)c).Shift(point);

    // The left side less the right at x^n, after both are multiplied by x^(order - valuation).
    private Constant Defect(IReadOnlyList<Constant> coefficients, int n)
    {
        Computation.ThrowIfCancelled();
        Constant sum = -rightSide[n - ode.Order + basis.Valuation];
        for (int j = 0; j <= Math.Min(n, recurrence.Value.Depth); j++)
        {
            sum += recurrence.Value.Polynomials[j].Evaluate(Constant.From(n)) * coefficients[n - j];
        }

        return sum;
    }
}
