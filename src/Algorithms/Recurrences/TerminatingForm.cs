using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// A term such as binomial(5, n) for a sequence of first order that ends in zeros, whose closed form would otherwise be 0 with a long list of exceptions.
/// It is the term of the recurrence with a parameter for the last index that is not zero, with that index put back.
/// </summary>
internal static class TerminatingForm
{
    private static readonly Variable Last = Variable.Named("#last");

    /// <summary>A proved form, from the least index on, of a sequence that is zero from <paramref name="end"/> on; null if there is no such term.</summary>
    public static Expression? Find(OreOperator firstOrder, long least, long end, Func<long, ExactValue?> value)
    {
        Variable n = firstOrder.Variable;
        RationalFunction ratio = (-firstOrder[0] / firstOrder[1]).Factored();
        foreach (Factor factor in ratio.Factors.Where(f => f.Exponent > 0 && f.Base.Degree(n) == 1))
        {
            // The factors whose zeros lie ahead move with the parameter, and keep their distances.
            if (RationalRoots.Of(factor.Base, n) is [var zero] && zero > end - 2 && (zero * 2).IsInteger)
            {
                ratio *= ((((RationalFunction)n - Last) + (end - 1 - zero)) / ((RationalFunction)n - zero)).Power(factor.Exponent);
            }
        }

        (Carrier carrier, RationalFunction rational) = Carrier.Of(ratio, n, firstOrder.Constants);
        Expression generic = new WrittenTerm(new(rational, carrier, Conjugates.One), Style.Continuous, anyMultiple: true).Write().Single();
        Expression shape = ExpressionTree.Replace(generic, node =>
            (node is Addition || !node.Names().Contains(n.Name)) && node.Names().Contains(Last.Name) && RationalReader.TryRead(node) is { } part
                ? ValueWriter.Linear(part.Substitute(Last, end - 1))
                : null);
        if (Evaluator.At(shape, (n.Name, end - 1))?.AsRational() is not { IsZero: false } size || value(end - 1)?.AsRational() is not { } wanted)
        {
            return null;
        }

        Expression form = TermOrder.Tidy(Express.Times(wanted / size, shape is Product ? shape.Children : [shape], []), n.Name);
        return Enumerable.Range(0, (int)(end - least)).All(i => Agrees(least + i)) && VanishesFrom(form, n, end) ? form : null;

        bool Agrees(long index) => Evaluator.At(form, (n.Name, index)) is { } written && value(index) is { } truth && (written - truth).Vanishes() == true;
    }

    private static bool VanishesFrom(Expression form, Variable n, long index)
    {
        try
        {
            return new RightSide(form, n, index, []) is { Summands: [] } tail && tail.From == index;
        }
        catch (InvalidInputException)
        {
            // With the integer in it, the term has a pole beside its zero.
            return false;
        }
    }
}
