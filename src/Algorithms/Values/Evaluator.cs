using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>The exact value of an expression, at a point or throughout a region, under the conventions of docs/sums.md.</summary>
/// <param name="Bindings">The values of names. All other names are generic parameters.</param>
/// <param name="Region">Where the variables in those values lie, if they stand for integers.</param>
internal sealed partial record Evaluator(IReadOnlyDictionary<string, RationalFunction> Bindings, IRegion? Region = null)
{
    /// <summary>A quicker way to the value of some calls of <c>sum</c>; it returns null for those that are to be added up.</summary>
    public Func<Call, Outcome?>? Sums { get; init; }

    private IReadOnlyList<Variable> Integers => Region?.Integers ?? [];

    /// <summary>The value with names set to numbers or rational functions; null where it is undefined.</summary>
    public static ExactValue? At(Expression expression, params ReadOnlySpan<(string Name, RationalFunction Value)> point) =>
        new Evaluator(point.ToArray().ToDictionary()).Evaluate(expression).Value;

    /// <summary>The evaluator with one more name bound.</summary>
    public Evaluator With(string name, RationalFunction value) =>
        this with { Bindings = new Dictionary<string, RationalFunction>(Bindings) { [name] = value } };

    public Outcome Evaluate(Expression expression) => expression switch
    {
        Number number => (RationalFunction)number.Value,
        Symbol { Name: "infinity" } => throw expression.Error("infinity is allowed only as a bound of a sum"),
        Symbol symbol => Bindings.TryGetValue(symbol.Name, out RationalFunction? value) ? value : Variable.Named(symbol.Name),
        Negation negation => Times(Evaluate(negation.Operand), (RationalFunction)(-1)),
        Reciprocal reciprocal => Divide(ExactValue.One, reciprocal.Operand),
        Addition => Add(expression.Children.Select(Evaluate)),
        Product => expression.Children.Aggregate((Outcome)ExactValue.One, (product, factor) =>
            product.IsUndefined ? product : factor is Reciprocal divisor ? Divide(product, divisor.Operand) : Times(product, Evaluate(factor))),
        Power power => Raise(Evaluate(power.Base), Evaluate(power.Exponent), power),
        Call { Function: "sum" } sum => Sums?.Invoke(sum) ?? AddUp(sum),
        Call { Function: "sqrt" } root => Raise(Evaluate(root.Children[0]).Finite, (RationalFunction)new Rational(1, 2), root),
        Call call => Apply(call),
        _ => throw expression.Error("an equation has no value"),
    };

    /// <summary>The sum of finite outcomes, or the first that is not finite.</summary>
    public static Outcome Add(IEnumerable<Outcome> summands)
    {
        List<ExactValue> values = [];
        foreach (Outcome summand in summands)
        {
            Computation.ThrowIfCancelled();
            if (summand.Value is null)
            {
                return summand.Finite;
            }

            values.Add(summand.Value);

            // Batches share a common denominator and keep the memory bounded.
            values = values.Count < 256 ? values : [ExactValue.Sum(values)];
        }

        return ExactValue.Sum(values);
    }

    /// <summary>The same for numbered summands. A long sum is refused by the size of its middle term, and is added in a balanced tree.</summary>
    public static Outcome Add(int count, Func<int, Outcome> summand)
    {
        const int Batch = 256;
        const double BitsOfHeavyTerm = 1 << 16;
        if (count > 4 * Batch && summand(count / 2).Value is { } middle)
        {
            double bits = middle.Terms.Sum(term => (double)term.Coefficient.Scale.Numerator.BitLength + term.Coefficient.Scale.Denominator.BitLength);
            Limits.Require(Limit.Terms, count * bits / BitsOfHeavyTerm, "the number of terms of a sum, weighted by their size,");
        }

        return Range(0, count);

        Outcome Range(int start, int length) => Add(length <= Batch
            ? Enumerable.Range(start, length).Select(summand)
            : Enumerable.Range(0, 2).Select(half => half == 0 ? Range(start, length / 2) : Range(start + (length / 2), length - (length / 2))));
    }

    private static UndecidedException Unsupported(Expression part, string reason) => UndecidedException.Unsupported($"{RationalReader.Excerpt(part)} {reason}");

    private Outcome AddUp(Call sum)
    {
        if (sum.Children.Skip(2).Any(bound => bound.Names().Contains("infinity")))
        {
            throw Unsupported(sum, "is infinite, and has no exact value here");
        }

        (Outcome low, Outcome high) = (Evaluate(sum.Children[2]), Evaluate(sum.Children[3]));
        if (low.Value is null || high.Value is null)
        {
            return (low.Value is null ? low : high).Finite;
        }

        if (low.Value.AsRational() is not { } first || high.Value.AsRational() is not { } last)
        {
            throw sum.Error("the bounds of a sum must be integers");
        }

        // The index runs over the integers between the bounds.
        (first, last) = (first.IsRational ? first.Scale.Ceiling() : first, last.IsRational ? last.Scale.Floor() : last);
        if (!Affine.IsInteger(first, Integers) || last - first is not { IsInteger: true } span)
        {
            throw Unsupported(sum, "has no fixed number of terms");
        }

        int count = Integer.Max(span.Scale.Numerator + 1, 0).Within(Limit.Terms, "the number of terms of a sum");
        (Evaluator inner, string index) = (this with { Sums = null }, ((Symbol)sum.Children[1]).Name);
        return Add(count, i => inner.With(index, first + i).Evaluate(sum.Children[0]));
    }

