using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>The expansion of solutions at an ordinary or regular singular point, evaluated at another point well inside its disc of convergence.</summary>
internal sealed record Step(AlgebraicNumber Center, LocalBasis Basis, Constant Target)
{
    /// <summary>Whether the path leads from the target to the centre, so that the matrix is to be inverted.</summary>
    public bool Backwards { get; init; }

    /// <summary>The basis is taken in the variable (z - Center) / Unit.</summary>
    public AlgebraicNumber Unit { get; init; } = 1;

    /// <summary>The argument of that variable at the target to within pi/8, which picks the branch of its logarithm.</summary>
    public double Angle { get; init; }

    /// <summary>An estimate of the bits that cancel in the sums.</summary>
    public int LostBits { get; init; }

    /// <summary>
    /// The first Taylor coefficients at the target of the solutions whose coordinates at the centre are the columns of <paramref name="input"/>.
    /// </summary>
    /// <param name="ode">The equation.</param>
    /// <param name="input">The coordinates.</param>
    /// <param name="logFree">Whether those solutions are known to have no logarithms.</param>
    /// <param name="rows">The number of Taylor coefficients.</param>
    /// <param name="precision">The bits wanted.</param>
    public BallMatrix Evaluate(Ode ode, BallMatrix input, bool logFree, int rows, int precision)
    {
        precision += LostBits;
        ComplexBall step = Constant.Offset(Center, Target, precision), variable = step / Unit.Enclose(precision);
        LocalRecurrence<ComplexBall> recurrence = Basis.Recurrence?.Map(c => c.Enclose(precision))
            ?? LocalRecurrence<ComplexBall>.Of(ode.Around(Center, precision), 0);
        var logarithm = new Lazy<ComplexBall>(() => Logarithm(variable, precision));
        var taylor = new DensePolynomial<ComplexBall>[input.Columns.Count];
        foreach (IndicialRoot[] all in Basis.Classes)
        {
            IndicialRoot[] members = [.. all.SkipWhile(root => input.Columns.All(column => Coordinates(column, root).All(c => c.IsZero)))];
            int[] columns = [.. Enumerable.Range(0, taylor.Length).Where(j => members.Any(root => Coordinates(input.Columns[j], root).Any(c => !c.IsZero)))];
            if (columns.Length == 0)
            {
                continue;
            }

            AlgebraicNumber leader = members[0].Value;
            ComplexBall exponent = leader.Enclose(precision);
            FreeTerm[] free = Array.ConvertAll(members, root =>
            {
                long index = LocalBasis.Gap(leader, root.Value)!.Value.Within(Limit.Terms, "the distance between two local exponents");
                ComplexBall scale = variable.Power(index).WithPrecision(precision);
                ComplexBall[][] values = [.. columns.Select(j => Coordinates(input.Columns[j], root).Select(c => c * scale).ToArray())];
                return new FreeTerm(index, values, logFree ? 1 : Basis.LogLength(root));
            });
            var series = new LocalSeries(recurrence.Rescaled(exponent, step), free, rows) { Exact = ExactForm(ode, leader) };
            ComplexBall[][][] sums = series.Sum([.. Basis.Elements.Select(element => RootAfterShift(element.Exponent, leader))], precision);
            DensePolynomial<ComplexBall> power = BinomialSeries(exponent, rows) * Power(variable, leader, logarithm, precision);
            for (int i = 0; i < columns.Length; i++)
            {
                taylor[columns[i]] = DensePolynomial<ComplexBall>.MultiplyAdd(taylor[columns[i]], power, WithLogarithms(sums[i], logarithm, precision), rows);
            }
        }

        // So far the series are in t, where z = Center + step (1 + t).
        ComplexBall[] scales = [.. Enumerable.Range(0, rows).Select(row => step.Power(row))];
        return BallMatrix.Tabulate(rows, taylor.Length, (row, column) => taylor[column][row] / scales[row]);
    }

