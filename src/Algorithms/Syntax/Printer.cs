using System.Globalization;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Writes an <see cref="Expression"/> on one line, with no more brackets than it needs.</summary>
/// <param name="writer">Receives the text, in pieces of bounded size.</param>
/// <param name="format">Plain syntax or another system's.</param>
/// <param name="names">The spellings of the names; null for plain syntax.</param>
internal class Printer(TextWriter writer, FormulaFormat format = FormulaFormat.Plain, NameTable? names = null)
{
    private const int MostPrimes = 9;

    private bool isInList;

    protected enum Binding
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    protected DigitWriter Output { get; } = new(writer);

    public static Printer For(TextWriter writer, FormulaFormat format, NameTable? names) => format switch
    {
        FormulaFormat.Latex => new LatexPrinter(writer, names!),
        FormulaFormat.Sage or FormulaFormat.SymPy => new PythonPrinter(writer, format, names!),
        _ => new Printer(writer, format, names),
    };

    public static string Text(Expression expression, FormulaFormat format = FormulaFormat.Plain)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        For(text, format, format == FormulaFormat.Plain ? null : new NameTable(format, [expression])).Write(expression);
        return text.ToString();
    }

    public void Write(Expression expression)
    {
        Put(expression);
        Output.Flush();
    }

    protected static bool StartsWithMinus(Expression expression) => expression switch
    {
        Negation or Number { Value.Sign: < 0 } or Numeral { Digits: ['-', ..] } => true,
        Addition => StartsWithMinus(expression.Children[0]),
        Product => expression.Children[0] is not Addition && StartsWithMinus(expression.Children[0]),
        _ => false,
    };

    protected virtual Binding BindingOf(Expression expression) => expression switch
    {
        _ when expression is Addition or Equation || StartsWithMinus(expression) => Binding.Sum,
        Product or Reciprocal => Binding.Product,
        Power => Binding.Power,
        _ => Binding.Atom,
    };

    protected virtual void Put(Expression expression)
    {
        switch (expression)
        {
            case Number number:
                Output.Write(number.Value);
                break;
            case Symbol symbol when names?.Variable is { } variable && symbol.Name != variable && format != FormulaFormat.Latex
                && names.Unknowns.Contains(symbol.Name):
                PutCall(new Call(symbol.Name, new Symbol(variable)));
                break;
            case Symbol symbol:
                Output.Write(Notation.IsConstant(symbol.Name) ? Notation.Constant(format, symbol.Name) : Spell(symbol.Name));
                break;
            case Product:
                PutProduct(expression.Children);
                break;
            case Power power:
                Put(power.Base, Binding.Atom);
                Output.Write(format == FormulaFormat.SymPy ? "**" : "^");
                Put(power.Exponent, Binding.Atom);
                break;
            case Negation negation:
                Output.Write('-');
                Put(negation.Operand, Binding.Product);
                break;
            case Reciprocal:
                PutProduct([new Number(1), expression]);
                break;
            case Addition:
                PutSum(expression.Children);
                break;
            case Numeral numeral:
                Output.Write(Notation.Decimal(format, numeral.Digits));
                break;
            case Listing:
                (string opening, string closing) =
                    Notation.List(format == FormulaFormat.Plain && (isInList || expression.Children is [Listing, ..]) ? FormulaFormat.Maple : format);
                (bool outer, isInList) = (isInList, true);
                PutList(opening, expression.Children, closing);
                isInList = outer;
                break;
            case Call call:
                PutCall(call);
                break;
            default:
                Fill(Notation.Template(format, "="), expression.Children);
                break;
        }
    }

    protected void Put(Expression expression, Binding least)
    {
        if (BindingOf(expression) < least)
        {
            Fill(format == FormulaFormat.Latex ? @"\left(#0\right)" : "(#0)", [expression]);
        }
        else
        {
            Put(expression);
        }
    }

    protected virtual string Spell(string name) => names is null ? name : names[name];

    /// <summary>Writes a template with the arguments in place of #0, #1 and so on.</summary>
    protected void Fill(ReadOnlySpan<char> template, IReadOnlyList<Expression> arguments)
    {
        for (int mark; (mark = template.IndexOf('#')) >= 0; template = template[(mark + 2)..])
        {
            Output.Write(template[..mark]);
            Put(arguments[template[mark + 1] - '0']);
        }

        Output.Write(template);
    }

    protected void PutList(string opening, IReadOnlyList<Expression> items, string closing)
    {
        Output.Write(opening);
        for (int i = 0; i < items.Count; i++)
        {
            Output.Write(i == 0 ? "" : ",");
            BreakLine(i);
            Put(items[i]);
        }

        Output.Write(closing);
    }

    protected virtual void PutSum(IReadOnlyList<Expression> terms)
    {
        for (int i = 0; i < terms.Count; i++)
        {
            Expression term = terms[i];
            BreakLine(i);
            Output.Write(i == 0 || StartsWithMinus(term) ? "" : "+");
            Put(term);
        }
    }

    protected virtual void PutProduct(IReadOnlyList<Expression> factors)
    {
        Put(factors[0], factors[0] is Addition ? Binding.Product : Binding.Sum);
        for (int i = 1; i < factors.Count; i++)
        {
            PutFurther(factors[i]);
        }
    }

    /// <summary>Writes a factor that is not the first, with its sign.</summary>
    protected void PutFurther(Expression factor)
    {
        Output.Write(factor is Reciprocal ? '/' : '*');
        Put(factor is Reciprocal divisor ? divisor.Operand : factor, factor is Reciprocal ? Binding.Power : Binding.Product);
    }

    protected virtual void PutCall(Call call)
    {
        switch (call)
        {
            case { Function: "diff", Children: [var function, Number order] }:
                PutDerivative(function, order);
                break;
            case { Function: "root", Children: [var polynomial, var near] }:
                Expression variable = polynomial.Names().FirstOrDefault(name => !Notation.IsConstant(name)) is { } found ? new Symbol(found) : polynomial;
                Fill(Notation.Template(format, call.Function), [polynomial, near, variable]);
                break;
            case var _ when Functions.IsBuiltIn(call.Function):
                Fill(Notation.Template(format, call.Function), call.Children);
                break;
            default:
                Output.Write(Spell(call.Function));
                PutList(format == FormulaFormat.Mathematica ? "[" : "(", call.Children, format == FormulaFormat.Mathematica ? "]" : ")");
                break;
        }
    }

    // TeX reads no more than 200,000 characters a line.
    private void BreakLine(int index)
    {
        if (format == FormulaFormat.Latex && index % 16 == 15)
        {
            Output.Write('\n');
        }
    }

    private void PutDerivative(Expression function, Number order)
    {
        Expression? variable = function is Call { Children: [var stated] } ? stated : null;
        bool hasPrimes = order.Value > 0 && order.Value <= (variable is null && format == FormulaFormat.Plain ? MostPrimes : 3);
        if (format != FormulaFormat.Latex && (format != FormulaFormat.Plain || !hasPrimes))
        {
            Fill(Notation.Template(format, "diff"), [function, variable ?? new Symbol(names?.Variable ?? "z"), order]);
            return;
        }

        Put(function is Call call ? new Symbol(call.Function) : function);
        Fill(hasPrimes ? new string('\'', (int)order.Value) : "^{(#0)}", [order]);
        if (variable is not null)
        {
            Fill("(#0)", [variable]);
        }
    }
}
