using System.Collections.Concurrent;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>A homogeneous linear differential equation of positive order whose coefficients are polynomials over a number field.</summary>
internal sealed class Ode
{
    private readonly ConcurrentDictionary<AlgebraicNumber, LocalBasis> bases = new();
    private readonly Lazy<AlgebraicNumber[]> singularities;

    /// <summary>Takes the coefficients of 1, Dz, Dz^2, ..., of which the last is not zero.</summary>
    public Ode(IReadOnlyList<DensePolynomial<AlgebraicNumber>> coefficients)
    {
        Coefficients = coefficients;
        singularities = new(() => [.. PolynomialRoots.Of(coefficients[^1]).Select(root => root.Root)], LazyThreadSafetyMode.PublicationOnly);
    }

    public IReadOnlyList<DensePolynomial<AlgebraicNumber>> Coefficients { get; }

    public int Order => Coefficients.Count - 1;

    public int Degree => Coefficients.Max(coefficient => coefficient.Degree);

    /// <summary>The distinct roots of the leading coefficient.</summary>
    public IReadOnlyList<AlgebraicNumber> Singularities => singularities.Value;

    /// <summary>The equation of an operator without parameters, times the denominators of its coefficients.</summary>
    public static Ode Of(OreOperator equation) => new([.. equation.WithoutDenominators().Coefficients.Select(c => Dense(c, equation.Variable))]);

    /// <summary>A polynomial in the variable and in algebraic numbers.</summary>
    public static DensePolynomial<AlgebraicNumber> Dense(RationalFunction polynomial, Variable z) => FieldPolynomials.Unify(polynomial.ToDense(z).Map(c =>
        GroundField.ToNumber(c) ?? throw new InvalidInputException(
            $"the coefficients must be rational functions of {z.Name} over the algebraic numbers, "
            + $"but {GroundField.Write(c.Variables.First(v => !GroundField.IsAlgebraic(v)))} occurs")));

    /// <summary>The local basis. A point that is not known exactly counts as ordinary; <see cref="PathCheck"/> proves that it is.</summary>
    public LocalBasis At(Constant point)
    {
        bool nearRoot = Coefficients[^1].Map(c => c.Approximate(64)).Evaluate(point.Enclose(64)).ContainsZero;
        return nearRoot && point.Exact is { } exact && Coefficients[^1].Evaluate(exact).IsZero
            ? bases.GetOrAdd(exact, singularity => LocalBasis.Singular(this, singularity))
            : LocalBasis.Ordinary(Order);
    }

    /// <summary>The local basis at the start or the end of a path, which is refused if it is an irregular singular point.</summary>
    public LocalBasis RegularAt(Constant point, string role) => At(point) is { IsRegular: true } basis
        ? basis
        : throw UndecidedException.Unsupported(
            $"the {role} {point} of the path is an irregular singular point, where the local series need not converge; choose a point beside it");

    /// <summary>The coefficients as polynomials in the distance from a point.</summary>
    public DensePolynomial<AlgebraicNumber>[] Around(AlgebraicNumber center) => [.. Coefficients.Select(coefficient => coefficient.Shift(center))];

    /// <summary>The same in balls at an ordinary point. Near singular points the coefficients cancel, so as many more bits are used as that takes.</summary>
    public DensePolynomial<ComplexBall>[] Around(Constant center, int precision)
    {
        for (int extra = 64; ; extra = checked(4 * extra))
        {
            int bits = precision + extra;
            DensePolynomial<ComplexBall>[] local = [.. Coefficients.Select(coefficient => coefficient.Map(c => c.Enclose(bits)).Shift(center.Enclose(bits)))];
            if (local[^1][0].AccurateBits >= precision)
            {
                return Array.ConvertAll(local, coefficient => coefficient.Map(c => c.WithPrecision(precision)));
            }
        }
    }
}