    private Outcome Times(Outcome a, Outcome b)
    {
        if (a.Value is not null && b.Value is not null)
        {
            return a.Value * b.Value;
        }

        (Outcome infinite, Outcome other) = a.IsUndefined || b.Value is not null ? (a, b) : (b, a);

        // Zero times a pole is undefined. Where a sum of terms is zero is left open, since that matters only in a divisor.
        return !infinite.IsPole ? infinite
            : other.Value is null || (other.Value.Terms.Count > 1 && other.Value.Vanishes(Integers) != true)
                ? infinite with { MayBeUndefined = infinite.MayBeUndefined || other.MayBeUndefined || other.Value is not null }
            : Divisor(other.Value, infinite.Culprit!) is null ? infinite.Finite : infinite;
    }

    private static ExactValue Inverse(Outcome pole) =>
        pole.MayBeUndefined ? throw Unsupported(pole.Culprit!, "is infinite in a divisor, beside a sum whose zeros are not known") : ExactValue.Zero;

    private Outcome Divide(Outcome a, Expression divisor) => Divide(a, Evaluate(divisor), divisor);

    private Outcome Divide(Outcome a, Outcome b, Expression divisor)
    {
        if (b.Value is null)
        {
            return b.IsUndefined ? b : a.Value is null ? a.Finite : Inverse(b);
        }

        return Divisor(b.Value, divisor) is not { } value ? Outcome.Undefined(divisor) : a.Value is null ? a : a.Value / value;
    }

    // The value as one term that is zero nowhere; null if it is zero.
    private ExactValue? Divisor(ExactValue value, Expression source)
    {
        value = value.Terms.Count > 1 ? value.Collected(Integers) : value;
        if (value.Terms is not [var (coefficient, monomial)])
        {
            return value.Vanishes(Integers) == true ? null : throw Unsupported(source, "involves a division by a sum of dissimilar terms");
        }

        if (!Affine.Involves(coefficient, Integers))
        {
            return value;
        }

        // The zeros of a polynomial with radicals are among those of its norm, which is the denominator of its inverse.
        coefficient = coefficient.Factored();
        if (coefficient.Factors.Any(factor => factor.Exponent > 0 && Region!.Vanishes(factor.Base)))
        {
            return null;
        }

        return ((RationalFunction)coefficient.Rest).Inverse().Factors.Any(factor => factor.Exponent < 0 && Region!.Vanishes(factor.Base))
            ? null
            : new ExactValue(coefficient, monomial);
    }

    private Outcome Raise(Outcome @base, Outcome power, Expression source)
    {
        if (@base.IsUndefined || power.Value is null)
        {
            return @base.IsUndefined ? @base : power.Finite;
        }

        RationalFunction exponent = power.Value.Collected(Integers).AsRational()
            ?? throw Unsupported(source, "has an exponent that is not a rational function");
        if (@base.Value is null)
        {
            return IsPositive(exponent, source) ? @base : IsPositive(-exponent, source) ? Inverse(@base) : @base.Finite;
        }

        if (exponent.IsInteger && exponent.Scale.Sign >= 0)
        {
            return IntegerPower(@base.Value, exponent.Scale.Numerator, source);
        }

        if (Divisor(@base.Value, source) is not { } value)
        {
            return IsPositive(exponent, source) ? ExactValue.Zero : IsPositive(-exponent, source) ? Outcome.Undefined(source) : ExactValue.One;
        }

        if (exponent.IsInteger)
        {
            return IntegerPower(value, exponent.Scale.Numerator, source);
        }

        // An exponent distributes over a product if it is an integer, or if all factors but one are positive.
        (RationalFunction coefficient, Monomial monomial) = value.Terms[0];
        bool IsPositivePower(KeyValuePair<RationalFunction, RationalFunction> factor) =>
            factor.Value.IsRational && (Exponentials.IsSmallPrime(factor.Key) || factor.Key.Equals(Exponentials.Pi));
        bool distributes = Affine.IsInteger(exponent, Integers)
            || (monomial.Powers.All(IsPositivePower) && monomial.Growth.Values.All(b => b.IsRational && b.Scale > 0));
        if (monomial.Gammas.Count > 0 || !distributes)
        {
            throw Unsupported(source, "is a power whose base is not a rational function");
        }

        return monomial.Powers.Select(factor => (Base: factor.Key, Exponent: factor.Value))
            .Concat(monomial.Growth.Select(growth => (Base: growth.Value, Exponent: (RationalFunction)growth.Key)))
            .Aggregate(Exponentials.Raise(coefficient, exponent, Integers), (product, factor) =>
                product * Exponentials.Raise(factor.Base, factor.Exponent * exponent, Integers));
    }

    private static ExactValue IntegerPower(ExactValue value, Integer exponent, Expression source) => value.AsRational() is { } rational
        ? RationalReader.Raise(rational, exponent, source)
        : value.Power(exponent.Sign * exponent.Within(Limit.Exponent, "an exponent"));

    private bool IsPositive(RationalFunction exponent, Expression source) =>
        exponent.IsRational ? exponent.Scale.Sign > 0
        : Affine.IsInteger(exponent, Integers) && Affine.IsLinear(exponent) ? Region!.IsNonNegative(exponent - 1)
        : throw Unsupported(source, "is a power of zero or infinity with an exponent of unknown sign");
}
