using System.Collections.Concurrent;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>The solution x^Exponent log(x)^LogPower / LogPower! + ..., in which the leading term of no other element occurs.</summary>
internal readonly record struct BasisElement(AlgebraicNumber Exponent, int LogPower);

/// <summary>
/// A root of the indicial polynomial. Its elements are consecutive from <paramref name="First"/> on, the highest power of the logarithm first.
/// </summary>
internal readonly record struct IndicialRoot(AlgebraicNumber Value, int Multiplicity, int First)
{
    public int IndexOf(int logPower) => First + Multiplicity - 1 - logPower;
}

/// <summary>The canonical basis of solutions at a point, ordered by the real and then the imaginary part of the exponent.</summary>
internal sealed class LocalBasis
{
    // Exponents up to this far apart are checked exactly for the logarithms that they bring.
    private const int CheckedGap = 40;

    private readonly ConcurrentDictionary<int, int> logLengths = new();

    private LocalBasis(int valuation, LocalRecurrence<AlgebraicNumber>? recurrence, IndicialRoot[] roots)
    {
        (Valuation, Recurrence, Roots) = (valuation, recurrence, roots);
        Elements = [.. roots.SelectMany(root => Enumerable.Range(0, root.Multiplicity).Reverse().Select(k => new BasisElement(root.Value, k)))];
        var classes = new List<List<IndicialRoot>>();
        foreach (IndicialRoot root in roots)
        {
            if (classes.Find(members => Gap(members[0].Value, root.Value) is not null) is { } found)
            {
                found.Add(root);
            }
            else
            {
                classes.Add([root]);
            }
        }

        Classes = [.. classes.Select(members => members.ToArray())];
    }

    /// <summary>The order of the point as a zero of the leading coefficient.</summary>
    public int Valuation { get; }

    public bool IsSingular => Valuation > 0;

    /// <summary>False at an irregular singular point, where there are no elements.</summary>
    public bool IsRegular => Roots.Count > 0;

    /// <summary>The exact recurrence at a regular singular point; null elsewhere.</summary>
    public LocalRecurrence<AlgebraicNumber>? Recurrence { get; }

    public IReadOnlyList<IndicialRoot> Roots { get; }

    public IReadOnlyList<BasisElement> Elements { get; }

    /// <summary>The roots that differ by integers, each group in increasing order.</summary>
    public IReadOnlyList<IndicialRoot[]> Classes { get; }

    /// <summary>The roots 0, 1, 2, ... that occur: the indices at which the coefficient of a power series solution is not given by earlier ones.</summary>
    public IEnumerable<IndicialRoot> NaturalRoots => Roots.Where(root => root.Value.IsInteger && root.Value.ToRational().Sign >= 0);

    public static LocalBasis Ordinary(int order) => new(0, null, [.. Enumerable.Range(0, order).Select(i => new IndicialRoot(i, 1, i))]);

    public static LocalBasis Singular(Ode ode, AlgebraicNumber point)
    {
        DensePolynomial<AlgebraicNumber>[] local = ode.Around(point);
        int valuation = ValuationOf(local[^1]);

        // The criterion of Fuchs.
        if (Enumerable.Range(0, ode.Order).Any(i => !local[i].IsZero && ValuationOf(local[i]) < valuation - (ode.Order - i)))
        {
            return new(valuation, null, []);
        }

        var recurrence = LocalRecurrence<AlgebraicNumber>.Of(local, valuation);
        var roots = new List<IndicialRoot>();
        var exponents = PolynomialRoots.Of(recurrence.Polynomials[0].Monic()).OrderBy(root => root.Root, Comparer<AlgebraicNumber>.Create(Compare));
        foreach ((AlgebraicNumber root, int multiplicity) in exponents)
        {
            roots.Add(new(root, multiplicity, roots.Sum(earlier => earlier.Multiplicity)));
        }

        return new(valuation, recurrence, [.. roots]);
    }

    /// <summary>The difference of two exponents if it is an integer, else null.</summary>
    public static Integer? Gap(AlgebraicNumber from, AlgebraicNumber to)
    {
        if (from.IsRational || to.IsRational)
        {
            return from.IsRational && to.IsRational && (to - from).IsInteger ? (to - from).ToRational().Numerator : null;
        }

        // Comparing with the one possible integer spares the field that holds both numbers.
        int bits = 64 + (int)Math.Max(0, (from.Enclose(32).Upper + to.Enclose(32).Upper).Exponent);
        ComplexBall difference = to.Enclose(bits) - from.Enclose(bits);
        Integer nearest = difference.Re.RoundMidpoint();
        return (difference - nearest).ContainsZero && from + nearest == to ? nearest : null;
    }

    /// <summary>One more than the highest power of the logarithm that any solution can have beside x^root.</summary>
    /// <remarks>Balls could not tell that a logarithm is absent, and would carry it through the whole series.</remarks>
    public int LogLength(IndicialRoot root) => !IsSingular ? 1 : logLengths.GetOrAdd(root.First, _ => Elements.Max(element =>
        Gap(element.Exponent, root.Value) is not { Sign: >= 0 } gap ? 0 : gap > CheckedGap ? Elements.Count : Expand(element, (int)gap + 1)[^1].Length));

    /// <summary>The coefficients of x^Exponent, x^(Exponent + 1), ... in an element of the basis at a singular point.</summary>
    public List<AlgebraicNumber[]> Expand(BasisElement element, int count) => Recurrence!.Rescaled(element.Exponent, 1).Unroll(count, n =>
        [.. Roots.Where(root => root.Value == element.Exponent + n)
            .SelectMany(root => Enumerable.Range(0, root.Multiplicity)).Select(k => (AlgebraicNumber)(n == 0 && k == element.LogPower ? 1 : 0))]);

    private static int ValuationOf(DensePolynomial<AlgebraicNumber> polynomial) => Array.FindIndex(polynomial.Coefficients.ToArray(), c => !c.IsZero);

    private static int Compare(AlgebraicNumber a, AlgebraicNumber b)
    {
        if (a == b)
        {
            return 0;
        }

        int byRealPart = a.CompareReal(b);
        return byRealPart != 0 ? byRealPart : Constant.Offset(b, a, 16).Im.Mantissa.Sign;
    }
}
