using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>A sequence in any of the forms that users give, with the verdict on its limit.</summary>
/// <param name="Judgement">What is proved.</param>
/// <param name="Title">The sequence in a few words.</param>
/// <param name="First">The index of the first term that is drawn.</param>
/// <param name="Terms">Balls around the terms that are drawn; one that is undefined is not finite.</param>
/// <param name="Witness">A P-recursive sequence with the same limit; null for a quotient, which need not have one.</param>
internal sealed record LimitProblem(Judgement Judgement, string Title, long First, Func<ComplexBall[]> Terms, Func<Sequence>? Witness)
{
    public static LimitProblem Of(Sequence sequence) =>
        new(SequenceLimit.Of(sequence), $"Solution of {RationalReader.Excerpt(GroundField.Spell(sequence.Recurrence.ToExpression()))}", sequence.Start, () =>
            Drawn(sequence, sequence.Start), () => sequence);

    public static LimitProblem Of(Sequence numerator, Sequence denominator)
    {
        long first = Math.Max(numerator.Start, denominator.Start);
        return new(QuotientLimit.Of(numerator, denominator), "Quotient of two sequences", first, () =>
            [.. Drawn(numerator, first).Zip(Drawn(denominator, first), (a, b) => a / b)], null);
    }

    public static LimitProblem OfFormula(Expression formula, Variable n)
    {
        NumericInput.RequireNoParameters(formula, n.Name);
        if (formula is Call { Function: "sum" } series && !AlgebraicReader.FreeSymbols(series).Any(symbol => symbol.Name == n.Name))
        {
            return OfSeries(series);
        }

        Expression equivalent = WithoutRoots(formula, n);
        return new(
            new FormulaLimit(n).Of(equivalent), RationalReader.Excerpt(formula), 0, () =>
                [.. Indices.Select(i => At(formula, n.Name, i))], () => new FormulaLimit(n).ToSequence(equivalent));
    }

    /// <summary>A series with constant bounds. Its partial sums grow from the finite bound, or from 0 to both sides.</summary>
    public static LimitProblem OfSeries(Call series)
    {
        Judgement verdict = SeriesLimit.Of(series);
        Variable n = Variable.Named(((Symbol)series.Children[1]).Name == "n" ? "m" : "n");
        DefiniteSum sum = DefiniteSum.Read(series, n);
        (Integer? low, Integer? high) = (sum.Low?.At(0), sum.High?.At(0) - 1);
        Integer centre = low ?? high ?? 0;
        ComplexBall Term(Integer k) => k < low || k > high ? 0 : At(sum.Term, sum.K.Name, k);
        ComplexBall[] Sums()
        {
            ComplexBall total = 0;
            return [.. Indices.Select(i => total += Term(centre + i) + (i == 0 ? 0 : Term(centre - i)))];
        }

        Expression Bound(Integer? bound, int side) => Express.Of(bound is { } finite ? (RationalFunction)finite : centre + (side * (RationalFunction)n));
        var partial = new Call("sum", sum.Term, Express.Of(sum.K), Bound(low, -1), Bound(high, 1));
        return new(verdict, $"Partial sums of {RationalReader.Excerpt(sum.Term)}", low is { IsSmall: true } first ? (long)first : 0, Sums, () =>
            new FormulaLimit(n).ToSequence(partial));
    }

    public string Plot() => ConvergencePlot.Draw(Title, First, Terms(), Judgement);

    private static IEnumerable<int> Indices => Enumerable.Range(0, ConvergencePlot.Count);

    // A factor (c n^d + ...)^e of the whole formula is not hypergeometric, but its quotient by c^e Gamma(n + d e) / Gamma(n) tends to 1.
    private static Expression WithoutRoots(Expression formula, Variable n)
    {
        (Expression? radicand, Expression exponent) = formula switch
        {
            Call { Function: "sqrt" } root => (root.Children[0], Express.Of(new Rational(1, 2))),
            Power power => (power.Base, power.Exponent),
            _ => (null, formula),
        };
        if (radicand is not null && RationalReader.TryRead(exponent) is { IsInteger: false } e
            && !e.Contains(n) && RationalReader.TryRead(radicand) is { } value && value.Contains(n))
        {
            RationalFunction leading = (RationalFunction)value.Numerator().LeadingCoefficient(n) / value.Denominator().LeadingCoefficient(n);
            return !Judgement.ConstantOf(leading).Enclose(64).Re.IsPositive ? formula : new Product(
                new Power(Express.Of(leading), exponent), new Call("gamma", Express.Of(n + (value.Degree(n) * e))),
                    new Reciprocal(new Call("gamma", Express.Of(n))));
        }

        return formula switch
        {
            Product => new Product([.. formula.Children.Select(factor => WithoutRoots(factor, n))]) { Place = formula.Place },
            Reciprocal reciprocal => new Reciprocal(WithoutRoots(reciprocal.Operand, n)) { Place = formula.Place },
            Negation negation => new Negation(WithoutRoots(negation.Operand, n)),
            _ => formula,
        };
    }

    private static ComplexBall[] Drawn(Sequence sequence, long first) =>
        Array.ConvertAll(sequence.Terms(ConvergencePlot.Count, first), term => Judgement.ConstantOf(term).Enclose(ConvergencePlot.Bits));

    private static ComplexBall At(Expression formula, string name, Integer index)
    {
        Computation.ThrowIfCancelled();
        try
        {
            Expression value = ExpressionTree.Substitute(ClosedSeries.WithoutTrigonometry(formula), name, Express.Of((Rational)index));
            return AlgebraicReader.TryRead(value)?.Enclose(ConvergencePlot.Bits) ?? ConstantEvaluator.Enclose(value, ConvergencePlot.Bits);
        }
        catch (InvalidInputException)
        {
            return ComplexBall.Indeterminate;
        }
    }
}
