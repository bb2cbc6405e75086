using System.Globalization;
using System.Text;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Writes for Sage and SymPy, around Python's floating-point division and its limits on the size of source code.</summary>
internal sealed class PythonPrinter(TextWriter writer, FormulaFormat format, NameTable names) : Printer(writer, format, names)
{
    // Python refuses decimal literals of more than 4,300 digits, and its compiler recurses once for each sign in a sum.
    private const int LongestDecimalBits = 14_000;
    private const int MostSigns = 100;

    // Sage's preparser makes integer literals exact by itself.
    private readonly bool hasBareIntegers = format == FormulaFormat.SymPy;

    protected override void Put(Expression expression)
    {
        if (expression is Number { Value: { BitLength: > LongestDecimalBits } value })
        {
            var digits = new StringBuilder(value.Sign < 0 ? "-0x" : "0x");
            ReadOnlySpan<ulong> limbs = value.Magnitude(out _);
            for (int i = limbs.Length - 1; i >= 0; i--)
            {
                digits.Append(CultureInfo.InvariantCulture, $"{limbs[i]:x16}");
            }

            Output.Write(digits.ToString());
        }
        else if (hasBareIntegers && expression is Power power && IsBare(power.Base) && IsBare(power.Exponent) && !IsBare(power))
        {
            Fill("Integer(#0)**(#1)", power.Children);
        }
        else
        {
            base.Put(expression);
        }
    }

    protected override void PutSum(IReadOnlyList<Expression> terms)
    {
        if (terms.Count > MostSigns)
        {
            PutList(hasBareIntegers ? "Add(" : "sum([", terms, hasBareIntegers ? ")" : "])");
        }
        else
        {
            base.PutSum(terms);
        }
    }

    protected override void PutProduct(IReadOnlyList<Expression> factors)
    {
        int bare = hasBareIntegers ? factors.TakeWhile(IsBare).Count() : 0;
        if (bare == 0 || bare == factors.Count || factors[bare] is not Reciprocal { Operand: var divisor } || !IsBare(divisor))
        {
            base.PutProduct(factors);
            return;
        }

        // The sign stays in front, where the caller expects it.
        Expression dividend = bare == 1 ? factors[0] : new Product([.. factors.Take(bare)]);
        Expression opposite = dividend is Negation sign ? sign.Operand : new Negation(dividend);
        Fill(StartsWithMinus(dividend) ? "-Rational(#2,#1)" : "Rational(#0,#1)", [dividend, divisor, opposite]);
        foreach (Expression factor in factors.Skip(bare + 1))
        {
            PutFurther(factor);
        }
    }

    // Whether Python would compute the value as one of its own integers.
    private static bool IsBare(Expression expression) => expression switch
    {
        Power power => power.Exponent is Number { Value.Sign: >= 0 } && IsBare(power.Base),
        _ => expression is Number or Negation or Addition or Product && expression.Children.All(IsBare),
    };
}
