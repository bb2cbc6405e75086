using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Chooses how to sum a convergent hypergeometric series, by the limit z of the ratio of its terms.</summary>
internal static class SeriesMethods
{
    // Nearer to 1 than this, both direct and accelerated summation need hundreds of terms for each bit.
    private const double NearOne = 1.0 / 256;

    // Direct summation is kept while it takes at most so many terms for each bit.
    private const long TermsPerBit = 12;

    /// <summary>A ball around the sum of the term from the index on, at any working precision.</summary>
    public static Func<int, ComplexBall> Enclosure(TermGrowth term, Integer from)
    {
        if (Components(term) is { Length: > 0 } components)
        {
            (Constant Factor, Func<int, ComplexBall> Sum)[] parts = [.. components.Select(part => (part.Factor, Enclosure(part.Term, from)))];
            return bits => parts.Aggregate(ComplexBall.Zero, (total, part) => total + (part.Factor.Enclose(bits) * part.Sum(bits)));
        }

        var series = new TermSeries(term, from);
        Func<int, ComplexBall> sum = Choose(series);
        return bits => sum(bits) * series.Unit(bits);
    }

    // Constants such as pi in the polynomial factor are taken out, which leaves series with algebraic terms.
    private static (Constant Factor, TermGrowth Term)[] Components(TermGrowth term)
    {
        RationalFunction weight = Scalar.FromDense(term.Weight, term.K).Value;
        return weight.Variables.FirstOrDefault(x => x != term.K && !GroundField.IsAlgebraic(x)) is not { } constant ? []
            : [.. weight.ToDense(constant).Coefficients.ToArray().Index().Where(part => !part.Item.IsZero).Select(part =>
                (Judgement.ConstantOf(((RationalFunction)constant).Power(part.Index)), new TermGrowth(term.Carrier * part.Item, term.K)))];
    }

    private static Func<int, ComplexBall> Choose(TermSeries series)
    {
        TermGrowth term = series.Term;
        ComplexBall Direct(int bits) => series.Direct(bits, Limits.Of(Limit.Terms)) ?? throw TooLong();
        if (term.Factorials < 0)
        {
            return Direct;
        }

        ComplexBall z = Judgement.ConstantOf(term.Base).Enclose(Supremum.Bits);
        (double toOne, double toCircle) = ((z - 1).Upper.ToDouble(), 1 - z.Upper.ToDouble());
        bool accelerates = term.HasBaseOne || (toOne > NearOne && toOne > 4 * toCircle), continues = !term.HasBaseOne && toCircle < NearOne;
        Func<int, ComplexBall>? other = (accelerates ? Accelerated(series) : null) ?? (continues ? Continued(series) : null);
        if (other is null && !accelerates && term.Side < 0)
        {
            return Direct;
        }

        other ??= bits => ApproximateGosper.Sum(series, bits);
        return bits => (term.Side < 0 || series.Exact is not null ? series.Direct(bits, TermsPerBit * bits) : null) ?? other(bits);
    }

    private static UndecidedException TooLong() =>
        new($"the series needs more terms than the terms limit of {Limits.Of(Limit.Terms)}; raise it with --limit terms=N", "limit");

    // The partial sums obey a recurrence of order 2, whose constant solution is wanted.
    private static Func<int, ComplexBall>? Accelerated(TermSeries series)
    {
        if (series.Exact is not [var above, var below, var weight])
        {
            return null;
        }

        var prepared = new Lazy<(Trajectory Sums, AsymptoticCoefficient Coefficient)>(() =>
        {
            (DensePolynomial<AlgebraicNumber> a, DensePolynomial<AlgebraicNumber> b) = (above * weight.Shift(Integer.One), below * weight);
            Trajectory sums = new Trajectory(new NumericRecurrence([a, -(a + b), b]), 0, (count, bits) =>
            {
                (ComplexBall sum, ComplexBall next) = series.Partial(count, bits);
                return [sum, sum + (next * weight.Evaluate(count).Approximate(bits))];
            }).Centered();
            var spectrum = new Spectrum(sums.Recurrence);
            return (sums, new AsymptoticCoefficient(spectrum.Circle.Single(local => local.Root.IsOne), 0, Envelope.Of(sums.Recurrence, spectrum)!));
        });
        return bits => prepared.Value.Coefficient.LimitOf(prepared.Value.Sums, bits);
    }

    // The series is a hypergeometric function F at z, which is an ordinary point. With t = x d/dx, its equation is t b(t-1) F = x (t+1) a(t) F.
    private static Func<int, ComplexBall>? Continued(TermSeries series)
    {
        TermGrowth term = series.Term;
        Integer start = RationalRoots.IntegersOfNumerator(Scalar.FromDense(term.Weight, term.K).Value, term.K)
            .Select(root => root + 1).Aggregate(series.From, Integer.Max);
        DensePolynomial<Scalar> weight = term.Weight.Shift(start);
        DensePolynomial<Scalar>[] monic = [(term.Above.Shift(start) * weight.Shift(Integer.One)).Monic(), (term.Below.Shift(start) * weight).Monic()];
        if (monic.Any(p => p.Coefficients.ToArray().Any(c => GroundField.ToNumber(c.Value) is null)))
        {
            return null;
        }

        long head = (start - series.From).Within(Limit.Terms, "the number of terms needed");
        DensePolynomial<AlgebraicNumber>[] exact = Array.ConvertAll(monic, p => p.Map(c => GroundField.ToNumber(c.Value)!.Value));
        (DensePolynomial<AlgebraicNumber> left, DensePolynomial<AlgebraicNumber> right) =
            (exact[1].Shift(-Integer.One) * new DensePolynomial<AlgebraicNumber>(0, 1), exact[0] * new DensePolynomial<AlgebraicNumber>(1, 1));
        List<DensePolynomial<AlgebraicNumber>> coefficients = [];
        for (int i = 0; !left.IsZero; i++)
        {
            // Newton's formula: p(t) is the sum of (Delta^i p)(0) / i! times x^i (d/dx)^i.
            coefficients.Add(new DensePolynomial<AlgebraicNumber>(left[0], -right[0]) * DensePolynomial<AlgebraicNumber>.Monomial(i));
            (left, right) = ((left.Shift(Integer.One) - left) * new Rational(1, i + 1), (right.Shift(Integer.One) - right) * new Rational(1, i + 1));
        }

        var function = new Lazy<Solution>(() => Solution.FromSeries(new Ode(coefficients), 0, [1]));
        return bits =>
        {
            (ComplexBall sum, ComplexBall next) = series.Partial(head, bits);
            return sum + (next * Judgement.ConstantOf(weight[0])
                .Enclose(bits) * function.Value.Continue([Constant.Zero, Judgement.ConstantOf(term.Base)], 1, 1, bits)[0]);
        };
    }
}
