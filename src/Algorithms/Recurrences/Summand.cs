using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// A part of a closed form: the sum over the <paramref name="Roots"/> z of <paramref name="Rational"/>(k, z) z^k <paramref name="Carrier"/>(k),
/// times a constant, at n = <see cref="Step"/> k + <see cref="Residue"/>, and 0 at all other n. The carrier's variable stands for k.
/// </summary>
internal sealed record Summand(RationalFunction Rational, Carrier Carrier, Conjugates Roots)
{
    public Monomial Constant { get; init; } = Monomial.One;

    public int Step { get; init; } = 1;

    public int Residue { get; init; }

    /// <summary>The summands with similar ones added up.</summary>
    public static List<Summand> Merge(IEnumerable<Summand> summands) =>
    [
        .. summands.GroupBy(summand => summand with { Rational = 1 })
            .Select(similar => similar.Key with { Rational = RationalFunction.Sum(similar.Select(summand => summand.Rational)) })
            .Where(sum => !sum.Rational.IsZero),
    ];

    /// <summary>The value without the constant, at a k that is no pole and not negative.</summary>
    public RationalFunction At(long k) => Roots.Trace(Rational.Substitute(Carrier.Variable, k), k) * Carrier.At(k);

    /// <summary>The multiples by the powers of the root, which span over the ground field what the conjugate terms span.</summary>
    public IEnumerable<Summand> Basis() => Enumerable.Range(0, Roots.Degree).Select(power => this with { Rational = Roots.Reduce(Rational, power) });

    /// <summary>The same sequence with one summand for each residue class, if it has no step yet and that power of its root lies in the ground field.</summary>
    public IEnumerable<Summand> InSteps(int step)
    {
        Variable n = Carrier.Variable;
        RationalFunction power = Roots.Reduce(1, step);
        return Step > 1 || power.Contains(Conjugates.Root) ? [this] : Enumerable.Range(0, step).Select(residue =>
        {
            RationalFunction index = ((RationalFunction)n * step) + residue;
            (Carrier carrier, RationalFunction rest) =
                Carrier.Of(ShiftClass.Product(Carrier.Ratio, n, step).Substitute(n, index) * power, n, Carrier.Ratio.Variables);
            RationalFunction rational = Roots.Trace(Rational, residue).Substitute(n, index) * rest * Carrier.At(residue) / rest.Substitute(n, 0);
            return new Summand(rational, carrier, Conjugates.One) { Constant = Constant, Step = step, Residue = residue };
        });
    }

    /// <summary>The multiple by a constant, with one summand for each of its terms.</summary>
    public IEnumerable<Summand> Times(ExactValue factor) =>
        (factor * new ExactValue(1, Constant)).Terms.Select(term => this with { Rational = Rational * term.Coefficient, Constant = term.Monomial });
}
