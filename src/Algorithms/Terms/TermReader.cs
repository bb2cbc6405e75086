using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Terms;

/// <summary>Reads an expression as a term in some integer variables, or says where and why it is not one.</summary>
internal sealed class TermReader
{
    private readonly IReadOnlyList<Variable> variables;

    private TermReader(IReadOnlyList<Variable> variables) => this.variables = variables;

    /// <summary>
    /// Reads a term whose slopes in <paramref name="variables"/>, the summation variable last, are rational.
    /// It may be hypergeometric only in steps; <see cref="Steps"/> tells.
    /// </summary>
    public static HypergeometricTerm Read(Expression expression, params IReadOnlyList<Variable> variables) => new TermReader(variables).Term(expression);

    private static HypergeometricTerm Raise(HypergeometricTerm term, Integer exponent, Expression source) => new(
        RationalReader.Raise(term.RationalPart(), exponent, source),
        term.Carrier.IsOne ? GammaProduct.One : term.Carrier.Power(exponent.Sign * exponent.Within(Limit.Exponent, "an exponent")));

    private static HypergeometricTerm Gamma(Place place, params (RationalFunction Argument, int Exponent)[] factors) =>
        new(RationalFunction.One, GammaProduct.Of(factors.Select(f => new GammaFactor(f.Argument, f.Exponent, place))));

    private static HypergeometricTerm Alternating(RationalFunction exponent, Call call) => new(RationalFunction.One, GammaProduct.Of([], [new PowerFactor(-1, exponent, call.Place)]));

    // A quotient of Gamma functions. Between numbers, a pole below the line makes it zero.
    private static HypergeometricTerm Quotient(Call call, RationalFunction above, params RationalFunction[] below) =>
        above.IsRational && !GammaProduct.IsPole(above) && below.All(argument => argument.IsRational) && below.Any(GammaProduct.IsPole)
            ? new(RationalFunction.Zero)
            : Gamma(call.Place, [(above, 1), .. below.Select(argument => (argument, -1))]);

    private HypergeometricTerm Term(Expression expression)
    {
        Computation.ThrowIfCancelled();
        return expression switch
        {
            Symbol { Name: "infinity" } => throw expression.Error("infinity cannot be part of a term"),
            Number or Symbol => new(RationalReader.Read(expression, "a term")),
            Negation negation => Term(negation.Operand) * new HypergeometricTerm(-1),
            Addition => Sum(expression.Children),
            Product => expression.Children.Select(Term).Aggregate((a, b) => a * b),
            Reciprocal reciprocal => Inverse(reciprocal.Operand, expression),
            Power power => Power(power.Base, power.Exponent, expression),
            Call { Function: "sqrt" } => Power(expression.Children[0], Express.Of(new Rational(1, 2)), expression),
            Call { Function: "gamma" or "factorial" or "binomial" or "pochhammer" } call => Function(call),
            Equation => throw expression.Error("a term is expected, not an equation"),
            _ => Constant(expression, expression is Call { Function: "sum" } ? "give the summand alone, not a sum" : null),
        };
    }

    // A divisor is inverted factor by factor, so that a product is never expanded only to be factored again.
    private HypergeometricTerm Inverse(Expression operand, Expression source) => operand switch
    {
        Product => operand.Children.Select(factor => Inverse(factor, source)).Aggregate((a, b) => a * b),
        Call call when IsGammaPole(call) => new(RationalFunction.Zero),
        _ => Raise(Term(operand), -1, source),
    };

