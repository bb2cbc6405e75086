using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>
/// The limit of the quotient of two P-recursive sequences: the quotient of their coefficients of the dominant solution of a common recurrence.
/// </summary>
internal static class QuotientLimit
{
    private const string Reason = "one solution of the recurrence outgrows the others, and the denominator contains it";

    public static Judgement Of(Sequence numerator, Sequence denominator)
    {
        (SequenceTail above, SequenceTail below) = (Least(SequenceTail.Of(numerator)), Least(SequenceTail.Of(denominator)));
        if (above.IsZero || below.IsZero)
        {
            return below.IsZero ? new("the denominator is 0 from some index on") { IsUndefined = true }
                : Judgement.Of(Values.ExactValue.Zero, "the numerator is 0 from some index on");
        }

        OreOperator common = OperatorArithmetic.Lclm(above.Operator, below.Operator);
        long from = Math.Max(above.Start, below.Start);
        (SequenceTail u, SequenceTail v) = (SequenceTail.Of(common, from, above.Term), SequenceTail.Of(common, from, below.Term));
        int pivot = Array.FindIndex(v.Window, term => Judgement.IsNonZero(Judgement.ConstantOf(term).Enclose));
        if (pivot >= 0 && u.Window.Zip(v.Window).All(pair => ((pair.First * v.Window[pivot]) - (pair.Second * u.Window[pivot])).IsZero))
        {
            return Judgement.Of((u.Window[pivot] / v.Window[pivot]).Value, "the numerator is a multiple of the denominator");
        }

        if (new Spectrum(v.Recurrence).AllConverge && SequenceLimit.Of(below) is { IsRigorous: true } bottom && Judgement.IsNonZero(bottom.Enclose!))
        {
            return SequenceLimit.Of(above).Times(bottom.Inverse()) with { Reason = "both sequences converge, and the denominator not to 0" };
        }

        int step = v.Recurrence.FactorialGrowth.Denominator.Within(Limit.Order, "the ramification of the recurrence");
        Judgement? Divide(SequenceTail top, SequenceTail bottom) => step == 1 ? Dominant(top, bottom, allowPowers: true) : Contracted(top, bottom, step);

        // A sequence whose own recurrence has only smaller solutions lacks the dominant one exactly.
        int order = LargestSolutions.Compare(above.Recurrence, below.Recurrence);
        return (order > 0 ? Divide(v, u) : Divide(u, v)) switch
        {
            { Converges: true } when order > 0 => new("the numerator outgrows every solution of the recurrence of the denominator"),
            { Converges: true } when order < 0 =>
                Judgement.Of(Values.ExactValue.Zero, "the denominator outgrows every solution of the recurrence of the numerator"),
            { } judgement when order <= 0 => judgement,
            _ => throw new UndecidedException("no single solution of the recurrence could be shown to outgrow the others and to be part of the denominator"),
        };
    }

    private static SequenceTail Least(SequenceTail tail) => !tail.IsZero && tail.Smaller() is { } smaller ? Least(smaller) : tail;

    // Solutions like n!^(a/step) have an integer power along a residue class. One that outgrows the others there by more than any power does so along all.
    private static Judgement? Contracted(SequenceTail u, SequenceTail v, int step)
    {
        (OreOperator full, Variable n) = (v.Operator, v.Operator.Variable);
        var leap = new OreOperator(full.Algebra, [.. Enumerable.Repeat(RationalFunction.Zero, step), 1]);
        IEnumerable<RationalFunction[]> Powers()
        {
            for (OreOperator power = full.Algebra.Scalar(1); ; power = OreOperator.RightDivide(leap * power, full).Remainder)
            {
                yield return [.. Enumerable.Range(0, full.Order).Select(i => power[i])];
            }
        }

        var along = new OreOperator(full.Algebra, Dependence.Exact(Powers(), n)
            .Select(c => (RationalFunction)c.Substitute(n, ((Polynomial)n * step) + v.Start)));
        SequenceTail Along(SequenceTail tail) => SequenceTail.Of(along, 0, j => tail.Term(v.Start + (step * j)));
        return along.Order == full.Order && full.Constants.All(constant => constant.IsRadical) ? Dominant(Along(u), Along(v), allowPowers: false) : null;
    }

