namespace HighPerfCT.Algorithms.Syntax;

/// <content>Brackets, names, subscripts and calls.</content>
internal sealed partial class Parser
{
    /// <summary>The names that stand somewhere without a bracket after them, and so are no functions.</summary>
    private HashSet<string> Variables =>
        field ??= [.. NamesBefore(sign => sign is not ('(' or '[' or '_')), .. mode == Mode.Unknown ? [] : (string[])["n", "k"]];

    /// <summary>Whether a visible space stands before the token.</summary>
    private bool IsSpaced =>
        source.IsLatex ? source.Text.AsSpan(previous.End, token.Start - previous.End).Contains(@"\,", StringComparison.Ordinal) : token.Gap != Gap.None;

    private bool OpensArguments => token.Sign == '(' || (token.Sign == '[' && !source.IsLatex);

    private static string Constant(string name) => name switch
    {
        "oo" or "inf" or "Inf" or "Infinity" => "infinity",
        "Pi" => "pi",
        _ => name,
    };

    private HashSet<string> NamesBefore(Func<char, bool> follows)
    {
        HashSet<string> names = [];
        for (Token at = lexer.At(0), after; at.Kind != TokenKind.End; at = after)
        {
            after = lexer.At(at.End);
            if (at.Kind == TokenKind.Name && follows(after.Sign))
            {
                names.Add(at.Name);
            }
        }

        return names;
    }

    private Expression ReadAtom()
    {
        // Maxima quotes a function that it is not to evaluate.
        if (token.Sign == '\'' && Next.Kind == TokenKind.Name)
        {
            Advance();
        }

        Place place = Here;
        return token switch
        {
            { Kind: TokenKind.Number } => ReadNumber(),
            { Kind: TokenKind.Name } => ReadNamed(),
            { Kind: TokenKind.Macro } => ReadMacro(),
            { Sign: '⌊' or '⌈' } => new Call(token.Sign == '⌊' ? "floor" : "ceiling", ReadGroup()) { Place = place },
            _ => ReadGroup(),
        };
    }

    private Expression ReadGroup() => token.Kind == TokenKind.Sign && StartsFactor ? Close(Open(), ReadGroupBody()) : throw Unexpected();

    private Expression ReadGroupBody()
    {
        Expression value = ReadSum();
        return Accept(TokenKind.Macro, "choose") || Accept(TokenKind.Name, "choose") ? Functions.Apply("binomial", [value, ReadSum()], value.Place)
            : Accept(TokenKind.Macro, "over") ? Functions.Apply("Rational", [value, ReadSum()], value.Place)
            : value;
    }

    private List<Expression> ReadArguments()
    {
        Token opening = Open();
        List<Expression> arguments = [ReadSum()];
        while (Accept(',') && !SkipKeyword())
        {
            arguments.Add(ReadSum());
        }

        return Close(opening, arguments);
    }

    // Sage and SymPy are told by a last argument not to evaluate a call.
    private bool SkipKeyword()
    {
        bool found = token.Name is "hold" or "evaluate" && Next.Sign == '=';
        for (int i = 0; found && i < 3; i++)
        {
            Advance();
        }

        return found;
    }

    private Expression ReadNamed()
    {
        Place place = Here;
        bool isExponent = previous.Sign == '^', isMacro = source.Text[token.Start] == '\\';
        string name = Advance().Name;
        if (token.Sign == '.' && Next is { Kind: TokenKind.Name, Gap: Gap.None } member)
        {
            if (name is "sympy" or "sp" or "math" or "mpmath" or "mp" or "scipy" or "special")
            {
                Advance();
                name = Advance().Name;
            }
            else if (name == "S" && member.Name is "Half" or "One")
            {
                Advance();
                return Advance().Name == "One" ? new Number(1) { Place = place } : Functions.Apply("Rational", [new Number(1), new Number(2)], place);
            }
        }

        if (OpensArguments || token.Sign is '_' or '{')
        {
            if (ReadSumNamed(name, place) is { } sum)
            {
                return sum;
            }

            if (OpensArguments && IsFunction(name, isMacro))
            {
                return Functions.Apply(name, ReadArguments(), place);
            }
        }

        if (Functions.IsBuiltIn(name) && name != "gamma")
        {
            throw new InvalidInputException($"{name} needs arguments in brackets", place);
        }

        name = ReadSubscriptedName(Constant(name), isMacro);
        if (mode == Mode.Unknown && ReadUnknown(name, place) is { } unknown)
        {
            return unknown;
        }

        if (token.Sign == '_')
        {
            throw new InvalidInputException($"the subscript of {name} varies, so that this is an unknown sequence, not a parameter", place);
        }

        if (isExponent && token.Sign == '^' && name is ['n' or 'k', _])
        {
            throw Ambiguous($"^{name[0]}*{name[1]}^...", $"^({name}^...)", place);
        }

        if (OpensArguments && !IsFactor(name, isExponent))
        {
            string advice = name.Length == 1 && token.Sign == '(' ? $"; for a product write {name}*(...)" : "";
            throw new InvalidInputException($"unknown function '{name}'{advice}", place);
        }

        return name switch
        {
            "E" when source.IsMathematica => ReadExponential(place),
            "minf" => new Negation(new Symbol("infinity") { Place = place }) { Place = place },
            _ => new Symbol(name) { Place = place },
        };
    }