    private HypergeometricTerm Sum(IReadOnlyList<Expression> operands)
    {
        List<(Expression First, GammaProduct Carrier, List<RationalFunction> Summands)> classes = [];
        foreach (Expression operand in operands)
        {
            HypergeometricTerm term = Term(operand);
            var (similar, ratio) = classes.Select(c => (c.Summands, Ratio: GammaCancellation.TryRational(term.Carrier / c.Carrier, variables))).FirstOrDefault(c => c.Ratio is not null);
            if (ratio is null)
            {
                Limits.Require(Limit.Nesting, classes.Count, "the number of dissimilar summands");
                classes.Add((operand, term.Carrier, [.. term.Summands]));
            }
            else
            {
                similar.AddRange(term.Summands.Select(summand => summand * ratio));
            }
        }

        // Dissimilar terms are linearly independent, so all classes but one must cancel.
        classes = classes.Count > 1 ? classes.FindAll(c => !RationalFunction.Sum(c.Summands).IsZero) : classes;
        if (classes.Count != 1)
        {
            return classes.Count == 0 ? new(RationalFunction.Zero) : throw Dissimilar(classes[1].Carrier / classes[0].Carrier, classes[1].First);
        }

        ILookup<bool, RationalFunction> polynomial = classes[0].Summands.ToLookup(summand => summand.IsPolynomialIn(variables[^1]));
        return new([.. polynomial[false].Prepend(RationalFunction.Sum(polynomial[true])).Where(summand => !summand.IsZero)], classes[0].Carrier);
    }

    private Exception Dissimilar(GammaProduct ratio, Expression operand) => variables.All(x => ratio.ShiftQuotient(x) is { IsOne: true })
        ? UndecidedException.Unsupported($"{operand.Place}: this summand differs from the first by a constant factor that is not rational in the parameters; name the factor as a parameter")
        : operand.Error("the sum is not hypergeometric: the quotient of this summand and the first is not a rational function");

    private HypergeometricTerm Power(Expression operand, Expression exponentText, Expression source)
    {
        if (Rational(exponentText) is not { } exponent)
        {
            return Constant(source, "its exponent is not a rational function");
        }

        if (exponent.IsInteger)
        {
            return exponent.Scale.Sign < 0 ? Raise(Inverse(operand, source), -exponent.Scale.Numerator, source) : Raise(Term(operand), exponent.Scale.Numerator, source);
        }

        if (RationalReader.TryRead(source) is { } radical)
        {
            return new(radical);
        }

        HypergeometricTerm term = Term(operand);
        RationalFunction @base = term.RationalPart();
        RequireLinear(exponent, exponentText, "the exponent");
        if (term.Carrier.Gammas.Count + term.Carrier.Constants.Count > 0 || Moves(@base) || (!term.Carrier.IsOne && !IsIntegerValued(exponent)))
        {
            return Constant(source, Mentioned(operand) is { } x ? $"its base depends on {x} and its exponent is not a fixed integer" : null);
        }

        PowerFactor[] powers = [new(@base, exponent, source.Place), .. term.Carrier.Powers.Select(p => p with { Exponent = p.Exponent * exponent })];
        foreach (PowerFactor power in powers)
        {
            RequireLinear(power.Exponent, source, "the exponent");
        }

        return @base.IsZero ? throw source.Error("a power of 0 is not hypergeometric: it has no shift quotient") : new(RationalFunction.One, GammaProduct.Of([], powers));
    }

    private HypergeometricTerm Function(Call call)
    {
        RationalFunction[] arguments = [.. call.Children.Select(Rational).OfType<RationalFunction>()];
        if (arguments.Length < call.Children.Count)
        {
            return Constant(call, "an argument is not a rational function");
        }

        // With a fixed integer as its second argument, a binomial or Pochhammer symbol is a rational function of its first.
        RationalFunction a = arguments[0];
        if (arguments is [_, { IsInteger: true, Scale.Numerator: var m }])
        {
            if (call.Function == "binomial")
            {
                return new(m.Sign < 0 ? RationalFunction.Zero : GammaProduct.Rising(a - m + 1, m) / Integer.Factorial(m));
            }

            return new(m.Sign >= 0 ? GammaProduct.Rising(a, m) : RationalReader.Raise(GammaProduct.Rising(a + m, -m), -1, call));
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            RequireLinear(arguments[i], call.Children[i], $"the argument of {call.Function}");
        }

        if (call.Function is "gamma" or "factorial")
        {
            a += call.Function == "gamma" ? 0 : 1;
            return IsGammaPole(call) ? throw call.Error($"{call} is undefined") : a.IsInteger ? new(Integer.Factorial(a.Scale.Numerator - 1)) : Gamma(call.Place, (a, 1));
        }

        return call.Function == "binomial" ? Binomial(a, arguments[1], call) : Pochhammer(a, arguments[1], call);
    }

