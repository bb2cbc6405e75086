namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Writes for LaTeX's math mode, with amsmath.</summary>
internal sealed class LatexPrinter(TextWriter writer, NameTable names) : Printer(writer, FormulaFormat.Latex, names)
{
    /// <summary>A name of ASCII letters, digits and underscores, as it is typeset.</summary>
    public static string Typeset(string name) => name.Split('_') switch
    {
        [[_]] => name,
        [['S' or 'D', >= 'a' and <= 'z']] => $"{name[0]}_{name[1]}",
        [_] when UnicodeSpelling.GreekNames.Contains(name) => $@"\{name}",
        [var stem, [_, ..] index] when index.All(char.IsAsciiDigit) && stem is not ['S' or 'D', _] => $"{Typeset(stem)}_{{{index}}}",
        _ => $@"\mathit{{{name.Replace("_", @"\_", StringComparison.Ordinal)}}}",
    };

    protected override string Spell(string name) => Typeset(base.Spell(name));

    protected override Binding BindingOf(Expression expression) => expression switch
    {
        Call { Function: "sum" } => Binding.Sum,
        Call { Function: "diff" } => Binding.Power,
        Numeral { Digits: [not '-', ..] } => Binding.Product,
        _ => base.BindingOf(expression),
    };

    protected override void Put(Expression expression)
    {
        if (expression is Power power)
        {
            Put(power.Base, Binding.Atom);
            Fill("^{#0}", [power.Exponent]);
        }
        else
        {
            base.Put(expression);
        }
    }

    // The order of factors is kept, as it matters in an operator: each run of divisors goes under the factors before it.
    protected override void PutProduct(IReadOnlyList<Expression> factors)
    {
        if (!factors.Any(factor => factor is Reciprocal))
        {
            PutFactors(factors);
            return;
        }

        for (int start = 0; start < factors.Count;)
        {
            List<Expression> above = [], below = [];
            for (; start < factors.Count && factors[start] is not Reciprocal; start++)
            {
                above.Add(factors[start]);
            }

            for (; start < factors.Count && factors[start] is Reciprocal divisor; start++)
            {
                below.Add(divisor.Operand);
            }

            bool first = start == above.Count + below.Count;
            if (below.Count == 0)
            {
                PutFactors(above, factors[start - above.Count - 1]);
            }
            else if (first && above.Count > 0 && StartsWithMinus(new Product(above)))
            {
                above[0] = Unsigned(above[0]);
                Fill(@"-\frac{#0}{#1}", [Together(above), Together(below)]);
            }
            else
            {
                Fill(@"\frac{#0}{#1}", [Together(above), Together(below)]);
            }
        }
    }

    protected override void PutCall(Call call)
    {
        if (call is { Function: "factorial", Children: [var argument] })
        {
            Fill(argument is Symbol or Number { Value.Sign: >= 0 } ? "#0!" : @"\left(#0\right)!", call.Children);
        }
        else if (call.Function == "sum")
        {
            Fill(@"\sum_{#1=#2}^{#3} ", call.Children);
            Put(call.Children[0], call.Children[0] is Call ? Binding.Sum : Binding.Product);
        }
        else
        {
            base.PutCall(call);
        }
    }

    private static Expression Together(List<Expression> factors) => factors switch { [] => new Number(1), [var only] => only, _ => new Product(factors) };

    private static Expression Unsigned(Expression value) => value switch
    {
        Negation negation => negation.Operand,
        Number number => new Number(-number.Value),
        Numeral numeral => new Numeral(numeral.Digits[1..]),
        _ => new Product([Unsigned(value.Children[0]), .. value.Children.Skip(1)]),
    };

    // Whether the factor would run into a number before it, or read as the fraction of a mixed number.
    private static bool NeedsDot(Expression factor) => factor switch
    {
        Number or Numeral or Reciprocal => true,
        Product => NeedsDot(factor.Children[0]) || factor.Children.Any(part => part is Reciprocal),
        Power or Call { Function: "factorial" } => factor.Children[0] is Number { Value.Sign: >= 0 } or Call { Function: "factorial", Children: [Number] },
        _ => false,
    };

    private void PutFactors(IReadOnlyList<Expression> factors, Expression? before = null)
    {
        foreach (Expression factor in factors)
        {
            Output.Write(before is null ? "" : NeedsDot(factor) ? @" \cdot " : @"\,");
            Put(factor, before is null && StartsWithMinus(factor) && factor is not Addition ? Binding.Sum : Binding.Product);
            before = factor;
        }
    }
}
