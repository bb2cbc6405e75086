using System.Globalization;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Writes an <see cref="Expression"/> in plain syntax, with no more brackets than it needs.</summary>
internal sealed class Printer(TextWriter writer)
{
    private enum Binding
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    public static string Text(Expression expression)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        new Printer(text).Write(expression);
        return text.ToString();
    }

    public void Write(Expression expression)
    {
        switch (expression)
        {
            case Number number:
                writer.Write(number.Value.ToString());
                break;
            case Symbol symbol:
                writer.Write(symbol.Name);
                break;
            case Negation negation:
                writer.Write('-');
                Write(negation.Operand, Binding.Product);
                break;
            case Reciprocal reciprocal:
                writer.Write("1/");
                Write(reciprocal.Operand, Binding.Power);
                break;
            case Power power:
                Write(power.Base, Binding.Atom);
                writer.Write('^');
                Write(power.Exponent, Binding.Atom);
                break;
            case Equation equation:
                Write(equation.Left);
                writer.Write(" = ");
                Write(equation.Right);
                break;
            case Call call:
                writer.Write(call.Function);
                for (int i = 0; i < call.Children.Count; i++)
                {
                    writer.Write(i == 0 ? '(' : ',');
                    Write(call.Children[i]);
                }

                writer.Write(')');
                break;
            case Addition sum:
                for (int i = 0; i < sum.Children.Count; i++)
                {
                    writer.Write(i == 0 || StartsWithMinus(sum.Children[i]) ? "" : "+");
                    Write(sum.Children[i]);
                }

                break;
            default:
                WriteProduct(expression.Children);
                break;
        }
    }

    private static bool StartsWithMinus(Expression expression) => expression switch
    {
        Negation or Number { Value.Sign: < 0 } => true,
        Addition => StartsWithMinus(expression.Children[0]),
        Product => expression.Children[0] is not Addition && StartsWithMinus(expression.Children[0]),
        _ => false,
    };

    private static Binding BindingOf(Expression expression) => expression switch
    {
        _ when expression is Addition or Equation || StartsWithMinus(expression) => Binding.Sum,
        Product or Reciprocal => Binding.Product,
        Power => Binding.Power,
        _ => Binding.Atom,
    };

    private void WriteProduct(IReadOnlyList<Expression> factors)
    {
        Write(factors[0], factors[0] is Addition ? Binding.Product : Binding.Sum);
        foreach (Expression factor in factors.Skip(1))
        {
            writer.Write(factor is Reciprocal ? '/' : '*');
            Write(factor is Reciprocal divisor ? divisor.Operand : factor, factor is Reciprocal ? Binding.Power : Binding.Product);
        }
    }

    private void Write(Expression expression, Binding least)
    {
        bool brackets = BindingOf(expression) < least;
        writer.Write(brackets ? "(" : "");
        Write(expression);
        writer.Write(brackets ? ")" : "");
    }
}
