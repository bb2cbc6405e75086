using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>
/// Decides whether the sum of c[i] parts[i] H is a difference of a rational multiple of H, as in Gosper (1978) and Zeilberger (1991).
/// The denominator and the degree of a solution are bounded exactly; what is left is a linear system, solved exactly or in images.
/// </summary>
internal sealed class GosperEquation
{
    // Images are taken until the chance of an error is below 2 to minus this.
    private const int WantedBits = 100;

    // So many modular products count as one term, which by default allows an image some seconds.
    private const double ProductsPerTerm = 1000;

    private readonly Variable k;
    private readonly RationalFunction[] coefficients;
    private readonly RationalFunction[] sides;
    private readonly RationalFunction a;
    private readonly RationalFunction b;
    private readonly RationalFunction denominator;
    private readonly GosperShape shape;
    private readonly Variable[] radicals;
    private bool? hasKernel;

    /// <summary>Sets up the equation, given the shift quotient of H, factored.</summary>
    public GosperEquation(RationalFunction quotient, Stride stride, RationalFunction[] parts, RationalFunction[] coefficients)
    {
        // With the solution written as x H / denominator, x is a polynomial and a x(k + step) - b x = the sum of c[i] sides[i].
        (k, this.coefficients, hasKernel) = (stride.Variable, coefficients, quotient.IsOne ? true : null);
        RationalFunction common = CommonDenominator(parts);
        denominator = common * PoleBound(quotient * common / stride.Apply(common), stride);
        RationalFunction ratio = quotient * denominator / stride.Apply(denominator);
        b = CommonDenominator([ratio]);
        (a, sides) = (ratio * b, Array.ConvertAll(parts, part => part * denominator * b));
        radicals = RandomImage.RadicalsOf([a, .. sides, .. coefficients]);

        // If the leading terms of a and b agree, the next coefficient of the left side for k^j is proportional to j step + second.
        Factor[] all = [.. ratio.Factors, new Factor(ratio.Rest, 1)];
        bool balanced = ratio.Degree(k) == 0 && (ratio.Scale * FormalProduct.Multiply(all.Length, i => ((RationalFunction)all[i].Base.LeadingCoefficient(k)).Power(all[i].Exponent))).IsOne;
        RationalFunction exception = balanced ? RationalFunction.Sum(all.Select(factor => ShiftClass.SecondOverLeading(factor.Base, k) * factor.Exponent)) / -stride.Step : -1;
        int rise = Math.Max(a.Degree(k), b.Degree(k)) - (balanced ? 1 : 0);
        int special = exception is { IsInteger: true, Scale.Sign: >= 0 } ? exception.Scale.Numerator.Within(Limit.Degree, "the degree in Gosper's equation") : -1;
        shape = new GosperShape(stride.Step, Math.Max(sides.Max(side => side.Degree(k)) - rise, special), rise, special);
    }

    /// <summary>Whether the exact solution can be expected within about a second.</summary>
    public bool IsSmall
    {
        get
        {
            int others = sides.Concat(coefficients).Append(a).SelectMany(f => f.Variables).Distinct().Count(x => x != k && !x.IsRadical);
            return Math.Pow(Size, 2) * (coefficients.Sum(c => c.Rest.TermCount + c.Factors.Count) + Math.Pow(Size, Math.Min(others, 3))) < 3e6;
        }
    }

    private double Size => shape.Degree + shape.Rise + 2;

    /// <summary>Refuses an equation of too high a degree for its number of parts.</summary>
    public static void RequireSize(double degree, int parts) =>
        Limits.Require(Limit.Terms, degree * degree * (parts + 3) / ProductsPerTerm, "the work of solving Gosper's equation");

    /// <summary>The rational function that H is multiplied by in a solution, or null if there is none.</summary>
    public RationalFunction? Solve()
    {
        RationalFunction[]? negated = Exact([.. RationalFunction.Dot(RationalFunction.Zero, coefficients, sides).ToDense(k).Coefficients]).NegatedSolution();
        return negated is null ? null : -RationalFunction.FromDense(new DensePolynomial<RationalFunction>(negated), k) / denominator;
    }

