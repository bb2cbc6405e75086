using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>
/// The sum U(n) of one hypergeometric term T over a range on which every factor of T is finite, with the recurrence L U = Right.
/// </summary>
internal sealed record TelescopedPiece(SumRange Range, ExactValue Term, TermCertificate Certificate, Germ Right)
{
    /// <summary>The telescoper as an operator on all n, for the sequence that is zero off the class.</summary>
    public OreOperator Operator
    {
        get
        {
            (OreOperator own, int step) = (Certificate.Telescoper, Range.NClass.Modulus);
            return step == 1 ? own : new(own.Algebra, Enumerable.Range(0, (own.Order * step) + 1)
                .Select(i => i % step == 0 ? own[i / step].Substitute(own.Variable, Range.NClass.Number(own.Variable)) : 0));
        }
    }

    /// <summary>
    /// Sums L T = G(k + 1) - G(k), for G = R T. That identity of meromorphic functions holds at each point where all its terms are finite.
    /// So it is used only where every T(n + i, k) lies in its own range and G has no pole; all other terms are added one by one.
    /// </summary>
    /// <returns>Null if the ranges at n, n + 1, ... have no common part.</returns>
    public static TelescopedPiece? Create(SumRange range, ExactValue term, CertificateStore certificates, Threshold threshold)
    {
        (Variable n, Variable k, Line low, Line high) = (range.Sum.N, range.Sum.K, range.Low!.Value, range.High!.Value);
        TermCertificate certificate = certificates.For(term, n, k);
        OreOperator telescoper = certificate.Telescoper;
        Line bottom = low.Slope.Sign > 0 ? low.Shift(telescoper.Order) : low, top = high.Slope.Sign < 0 ? high.Shift(telescoper.Order) : high;
        if (!(bottom < top))
        {
            return null;
        }

        List<(Residue, ExactValue)> terms = [];
        void Add(ExactValue value, Line from, Line to) => terms.AddRange(value.IsEmpty ? [] : Germ.Terms(n, from, to, (members, index) =>
            (members == Residue.All ? value : value.Substitute(n, members.Member(n), n, k)).Substitute(k, index, n)));

        ExactValue[] shifted = [.. telescoper.Coefficients.Select((coefficient, i) => term.Substitute(n, n + (RationalFunction)i, n, k) * coefficient)];
        foreach ((int i, ExactValue value) in shifted.Index())
        {
            Add(value, low.Shift(i), bottom);
            Add(value, top, high.Shift(i));
        }

        ExactValue antidifference = term * certificate.Ratio;
        Polynomial[] poles = [.. antidifference.Terms.SelectMany(part => part.Coefficient.Factors).Where(factor => factor.Exponent < 0)
            .Select(factor => factor.Base)];
        foreach ((Line? first, Line? end, bool onPole) in Region.Sweep(threshold, k, bottom, top, region => poles.Any(region.Vanishes)))
        {
            (Line from, Line to) = (first!.Value, end!.Value);
            if (!onPole && from < to + -1)
            {
                threshold.RequireOrder(from, to + -1);
                Add(-antidifference, from, from + 1);
                from = to + -1;
                Add(antidifference, from, to);
            }

            Array.ForEach(shifted, value => Add(value, from, to));
        }

        return new(range, term, certificate, new Germ(n, terms));
    }
}
