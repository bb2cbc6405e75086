using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>The part of an <see cref="Envelope"/> for a root x at which solutions behave like exp(c n^(1 - slope)).</summary>
/// <remarks>
/// With t = n^-slope, the weighted coordinates obey z(n+1) = (x + t C) z(n) + O(n^-order). C is the companion matrix of the polynomial
/// b^m + a[1] b^(m-1) + ... + a[m], where a[j] is the limit of r[x, j] n^(slope j). Its eigenvalues are x times the rates, and if they are
/// distinct, Lagrange's basis gives modes that a step multiplies by x (1 + rate t).
/// </remarks>
internal sealed class IrregularModes
{
    private readonly AlgebraicNumber root;
    private readonly AlgebraicNumber[] rates;
    private readonly DensePolynomial<AlgebraicNumber> leading;
    private readonly Rational order;
    private readonly AlgebraicNumber[] limits;
    private readonly (DensePolynomial<AlgebraicNumber> Numerator, int Power)[] remainders;

    private IrregularModes(AlgebraicNumber root, Rational slope, AlgebraicNumber[] rates,
        DensePolynomial<AlgebraicNumber>[] fractions, DensePolynomial<AlgebraicNumber> leading)
    {
        (this.root, Slope, this.rates, this.leading) = (root, slope, rates, leading);
        order = slope + new Rational(1, slope.Denominator);
        limits = new AlgebraicNumber[rates.Length];
        remainders = new (DensePolynomial<AlgebraicNumber>, int)[rates.Length];
        for (int j = 0; j < rates.Length; j++)
        {
            // Where slope (j + 1) is no integer the limit is 0. A fractional power of n is rounded up, which keeps the quotient bounded.
            int whole = slope * (j + 1) is { IsInteger: true } power ? (int)power.Numerator : 0;
            DensePolynomial<AlgebraicNumber> raised = fractions[j] * DensePolynomial<AlgebraicNumber>.Monomial(whole);
            limits[j] = raised[leading.Degree] / leading.Leading;
            remainders[j] = (raised - (leading * limits[j]), (int)((slope * j) + order).Ceiling() - whole);
        }

        Magnitude[] sizes = Array.ConvertAll(rates, rate => rate.Approximate(Supremum.Bits).Upper);
        Reach = [.. Enumerable.Range(1, rates.Length).Select(j => sizes.Aggregate(Magnitude.Zero, (sum, size) => sum + size.Power(rates.Length - j)))];
        Curvature = sizes.Max().Power(2) >> 1;
        Leaders = rates[0].RealSign() > 0 ? rates.Count(rate => rate.CompareReal(rates[0]) == 0) : 0;
    }

    public Rational Slope { get; }

    /// <summary>Bounds of the weighted coordinates in units of the largest mode.</summary>
    public Magnitude[] Reach { get; }

    /// <summary>A bound of |rate|^2 / 2, so that |1 + rate t| is at most 1 + Re(rate) t + Curvature t^2.</summary>
    public Magnitude Curvature { get; }

    /// <summary>The number of rates with the largest real part, if that is positive.</summary>
    public int Leaders { get; }

    /// <summary>Whether the solutions only oscillate. The slope is then 1/2, and both t^2 and the remainder are O(1/n).</summary>
    public bool IsNeutral => Leaders == 0 && Slope == new Rational(1, 2);

    /// <summary>The modes, or null if the eigenvalues are not distinct.</summary>
    public static IrregularModes? Of(LocalBehaviour local, DensePolynomial<AlgebraicNumber>[] fractions, DensePolynomial<AlgebraicNumber> leading)
    {
        Edge edge = local.Edges[0];
        AlgebraicNumber[] rates = [.. edge.Rates.Select(rate => rate.Rate), .. edge.Rates.Sum(rate => rate.Multiplicity) < local.Multiplicity
            ? [AlgebraicNumber.Zero] : (AlgebraicNumber[])[]];
        return rates.Length < local.Multiplicity ? null
            : new(local.Root, edge.Slope, [.. rates.OrderDescending(Comparer<AlgebraicNumber>.Create(AlgebraicOrder.CompareReal))], fractions, leading);
    }

    public ComplexBall[] Diagonalise(ComplexBall[] z, int bits) =>
        [.. Lagrange(bits).Select(basis => z.Select((value, j) => basis[z.Length - 1 - j] * value).Aggregate((a, b) => a + b))];

    /// <summary>The sum F of the terms of size t in a first row, from the weighted coordinates.</summary>
    public ComplexBall Forcing(ComplexBall[] z, long index, int bits) =>
        -limits.Zip(z, (limit, value) => limit.Approximate(bits) * value)
            .Aggregate((a, b) => a + b) * Elementary.Power(index, ComplexBall.From(-Slope, bits), bits);

    /// <summary>A bound of F in units of the largest mode.</summary>
    public Magnitude Spill(long index) =>
        limits.Zip(Reach, (limit, reach) => limit.Approximate(Supremum.Bits).Upper * reach).Aggregate((a, b) => a + b) * Decay(index, Slope).Upper;

    /// <summary>A bound of n^order (F(n+1) - x F(n)). A mode moves by |rate| t and the remainder, t by a share of 1/n, and t^2 is at most n^-order.</summary>
    public Magnitude Drift(long index, Magnitude coupling) => (Spill(1) * (Curvature << 1).Sqrt()) + (Spill(index) * (coupling + 1.0));

    /// <summary>A bound of n^order times the remainder in any mode, given what the other roots add to a first row.</summary>
    public Magnitude Coupling(long index, Magnitude inside)
    {
        // In the later rows the remainder comes from the weights, whose quotient at n and n + 1 is within j/n of 1.
        Magnitude first = remainders.Select((remainder, j) => Supremum.Of(remainder.Numerator, leading, index, remainder.Power) * Reach[j])
            .Aggregate(inside, (a, b) => a + b);
        Magnitude Row(int j) => j == 0 ? first : (Reach[j] + Reach[j - 1]) * j;
        return Magnitude.Max(first, Lagrange(Supremum.Bits).Max(basis =>
            Enumerable.Range(0, rates.Length).Aggregate(Magnitude.Zero, (sum, j) => sum + (basis[rates.Length - 1 - j].Upper * Row(j)))));
    }

    /// <summary>Whether the leaders gain more in each step than error n^-order. Both sides are divided by t, after which only the gain stays.</summary>
    public bool Separates(long index, Magnitude error)
    {
        Ball Real(int i) => rates[i].Approximate(Supremum.Bits).Re;
        Ball gain = Leaders < rates.Length && rates[Leaders].RealSign() > 0 ? Real(0) - Real(Leaders) : Real(0);
        return (Curvature * Decay(index, Slope).Upper) + (error * Decay(index, order - Slope).Upper) < gain.Lower;
    }

    private static ComplexBall Decay(long index, Rational power) => Elementary.Power(index, ComplexBall.From(-power, 64), 64);

    private IEnumerable<DensePolynomial<ComplexBall>> Lagrange(int bits)
    {
        ComplexBall[] nodes = Array.ConvertAll(rates, rate => rate.Approximate(bits) * root.Approximate(bits));
        return nodes.Select((node, i) => nodes.Where((_, j) => j != i).Aggregate(
            DensePolynomial<ComplexBall>.One, (product, other) => product * new DensePolynomial<ComplexBall>(-other, 1) * (node - other).Inverse()));
    }
}
