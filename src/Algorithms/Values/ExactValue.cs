using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Values;

/// <summary>An immutable finite value: a sum of rational functions of parameters and radicals, each times a <see cref="Monomial"/>.</summary>
/// <remarks>
/// Arithmetic merges equal monomials only, so a value with terms may still be zero: ask <see cref="Vanishes"/>.
/// Where a method takes <c>integers</c>, they are the variables that stand for integers; all others are generic.
/// </remarks>
internal sealed class ExactValue
{
    private readonly (RationalFunction Coefficient, Monomial Monomial)[] terms;

    public ExactValue(RationalFunction coefficient, Monomial monomial) => terms = coefficient.IsZero ? [] : [(coefficient, monomial)];

    private ExactValue((RationalFunction, Monomial)[] terms) => this.terms = terms;

    public static ExactValue Zero { get; } = new([]);

    public static ExactValue One { get; } = new(RationalFunction.One, Monomial.One);

    /// <summary>The terms, with distinct monomials and nonzero coefficients.</summary>
    public IReadOnlyList<(RationalFunction Coefficient, Monomial Monomial)> Terms => terms;

    /// <summary>Whether the value is written as zero.</summary>
    public bool IsEmpty => terms.Length == 0;

    public static implicit operator ExactValue(RationalFunction value) => new(value, Monomial.One);

    public static ExactValue operator -(ExactValue a) => a * (RationalFunction)(-1);

    public static ExactValue operator +(ExactValue a, ExactValue b) => a.IsEmpty ? b : b.IsEmpty ? a : Sum([a, b]);

    public static ExactValue operator -(ExactValue a, ExactValue b) => a + -b;

    public static ExactValue operator *(ExactValue a, ExactValue b)
    {
        if (a.terms.Length == 1 && b.terms.Length == 1)
        {
            (RationalFunction factor, Monomial monomial) = Monomial.Multiply(a.terms[0].Monomial, b.terms[0].Monomial);
            return new(a.terms[0].Coefficient * b.terms[0].Coefficient * factor, monomial);
        }

        Computation.ThrowIfCancelled();
        Limits.Require(Limit.Dispersion, (double)a.terms.Length * b.terms.Length, "the number of dissimilar terms in a product");
        return Sum(a.Split().SelectMany(left => b.Split().Select(right => left * right)));
    }

    /// <exception cref="UndecidedException">The divisor is a sum of dissimilar terms.</exception>
    public static ExactValue operator /(ExactValue a, ExactValue b) => a * b.Power(-1);

    /// <summary>The sum, over one common denominator for each monomial.</summary>
    public static ExactValue Sum(IEnumerable<ExactValue> values) =>
        new([.. values.SelectMany(value => value.terms).GroupBy(term => term.Monomial, term => term.Coefficient)
            .Select(same => (Add(same), same.Key)).Where(term => !term.Item1.IsZero)]);

    /// <summary>The value as a rational function, if it is written as one.</summary>
    public RationalFunction? AsRational() => terms switch { [] => RationalFunction.Zero, [{ Monomial.IsOne: true } only] => only.Coefficient, _ => null };

    /// <summary>Each term as a value of its own.</summary>
    public IEnumerable<ExactValue> Split() => terms.Select(term => new ExactValue([term]));

    public bool Contains(Variable x) => terms.Any(term => term.Coefficient.Contains(x) || term.Monomial.Contains(x));

    /// <summary>True if the value is proved to be zero, false if it is proved not to be for generic parameters, else null.</summary>
    public bool? Vanishes(params IReadOnlyList<Variable> integers) => terms.Length <= 1 ? IsEmpty : Relations.Vanishes(this, integers);

    /// <summary>The same value with its similar terms merged, by the shift and multiplication formulas of Gamma.</summary>
    public ExactValue Collected(params IReadOnlyList<Variable> integers) => AsRational() is null ? Relations.Collect(this, integers) : this;

    public ExactValue Power(int exponent)
    {
        if (exponent is 0 or 1)
        {
            return exponent == 0 ? One : this;
        }

        if (terms is [var (coefficient, monomial)])
        {
            (RationalFunction factor, Monomial power) = Monomial.Multiply(Monomial.One, monomial, exponent);
            return new(coefficient.Power(exponent) * factor, power);
        }

        return exponent > 0 ? Power(exponent / 2) is var half && exponent % 2 == 0 ? half * half : half * half * this
            : IsEmpty ? throw new DivideByZeroException()
            : throw UndecidedException.Unsupported($"cannot divide by {Syntax.RationalReader.Excerpt(ValueWriter.Write(this))}, a sum of dissimilar terms");
    }

    /// <summary>The value with x replaced. No denominator may vanish, and no Gamma factor may have a pole there.</summary>
    public ExactValue Substitute(Variable x, RationalFunction value, params IReadOnlyList<Variable> integers)
    {
        Integer? shift = value.Contains(x) && value - x is { IsInteger: true } offset ? offset.Scale.Numerator : null;
        RationalFunction At(RationalFunction part) => shift is { } by ? part.Shift(x, by) : part.Substitute(x, value);
        return Sum(terms.Select(term =>
        {
            ExactValue product = At(term.Coefficient);
            foreach ((RationalFunction argument, int power) in term.Monomial.Gammas)
            {
                product *= GammaValues.Of(At(argument), integers).Power(power);
            }

            foreach ((RationalFunction @base, RationalFunction exponent) in term.Monomial.Powers.Concat(term.Monomial.Growth.Select(AsPower)))
            {
                product *= Exponentials.Raise(At(@base), At(exponent), integers);
            }

            return product;
        }));
    }

    /// <summary>For a single term, its value at x + 1 over that at x; null if that is not a rational function.</summary>
    public RationalFunction? ShiftQuotient(Variable x, params IReadOnlyList<Variable> integers) =>
        (Substitute(x, x + RationalFunction.One, integers) / this).Collected(integers).AsRational();

    /// <summary>The value in plain syntax.</summary>
    public override string ToString() => ValueWriter.Write(this).ToString();

    private static KeyValuePair<RationalFunction, RationalFunction> AsPower(KeyValuePair<Variable, RationalFunction> growth) => new(growth.Value, growth.Key);

    private static RationalFunction Add(IEnumerable<RationalFunction> summands) =>
        summands.All(summand => summand.IsRational) ? summands.Aggregate(Rational.Zero, (sum, summand) => sum + summand.Scale) : RationalFunction.Sum(summands);
}