    private static IEnumerable<ComplexBall> Coordinates(ComplexBall[] column, IndicialRoot root) =>
        Enumerable.Range(0, root.Multiplicity).Select(k => column[root.IndexOf(k)]);

    private static ComplexBall RootAfterShift(AlgebraicNumber root, AlgebraicNumber leader) => root == leader ? default : Constant.Offset(leader, root, 60);

    // (1 + t)^exponent.
    private static DensePolynomial<ComplexBall> BinomialSeries(ComplexBall exponent, int length)
    {
        var coefficients = new ComplexBall[length];
        for (int i = 0; i < length; i++)
        {
            coefficients[i] = i == 0 ? 1 : coefficients[i - 1] * (exponent - (i - 1)) / i;
        }

        return new(coefficients);
    }

    // The sum of f_k(t) (logarithm + log(1 + t))^k / k!, where sums[i][k] is the coefficient of t^i in f_k.
    private static DensePolynomial<ComplexBall> WithLogarithms(ComplexBall[][] sums, Lazy<ComplexBall> logarithm, int precision)
    {
        DensePolynomial<ComplexBall> total = default;
        for (int k = sums.Max(sum => sum.Length) - 1; k >= 0; k--)
        {
            var factor = DensePolynomial<ComplexBall>.Tabulate(total.IsZero ? 0 : sums.Length, i =>
                i == 0 ? logarithm.Value / (k + 1) : ComplexBall.From(new Rational(i % 2 == 0 ? -1 : 1, i * (k + 1)), precision));
            total = DensePolynomial<ComplexBall>.MultiplyAdd(new([.. sums.Select(sum => sum.ElementAtOrDefault(k))]), total, factor, sums.Length);
        }

        return total;
    }

    // Quarter turns bring the variable near the positive axis, where the principal branch is the one that the angle picks.
    private long QuarterTurns => (long)Math.Round(Angle / (Math.PI / 2));

    private ComplexBall Logarithm(ComplexBall variable, int precision)
    {
        ComplexBall turned = Elementary.Log(variable * ComplexBall.I.Power(-QuarterTurns & 3), precision);
        return QuarterTurns == 0 ? turned : turned + ((ComplexBall)((Elementary.Pi(precision) * QuarterTurns) >> 1)).TimesI();
    }

    private ComplexBall Power(ComplexBall variable, AlgebraicNumber exponent, Lazy<ComplexBall> logarithm, int precision)
    {
        if (exponent.IsRational && (exponent * 2).ToRational() is { IsInteger: true, Numerator: { BitLength: < 40 } halves })
        {
            if (halves.IsEven)
            {
                return variable.Power((long)halves / 2);
            }

            if (QuarterTurns % 2 == 0)
            {
                long halfTurns = QuarterTurns / 2;
                return ((halfTurns % 2 == 0 ? variable : -variable).Sqrt() * ComplexBall.I.Power(halfTurns & 3)).Power((long)halves);
            }
        }

        return Elementary.Exp(exponent.Enclose(precision) * logarithm.Value, precision);
    }

    private ExactForm? ExactForm(Ode ode, AlgebraicNumber leader)
    {
        if (Target.Exact is not { } target)
        {
            return null;
        }

        // The degree of the field of all the numbers is at most the product over its distinct parts.
        var fields = new List<NumberField>();
        foreach (AlgebraicNumber number in ode.Coefficients.SelectMany(c => c.Coefficients.ToArray()).Concat([Center, target, leader]))
        {
            if (number.Field is { } own && !fields.Exists(own.IsSame))
            {
                fields.Add(own);
            }
        }

        return new(
            () => (Basis.Recurrence ?? LocalRecurrence<AlgebraicNumber>.Of(ode.Around(Center), 0)).Rescaled(leader, target - Center),
            fields.Aggregate(1, (degree, own) => Math.Min(degree * own.Degree, 1000)),
            (Constant.Height(Center) * Math.Max(ode.Coefficients[^1].Degree, 1)) + Constant.Height(target));
    }
}
