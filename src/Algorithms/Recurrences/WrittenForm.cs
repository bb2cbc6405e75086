using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>Where a summand for n = step k + residue takes k as n / step rounded down, so as to be defined at the other n too.</summary>
internal enum Rounding
{
    Nowhere,
    InDivisors,
    Everywhere,
}

/// <summary>
/// A closed form as one expression for all n. A summand that lives on one residue class is multiplied by roots of unity that cancel on the others.
/// </summary>
internal sealed class WrittenForm(IEnumerable<Summand> summands, Style style, Rounding rounding)
{
    private static readonly Variable Remainder = Variable.Named("#remainder");

    private readonly WrittenTerm[] terms = [.. summands.Select(summand => new WrittenTerm(summand, style))];

    /// <summary>From this n on the text is defined and has the value of the summands.</summary>
    public long Settled => terms.Select(term => (term.Settled * term.Summand.Step) + term.Summand.Residue).Append(0).Max();

    /// <summary>The value of the text; null where it is undefined.</summary>
    public ExactValue? At(long n)
    {
        List<ExactValue> values = [];
        foreach (WrittenTerm term in terms)
        {
            var index = new Rational(n - term.Summand.Residue, term.Summand.Step);
            ExactValue? value = index.IsInteger ? term.At((long)index.Numerator) : term.IsDefined(index, rounding) ? ExactValue.Zero : null;
            if (value is null)
            {
                return null;
            }

            values.Add(value);
        }

        return ExactValue.Sum(values);
    }

    public Expression ToExpression()
    {
        IEnumerable<Expression> parts = terms.OrderBy(term => term.Summand.Carrier.IsOne).SelectMany(Write);
        return TermOrder.Sum([.. parts.SelectMany(part => part is Addition ? part.Children : [part])]);
    }

    // The step times the indicator of a residue class.
    private static Expression Selector(Variable n, int step, int residue)
    {
        Expression Sign(RationalFunction exponent) => new Power(Express.Of(-Rational.One), ValueWriter.Linear(exponent));
        return step == 2
            ? new Addition(new Number(1), residue == 0 ? Sign(n) : new Negation(Sign(n)))
            : Express.Sum([new Number(1), .. Enumerable.Range(1, step - 1).Select(j => Sign(((RationalFunction)n - residue) * new Rational(2 * j, step)))]);
    }

    private IEnumerable<Expression> Write(WrittenTerm term)
    {
        (Variable n, int step, int residue) = (term.Summand.Carrier.Variable, term.Summand.Step, term.Summand.Residue);
        if (step == 1)
        {
            return term.Write();
        }

        RationalFunction index = ((RationalFunction)n - residue) / step, floor = ((RationalFunction)n - Remainder) / step;
        Expression remainder = Express.Sum(Enumerable.Range(1, step - 1).Select(r => Express.Quotient(new Rational(r, step), [Selector(n, step, r)], [])));
        return term.Write(index, floor, rounding, [Selector(n, step, residue)]).Select(text => ExpressionTree.Substitute(text, Remainder.Name, remainder));
    }
}
