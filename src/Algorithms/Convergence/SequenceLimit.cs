using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Recurrences;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Decides whether a P-recursive sequence converges, and gives its limit.</summary>
/// <remarks>
/// Convergence is proved only exactly: every formal solution of some recurrence of the sequence converges. Divergence is proved exactly,
/// or by a ball that shows a divergent solution to be present. What is left needs a test of a transcendental number for 0.
/// </remarks>
internal static class SequenceLimit
{
    public static Judgement Of(Sequence sequence) => Of(SequenceTail.Of(sequence));

    public static Judgement Of(SequenceTail tail)
    {
        if (tail.IsZero)
        {
            return Judgement.Of(ExactValue.Zero, "the terms are 0 from some index on");
        }

        if (tail.Recurrence.Degree == 0 && ConstantCoefficients(tail) is { } exact)
        {
            return exact;
        }

        Trajectory solution = tail.Trajectory();
        var spectrum = new Spectrum(solution.Recurrence);
        if (spectrum.AllConverge)
        {
            return !spectrum.Fates.Contains(Fate.Settles) ? Judgement.Of(ExactValue.Zero, "all solutions of its recurrence tend to 0")
                : Convergent(solution, spectrum).WithExact(IsSmall(tail.Operator) ? Explicit(tail, spectrum)?.Exact : null);
        }

        if (spectrum.MostConvergent == 0 && Array.Exists(tail.Window, term => Judgement.IsNonZero(Judgement.ConstantOf(term).Enclose)))
        {
            return new("no solution of its recurrence converges, apart from 0");
        }

        if (tail.Smaller() is { } smaller)
        {
            return Of(smaller);
        }

        return Divergence.Prove(solution, spectrum) is { } reason ? new(reason) : Explicit(tail, spectrum) ?? throw new UndecidedException(
            spectrum.Fates.Contains(Fate.Diverges)
                ? "the recurrence has divergent solutions; the sequence could not be shown to contain one, and no smaller recurrence was found that excludes them"
                : "the recurrence has oscillating solutions whose leading terms do not tell whether they tend to 0");
    }

    // Whether a closed form is worth seeking when only its value would come of it.
    private static bool IsSmall(OreOperator recurrence) =>
        recurrence.Order <= 3 && recurrence.Coefficients.All(c => ExactSeries.IsSmall(Scalar.Dense(c, recurrence.Variable)));

    private static Judgement Convergent(Trajectory solution, Spectrum spectrum)
    {
        Envelope? envelope = Envelope.Of(solution.Recurrence, spectrum) is { IsPolynomial: true } proved ? proved : null;
        var coefficient = new AsymptoticCoefficient(spectrum.Circle.Single(local => local.Root.IsOne), 0, envelope);
        return new("all solutions of its recurrence converge", bits => coefficient.LimitOf(solution, bits)) { IsRigorous = envelope is not null };
    }

    // The verdict from a closed form; or from having none, if the convergent solutions are known to be just those that have one.
    private static Judgement? Explicit(SequenceTail tail, Spectrum spectrum)
    {
        Judgement Judge(Expression form) => TermLimit.Of(NumericInput.Prepare(GroundField.Spell(form)), tail.Operator.Variable);
        if (!tail.Operator.Constants.All(constant => constant.IsRadical))
        {
            return null;
        }

        try
        {
            long from = Math.Max(tail.Start, 0);
            ClosedFormResult closed = ClosedForms.Find(tail.Operator, null, from, n => tail.Term(n).Value, from);
            if (closed.Form is { } form)
            {
                return Judge(form);
            }

            bool isProved = closed.NoneExists && !spectrum.AllConverge
                && !Array.Exists(tail.Window, term => GroundField.HasOpaque(term.Value) || GroundField.HasGenerator(term.Value));
            return isProved && Solutions(tail.Operator, from).Count(solution => Judge(solution).Converges) == spectrum.MostConvergent
                ? new("the convergent solutions of its recurrence are sums of hypergeometric terms, and it is not one")
                : null;
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    private static IEnumerable<Expression> Solutions(OreOperator recurrence, long from) => new Recurrence(recurrence, from).Hypergeometric.Basis
        .SelectMany(solution => new WrittenTerm(solution, Style.Continuous, anyMultiple: true).Write());

    // The generating function is A(z) / C(z), and in lowest terms its poles are those that the sequence has (thesis, after THM:algnos).
    // With constants that are not algebraic, a pole that seems to stay may cancel; there is then no verdict here.
    private static Judgement? ConstantCoefficients(SequenceTail tail)
    {
        var below = new DensePolynomial<Scalar>([.. tail.Operator.Coefficients.Reverse().Select(c => (Scalar)c)]);
        var above = DensePolynomial<Scalar>.MultiplyAdd(default, below, new([.. tail.Window]), below.Degree);
        DensePolynomial<Scalar> common = DensePolynomial<Scalar>.Gcd(above, below);
        (above, below) = (above / common, below / common);
        var least = new NumericRecurrence(below.Monic().Coefficients.ToArray().Reverse()
            .Select(c => new DensePolynomial<AlgebraicNumber>(GroundField.ToNumber(c.Value)!.Value)));
        if (new Spectrum(least).AllConverge)
        {
            Scalar limit = below.Evaluate(1).IsZero ? -above.Evaluate(1) / below.Derivative().Evaluate(1) : 0;
            return Judgement.Of(limit.Value,
                "it has constant coefficients, and its generating function has no pole in the closed unit disc but a simple one at 1");
        }

        return Array.Exists(tail.Window, term => GroundField.HasOpaque(term.Value)) ? null
            : new("it has constant coefficients, and its generating function has a pole in the closed unit disc other than a simple one at 1");
    }
}
