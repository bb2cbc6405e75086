using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Builds the expression that a person would write for an algebraic value.</summary>
internal static class Express
{
    private const int MostStoredTerms = 64;

    public static Expression Of(Rational value) => Quotient(value, [], []);

    public static Expression Of(Variable variable) =>
        variable.Square.Sign > 0 ? new Call("sqrt", new Number(variable.Square)) : new Symbol(variable.Name);

    /// <summary>The polynomial, expanded.</summary>
    public static Expression Of(Polynomial polynomial)
    {
        var terms = new PolynomialTerms(polynomial);
        return terms.Count > MostStoredTerms ? new Addition(terms) : Sum(terms);
    }

    /// <summary>The rational function as one fraction, factored as far as it is known.</summary>
    public static Expression Of(RationalFunction value) => Times(value, [], []);

    /// <summary>The rational function as one fraction, with its numerator factored too if that is small.</summary>
    public static Expression Factored(RationalFunction value) => Of(FactorIfSmall(value));

    /// <summary>The rational function times further factors above and below the line.</summary>
    public static Expression Times(RationalFunction value, IEnumerable<Expression> above, IEnumerable<Expression> below)
    {
        IEnumerable<Expression> Side(int sign) => value.Factors.Where(f => f.Exponent * sign > 0).Select(f => Power(Of(f.Base), f.Exponent * sign));
        return Quotient(value.Scale, [.. Side(1), Of(value.Rest), .. above], [.. Side(-1), .. below]);
    }

    /// <summary>An operator from its coefficients of 1, generator, generator^2, ..., from the highest power down and with small ones factored.</summary>
    public static Expression Operator(IReadOnlyList<RationalFunction> coefficients, string generator) =>
        Sum([.. coefficients.Select((c, i) => Times(FactorIfSmall(c), [Power(new Symbol(generator), i)], [])).Reverse()]);

    public static Expression Power(Expression value, int exponent) => exponent switch
    {
        0 => new Number(1),
        1 => value,
        _ => new Power(value, new Number(exponent)),
    };

    /// <summary>The sum, without its zero terms.</summary>
    public static Expression Sum(IEnumerable<Expression> terms) => terms.Where(term => term is not Number { Value.IsZero: true }).ToList() switch
    {
        [] => new Number(0),
        [var only] => only,
        var many => new Addition(many),
    };

    /// <summary>scale * above / below as one fraction, without factors 1 and with the sign in front.</summary>
    public static Expression Quotient(Rational scale, IEnumerable<Expression> above, IEnumerable<Expression> below)
    {
        if (scale.IsZero)
        {
            return new Number(0);
        }

        List<Expression> top = Factors(scale.Numerator.Abs(), above), bottom = Factors(scale.Denominator, below);
        if (top.Count == 0)
        {
            top.Add(new Number(1));
        }

        if (bottom.Count > 0)
        {
            top.Add(new Reciprocal(bottom.Count == 1 ? bottom[0] : new Product(bottom)));
        }

        Expression size = top.Count == 1 ? top[0] : new Product(top);
        return scale.Sign < 0 ? new Negation(size) : size;
    }

    // Factoring at these sizes takes no noticeable time. It is not worth it where it gives many more terms, as for x^12-1.
    private static RationalFunction FactorIfSmall(RationalFunction value)
    {
        Polynomial rest = value.Rest;
        bool isSmall = rest is { IsConstant: false, TermCount: <= 60, Variables.Count: <= 6, HasRadical: false }
            && rest.Variables.Sum(rest.Degree) <= 30 && Array.TrueForAll(rest.Coefficients.ToArray(), c => c.BitLength <= 200);
        static int Length(RationalFunction f) => f.Rest.TermCount + f.Factors.Sum(factor => factor.Base.TermCount);
        return isSmall && value.Factored() is var factored && Length(factored) <= Length(value) + rest.TermCount + 4 ? factored : value;
    }

    private static List<Expression> Factors(Integer number, IEnumerable<Expression> others) =>
        [.. others.Prepend(new Number(number)).Where(factor => factor is not Number { Value.IsOne: true })];
}
