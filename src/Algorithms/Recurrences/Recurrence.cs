using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// A homogeneous recurrence with polynomial coefficients whose outer ones have no zero from <see cref="Regular"/> on. There, any
/// <see cref="Order"/> consecutive values fix a solution in both directions, and no solution in closed form has a pole.
/// </summary>
internal sealed class Recurrence
{
    // The least common multiple of several steps is tried only up to here.
    private const int LongestPeriod = 60;

    private readonly Lazy<HypergeometricSolver> hypergeometric;

    /// <summary>Takes a nonzero operator that holds from an index on, and whose trailing coefficient is not zero.</summary>
    public Recurrence(OreOperator linear, Integer from)
    {
        Operator = linear.WithoutDenominators();
        RationalFunction[] watched = [Operator[0], Operator.Leading, Calculus.CommonDenominator(linear.Coefficients)];
        Regular = Index(watched.SelectMany(c => RationalRoots.IntegersOfNumerator(c, linear.Variable)).Select(root => root + 1).Append(from).Append(0).Max());
        hypergeometric = new(() => new HypergeometricSolver(Operator));
    }

    public OreOperator Operator { get; }

    public long Regular { get; }

    public int Order => Operator.Order;

    public HypergeometricSolver Hypergeometric => hypergeometric.Value;

    /// <summary>Independent solutions with values in the ground field that span the hypergeometric ones.</summary>
    public Summand[] Basis => [.. Hypergeometric.Basis.SelectMany(solution => solution.Basis())];

    /// <summary>An index at which values are about to be computed.</summary>
    public static long Index(Integer index) => index.Within(Limit.Terms, "the index from which the recurrence is regular");

    /// <summary>Splits an equation into the recurrence, and a closed form that solves it from the regular index on, or why there is none.</summary>
    public static (Recurrence Homogeneous, Fit Particular) Read(OreOperator linear, Expression? right, long from)
    {
        // Trailing zeros only shift the equation.
        Variable n = linear.Variable;
        int gap = linear.Coefficients.TakeWhile(c => c.IsZero).Count();
        linear = new(linear.Algebra, linear.Coefficients.Skip(gap).Select(c => c.Shift(n, -gap)));
        right = gap == 0 || right is null ? right : ExpressionTree.Substitute(right, n.Name, Express.Of((RationalFunction)n - gap));
        var side = new RightSide(right, n, (Integer)from + gap, linear.Constants);
        var homogeneous = new Recurrence(linear, side.From);
        List<Summand> particular = [];
        foreach (Summand term in side.Summands)
        {
            // The operator maps each class of similar terms to itself, so each must be reached from within its class.
            RationalFunction? rational = linear.Order == 0
                ? term.Rational / linear[0]
                : RationalSolver.Solve(linear, term.Carrier.Ratio, Conjugates.One, term.Rational).Particular;
            if (rational is null)
            {
                bool alone = side.Summands.Count(other => other.Carrier.Equals(term.Carrier)) == 1;
                return (homogeneous, new(null, alone ? null : "constants on the right side may satisfy a relation that is not known here"));
            }

            particular.Add(term with { Rational = rational });
        }

        return (homogeneous, new(particular));
    }

    /// <summary>The closed form, from the regular index on, of the solution with the given values there.</summary>
    public Fit Match(Func<long, ExactValue> value)
    {
        Fit fit = MatchHypergeometric(value);
        foreach (int step in fit.Summands is null ? Periods() : [])
        {
            if (step > LongestPeriod)
            {
                return new(null, $"steps of {step} were not tried");
            }

            List<Fit> parts = [];
            foreach ((Recurrence section, int residue) in Sections(step).Select((section, residue) => (section, residue)))
            {
                parts.Add(section.MatchHypergeometric(k => value((step * k) + residue)));
                if (parts[^1].Summands is null)
                {
                    break;
                }
            }

            if (parts[^1].Summands is not null)
            {
                IEnumerable<Summand> summands =
                    parts.SelectMany((part, residue) => part.Summands!.Select(summand => summand with { Step = step, Residue = residue }));
                return new(Rejoined(Summand.Merge(summands), step)) { From = parts.Max(part => part.From) * step };
            }

            fit = new(null, fit.Doubt ?? parts[^1].Doubt);
        }

        return fit;
    }

