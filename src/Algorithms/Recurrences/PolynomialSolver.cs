using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using Dense = HighPerfCT.Core.Polynomials.DensePolynomial<HighPerfCT.Core.Polynomials.RationalFunction>;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// Polynomial solutions p of: the sum of c[i] z^i p(n + i) is f, for polynomials c[i] and f and any one of some conjugates z.
/// In falling powers the linear system is banded (Abramov, Bronstein and Petkovsek, 1995).
/// </summary>
internal sealed class PolynomialSolver
{
    private readonly Variable n;
    private readonly Conjugates roots;

    // The coefficients of the powers of the forward difference, each by its coordinates.
    private readonly RationalFunction[] differences;
    private readonly Dense[][] coordinates;

    // The most by which the operator raises a degree.
    private readonly int rise;

    public PolynomialSolver(RationalFunction[] coefficients, Variable n, Conjugates roots)
    {
        (this.n, this.roots) = (n, roots);
        RationalFunction[] scaled = [.. coefficients.Select((c, i) => roots.Reduce(c, i))];
        differences = [.. scaled.Select((_, k) => RationalFunction.Sum(scaled.Select((c, i) => i < k ? 0 : c * Integer.Binomial(i, k))))];
        coordinates = Coordinates(0);
        rise = differences.Select((b, k) => b.IsZero ? int.MinValue : b.Degree(n) - k).Max();
    }

    /// <summary>Refuses to look for a solution of too high a degree.</summary>
    public static void RequireDegree(double degree) =>
        Limits.Require(Limit.Terms, Math.Pow(Math.Max(degree, 0), 2), "the squared degree of a polynomial solution");

    /// <summary>The coordinates of the polynomial whose roots are the exponents d of the solutions n^d (1 + O(1/n)), as a polynomial in n.</summary>
    public IEnumerable<RationalFunction> Indicial()
    {
        RationalFunction[] falling = [.. differences.Select((_, k) => ShiftClass.Product((RationalFunction)n + (1 - k), n, k))];
        return Enumerable.Range(0, roots.Degree).Select(j => RationalFunction.Dot(0, [.. coordinates.Select((b, k) => b[j][rise + k])], falling))
            .Where(p => !p.IsZero);
    }

    /// <summary>A basis of the solutions for f = 0 over the field with z, and one for the given f if there is any.</summary>
    public (List<RationalFunction> Basis, RationalFunction? Particular) Solve(RationalFunction f)
    {
        Integer degree = Indicial().Select(p => (IEnumerable<Integer>)RationalRoots.IntegersOfNumerator(p, n)).Aggregate(Enumerable.Intersect)
            .Append(f.IsZero ? -1 : f.Degree(n) - rise).Append(-1).Max();
        RequireDegree(degree.ToDouble());
        Dense[][][] multiples = [coordinates, .. Enumerable.Range(1, degree < 0 ? 0 : roots.Degree - 1).Select(Coordinates)];
        var eliminator = new Eliminator();
        List<(int Degree, int Power)> unknowns = [];
        List<RationalFunction> basis = [];
        for (int i = 0; i <= degree; i++)
        {
            for (int power = 0; power < roots.Degree; power++)
            {
                unknowns.Add((i, power));
                if (eliminator.Add(Image(multiples[power], i)) is { } relation)
                {
                    // The other powers of z would give multiples of this solution.
                    relation[unknowns.Count - 1] = -1;
                    basis.Add(-Combine(relation, unknowns));
                    break;
                }
            }
        }

        return (basis, eliminator.Add(TimesFalling(f.ToDense(n), 0, 0)) is { } combination ? Combine(combination, unknowns) : null);
    }

    private Dense[][] Coordinates(int power) => [.. differences.Select(b => Array.ConvertAll(roots.Coordinates(b, power), c => c.ToDense(n)))];

    // The k-th difference of the i-th falling power is i (i - 1) ... (i - k + 1) times the (i - k)-th.
    private IEnumerable<(int Place, RationalFunction Value)> Image(Dense[][] operatorCoordinates, int i) =>
        operatorCoordinates.Take(i + 1).SelectMany((b, k) => b.SelectMany((part, j) => TimesFalling(part * Integer.Rising(i - k + 1, k), i - k, j)));

    // Horner's rule, where n times the i-th falling power is the next one plus i times itself.
    private IEnumerable<(int Place, RationalFunction Value)> TimesFalling(Dense polynomial, int start, int coordinate)
    {
        RationalFunction[] values = polynomial.Coefficients.ToArray();
        for (int i = 0; i < values.Length; i++)
        {
            Computation.ThrowIfCancelled();
            for (int j = values.Length - 2; j >= i; j--)
            {
                values[j] += values[j + 1] * (start + i);
            }
        }

        return values.Select((value, i) => (((start + i) * roots.Degree) + coordinate, value));
    }

    private RationalFunction Combine(Dictionary<int, RationalFunction> weights, List<(int Degree, int Power)> unknowns)
    {
        ILookup<int, RationalFunction> terms =
            weights.ToLookup(w => unknowns[w.Key].Degree, w => w.Value * RationalFunction.FromIrreducible(Conjugates.Root, unknowns[w.Key].Power));
        RationalFunction sum = 0;
        for (int i = unknowns.Count == 0 ? -1 : unknowns[^1].Degree; i >= 0; i--)
        {
            Computation.ThrowIfCancelled();
            sum = RationalFunction.Sum([sum * ((RationalFunction)n - i), .. terms[i]]);
        }

        return sum;
    }
}
