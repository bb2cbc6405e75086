namespace HighPerfCT.Algorithms.Syntax;

/// <content>Sums, as calls and under a summation sign.</content>
internal sealed partial class Parser
{
    // The last sum that was written with a sign, whose term has no closing bracket, and the offset of the token after it.
    private Call? openSum;
    private int openSumEnd = -1;

    private static Symbol Infinity => new("infinity");

    private static UndecidedException UnsupportedProduct(Place place) =>
        UndecidedException.Unsupported($"{place}: products over an index are not read; write the product of a+j for j from 0 to k-1 as pochhammer(a,k)");

    private static Symbol Index(Expression value) =>
        value is Symbol symbol && !Notation.IsConstant(symbol.Name) && !Functions.IsBuiltIn(symbol.Name)
            ? symbol
            : throw value.Error("an index or a variable must be a name");

    private static bool IsFreeIn(string name, Expression value) => value switch
    {
        Symbol symbol => symbol.Name == name,
        Call { Function: "sum", Children: [_, Symbol index, var from, var to] } when index.Name == name => IsFreeIn(name, from) || IsFreeIn(name, to),
        _ => value.Children.Any(child => IsFreeIn(name, child)),
    };

    // A summation sign reaches over one product, and over the terms after it that use its index, which would mean nothing outside.
    private static Call Absorb(Call sum, List<Expression> terms)
    {
        if (sum.Children is not [var term, Symbol index, var from, var to] || !IsFreeIn(index.Name, terms[^1]))
        {
            return sum;
        }

        if (terms[^2] != sum || term.Children.Count > 100)
        {
            throw terms[^1].Error($"this is ambiguous: {index} may be the index of the sum before, or a new variable; put the sum's term in brackets");
        }

        var longer = new Addition([.. term is Addition ? term.Children : [term], terms[^1]]) { Place = term.Place };
        var wider = new Call("sum", longer, index, from, to) { Place = sum.Place };
        terms.RemoveAt(terms.Count - 1);
        terms[^1] = wider;
        return wider;
    }

    private Expression? ReadSumNamed(string name, Place place) => name switch
    {
        "Sum" or "sum" when token.Sign == '_' || (token.Sign == '{' && !HasComma(token)) => ReadSumSign(place),
        "Sum" or "sum" when token.Sign == '{' => Close(Open(), ReadIndexFirst("sum", place)),
        "sum" or "Sum" or "add" or "summation" or "NSum" or "nusum" or "suminf" or "sumalt" or "sumpos" or "sumnum" when OpensArguments =>
            Close(Open(), token.Kind == TokenKind.Name && Next.Sign == '=' ? ReadIndexFirst(name, place) : ReadTermFirst(place)),
        "product" or "Product" or "prod" or "mul" => throw UnsupportedProduct(place),
        _ => OpensArguments ? ReadSeriesNamed(name, place) : null,
    };

    // PARI's sum(k=0,n,term) and suminf(k=0,term), and the OEIS's Sum(k=0..n,term).
    private Call ReadIndexFirst(string name, Place place)
    {
        Symbol index = ReadIndex();
        Expect('=', "and then the lower end of the sum");
        Expression from = ReadSum();
        Expression? to = Accept(Token.Range)
            ? ReadSum()
            : name is "suminf" or "sumalt" or "sumpos" or "sumnum" ? null : ReadAfterComma("the upper end of the sum");
        return new Bounds(index, from, to).Around(ReadAfterComma("the term of the sum"), place);
    }

    private Expression ReadTermFirst(Place place)
    {
        bool square = previous.Sign == '[';
        if (token.Sign == '[' && !source.IsLatex)
        {
            return Close(Open(), ReadGenerator(ReadSum(), place));
        }

        Expression term = ReadSum();
        if (token.Name == "for")
        {
            return ReadGenerator(term, place);
        }

        Expect(',', "and then the index and the range of the sum");
        List<Bounds> ranges = [ReadBounds()];
        while (Accept(',') && !SkipKeyword())
        {
            Descend();
            ranges.Add(ReadBounds());
        }

        // Mathematica lists the outermost range first, SymPy the innermost.
        return (square ? Enumerable.Reverse(ranges) : ranges).Aggregate(term, (inner, range) => range.Around(inner, place));
    }

    // k,0,n or k=0..n, bare or in brackets of any kind. Mathematica's {k,n} starts at 1.
    private Bounds ReadBounds()
    {
        Token? opening = token.Sign is '(' or '[' or '{' ? Open() : null;
        Symbol index = ReadIndex();
        Bounds bounds;
        if (Accept('='))
        {
            bounds = ReadRange(index);
        }
        else
        {
            Expression first = ReadAfterComma("the range of the sum");
            bounds = token.Sign == '}' ? new(index, new Number(1), first) : new(index, first, ReadAfterComma("the upper end of the sum"));
        }

        if (opening is not null && token.Sign == ',')
        {
            throw UndecidedException.Unsupported($"{Here}: a sum with a step is not read; put a multiple of {index} in the term");
        }

        return opening is { } bracket ? Close(bracket, bounds) : bounds;
    }

