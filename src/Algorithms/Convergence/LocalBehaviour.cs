using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>What a formal solution does as n grows.</summary>
internal enum Fate
{
    /// <summary>It tends to 0.</summary>
    Vanishes,

    /// <summary>It tends to 1.</summary>
    Settles,

    /// <summary>It has no limit.</summary>
    Diverges,

    /// <summary>Its leading terms do not tell.</summary>
    Unknown,
}

/// <summary>The solutions with u(n+1)/u(n) = root (1 + rate / n^Slope + ...), for a slope between 0 and 1.</summary>
internal sealed record Edge(Rational Slope, (AlgebraicNumber Rate, int Multiplicity, Fate Fate)[] Rates);

/// <summary>The formal solutions that belong to one characteristic root of modulus 1.</summary>
/// <remarks>
/// They are read off the Newton polygon of the recurrence written in differences (Wimp and Zeilberger, "Resurrecting the asymptotics of
/// linear recurrences", 1985). By the theorem of Birkhoff and Trjitzinsky, the true solutions have a basis with these expansions.
/// </remarks>
internal sealed class LocalBehaviour
{
    private static readonly Rational Half = new(1, 2);

    public LocalBehaviour(NumericRecurrence recurrence, AlgebraicNumber root, int multiplicity)
    {
        (Root, Multiplicity, Twisted) = (root, multiplicity, recurrence.Twist(root));
        DensePolynomial<AlgebraicNumber>[] q = NumericRecurrence.Around(Twisted.Coefficients, 1, Math.Min(multiplicity + 1, recurrence.Order) + 1);
        int[] present = [.. Enumerable.Range(0, q.Length).Where(j => !q[j].IsZero)];
        Height = present.Max(j => q[j].Degree - j);

        DensePolynomial<AlgebraicNumber> falling = DensePolynomial<AlgebraicNumber>.One;
        for (int j = 0; j < q.Length; falling *= new DensePolynomial<AlgebraicNumber>(-j, 1), j++)
        {
            Indicial += falling * q[j][Height + j];
        }

        Exponents = PolynomialRoots.Of(Indicial);
        var edges = new List<Edge>();
        for (int end = multiplicity; end > Indicial.Degree;)
        {
            int top = end, begin = present.Where(j => j < top).MinBy(j => new Rational(q[top].Degree - q[j].Degree, top - j));
            edges.Add(EdgeBetween(q, begin, end));
            end = begin;
        }

        Edges = edges;
    }

    public AlgebraicNumber Root { get; }

    public int Multiplicity { get; }

    /// <summary>The recurrence of u(n) / Root^n. It maps n^a to Indicial(a) n^(a + Height) and smaller terms.</summary>
    public NumericRecurrence Twisted { get; }

    public int Height { get; }

    public DensePolynomial<AlgebraicNumber> Indicial { get; }

    /// <summary>An exponent a of multiplicity m stands for the solutions Root^n n^a log(n)^j with j below m.</summary>
    public (AlgebraicNumber Root, int Multiplicity)[] Exponents { get; }

    /// <summary>The other solutions, by rising slope. With any, the generating function has an irregular singular point at 1/Root.</summary>
    public IReadOnlyList<Edge> Edges { get; }

    public IEnumerable<Fate> Fates =>
    [
        .. Exponents.SelectMany(exponent => Enumerable.Range(0, exponent.Multiplicity).Select(logarithms => FateOf(exponent.Root, logarithms))),
        .. Edges.SelectMany(edge => edge.Rates).SelectMany(rate => Enumerable.Repeat(rate.Fate, rate.Multiplicity)),
    ];

    public Fate FateOf(AlgebraicNumber exponent, int logarithms) =>
        exponent.RealSign() < 0 ? Fate.Vanishes : Root.IsOne && exponent.IsZero && logarithms == 0 ? Fate.Settles : Fate.Diverges;

    /// <summary>Whether no other exponent exceeds this one by an integer.</summary>
    public bool LeadsItsClass(AlgebraicNumber exponent) => !Exponents.Any(other =>
        (other.Root.Approximate(Supremum.Bits) - exponent.Approximate(Supremum.Bits)).Re.RoundMidpoint() is { Sign: > 0 } gap
            && Indicial.Evaluate(exponent + gap).IsZero);

    private static Edge EdgeBetween(DensePolynomial<AlgebraicNumber>[] q, int begin, int end)
    {
        var slope = new Rational(q[end].Degree - q[begin].Degree, end - begin);
        DensePolynomial<AlgebraicNumber> Along(Rational drop) => DensePolynomial<AlgebraicNumber>.Tabulate(q.Length, j =>
            q[end].Degree - (slope * (end - j)) - drop is { IsInteger: true } degree ? q[j][(int)degree.Numerator] : 0);
        DensePolynomial<AlgebraicNumber> edge = Along(0);
        return new(slope, [.. PolynomialRoots.Of(edge).Where(rate => !rate.Root.IsZero)
            .Select(rate => (rate.Root, rate.Multiplicity, Judge(rate.Root, rate.Multiplicity)))]);

        Fate Judge(AlgebraicNumber rate, int multiplicity)
        {
            int sign = rate.RealSign();
            if (sign != 0 || slope != Half || multiplicity > 1)
            {
                return sign < 0 ? Fate.Vanishes : sign > 0 ? Fate.Diverges : Fate.Unknown;
            }

            // With the ratio 1 + rate / sqrt(n) + next / n, the solution is exp(2 rate sqrt(n)) n^(next - rate^2 / 2).
            AlgebraicNumber next = ((rate * edge.Derivative().Derivative().Evaluate(rate) / 4) - Along(Half).Evaluate(rate)) / edge.Derivative()
                .Evaluate(rate);
            return (next - (rate * rate / 2)).RealSign() < 0 ? Fate.Vanishes : Fate.Diverges;
        }
    }
}
