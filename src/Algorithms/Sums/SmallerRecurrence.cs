using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>Looks for a recurrence of a sum with a lower order than its telescopers give. Candidates may be guessed; results are proved.</summary>
internal static class SmallerRecurrence
{
    // The search is an extra, so it stays within sizes at which it costs little beside the telescoper.
    private const int MostTerms = 300, SpareTerms = 12, MostOrder = 12;
    private const int MostParameters = 3, MostOrderWithParameters = 4, MostUnknownsWithParameters = 40;

    /// <summary>The recurrence of the terms of a closed form, if it is smaller.</summary>
    public static EventualRecurrence? OfClosedForm(EventualRecurrence known, Expression form, long from)
    {
        if (known.Order < 2)
        {
            return null;
        }

        var derivation = new Derivation(known.Variable, from, new CertificateStore());
        derivation.AddTerm(form);
        EventualRecurrence explicitly = derivation.Recurrence();
        return explicitly.Right.Parts.Sum(part => part.Value.Terms.Count) >= known.Order ? null
            : explicitly.Homogenized(_ => true) is var smaller && smaller.Order < known.Order ? smaller : null;
    }

    public static EventualRecurrence? ByGuessing(SumSequence values)
    {
        EventualRecurrence known = values.Recurrence;
        int order = known.Order + known.Right.Parts.Sum(part => part.Value.Terms.Count * part.Class.Modulus);
        int parameters = known.Operator.Constants.Count;
        if (known.Order < 2 || order > (parameters == 0 ? MostOrder : MostOrderWithParameters) || parameters > MostParameters)
        {
            return null;
        }

        EventualRecurrence homogeneous = known.Homogenized(_ => true);
        if (Guess(values, homogeneous) is not { } candidate || OreOperator.RightDivide(homogeneous.Operator, candidate) is not (var cofactor, { IsZero: true }))
        {
            return null;
        }

        // The image of the sum under the candidate is killed by the cofactor, so it is zero if its first values are.
        var threshold = new Threshold(known.Variable, homogeneous.From);
        cofactor.Coefficients.ToList().ForEach(coefficient => threshold.RequireFinite(coefficient));
        threshold.RequireNonZero(cofactor.Leading);
        bool holds = Enumerable.Range(0, cofactor.Order).All(i => values.Image(candidate, threshold.Value + i)?.Vanishes() == true);
        return holds && known.Combine(EventualRecurrence.Create(candidate, new Germ(known.Variable, []), threshold)) is var smaller
            && smaller.Order < known.Order ? smaller : null;
    }

    private static OreOperator? Guess(SumSequence values, EventualRecurrence homogeneous)
    {
        (OreOperator full, Variable n) = (homogeneous.Operator, homogeneous.Variable);
        Integer start = homogeneous.SingularIndices.Select(index => index + 1 - full.Order).Append(homogeneous.From).Max();
        ExactValue[] first = [.. Enumerable.Range(0, full.Order).Select(i => values[start + i].Value!)];
        var unit = new ExactValue(1, first.SelectMany(value => value.Terms).Select(term => term.Monomial).FirstOrDefault(Monomial.One));
        RationalFunction[] initial = [.. first.Select(value => (value / unit).AsRational()).OfType<RationalFunction>()];
        Variable[] parameters = [.. full.Constants.Union(initial.SelectMany(value => value.Variables))];
        if (initial.Length < full.Order || parameters.Any(x => x.IsRadical) || Sample(full, initial, start, parameters) is not { } sample
            || new Guesser(full.Algebra, sample, (long)start).Find(full.Order - 1, sample.Length, SpareTerms) is not ({ Order: > 0 } found, _, _))
        {
            return null;
        }

        int width = found.Coefficients.Max(coefficient => coefficient.IsZero ? 0 : coefficient.Degree(n)) + 1, unknowns = width * (found.Order + 1);
        if (parameters.Length == 0 || unknowns > MostUnknownsWithParameters)
        {
            return parameters.Length == 0 ? found : null;
        }

        Polynomial[] relation = Dependence.Modular(new Ansatz(full, initial, start, found.Order, width), n);
        return new OreOperator(full.Algebra, relation.Chunk(width).Select(coefficients => (RationalFunction)Polynomial.FromCoefficients(n, coefficients)));
    }

    // The terms at one value of the parameters; null if that value is special.
    private static Rational[]? Sample(OreOperator full, RationalFunction[] initial, Integer start, Variable[] parameters)
    {
        int degree = full.Coefficients.Max(coefficient => coefficient.IsZero ? 0 : coefficient.Degree(full.Variable));
        RationalFunction At(RationalFunction value) =>
            parameters.Index().Aggregate(value, (rest, x) => rest.Substitute(x.Item, new Rational(37 + (x.Index * 18), 11 + (x.Index * 2))));
        try
        {
            int count = Math.Min(MostTerms, (2 * full.Order * (degree + 2)) + (2 * SpareTerms));
            return [.. Unroll(full.Map(At), initial.Select(value => At(value).Scale), start, count, value => value.Scale)];
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    private static List<T> Unroll<T>(OreOperator full, IEnumerable<T> initial, Integer start, int count, Func<RationalFunction, T> image)
        where T : IField<T>
    {
        List<T> terms = [.. initial];
        for (Integer n = start; terms.Count < count; n += 1)
        {
            Computation.ThrowIfCancelled();
            T[] coefficients = [.. full.Coefficients.Select(coefficient => image(coefficient.Substitute(full.Variable, n)))];
            terms.Add(-T.Dot(T.Zero, coefficients.AsSpan(..^1), [.. terms[^full.Order..]]) / coefficients[^1]);
        }

        return terms;
    }

    /// <summary>The sequences n^j S(n + i), whose first linear relation is the recurrence.</summary>
    private sealed class Ansatz(OreOperator full, RationalFunction[] initial, Integer start, int order, int width) : IVectorFamily
    {
        public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
            where T : IField<T>
        {
            int length = ((order + 1) * width) + SpareTerms;
            List<T> terms = Unroll(full, initial.Select(field.Of), start, length + order, field.Of);
            return from i in Enumerable.Range(0, order + 1)
                   from j in Enumerable.Range(0, width)
                   select (T[])[.. Enumerable.Range(0, length).Select(row => terms[row + i] * T.From(Integer.Power(start + row, j)))];
        }
    }
}
