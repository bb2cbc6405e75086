using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>The factors of the two outer coefficients of a recurrence that are shifts f(n + s) of one irreducible polynomial f.</summary>
/// <param name="Base">The monic f.</param>
/// <param name="Trailing">The s of the factors of the trailing coefficient, with repeats.</param>
/// <param name="Leading">Those of the leading coefficient.</param>
internal sealed record ShiftClass(RationalFunction Base, Integer[] Trailing, Integer[] Leading)
{
    public Integer Least => Trailing.Concat(Leading).Min();

    /// <summary>The classes of the given monic irreducible factors.</summary>
    public static List<ShiftClass> Of(
        IEnumerable<(RationalFunction Base, int Exponent)> trailing, IEnumerable<(RationalFunction Base, int Exponent)> leading, Variable n)
    {
        IEnumerable<(RationalFunction Base, Integer Shift, bool IsLeading)> Place(IEnumerable<(RationalFunction Base, int Exponent)> factors, bool isLeading) =>
            factors.SelectMany(factor => Enumerable.Repeat(Normalize(factor.Base, n), factor.Exponent))
                .Select(factor => (factor.Base, factor.Shift, isLeading));

        return [.. Place(trailing, false).Concat(Place(leading, true)).GroupBy(factor => factor.Base).Select(same => new ShiftClass(
            same.Key, [.. same.Where(f => !f.IsLeading).Select(f => f.Shift).Order()], [.. same.Where(f => f.IsLeading).Select(f => f.Shift).Order()]))];
    }

    /// <summary>
    /// A monic polynomial as f(n + s), where minus the mean of the roots of f has a constant term above 0 and at most 1.
    /// So all its shifts have the same f, and an irreducible f has no zero at n = 0, 1, 2, ...
    /// </summary>
    public static (RationalFunction Base, Integer Shift) Normalize(RationalFunction monic, Variable n)
    {
        Integer shift = (Affine.Constant(Trace(monic, n)) / monic.Degree(n)).Ceiling() - 1;
        return (monic.Shift(n, -shift), shift);
    }

    /// <summary>The coefficient after the leading one.</summary>
    public static RationalFunction Trace(RationalFunction monic, Variable n) => monic.Degree(n) == 1 ? monic - n : monic.ToDense(n)[monic.Degree(n) - 1];

    /// <summary>f(n) f(n + 1) ... f(n + count - 1); for a negative count, 1 over f(n - 1) ... f(n + count).</summary>
    public static RationalFunction Product(RationalFunction f, Variable n, Integer count)
    {
        RationalFunction Range(long from, long length)
        {
            Computation.ThrowIfCancelled();
            return length == 0 ? 1 : length == 1 ? f.Shift(n, from) : Range(from, length / 2) * Range(from + (length / 2), length - (length / 2));
        }

        int length = count.Within(Limit.Dispersion, "the distance between two factors of a recurrence");
        f = count.Sign < 0 ? f.Inverse() : f.Factored();
        return Range(count.Sign < 0 ? -length : 0, length);
    }
}