    private HypergeometricTerm Binomial(RationalFunction a, RationalFunction b, Call call) =>
        IsReflected(a + 1, b) ? Alternating(b, call) * Gamma(call.Place, (b - a, 1), (-a, -1), (b + 1, -1)) : Quotient(call, a + 1, b + 1, a - b + 1);

    private HypergeometricTerm Pochhammer(RationalFunction a, RationalFunction b, Call call) =>
        IsReflected(a, b) ? Alternating(b, call) * Gamma(call.Place, (1 - a, 1), (1 - a - b, -1)) : Quotient(call, a + b, a);

    // Whether gamma(argument) has a pole for all large k while the length is an integer. A quotient of two such poles is off by a
    // constant from the finite product, which matters in a sum of terms; so the product is read with its factors negated.
    private bool IsReflected(RationalFunction argument, RationalFunction length) =>
        IsIntegerValued(length) && IsIntegerValued(argument) && argument.Variables.All(x => x == variables[^1]) && argument.Scale.Sign <= 0;

    private bool IsGammaPole(Call call) =>
        call.Function is "gamma" or "factorial" && Rational(call.Children[0]) is { IsInteger: true } value && value.Scale <= (call.Function == "gamma" ? 0 : -1);

    // What is left over is a constant factor, if no variable occurs in it.
    private HypergeometricTerm Constant(Expression expression, string? reason)
    {
        if (Mentioned(expression) is not { } x)
        {
            return new(RationalFunction.One, GammaProduct.Of([], [], [new ConstantFactor(expression, 1)]));
        }

        if (reason is null && expression is Syntax.Power or Call { Function: "exp" })
        {
            throw UndecidedException.Unsupported($"{expression.Place}: the base of {RationalReader.Excerpt(expression)} is not rational in the parameters; name it as a parameter, as in x^{x}");
        }

        throw expression.Error($"{RationalReader.Excerpt(expression)} is not hypergeometric in {x}: {reason ?? "its shift quotient is not a rational function"}");
    }

    // Also reads what only evaluates to a rational function, such as factorial(3) or binomial(k,2).
    private RationalFunction? Rational(Expression expression) =>
        RationalReader.TryRead(expression) ?? (Term(expression) is { Carrier.IsOne: true } term ? term.RationalPart() : null);

    private void RequireLinear(RationalFunction form, Expression source, string what)
    {
        foreach (Variable x in variables.Where(form.Contains))
        {
            if (!form.IsPolynomialIn(x) || form.Degree(x) > 1 || Moves(form.ToDense(x)[1]))
            {
                throw source.Error($"the term is not hypergeometric in {x}: {what} is not linear in {string.Join(" and ", variables)}");
            }

            if (form.ToDense(x)[1] is { IsRational: false } slope)
            {
                throw what == "the exponent"
                    ? UndecidedException.Unsupported($"{source.Place}: the coefficient of {x} in the exponent is {Express.Of(slope)}, not a number; name that power of the base as a parameter")
                    : source.Error($"the term is not hypergeometric in {x}: its coefficient in {what} is {Express.Of(slope)}, not a rational number");
            }
        }
    }

    private bool IsIntegerValued(RationalFunction form) => form.Denominator().IsOne && form.Variables.All(variables.Contains);

    private bool Moves(RationalFunction value) => variables.Any(value.Contains);

    private Variable? Mentioned(Expression expression) => variables.LastOrDefault(x => expression.Names().Contains(x.Name));
}
