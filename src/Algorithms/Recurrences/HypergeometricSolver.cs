using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// The hypergeometric solutions of a recurrence with polynomial coefficients and a nonzero trailing one (Petkovsek, 1992).
/// As in van Hoeij (1999), a candidate is one exponent for each class of factors, and must meet Fuchs's relations at infinity.
/// </summary>
internal sealed class HypergeometricSolver
{
    // Up to this many candidates, testing them at infinity is cheaper than narrowing the exponents.
    private const int FewCandidates = 64;

    private readonly OreOperator recurrence;
    private readonly Variable n;
    private readonly List<Summand> basis = [];
    private List<Variable> radicals;
    private long visited;

    public HypergeometricSolver(OreOperator recurrence)
    {
        Limits.Require(Limit.Terms, Math.Pow(recurrence.Order, 3), "the cube of the order of a recurrence to solve");
        (n, radicals) = (recurrence.Variable, [.. recurrence.Constants.Where(v => v.IsRadical)]);
        this.recurrence =
            new(recurrence.Algebra, RationalSolver.Cleared([.. recurrence.Coefficients.Select((c, i) => i == 0 || i == recurrence.Order ? c.Factored() : c)]));
        if (recurrence.Order == 1)
        {
            (Carrier carrier, RationalFunction rational) = Carrier.Of(-this.recurrence[0] / this.recurrence[1], n, radicals);
            basis.Add(new(rational, carrier, Conjugates.One));
        }
        else if (NewtonEdge.Of(this.recurrence).Where(edge => edge.Growth.IsInteger).ToList() is [_, ..] edges)
        {
            List<Choice> choices = Choices();
            edges.ForEach(edge => Search(edge, choices));
            Gap = Dimension == recurrence.Order ? null : Gap;
        }
    }

    /// <summary>Independent solutions, each of which stands for one for every conjugate.</summary>
    public IReadOnlyList<Summand> Basis => basis;

    public int Dimension => basis.Sum(solution => solution.Roots.Degree);

    /// <summary>Null if the basis spans all hypergeometric solutions over the algebraic closure; else why it might not.</summary>
    public string? Gap { get; private set; }

    // The roots of one factor get one exponent. That loses nothing if only one is possible, and else square roots may split the factor.
    private List<Choice> Choices()
    {
        List<Choice> choices =
            [.. ShiftClass.Of(RadicalFactorization.Of(recurrence[0], n, radicals), RadicalFactorization.Of(recurrence.Leading, n, radicals), n)
            .Select(shifts => new Choice(shifts, shifts.Base.Degree(n), ShiftClass.Trace(shifts.Base, n), -shifts.Leading.Length, shifts.Trailing.Length))];
        bool many = choices.Aggregate(1.0, (count, choice) => count * (choice.Most - choice.Least + 1)) > FewCandidates;
        choices = choices.ConvertAll(choice => (many || choice.Degree > 1) && ValuationGrowth.Of(recurrence, choice.Shifts) is var (least, most)
            ? choice with { Least = least, Most = most }
            : choice);
        Choice[] open = [.. choices.Where(choice => choice.Degree > 1 && choice.Least < choice.Most)];
        foreach (Choice choice in open.Where(choice => choice.Degree == 2))
        {
            if (((choice.Trace * choice.Trace) - (4 * choice.Shifts.Base.Substitute(n, 0))).Factored() is { Rest.IsOne: true } discriminant
                && discriminant.Factors.All(f => f.Exponent % 2 == 0) && (discriminant.Scale.Numerator * discriminant.Scale.Denominator).BitLength < 48)
            {
                radicals = [.. radicals.Union(Radicals.SquareRoot(discriminant.Scale).Variables)];
                return Choices();
            }
        }

        string? factor = open.Length == 0 ? null : RationalReader.Excerpt(Express.Of(open[0].Shifts.Base.Shift(n, open[0].Shifts.Least).Numerator()));
        Gap = factor is null ? null : $"terms that treat the roots of {factor} differently were not tried";
        return choices;
    }

    private void Search(NewtonEdge edge, List<Choice> choices)
    {
        int growth = (int)edge.Growth.Numerator;
        RationalFunction characteristic = RationalFunction.FromDense(edge.Characteristic, Conjugates.Root);
        foreach ((RationalFunction minimal, int multiplicity) in RadicalFactorization.Of(characteristic, Conjugates.Root, radicals))
        {
            (RationalFunction constant, Conjugates roots) = minimal.Degree(Conjugates.Root) == 1
                ? (Conjugates.Root - minimal, Conjugates.One)
                : (1, new(minimal));

            // With a shift quotient z n^growth (1 + t/n + ...), t is a root of the indicial polynomial, up to an integer.
            RationalFunction[] twisted = RationalSolver.Cleared(RationalSolver.Twist(recurrence, constant * RationalFunction.FromIrreducible(n, growth)));
            RationalFunction[] exponents = [.. RadicalFactorization.Of(new PolynomialSolver(twisted, n, roots).Indicial().First(), n, radicals)
                .Where(factor => factor.Base.Degree(n) == 1).Select(factor => n - factor.Base)];
            int found = 0;
            foreach (int[] candidate in exponents.Length == 0 ? [] : Candidates(choices, new int[choices.Count], 0, growth, 0, exponents))
            {
                RationalFunction ratio = choices.Zip(candidate).Aggregate(constant, (product, pair) => product * pair.First.Ratio(pair.Second, n));
                if (RationalSolver.Solve(recurrence, ratio, roots, 0).Basis is [_, ..] solutions)
                {
                    (Carrier carrier, RationalFunction rational) = Carrier.Of(ratio, n, radicals);
                    basis.AddRange(solutions.Select(solution => new Summand(solution * rational, carrier, roots)));
                    if ((found += solutions.Count) == multiplicity)
                    {
                        break;
                    }
                }
            }
        }
    }

    private IEnumerable<int[]> Candidates(List<Choice> choices, int[] chosen, int next, int growth, RationalFunction trace, RationalFunction[] exponents)
    {
        Computation.ThrowIfCancelled();
        Limits.Require(Limit.Terms, ++visited, "the number of candidates for a hypergeometric solution");
        if (growth < choices.Skip(next).Sum(choice => choice.Least * choice.Degree) || growth > choices.Skip(next).Sum(choice => choice.Most * choice.Degree))
        {
            return [];
        }

        if (next == choices.Count)
        {
            return Array.Exists(exponents, exponent => (exponent - trace).IsInteger) ? [chosen] : [];
        }

        Choice current = choices[next];
        return Enumerable.Range(current.Least, Math.Max(current.Most - current.Least + 1, 0)).SelectMany(exponent =>
        {
            chosen[next] = exponent;
            return Candidates(choices, chosen, next + 1, growth - (exponent * current.Degree), trace + (current.Trace * exponent), exponents);
        });
    }

    private sealed record Choice(ShiftClass Shifts, int Degree, RationalFunction Trace, int Least, int Most)
    {
        // Any shifts would do, but the recurrence's own keep the rational part small.
        public RationalFunction Ratio(int exponent, Variable n) => (exponent > 0 ? Shifts.Trailing : Shifts.Leading).Take(Math.Abs(exponent))
            .Aggregate(RationalFunction.One, (product, shift) => product * Shifts.Base.Shift(n, shift).Factored().Power(Math.Sign(exponent)));
    }
}
