using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>
/// A <see cref="LocalRecurrence{T}"/> without division: if c_n is u_n times d(n) d(n - 1) ..., then c_n is the sum of A_j(n) c_(n-j),
/// where A_j(n) = -P_j(n) d(n) ... d(n - j + 1) / P_0(n). The polynomial d is chosen small, such that it and each A_j have integral coefficients.
/// </summary>
/// <remarks>At an ordinary point d is a multiple of n, whatever the order, so a product of N steps has about N log N bits.</remarks>
internal sealed class IntegralRecurrence
{
    private static readonly int[] SmallPrimes = [2, 3, 5, 7, 11, 13];

    // For d, A_1, A_2, ...: an integer polynomial in n for each coordinate of the ring.
    private readonly Integer[][][] polynomials;

    public IntegralRecurrence(LocalRecurrence<AlgebraicNumber> recurrence, int logLength)
    {
        // Roots of P_0 that follow one another need only the first of them in d, provided that the divisions come out.
        DensePolynomial<AlgebraicNumber> indicial = recurrence.Polynomials[0].Monic();
        DensePolynomial<AlgebraicNumber> reduced = indicial / DensePolynomial<AlgebraicNumber>.Gcd(indicial, indicial.Shift((Integer)(-1)));
        DensePolynomial<AlgebraicNumber>[] cleared = Clear(recurrence, reduced) ?? Clear(recurrence, indicial)!;
        NumberField? numbers = NumberField.Common(cleared.SelectMany(polynomial => polynomial.Coefficients.ToArray()));
        cleared = numbers is null ? cleared : Array.ConvertAll(cleared, polynomial => polynomial.Map(numbers.Lift));
        Integer scale = 1;
        for (int j = 0; j < cleared.Length; j++)
        {
            scale *= CoveringRoot(Denominator(cleared[j] * Integer.Power(scale, Math.Max(j, 1))), Math.Max(j, 1));
        }

        Ring = new(numbers, logLength);
        polynomials = [.. cleared.Select((polynomial, j) => Coordinates(polynomial * Integer.Power(scale, Math.Max(j, 1))))];
    }

    public JetRing Ring { get; }

    public int Depth => polynomials.Length - 1;

    /// <summary>The value of an integer polynomial, given from its constant term up.</summary>
    public static Integer Horner(Integer[] polynomial, long n)
    {
        Integer value = default;
        for (int k = polynomial.Length - 1; k >= 0; k--)
        {
            value = (value * n) + polynomial[k];
        }

        return value;
    }

    /// <summary>Writes d(n + S), A_1(n + S), A_2(n + S), ... one after another.</summary>
    public void Evaluate(long n, Span<Integer> values)
    {
        int next = 0;
        foreach (Integer[][] element in polynomials)
        {
            foreach (Integer[] polynomial in element)
            {
                values[next++] = Horner(polynomial, n);
            }
        }
    }

    /// <summary>An estimate of the bits that the step at n adds to a product of steps.</summary>
    public double BitsPerTerm(long n)
    {
        var values = new Integer[polynomials.Length * Ring.Width];
        Evaluate(n, values);
        return values.Select((value, i) => (double)value.BitLength / Math.Max(i / Ring.Width, 1)).Max() + 1;
    }

    // d and the A_j for the given d, up to constant factors; null if they are not polynomials.
    private static DensePolynomial<AlgebraicNumber>[]? Clear(LocalRecurrence<AlgebraicNumber> recurrence, DensePolynomial<AlgebraicNumber> divisor)
    {
        var cleared = new DensePolynomial<AlgebraicNumber>[recurrence.Depth + 1];
        DensePolynomial<AlgebraicNumber> indicial = recurrence.Polynomials[0].Monic(), product = new(-recurrence.Polynomials[0].Leading.Inverse());
        cleared[0] = divisor;
        for (int j = 1; j < cleared.Length; j++)
        {
            product *= divisor.Shift((Integer)(1 - j));
            (cleared[j], DensePolynomial<AlgebraicNumber> remainder) = DensePolynomial<AlgebraicNumber>.DivRem(recurrence.Polynomials[j] * product, indicial);
            if (!remainder.IsZero)
            {
                return null;
            }
        }

        return cleared;
    }

    private static Integer Denominator(DensePolynomial<AlgebraicNumber> polynomial) =>
        polynomial.Coefficients.ToArray().Aggregate(Integer.One, (common, c) => Integer.Lcm(common, c.Denominator));

    // A small number whose given power is a multiple of the value.
    private static Integer CoveringRoot(Integer value, int power)
    {
        Integer root = Integer.One << ((value.TrailingZeroCount + power - 1) / power);
        value >>= value.TrailingZeroCount;
        foreach (int prime in SmallPrimes)
        {
            for (int count = 0; value.Residue((ulong)prime) == 0 && count < 1000; count++)
            {
                (value, root) = (value / prime, count % power == 0 ? root * prime : root);
            }
        }

        return root * value;
    }

    private Integer[][] Coordinates(DensePolynomial<AlgebraicNumber> polynomial)
    {
        var coordinates = new List<Integer[]>();
        for (int e = 0; e < Ring.Length; e++)
        {
            AlgebraicNumber[] coefficients = polynomial.Coefficients.ToArray();
            for (int a = 0; a < Ring.Degree; a++)
            {
                coordinates.Add(Array.ConvertAll(coefficients, c => a < c.Numerators.Length ? c.Numerators[a] : 0));
            }

            polynomial = polynomial.Derivative() * new Rational(1, e + 1);
        }

        return [.. coordinates];
    }
}
