using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Translates between differential equations for a power series and recurrences for its coefficients: z Dz acts as n, and 1/z as Sn.</summary>
internal static class Conversion
{
    /// <summary>
    /// The recurrence R and the offset s for which R a at n is the coefficient of z^(n - s) in the operator, freed of denominators, applied to
    /// the sum of a(n) z^n. This is so for every integer n, with a zero at negative indices.
    /// </summary>
    public static (OreOperator Recurrence, int Offset) ToRecurrence(OreOperator differential, string? variable = null)
    {
        OreAlgebra algebra = OreAlgebra.Recurrences(variable ?? FreeName(differential, "n", "m", "j", "n1"));
        RequireFree(differential, algebra);
        Polynomial[][] rows = Array.ConvertAll(differential.PolynomialCoefficients(), c => c.CoefficientsIn(differential.Variable));
        int[] shifts = [.. rows.SelectMany((row, i) => row.Index().Where(c => !c.Item.IsZero).Select(c => i - c.Index))];
        int lowest = shifts.Min(), order = shifts.Max() - lowest;
        Limits.Require(Limit.Degree, order, "the order of the recurrence for the coefficients");

        // z^j Dz^i takes the term of index n + k, times its i-th falling power, to the place of n when i - j = k + lowest.
        RationalFunction Coefficient(int k)
        {
            Computation.ThrowIfCancelled();
            Polynomial sum = Polynomial.Zero;
            for (int i = rows.Length - 1; i >= 0; i--)
            {
                sum = (sum * ((Polynomial)algebra.Variable + (k - i))) + (rows[i].ElementAtOrDefault(i - k - lowest) ?? Polynomial.Zero);
            }

            return sum;
        }

        return (new(algebra, Enumerable.Range(0, order + 1).Select(Coefficient)), lowest);
    }

    /// <summary>
    /// The operator that takes the sum of a(n) z^n to that of (R a)(n) z^(n + r) over all integers n, for R of order r without denominators.
    /// </summary>
    public static OreOperator ToDifferential(OreOperator recurrence, string? variable = null)
    {
        OreAlgebra algebra = OreAlgebra.Differentials(variable ?? FreeName(recurrence, "z", "x", "t", "z1"));
        RequireFree(recurrence, algebra);
        Polynomial[] coefficients = recurrence.PolynomialCoefficients();
        int order = coefficients.Max(c => c.Degree(recurrence.Variable));
        Limits.Require(Limit.Order, order, "the order of the differential equation");
        Polynomial[] result = [.. Enumerable.Repeat(Polynomial.Zero, order + 1)];
        for (int i = 0; i < coefficients.Length; i++)
        {
            // Dividing by n, n - 1, ... in turn gives the coefficients of the falling powers of z Dz, which are z^k Dz^k.
            Polynomial[] rest = coefficients[i].Shift(recurrence.Variable, -i).CoefficientsIn(recurrence.Variable);
            for (int k = 0; k < rest.Length; k++)
            {
                Computation.ThrowIfCancelled();
                for (int j = rest.Length - 2; j >= k; j--)
                {
                    rest[j] += rest[j + 1] * k;
                }

                result[k] += rest[k] * ((Polynomial)algebra.Variable).Power(recurrence.Order - i + k);
            }
        }

        return new(algebra, result.Select(c => (RationalFunction)c));
    }

    /// <summary>A primitive operator that kills the generating function of every sequence that satisfies the recurrence for all n >= 0.</summary>
    public static OreOperator ForAllSequences(OreOperator recurrence)
    {
        // With zeros at the negative indices, the recurrence may fail at -r, ..., -1; a factor n + j makes it hold at -j.
        OreOperator cleared = recurrence.WithoutDenominators();
        IEnumerable<int> failing = Enumerable.Range(1, cleared.Order).Where(j =>
            cleared.Coefficients.Skip(j).Any(c => !c.Substitute(cleared.Variable, -j).IsZero));
        return ToDifferential(failing.Aggregate(cleared, (product, j) => ((RationalFunction)cleared.Variable + j) * product)).Primitive();
    }

    /// <summary>The first of the names that is not among the variables.</summary>
    public static string FreeName(IEnumerable<Variable> taken, params string[] names) => names.Except(taken.Select(v => v.Name)).FirstOrDefault(names[0]);

    private static string FreeName(OreOperator source, params string[] names) => FreeName(source.Constants, names);

    private static void RequireFree(OreOperator source, OreAlgebra target)
    {
        if (source.IsZero || source.Constants.Contains(target.Variable))
        {
            throw new InvalidInputException(source.IsZero
                ? "the operator is 0"
                : $"{target.Variable} is a parameter, so it cannot be the new variable; rename it");
        }
    }
}
