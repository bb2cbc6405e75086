using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>The series of one hypergeometric term from an index on, summed term by term. Sums are in units of the carrier at that index.</summary>
internal sealed class TermSeries
{
    // A finite sum of more bits than this is not worth having exactly.
    private const long MostExactBits = 1 << 22;

    private readonly DensePolynomial<Constant>[] polynomials;

    public TermSeries(TermGrowth term, Integer from)
    {
        (Term, From) = (term, from);
        Scalar scale = term.Below.Leading.Inverse();
        polynomials = [.. new[] { term.Above * scale, term.Below * scale, term.Weight }.Select(p => p.Shift(from).Map(Judgement.ConstantOf))];
        if (Array.TrueForAll(polynomials, p => Array.TrueForAll(p.Coefficients.ToArray(), c => c.Exact is not null)))
        {
            DensePolynomial<AlgebraicNumber>[] exact = Array.ConvertAll(polynomials, p => p.Map(c => c.Exact!.Value));
            Exact = [.. NumericRecurrence.Integral(exact[0], exact[1]), FieldPolynomials.Unify(exact[2])];
        }
    }

    public TermGrowth Term { get; }

    public Integer From { get; }

    /// <summary>The numerator and denominator of the ratio and the weight, in the number of the term from 0; null unless they are algebraic.</summary>
    public DensePolynomial<AlgebraicNumber>[]? Exact { get; }

    /// <summary>The carrier at the first index.</summary>
    public ComplexBall Unit(int bits) =>
        ConstantEvaluator.Enclose(
            GroundField.Spell(ExpressionTree.Substitute(ValueWriter.Write(Term.Carrier, Term.K), Term.K.Name, Express.Of((Rational)From))), bits);

    /// <summary>The sum of the first terms and the carrier after them. If the series ends there, the last ratio may be infinite and is not used.</summary>
    public (ComplexBall Sum, ComplexBall Next) Partial(long count, int bits, bool ends = false)
    {
        Limits.Require(Limit.Terms, count, "the number of terms needed");
        if (Exact is { } exact)
        {
            return RatioSeries.SumExact(j => Ratio(exact, j, ends ? count : -1), count, bits, j => exact[2].Evaluate(j));
        }

        DensePolynomial<ComplexBall>[] balls = Balls(bits);
        return RatioSeries.Sum(j => Ratio(balls, j, ends ? count : -1), count, bits, j => balls[2].Evaluate(j));
    }

    /// <summary>The value of a series that ends after count terms; null if it is not algebraic in its first term, or is very long.</summary>
    public ExactValue? Finite(long count)
    {
        if (Exact is not { } exact
            || (double)count * (1 + Math.Max(Constant.Height(exact[0].Evaluate(count)), Constant.Height(exact[1].Evaluate(count)))) > MostExactBits)
        {
            return count == 1 ? Term.Term.Substitute(Term.K, From) : null;
        }

        Stretch<AlgebraicNumber> all = RatioSeries.Split(0, count, j => RatioSeries.Single(Ratio(exact, j, count), i => exact[2].Evaluate(i), j));
        return all.Q.IsZero ? null : Term.Carrier.Substitute(Term.K, From) * GroundField.From(all.T / all.Q);
    }

    /// <summary>The whole series with an error of about 2^-bits times its largest term, or null if that takes more than the given number of terms.</summary>
    public ComplexBall? Direct(int bits, long most)
    {
        // The sizes are estimates, from the ratio at the middle of steps that grow with the index; the bound of the tail is not.
        DensePolynomial<ComplexBall>[] rough = Balls(Supremum.Bits);
        DensePolynomial<ComplexBall> majorant = rough[2].Map(c => (ComplexBall)c.Upper.ToBall().WithPrecision(64));
        double size = 0, peak = double.NegativeInfinity;
        for (long j = 0, step = 1, check = 1; j <= most; j += step, step = 1 + (j / 64))
        {
            Computation.ThrowIfCancelled();
            double here = size + majorant.Evaluate(j).Upper.Log2;
            peak = Math.Max(peak, here);
            if (here < peak - bits - 8 && j >= check)
            {
                Magnitude tail = TailFactor(rough, j);
                if (tail.IsFinite && here + tail.Log2 < peak - bits)
                {
                    (ComplexBall sum, ComplexBall next) = Partial(j, bits + 32);
                    return sum.Widened(next.Upper * majorant.Evaluate(j).Upper * tail);
                }

                check = j + 1 + (j / 8);
            }

            size += step * (rough[0].Evaluate(j + (step / 2)).Upper.Log2 - rough[1].Evaluate(j + (step / 2)).Upper.Log2);
        }

        return null;
    }

    private static (T, T) Ratio<T>(DensePolynomial<T>[] parts, long j, long count)
        where T : IField<T> => j == count - 1 ? (T.One, T.One) : (parts[0].Evaluate(T.From(j)), parts[1].Evaluate(T.From(j)));

    private DensePolynomial<ComplexBall>[] Balls(int bits) => Array.ConvertAll(polynomials, p => p.Map(c => c.Enclose(bits).WithPrecision(bits)));

    // A bound of the tail from term j on, in units of the carrier times the majorant of the weight there. The majorant grows at most like the power d.
    private Magnitude TailFactor(DensePolynomial<ComplexBall>[] rough, long j)
    {
        int d = rough[2].Degree;
        if (Term.Side < 0)
        {
            Magnitude ratio = Supremum.Of(rough[0], rough[1], j) * (Magnitude.Above(new Rational(d, j)) is { IsZero: false } rate
                ? rate.Exp() : Magnitude.One);
            return ratio < 1.0 ? Magnitude.One / Magnitude.LowerDifference(1.0, ratio) : Magnitude.Infinity;
        }

        // Raabe: the modulus of the ratio is |1 + a/n + E/n^2| <= 1 - b/n <= (n / (n+1))^b, and the sum of (j/n)^b over n > j is below j / (b - 1).
        (DensePolynomial<AlgebraicNumber> above, DensePolynomial<AlgebraicNumber> below) = (Exact![0].Monic(), Exact[1].Monic());
        AlgebraicNumber a = above[above.Degree - 1] - below[below.Degree - 1];
        Magnitude second = Supremum.Of(((above - below) * DensePolynomial<AlgebraicNumber>.Monomial(1)) - (below * a), below, j, 1);
        ComplexBall first = a.Approximate(64);
        Ball margin = -first.Re - (d + 1) - (((first.Upper.Power(2) >> 1) + second) / (double)j).ToBall();
        return margin.IsPositive ? Magnitude.One + ((Magnitude)j / margin.Lower) : Magnitude.Infinity;
    }
}
