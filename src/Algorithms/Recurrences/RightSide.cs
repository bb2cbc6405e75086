using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>A sum of hypergeometric terms, read for all n from an index on, past which no Gamma argument or divisor changes sign.</summary>
internal sealed class RightSide : IRegion
{
    private readonly Variable n;

    public RightSide(Expression? expression, Variable n, Integer from, IReadOnlyList<Variable> radicals)
    {
        if (expression is not null)
        {
            ValueSizes.Require(expression);
        }

        (this.n, Integers, From) = (n, [n], Integer.Max(from, 0));
        Outcome outcome = expression is null ? ExactValue.Zero : new Evaluator(new Dictionary<string, RationalFunction>(), this).Evaluate(expression);
        ExactValue value = outcome.Value?.Collected(n)
            ?? throw outcome.Culprit!.Error($"{RationalReader.Excerpt(outcome.Culprit)} makes the right side undefined for all large {n}");
        Variable[] field = [.. radicals, .. value.Terms.SelectMany(term => term.Monomial.Gammas.Keys).SelectMany(argument => argument.Variables)];
        Summands = Summand.Merge(value.Terms.SelectMany(term => Read(term.Coefficient, term.Monomial, field)));
    }

    public IReadOnlyList<Variable> Integers { get; }

    /// <summary>The index from which the expression equals the summands.</summary>
    public Integer From { get; private set; }

    public List<Summand> Summands { get; }

    public bool IsNonNegative(RationalFunction form)
    {
        (Rational slope, Rational constant) = (Affine.Slope(form, n)!.Value, Affine.Constant(form));
        From = slope.IsZero ? From : Integer.Max(From, slope.Sign > 0 ? (-constant / slope).Ceiling() : (-constant / slope).Floor() + 1);
        return slope.IsZero ? constant.Sign >= 0 : slope.Sign > 0;
    }

    public bool Vanishes(Polynomial irreducible)
    {
        From = RationalRoots.Integers(irreducible, n).Select(root => root + 1).Append(From).Max();
        return false;
    }

    private IEnumerable<Summand> Read(RationalFunction coefficient, Monomial monomial, Variable[] radicals)
    {
        var term = new ExactValue(1, monomial);
        RationalFunction ratio = monomial.Growth.GetValueOrDefault(n, 1);
        foreach ((RationalFunction argument, int power) in monomial.Gammas)
        {
            ratio *= GammaValues.Rising(argument, Affine.Slope(argument, n)!.Value.Numerator).Power(power);
        }

        foreach ((RationalFunction @base, RationalFunction exponent) in monomial.Powers)
        {
            ratio *= (!@base.Contains(n) && Affine.Slope(exponent, n) is { } slope ? Exponentials.Raise(@base, slope, []).AsRational() : null)
                ?? throw UndecidedException.Unsupported(
                    $"{RationalReader.Excerpt(ValueWriter.Write(term, n))} on the right side has no rational shift quotient");
        }

        // The term is a constant multiple of R H, which one value tells.
        (Carrier carrier, RationalFunction rational) = Carrier.Of(ratio, n, radicals);
        foreach (Factor factor in rational.Factors)
        {
            _ = Vanishes(factor.Base);
        }

        long index = Recurrence.Index(From);
        ExactValue constant = term.Substitute(n, index) * (rational.Substitute(n, index) * carrier.At(index)).Inverse();
        return new Summand(coefficient * rational, carrier, Conjugates.One).Times(constant);
    }
}
