using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>All solutions of an equation that have a closed form: a basis for the homogeneous one, and one solution for the right side.</summary>
internal sealed class GeneralSolution
{
    private readonly Recurrence recurrence;
    private readonly List<Expression> basis = [];

    // Spans the first values of the solutions found so far.
    private readonly Eliminator found = new();

    public GeneralSolution(OreOperator linear, Expression? right, long from)
    {
        (recurrence, Fit particular) = Recurrence.Read(linear, right, from);
        (From, Doubt) = (recurrence.Regular, recurrence.Hypergeometric.Gap);
        foreach (WrittenTerm term in recurrence.Hypergeometric.Basis.Select(solution => new WrittenTerm(solution, Style.Continuous, anyMultiple: true)))
        {
            basis.AddRange(term.Write());
            From = Math.Max(From, term.Settled);
        }

        foreach (int step in recurrence.Steps().Where(_ => basis.Count < Order))
        {
            AddInterlaced(step);
        }

        Doubt = particular.Doubt ?? (basis.Count == Order ? null : Doubt);
        Particular = right is null || particular.Summands is null ? null : Write(particular.Summands);
    }

    public int Order => recurrence.Order;

    public IReadOnlyList<Expression> Basis => basis;

    /// <summary>Null for a homogeneous equation, and if no solution has a closed form.</summary>
    public Expression? Particular { get; }

    /// <summary>An index from which all these are defined and are solutions.</summary>
    public long From { get; private set; }

    /// <summary>Null if it is proved that no solution in closed form is missing; else why one might be.</summary>
    public string? Doubt { get; private set; }

    private Expression Write(List<Summand> summands)
    {
        var form = new WrittenForm(Summand.Merge(summands), Style.Continuous, Rounding.Nowhere);
        From = Math.Max(From, form.Settled);
        return form.ToExpression();
    }

    // The solutions whose every section has the first values of a combination of that section's hypergeometric solutions.
    private void AddInterlaced(int step)
    {
        Array.ForEach(recurrence.Basis, solution => found.Add(Enumerable.Range(0, Order).Select(i => solution.At(recurrence.Regular + i))));
        Recurrence[] sections = [.. recurrence.Sections(step)];
        long[][] indices =
            [.. sections.Select((section, residue) => Enumerable.Range(0, section.Order).Select(i => ((section.Regular + i) * step) + residue).ToArray())];
        var columns = new Eliminator();
        List<Summand> closed = [];
        foreach ((Recurrence section, int residue) in sections.Select((section, residue) => (section, residue)))
        {
            Doubt ??= section.Hypergeometric.Gap;
            foreach (Summand solution in section.Basis)
            {
                closed.Add(solution with { Step = step, Residue = residue });
                columns.Add(Enumerable.Range(0, section.Order).Select(i => ((residue * Order) + i, solution.At(section.Regular + i))));
            }
        }

        for (int unit = 0; unit < Order; unit++)
        {
            RationalFunction[] first = [.. Enumerable.Range(0, Order).Select(i => (RationalFunction)(i == unit ? 1 : 0))];
            var solution = new Unrolling(recurrence.Operator, recurrence.Regular, [.. first.Select(value => (Scalar)value)]);
            if (columns.Add(
                indices.SelectMany((own, residue) => own.Select((n, i) => ((residue * Order) + i, solution.Terms(n, n + 1)[0].Value)))) is not { } relation)
            {
                continue;
            }

            if (found.Add(first.Select((value, i) => value - relation.GetValueOrDefault(closed.Count + i, 0))) is null)
            {
                From = Math.Max(From, indices.Max(own => own[0] - step + 1));
                basis.Add(Write(
                    [.. relation.Where(weight => weight.Key < closed.Count).SelectMany(weight => closed[weight.Key].Times((ExactValue)weight.Value))]));
            }
        }
    }
}