    /// <summary>
    /// The steps in which solutions beyond the hypergeometric ones might be hypergeometric. A least step m takes up m dimensions
    /// (Hendriks and Singer, "Solving difference equations in finite terms", 1999).
    /// </summary>
    public int[] Steps()
    {
        NewtonEdge[] edges = [.. NewtonEdge.Of(Operator)];
        return [.. Enumerable.Range(2, Math.Max(Order - Hypergeometric.Dimension - 1, 0)).Where(step => Array.Exists(edges, edge => edge.AllowsStep(step)))];
    }

    /// <summary>For each residue, the recurrence in k of y(step k + residue), for every solution y.</summary>
    public IEnumerable<Recurrence> Sections(int step)
    {
        Variable n = Operator.Variable;
        Polynomial[] relation = Dependence.Exact(Shifts().Where((_, i) => i % step == 0), n);
        return Enumerable.Range(0, step).Select(residue => new Recurrence(
            new(Operator.Algebra, relation.Select(c => (RationalFunction)c.Substitute(n, ((Polynomial)n * step) + residue))),
            new Rational(Regular - residue, step).Ceiling()));
    }

    // A hypergeometric solution that has the same weight on all residue classes is written once.
    private List<Summand> Rejoined(List<Summand> summands, int step)
    {
        foreach (Summand whole in Hypergeometric.Basis.Where(solution => solution.Roots.Degree == 1))
        {
            Summand[] parts = [.. whole.InSteps(step)];
            Summand?[] found = Array.ConvertAll(parts, part => summands.Find(summand => summand with { Rational = part.Rational } == part));
            if (parts.Zip(found, (part, own) => (own?.Rational ?? 0) / part.Rational).Distinct().ToList() is [{ IsZero: false } weight]
                && !weight.Contains(Operator.Variable))
            {
                summands = [.. summands.Where(summand => !found.Contains(summand)), .. whole.Times(weight)];
            }
        }

        return summands;
    }

    private IEnumerable<int> Periods()
    {
        int[] steps = Steps();
        Integer all = steps.Aggregate(Integer.One, (period, step) => Integer.Lcm(period, step));
        return steps.Length == 0 ? [] : steps.Union([(int)Integer.Min(all, int.MaxValue)]);
    }

    // y(n), y(n + 1), ... in terms of the first of them.
    private IEnumerable<RationalFunction[]> Shifts()
    {
        RationalFunction scale = -Operator.Leading.Inverse();
        for (RationalFunction[] vector = [.. Enumerable.Range(0, Order).Select(i => (RationalFunction)(i == 0 ? 1 : 0))]; ;)
        {
            yield return vector;
            RationalFunction[] moved = [0, .. vector.Select(Operator.Algebra.Act)];
            RationalFunction top = moved[^1] * scale;
            vector = [.. moved[..^1].Select((entry, i) => entry + (top * Operator[i]))];
        }
    }

    private Fit MatchHypergeometric(Func<long, ExactValue> value)
    {
        ExactValue[] values = [.. Enumerable.Range(0, Order).Select(i => value(Regular + i))];
        if (Array.TrueForAll(values, v => v.Vanishes() == true))
        {
            return new([]) { From = Regular };
        }

        // A relation among the rows of the solutions' values must hold for the given ones; the rows that make a unit vector give a coefficient.
        Summand[] basis = Basis;
        var rows = new Eliminator();
        ExactValue Combined(Dictionary<int, RationalFunction> weights) => ExactValue.Sum(weights.Select(weight => values[weight.Key] * weight.Value));
        bool certain = true;
        for (int i = 0; i < Order; i++)
        {
            bool? holds = rows.Add(basis.Select(solution => solution.At(Regular + i))) is not { } relation ? true : (values[i] - Combined(relation)).Vanishes();
            if (holds == false)
            {
                return new(null, Hypergeometric.Gap);
            }

            certain &= holds == true;
        }

        return certain
            ? new([.. basis.SelectMany((solution, j) => solution.Times(Combined(rows.Add([(j, RationalFunction.One)])!).Collected()))]) { From = Regular }
            : new(null, "it depends on a relation among constants that could not be decided");
    }
}

/// <summary>A closed form, or else null and, unless it is proved that there is none, what leaves a doubt.</summary>
internal sealed record Fit(List<Summand>? Summands, string? Doubt = null)
{
    /// <summary>An index from which it is proved.</summary>
    public long From { get; init; }
}
