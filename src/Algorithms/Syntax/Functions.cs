using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>The functions of other systems, in terms of those of plain syntax.</summary>
internal static class Functions
{
    private const int MostRepeatedNodes = 500;

    /// <summary>Whether the name is a function of plain syntax, rather than an unknown one.</summary>
    public static bool IsBuiltIn(string name) =>
        name is "binomial" or "factorial" or "gamma" or "pochhammer" or "sum" or "sqrt" or "exp" or "log" or "root" or "floor" or "ceiling" or "harmonic"
            or "sin" or "cos" or "sinh" or "cosh" or "arctan" or "arcsin";

    public static bool IsKnown(string name) => Meaning(name) is not null;

    /// <summary>The call of a known function.</summary>
    public static Expression Apply(string name, IReadOnlyList<Expression> arguments, Place place)
    {
        Call Plain(string function, params Expression[] values) => new(function, values) { Place = place };
        Product Fraction(Expression above, Expression below) => new(above, new Reciprocal(below) { Place = place }) { Place = place };
        Addition Sum(params IReadOnlyList<Expression> terms) => new([.. terms.Select(Repeated)]) { Place = place };

        (string meaning, int arity) = Meaning(name)!.Value;
        if (arity > 0 && arguments.Count != arity)
        {
            throw new InvalidInputException($"{name} takes {arity} argument{(arity > 1 ? "s" : "")}, not {arguments.Count}", place);
        }

        Expression first = arguments[0], last = arguments[^1];
        return meaning switch
        {
            "falling" => Plain("pochhammer", Offset(Sum(first, new Negation(Repeated(last)) { Place = place }), 1), last),
            "beta" => Fraction(new Product(Plain("gamma", first), Plain("gamma", last)) { Place = place }, Plain("gamma", Sum(first, last))),
            "catalan" => Fraction(Plain("binomial", new Product(new Number(2), first) { Place = place }, first), Offset(Repeated(first), 1)),
            "multinomial" when arguments.Count > 1 =>
                Fraction(Plain("factorial", Sum(arguments)), new Product([.. arguments.Select(part => Plain("factorial", part))]) { Place = place }),
            "multinomial" => new Number(1) { Place = place },
            "double" => DoubleFactorial(first, place)
                ?? throw new InvalidInputException("a double factorial is hypergeometric only if its argument has a fixed parity, as 2*k-1 has", place),
            "quotient" => Fraction(first, last),
            "power" => new Power(first, last) { Place = place },
            "add" when arguments.Count > 1 => new Addition(arguments) { Place = place },
            "add" or "same" => first,
            _ => Plain(meaning, [.. arguments]),
        };
    }

    /// <summary>The expression plus a small integer, which joins a last term that is a number.</summary>
    public static Expression Offset(Expression value, int offset)
    {
        IEnumerable<Expression> terms = value is Addition ? value.Children : [value];
        Integer constant = terms.Last() switch { Number number => number.Value, Negation { Operand: Number number } => -number.Value, _ => Integer.Zero };
        return Express.Sum([.. constant.IsZero ? terms : terms.SkipLast(1), Express.Of((Rational)(constant + offset))]);
    }

    /// <summary>(2m)!! = 2^m m! and (2m-1)!! = 2^m (1/2)_m; null if the parity of the argument is not fixed.</summary>
    public static Product? DoubleFactorial(Expression argument, Place place)
    {
        if (RationalReader.TryRead(Repeated(argument)) is not { } value || !value.Denominator().IsOne)
        {
            return null;
        }

        bool even = value.Numerator().ConstantTerm.IsEven;
        RationalFunction half = (even ? value : value + 1) / 2;
        if (!half.Denominator().IsOne)
        {
            return null;
        }

        Expression m = Express.Of(half.Numerator());
        Call rising = even ? new("factorial", m) { Place = place } : new("pochhammer", Express.Of(new Rational(1, 2)), m) { Place = place };
        return new(new Power(new Number(2), m) { Place = place }, rising) { Place = place };
    }

    // An argument that is written out twice has to be short, or nested calls would double the tree at each level.
    private static Expression Repeated(Expression argument) => argument.Nodes().Skip(MostRepeatedNodes).Any()
        ? throw argument.Error("this argument is too long for a function that is rewritten; use binomial, gamma or pochhammer")
        : argument;

    // An arity of 0 stands for any number of arguments.
    private static (string Meaning, int Arity)? Meaning(string name) => name switch
    {
        "binomial" or "Binomial" or "binom" or "Binom" or "BINOMIAL" or "comb" or "choose" or "Choose" or "nchoosek" or "nCr" or "C" => ("binomial", 2),
        "factorial" or "Factorial" or "fac" => ("factorial", 1),
        "gamma" or "Gamma" or "GAMMA" => ("gamma", 1),
        "pochhammer" or "Pochhammer" or "poch" or "rf" or "RisingFactorial" or "rising_factorial" => ("pochhammer", 2),
        "ff" or "FallingFactorial" or "falling_factorial" or "FactorialPower" or "perm" => ("falling", 2),
        "beta" or "Beta" => ("beta", 2),
        "catalan" or "Catalan" or "CatalanNumber" or "catalan_number" => ("catalan", 1),
        "Multinomial" => ("multinomial", 0),
        "Factorial2" or "factorial2" or "doublefactorial" or "double_factorial" => ("double", 1),
        "sqrt" or "Sqrt" => ("sqrt", 1),
        "exp" or "Exp" => ("exp", 1),
        "log" or "Log" or "ln" => ("log", 1),
        "floor" or "Floor" => ("floor", 1),
        "ceiling" or "Ceiling" or "ceil" => ("ceiling", 1),
        "harmonic" or "HarmonicNumber" or "harmonic_number" => ("harmonic", 1),
        "sin" or "Sin" or "cos" or "Cos" or "sinh" or "Sinh" or "cosh" or "Cosh" => (name.ToLowerInvariant(), 1),
        "arctan" or "ArcTan" or "atan" => ("arctan", 1),
        "arcsin" or "ArcSin" or "asin" => ("arcsin", 1),
        "root" => ("root", 2),
        "Rational" or "Fraction" => ("quotient", 2),
        "Pow" or "pow" or "Power" => ("power", 2),
        "Add" => ("add", 0),
        "S" or "Integer" or "ZZ" or "QQ" or "SR" => ("same", 1),
        _ => null,
    };
}