    // Whether a name before a bracket is a known function. A few are usual names of parameters too.
    private bool IsFunction(string name, bool isMacro) => Functions.IsKnown(name) && name switch
    {
        "C" or "beta" => HasComma(token),
        "S" => mode != Mode.Unknown && Next is { Kind: TokenKind.Number } or { Sign: '-' } && (lexer.At(Next.End).Sign == ')' || !Variables.Contains(name)),
        "gamma" => !isMacro,
        _ => true,
    };

    // Whether a name before a bracket, which is no known function, multiplies what is in it.
    private bool IsFactor(string name, bool isExponent) =>
        token.Sign == '(' && (isExponent || source.IsMathematica || name is "pi" or "I" || IsSpaced || Variables.Contains(name));

    // Joins a subscript that is a label, as in a_{1}, a[1] and Subscript[a,1], to its name.
    private string ReadSubscriptedName(string name, bool isMacro)
    {
        if (isMacro && !source.IsLatex && token is { Kind: TokenKind.Number, Gap: Gap.None } && Spelling(token).All(char.IsAsciiDigit))
        {
            return name + Spelling(Advance());
        }

        if (name == "Subscript" && token.Sign == '[' && source.IsMathematica)
        {
            Place place = Here;
            return ReadArguments() is [Symbol stem, Number index]
                ? $"{stem}_{index}"
                : throw new InvalidInputException("Subscript takes a name and a number", place);
        }

        if (token.Sign != '_' && (token.Sign != '[' || source.IsLatex || name == "Derivative"))
        {
            return name;
        }

        bool enclosed = token.Sign == '[' || Next.Sign == '{';
        Token label = token.Sign == '_' && enclosed ? lexer.At(Next.End) : Next, last = enclosed ? lexer.At(label.End) : label;
        bool isLabel = label.Kind == TokenKind.Number
            ? Spelling(label).All(char.IsAsciiDigit)
            : token.Sign == '_' && label is { Kind: TokenKind.Name, Name.Length: > 1 };
        if (!isLabel || (enclosed && last.Sign is not (']' or '}')))
        {
            return name;
        }

        token = last;
        Advance();
        return $"{name}_{(label.Kind == TokenKind.Name ? label.Name : Spelling(label))}";
    }

    // Euler's number, alone or with its exponent.
    private Call ReadExponential(Place place) => new("exp", Accept('^') ? ReadExponentOfE() : new Number(1)) { Place = place };

    private Expression ReadExponentOfE() => token.Sign == '{' || source.HasSingleLetters ? ReadScript() : ReadSigned();

    private bool IsMethodCall() => token.Sign == '.' && Next is { Kind: TokenKind.Name, Gap: Gap.None } method && lexer.At(method.End).Sign == '(';

    // Sage's n.factorial() and n.binomial(k), and SymPy's y(z).diff(z).
    private Expression ReadMethod(Expression receiver, Place place)
    {
        Place at = Here;
        string name = Advance().Name;
        if (name is "diff" or "derivative" && mode == Mode.Unknown)
        {
            Token opening = Open();
            return Close(opening, ReadDerivativeTail(receiver, place));
        }

        if (!Functions.IsKnown(name))
        {
            throw new InvalidInputException($"unknown function '{name}'", at);
        }

        return Functions.Apply(name, [receiver, .. Next.Sign == ')' ? Close<List<Expression>>(Open(), []) : ReadArguments()], place);
    }
}
