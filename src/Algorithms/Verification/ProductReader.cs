using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>Reads a term straight from its expression. This is the verifier's own reading: it shares nothing with the reduction's.</summary>
/// <param name="integers">The variables that are shifted.</param>
internal sealed class ProductReader(params IReadOnlyList<Variable> integers)
{
    // Larger factorials, as in binomial(10^9,k), are carried along uncomputed.
    private const int LargestFactorial = 100_000;

    public FormalProduct Read(Expression expression)
    {
        Computation.ThrowIfCancelled();
        if (expression is Equation or Symbol { Name: "infinity" })
        {
            throw expression.Error("a term is expected here");
        }

        try
        {
            return expression switch
            {
                Negation negation => new FormalProduct(-1) * Read(negation.Operand),
                Product => expression.Children.Aggregate(FormalProduct.One, (product, factor) => product * Read(factor)),
                Reciprocal reciprocal => Raise(reciprocal.Operand, -1),
                _ when RationalReader.TryRead(expression) is { } value => new FormalProduct(value),
                Addition => Add(expression),
                Power power => Raise(power.Base, Argument(power.Exponent)),
                Call { Function: "sqrt" } => Raise(expression.Children[0], new Rational(1, 2)),
                Call { Function: "gamma" or "factorial" } => Gamma(GammaArgument(expression)!, expression),
                Call { Function: "binomial", Children: [var top, var bottom] } => Binomial(Argument(top), Argument(bottom), expression),
                Call { Function: "pochhammer", Children: [var first, var length] } => Pochhammer(Argument(first), Argument(length), expression),
                _ => throw Unknown(expression),
            };
        }
        catch (UndecidedException error) when (error.Status == "unsupported" && !expression.Names().Any(name => integers.Any(x => x.Name == name)))
        {
            // A constant factor has no say in a linear identity.
            return FormalProduct.One with { Constants = [(expression.ToString(), 1)] };
        }
    }

    private static UndecidedException Unknown(Expression expression) =>
        UndecidedException.Unsupported($"the verifier cannot see that {RationalReader.Excerpt(expression)} is hypergeometric");

    private static bool IsPole(RationalFunction argument) => argument.IsInteger && argument.Scale.Sign <= 0;

    private static FormalProduct Gamma(RationalFunction argument, Expression source)
    {
        if (argument.IsInteger && argument.Scale > LargestFactorial)
        {
            return FormalProduct.One with { Constants = [($"gamma({argument.Scale})", 1)] };
        }

        if (argument.IsInteger)
        {
            return IsPole(argument) ? throw source.Error($"{RationalReader.Excerpt(source)} is undefined") : new(Integer.Factorial(argument.Scale.Numerator - 1));
        }

        return FormalProduct.One with { Gammas = [(argument, 1)] };
    }

    private static FormalProduct InverseGamma(RationalFunction argument, Expression source) =>
        IsPole(argument) ? new(RationalFunction.Zero) : Raise(Gamma(argument, source), -1, source);

    private static FormalProduct Pochhammer(RationalFunction first, RationalFunction length, Expression source)
    {
        if (length.IsInteger)
        {
            Integer count = length.Scale.Numerator;
            return count.Sign >= 0 ? new(GammaIdentities.Rising(first, count)) : Raise(new FormalProduct(GammaIdentities.Rising(first + count, -count)), -1, source);
        }

        // At a pole of Gamma(first), the same factors are taken from the other end with their signs changed.
        return IsPole(first)
            ? Gamma(1 - first, source) * InverseGamma(1 - first - length, source) * (FormalProduct.One with { Powers = [(-1, length)] })
            : Gamma(first + length, source) * InverseGamma(first, source);
    }

    private static FormalProduct Binomial(RationalFunction top, RationalFunction bottom, Expression source)
    {
        if (bottom.IsInteger)
        {
            return bottom.Scale.Sign < 0 ? new(RationalFunction.Zero) : Pochhammer(top - bottom + 1, bottom, source) * InverseGamma(bottom + 1, source);
        }

        // The likes of binomial(k-1,k) vanish at most integers but not at all, so they keep their shift quotients.
        FormalProduct last = IsPole(top - bottom + 1) ? FormalProduct.One with { Constants = [($"gamma({(top - bottom + 1).Scale})", -1)] } : InverseGamma(top - bottom + 1, source);
        return IsPole(top + 1)
            ? Pochhammer(-top, bottom, source) * InverseGamma(bottom + 1, source) * (FormalProduct.One with { Powers = [(-1, bottom)] })
            : Gamma(top + 1, source) * InverseGamma(bottom + 1, source) * last;
    }

    private static FormalProduct Raise(FormalProduct value, Integer exponent, Expression source) =>
        value.TranscendentalPower(exponent) with { Coefficient = RationalReader.Raise(value.Coefficient, exponent, source) };

    private FormalProduct Raise(Expression @base, RationalFunction exponent)
    {
        if (exponent.IsInteger)
        {
            Integer count = exponent.Scale.Numerator;
            return @base switch
            {
                Product => @base.Children.Aggregate(FormalProduct.One, (product, factor) => product * Raise(factor, exponent)),
                _ when count.Sign < 0 && GammaArgument(@base) is { } argument && IsPole(argument) => new(RationalFunction.Zero),
                _ => Raise(Read(@base), count, @base),
            };
        }

        // (b^e)^f = b^(e f) for an integer f, or for a positive b and a real e.
        FormalProduct value = Read(@base);
        bool integral = IsOverIntegers(exponent) && exponent.Scale.IsInteger;
        if (value.IsZero || value.Gammas.Count + value.Constants.Count > 0
            || !(integral || value.Powers.All(power => PowerIdentities.IsPositive(power.Base) && IsOverIntegers(power.Exponent))))
        {
            throw Unknown(new Power(@base, Express.Of(exponent)));
        }

        return FormalProduct.One with { Powers = [(value.Coefficient, exponent), .. value.Powers.Select(power => (power.Base, power.Exponent * exponent))] };
    }

    private bool IsOverIntegers(RationalFunction value) => value.Variables.All(x => integers.Contains(x) && value.IsPolynomialIn(x));

    private RationalFunction Argument(Expression expression) => Read(expression).AsRational(integers) ?? throw Unknown(expression);

    private RationalFunction? GammaArgument(Expression expression) =>
        expression is Call { Function: "gamma" or "factorial" } call ? Argument(call.Children[0]) + (call.Function == "gamma" ? 0 : 1) : null;

    // Summands are collected by similarity, and all classes but one have to cancel.
    private FormalProduct Add(Expression sum)
    {
        var classes = new List<(FormalProduct Inverse, List<RationalFunction> Coefficients)>();
        foreach (FormalProduct summand in sum.Children.Select(Read).Where(summand => !summand.IsZero))
        {
            RationalFunction? ratio = null;
            int index = classes.FindIndex(known => (ratio = (summand * known.Inverse).AsRational(integers)) is not null);
            if (index < 0)
            {
                classes.Add((summand.TranscendentalPower(-1), [summand.Coefficient]));
            }
            else
            {
                classes[index].Coefficients.Add(ratio!);
            }
        }

        FormalProduct[] left = [.. classes.Select(known => known.Inverse.TranscendentalPower(-1) with { Coefficient = RationalFunction.Sum(known.Coefficients) }).Where(part => !part.IsZero)];
        return left switch { [] => new(RationalFunction.Zero), [var only] => only, _ => throw Unknown(sum) };
    }
}
