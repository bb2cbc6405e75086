using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Reads text into an <see cref="Expression"/>, by recursive descent.</summary>
internal sealed class Parser
{
    private static readonly Dictionary<string, int> Arities = new()
    {
        ["binomial"] = 2,
        ["factorial"] = 1,
        ["gamma"] = 1,
        ["pochhammer"] = 2,
        ["sum"] = 4,
        ["sqrt"] = 1,
        ["exp"] = 1,
        ["log"] = 1,
        ["root"] = 2,
    };

    private readonly string text;
    private readonly bool unknowns;
    private int position;
    private int depth;

    private Parser(string text, bool unknowns = false)
    {
        Limits.Require(Limit.InputLength, text.Length, "the length of the input");
        (this.text, this.unknowns) = (text, unknowns);
    }

    private Place Here
    {
        get
        {
            Peek();
            return new(text, position);
        }
    }

    /// <summary>Reads one expression, or an equation between two.</summary>
    public static Expression Parse(string text) => new Parser(text).ReadEquation();

    /// <summary>Reads an operator, or an equation for an unknown function: a(n+1) is a call of a, and y'' the call diff(y,2).</summary>
    public static Expression ParseEquation(string text) => new Parser(text, unknowns: true).ReadEquation();

    /// <summary>Reads expressions separated by commas.</summary>
    public static IReadOnlyList<Expression> ParseList(string text)
    {
        var parser = new Parser(text);
        return parser.Finish(parser.ReadList());
    }

    private Expression ReadEquation()
    {
        Expression left = ReadSum();
        return Finish(Accept('=') ? new Equation(left, ReadSum()) { Place = left.Place } : left);
    }

    private T Finish<T>(T result) => Peek() == '\0' && position == text.Length ? result : throw new InvalidInputException($"unexpected '{text[position]}'", Here);

    private char Peek()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length ? text[position] : '\0';
    }

    private bool Accept(char sign)
    {
        bool found = Peek() == sign;
        position += found ? 1 : 0;
        return found;
    }

    private List<Expression> ReadList()
    {
        List<Expression> items = [ReadSum()];
        while (Accept(','))
        {
            items.Add(ReadSum());
        }

        return items;
    }

    private Expression ReadSum()
    {
        List<Expression> terms = [ReadProduct()];
        for (Place place = Here; Peek() is '+' or '-'; place = Here)
        {
            terms.Add(text[position++] == '+' ? ReadProduct() : new Negation(ReadProduct()) { Place = place });
        }

        return terms.Count == 1 ? terms[0] : new Addition(terms) { Place = terms[0].Place };
    }

    private Expression ReadProduct()
    {
        List<Expression> factors = [ReadSigned()];
        for (Place place = Here; Peek() is '*' or '/'; place = Here)
        {
            factors.Add(text[position++] == '*' ? ReadSigned() : new Reciprocal(ReadSigned()) { Place = place });
        }

        return factors.Count == 1 ? factors[0] : new Product(factors) { Place = factors[0].Place };
    }

    private Expression ReadSigned()
    {
        Place place = Here;
        Limits.Require(Limit.Nesting, ++depth, "the depth of nesting");
        Expression result = Accept('-') ? new Negation(ReadSigned()) { Place = place } : Accept('+') ? ReadSigned() : ReadPower();
        depth--;
        return result;
    }

    private Expression ReadPower()
    {
        Place place = Here;
        Expression atom = ReadAtom();
        return Accept('^') ? new Power(atom, ReadSigned()) { Place = place } : atom;
    }

    private Expression ReadAtom()
    {
        Place place = Here;
        if (Accept('('))
        {
            return Close(ReadSum(), place);
        }

        if (char.IsAsciiDigit(Peek()))
        {
            return ReadNumber(place);
        }

        Accept('\\');
        if (!char.IsLetter(Peek()))
        {
            throw new InvalidInputException(position == text.Length ? "the input ends where an operand is expected" : $"unexpected '{text[position]}'", place);
        }

        string name = ReadWhile(c => char.IsLetterOrDigit(c) || c == '_').ToString();
        if (name is "oo" or "inf" or "Infinity" or "infty")
        {
            return new Symbol("infinity") { Place = place };
        }

        if (unknowns && !Arities.ContainsKey(name) && Peek() is '\'' or '(' or '[' or '{')
        {
            return ReadUnknown(name.TrimEnd('_'), place);
        }

        Place bracket = Here;
        if (!Accept('('))
        {
            return Arities.ContainsKey(name) ? throw new InvalidInputException($"{name} needs arguments", place) : new Symbol(name) { Place = place };
        }

        List<Expression> arguments = Arities.TryGetValue(name, out int arity) ? Close(ReadList(), bracket) : throw new InvalidInputException($"unknown function '{name}'", place);
        return arguments.Count != arity ? throw new InvalidInputException($"{name} takes {arity} arguments, not {arguments.Count}", place)
            : name == "sum" && arguments[1] is not Symbol ? throw arguments[1].Error("the index of a sum must be a name")
            : new Call(name, arguments) { Place = place };
    }

    private Expression ReadNumber(Place place)
    {
        string whole = ReadWhile(char.IsAsciiDigit).ToString(), fraction = Accept('.') ? ReadWhile(char.IsAsciiDigit).ToString() : "";
        Integer exponent = -fraction.Length;
        if (Accept('e'))
        {
            exponent += (Accept('-') ? -1 : 1) * Integer.Parse(ReadWhile(char.IsAsciiDigit));
        }

        return exponent.IsZero
            ? new Number(Integer.Parse(whole + fraction)) { Place = place }
            : Express.Of(Integer.Parse(whole + fraction) * Rational.Power(10, exponent.Sign * exponent.Within(Limit.Digits, "a decimal exponent")));
    }

    private Call ReadUnknown(string name, Place place)
    {
        int order = ReadWhile(c => c == '\'').Length;
        List<Expression> arguments = Accept('(') || Accept('[') || Accept('{') ? ReadList() : [];
        if (arguments.Count > 0 && !(Accept(')') || Accept(']') || Accept('}')))
        {
            throw new InvalidInputException("a closing bracket is expected", Here);
        }

        return (name, arguments) switch
        {
            ("diff", [Call unknown, _, ..]) => new Call("diff", new Symbol(unknown.Function), arguments.Count > 2 ? arguments[2] : new Number(1)) { Place = place },
            _ when order > 0 => new Call("diff", new Symbol(name), new Number(order)) { Place = place },
            _ => new Call(name, arguments) { Place = place },
        };
    }

    private T Close<T>(T inside, Place opening) =>
        Accept(')') ? inside : throw new InvalidInputException($"')' is expected, to close the bracket at {opening}", Here);

    private ReadOnlySpan<char> ReadWhile(Func<char, bool> belongs)
    {
        int start = position;
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }

        return text.AsSpan(start, position - start);
    }
}