    private Bounds ReadRange(Symbol index)
    {
        Expression from = ReadSum();
        Accept(',');
        Expect(Token.Range, "between the ends of the range");
        Accept(',');
        return new(index, from, ReadSum());
    }

    // Python's "for k in range(n+1)" and Sage's "for k in (0..n)".
    private Call ReadGenerator(Expression term, Place place)
    {
        Symbol? index = Accept(TokenKind.Name, "for") ? ReadIndex() : null;
        if (index is null || !Accept(TokenKind.Name, "in"))
        {
            throw new InvalidInputException("'for k in range(...)' is expected", Here);
        }

        bool isRange = Accept(TokenKind.Name, "range") || Accept(TokenKind.Name, "srange");
        if (!OpensArguments)
        {
            throw Unexpected();
        }

        Bounds bounds = !isRange ? Close(Open(), ReadRange(index)) : ReadArguments() switch
        {
            [var stop] => new(index, new Number(0), Functions.Offset(stop, -1)),
            [var start, var stop] => new(index, start, Functions.Offset(stop, -1)),
            _ => throw UndecidedException.Unsupported($"{place}: a sum with a step is not read; put a multiple of {index} in the term"),
        };
        return bounds.Around(term, place);
    }

    // \sum_{k=0}^n, Sum_{k=0..n}, Sum_{k>=0}, \sum_{0 \le k < n} and \sum_k, then the term.
    private Call ReadSumSign(Place place)
    {
        Expression? upper = Accept('^') ? ReadScript() : null;
        if (token.Sign is not ('{' or '('))
        {
            Expect('_', "with the index of the sum");
        }

        List<Bounds> ranges = [];
        if (token.Sign is '{' or '(')
        {
            Token opening = Open();
            do
            {
                Descend();
                ranges.Add(ReadCondition());
            }
            while (Accept(','));
            Close(opening, ranges);
        }
        else
        {
            ranges.Add(new(Index(ReadScript()), null, null));
        }

        upper ??= Accept('^') ? ReadScript() : null;
        bool lacksEnd = ranges.Exists(range => range.NeedsEnd);
        if (upper is null ? lacksEnd : ranges is not [{ From: not null, To: null }])
        {
            throw new InvalidInputException("a sum needs one lower and one upper end", place);
        }

        ranges[0] = ranges[0] with { To = upper ?? ranges[0].To };
        openSum = (Call)Enumerable.Reverse(ranges).Aggregate(ReadProduct(), (inner, range) => range.Around(inner, place));
        openSumEnd = token.Start;
        return openSum;
    }

    private Bounds ReadCondition()
    {
        Expression Bound() => Advance().Sign is var sign && sign is '<' or '>' ? Functions.Offset(ReadSum(), sign == '<' ? -1 : 1) : ReadSum();

        Expression first = ReadSum();
        switch (token.Sign)
        {
            case '=':
                Advance();
                Expression from = ReadSum();
                if (token.Sign != Token.Range && (token.Sign != ',' || Next.Sign != Token.Range))
                {
                    return new(Index(first), from, null, NeedsEnd: true);
                }

                Accept(',');
                Advance();
                Accept(',');
                return new(Index(first), from, ReadSum());
            case '≥' or '>':
                return new(Index(first), Bound(), null);
            case '≤' or '<':
                bool strict = Advance().Sign == '<';
                Expression second = ReadSum();
                if (token.Sign is '≤' or '<' || first is not Symbol)
                {
                    return new(Index(second), strict ? Functions.Offset(first, 1) : first, token.Sign is '≤' or '<' ? Bound() : null);
                }

                return new(Index(first), null, strict ? Functions.Offset(second, -1) : second);
            default:
                return new(Index(first), null, null);
        }
    }

    private Symbol ReadIndex()
    {
        Place place = Here;
        return token.Kind != TokenKind.Name || Next.Sign is '+' or '-' or '*' or '/' or '^'
            ? throw new InvalidInputException("an index or a variable must be a name", place)
            : Index(new Symbol(ReadSubscriptedName(Constant(Advance().Name), isMacro: false)) { Place = place });
    }

    private Expression ReadAfterComma(string what)
    {
        Expect(',', $"and then {what}");
        return ReadSum();
    }

    /// <summary>The range of a sum; an end that is null is infinite.</summary>
    private sealed record Bounds(Symbol Index, Expression? From, Expression? To, bool NeedsEnd = false)
    {
        public Call Around(Expression term, Place place) => new("sum", term, Index, From ?? new Negation(Infinity), To ?? Infinity) { Place = place };
    }
}