    /// <summary>Null if an image proves that there is no solution; else a bound on the chance that the images were all wrong.</summary>
    public double? Solvable() => Dependent(image =>
    {
        var ring = new ModularPolynomials(image.Field);
        ulong[] sum = new ulong[sides.Max(side => side.Degree(k)) + 1];
        foreach ((RationalFunction side, RationalFunction coefficient) in sides.Zip(coefficients))
        {
            ring.AddMultiple(sum, image.Dense(side, k), image.Of(coefficient));
        }

        return [sum];
    });

    /// <summary>The same for the question whether any nonzero combination of the first parts has a solution.</summary>
    public double? SolvableWithFirst(int count) => Dependent(image => [.. sides.Take(count).Select(side => image.Dense(side, k))]);

    // The order of a pole of y in a y(k + step) - b y = polynomial b is at most the number of factors of a above it in its class,
    // and at most the number of factors of b up to it (Abramov, 1989).
    private static RationalFunction PoleBound(RationalFunction ratio, Stride stride)
    {
        RationalFunction bound = RationalFunction.One;
        foreach ((Polynomial @base, List<(Integer Position, int Exponent)> members) in ShiftClass.Of(ShiftClass.RationalFactors(ratio), stride))
        {
            (Integer Position, int Exponent)[] sorted = [.. members.OrderBy(member => member.Position)];
            int above = sorted.Sum(member => Math.Max(member.Exponent, 0)), upTo = 0;
            for (int i = 0; i + 1 < sorted.Length; i++)
            {
                (above, upTo) = (above - Math.Max(sorted[i].Exponent, 0), upTo + Math.Max(-sorted[i].Exponent, 0));
                (Integer start, int order) = (sorted[i].Position, Math.Min(above, upTo));
                int count = order == 0 ? 0 : (sorted[i + 1].Position - start).Within(Limit.Dispersion, "the distance between two poles");
                bound *= FormalProduct.Multiply(count, j => RationalFunction.FromIrreducible(@base.Shift(stride.Variable, (start + j) * stride.Step), order));
            }
        }

        return bound;
    }

    private RationalFunction CommonDenominator(IEnumerable<RationalFunction> values)
    {
        RationalFunction[] powers = [.. values.SelectMany(value => value.Factors).Where(factor => factor.Exponent < 0 && factor.Base.Contains(k))
            .GroupBy(factor => factor.Base, (same, all) => RationalFunction.FromIrreducible(same, -all.Min(factor => factor.Exponent)))];
        return FormalProduct.Multiply(powers.Length, i => powers[i]);
    }

    private GosperSolver<RationalFunction, ExactArithmetic> Exact(params RationalFunction[] side) =>
        new(default, shape, [.. a.ToDense(k).Coefficients], [.. b.ToDense(k).Coefficients], [side]);

    // Ranks can only drop in an image. So if the left sides keep theirs, right sides that are independent there are independent.
    // If they are independent, some minor is a nonzero polynomial whose degree and bits are within the weight, and an image hides it
    // only if the prime divides it or the point is a zero (Schwartz, 1980). There are over 2^43 primes to draw from, of 49 bits or more.
    private double? Dependent(Func<RandomImage, ulong[][]> rightSides)
    {
        RequireSize(Size, sides.Length);
        double weight = (Size * (RandomImage.Weight(a) + RandomImage.Weight(b) + (Size * Math.Log2(1.0 + shape.Step)))) + sides.Concat(coefficients).Sum(RandomImage.Weight);
        double bitsEach = 47 - (2 * radicals.Length) - Math.Log2(weight);
        int trials = (int)Math.Ceiling(WantedBits / Math.Max(bitsEach, 4));
        for (int trial = 0; trial < trials; trial++)
        {
            if (RandomImage.Use(radicals, image => Independent(image, rightSides(image))))
            {
                return null;
            }
        }

        return bitsEach >= 4 ? double.Exp2(-bitsEach * trials) : throw new UndecidedException("the problem is too large for images modulo 50-bit primes to be trusted", "limit");
    }

    private bool Independent(RandomImage image, ulong[][] rightSides)
    {
        var solver = new GosperSolver<ulong, ResidueArithmetic>(new(image.Field), shape, image.Dense(a, k), image.Dense(b, k), rightSides);
        return solver.HasKernel && !(hasKernel ??= Exact().HasKernel) ? throw new DivideByZeroException() : Enumerable.Range(0, rightSides.Length).All(solver.Extend);
    }
}