    private static Judgement? Dominant(SequenceTail above, SequenceTail below, bool allowPowers)
    {
        (Trajectory u, Trajectory v) = (above.Trajectory(), below.Trajectory());
        var largest = new LargestSolutions(v.Recurrence);
        (u, v) = (u.Rescaled(largest.Power, largest.Root), v.Rescaled(largest.Power, largest.Root));
        Spectrum spectrum = largest.Spectrum;
        return Envelope.Of(v.Recurrence, spectrum) switch
        {
            { Leaders: 1 } envelope => ByCone(u, v, envelope),
            { } envelope when spectrum.IsRegular && allowPowers =>
                ByPowers(u, v, largest.Exponents.ConvertAll(one => new AsymptoticCoefficient(one.Local, one.Exponent, envelope))),
            _ => null,
        };
    }

    // Once the first mode of v is its largest, v is dominant and the limit x exists. Then u - x v is not, so its first mode is never the largest.
    private static Judgement? ByCone(Trajectory u, Trajectory v, Envelope envelope)
    {
        static Magnitude Rest(IEnumerable<ComplexBall> modes) => modes.Skip(1).Select(mode => mode.Upper).DefaultIfEmpty().Max();
        ComplexBall[] Modes(Trajectory solution, long index, int bits) => envelope.Modes(solution.Window(index, bits), index);
        long first = Divergence.Checkpoints(v, envelope.Separates).FirstOrDefault(
            index => envelope.Separates(index) && Modes(v, index, Supremum.Bits) is var modes && modes[0].Lower > Rest(modes) << 1, -1);
        return first < 0 ? null : new(Reason, bits =>
        {
            for (long index = first; ;)
            {
                int precision = bits + 32 + (2 * v.Recurrence.Order * (int)Math.Log2(index));
                (ComplexBall[] top, ComplexBall[] bottom) = (Modes(u, index, precision), Modes(v, index, precision));
                ComplexBall estimate = top[0] / bottom[0];
                ComplexBall[] difference = [.. top.Zip(bottom, (a, b) => a - (estimate * b))];
                Magnitude error = Rest(difference) / Magnitude.LowerDifference(bottom[0].Lower, Rest(bottom));
                double reached = (top.Max(mode => mode.Upper) / bottom[0].Lower).Log2 - error.Log2;
                if (reached >= bits || difference.Skip(1).All(mode => mode.ContainsZero))
                {
                    return estimate.Widened(error);
                }

                index += (long)((index - v.Start + 8) * Math.Clamp((1.1 * bits / Math.Max(reached, 1)) - 1, 0.25, 16));
            }
        });
    }

    // The largest solutions differ from the next by powers of n or of log(n). If there are several, the two sequences must contain them in one proportion.
    private static Judgement? ByPowers(Trajectory u, Trajectory v, List<AsymptoticCoefficient> largest)
    {
        if (largest is [var only])
        {
            return Judgement.IsNonZero(bits => only.Coefficients([v], bits)[0])
                ? new(Reason, bits => only.Coefficients([u, v], bits) is [var top, var bottom] ? top / bottom : ComplexBall.Indeterminate)
                : null;
        }

        bool differ = Judgement.IsNonZero(bits =>
        {
            List<ComplexBall[]> pairs = largest.ConvertAll(coefficient => coefficient.Coefficients([u, v], bits));
            return pairs.SelectMany(a => pairs.Select(b => (a[0] * b[1]) - (a[1] * b[0]))).MaxBy(determinant => determinant.Lower);
        });
        return differ ? new("the recurrence has several largest solutions, and the two sequences contain them in different proportions") : null;
    }
}
