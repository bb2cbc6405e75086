using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Syntax;

/// <content>Sums, products with and without a sign, powers, factorials and numbers.</content>
internal sealed partial class Parser
{
    private bool EndsItem => mode == Mode.List && token.Gap == Gap.Line && openBrackets == 0;

    private bool StartsFactor => token.Kind switch
    {
        TokenKind.Sign => token.Sign is '(' or '{' or '⌊' or '⌈' || (token.Sign == '[' && source.IsLatex),
        TokenKind.Name => token.Name is not ("for" or "if" or "where" or "with" or "and" or "or" or "mod")
            && (token.Name != "choose" || Next is { Sign: '(', Gap: Gap.None }),
        TokenKind.Macro => token.Name is not ("choose" or "over"),
        _ => token.Kind == TokenKind.Number,
    };

    private static InvalidInputException Ambiguous(string one, string other, Place place) =>
        new($"this is ambiguous: write {one} or {other}", place);

    private static string Short(Expression expression) => RationalReader.Excerpt(expression);

    // The expression without its sign and its exponent.
    private static Expression Core(Expression value) => value switch { Negation sign => Core(sign.Operand), Power power => power.Base, _ => value };

    private Expression ReadSum()
    {
        Expression first = ReadProduct();
        if (token.Sign is not ('+' or '-') || EndsItem)
        {
            return first;
        }

        List<Expression?> terms = [first];
        List<int>? offsets = null;
        for (Call? reaching = null; token.Sign is '+' or '-' && !EndsItem;)
        {
            reaching = openSumEnd == token.Start ? openSum : reaching;
            int start = token.Start;
            terms.Add(ReadFurtherTerm());
            if (reaching is not null)
            {
                reaching = Absorb(reaching, terms!);
            }
            else if (terms.Count > MostStoredTerms)
            {
                (offsets ??= []).Add(start);
                terms[^1] = CanForget(start) ? null : terms[^1];
            }
        }

        return terms is [{ } only]
            ? only
            : new Addition(offsets is null ? (IReadOnlyList<Expression>)terms : new ForgottenTerms(source, terms, offsets)) { Place = first.Place };
    }

    private Expression ReadFurtherTerm()
    {
        Place place = Here;
        return Advance().Sign == '+' ? ReadProduct() : new Negation(ReadProduct()) { Place = place };
    }

    private Expression ReadProduct()
    {
        Expression first = ReadSigned();
        List<Expression>? factors = null;
        int outer = depth;
        while (!EndsItem && (token.Sign is '*' or '/' or Token.FloorDivide || StartsFactor))
        {
            factors ??= [first];
            Place place = Here;
            if (Accept(Token.FloorDivide))
            {
                Descend();
                factors = [new Call("floor", new Product([.. factors, new Reciprocal(ReadSigned()) { Place = place }])) { Place = place }];
            }
            else
            {
                factors.Add(Accept('*') ? ReadSigned() : Accept('/') ? new Reciprocal(ReadSigned()) { Place = place } : ReadJuxtaposed(factors[^1]));
            }
        }

        depth = outer;
        return factors is null ? first : factors.Count == 1 ? factors[0] : new Product(factors) { Place = first.Place };
    }

    // A factor with no sign before it. Where people and systems disagree on what that means, nothing is guessed.
    private Expression ReadJuxtaposed(Expression last)
    {
        (Token before, Token start, Place place) = (previous, token, Here);
        bool spaced = IsSpaced;
        if (start.Gap == Gap.Line && openBrackets == 0 && !source.IsLatex)
        {
            throw new InvalidInputException("a second expression starts here; to continue a product, end the line before with '*'", place);
        }

        Expression next = ReadPower();
        bool isFactorial = Core(next) is Call { Function: "factorial" } && source.Text.AsSpan(start.Start, previous.End - start.Start).Contains('!');
        if (last is Reciprocal { Operand: var divisor } && !source.IsMathematica)
        {
            bool alike = (before.Sign == '!' && isFactorial) || (divisor is Addition && next is Addition);
            bool apart = spaced || (before.Sign == ')' && divisor is Addition && Core(next) is Call { Function: "binomial" });
            if (alike || !apart)
            {
                Product inside = new(new Symbol("..."), new Reciprocal(new Product(divisor, next)));
                throw Ambiguous(Short(inside), Short(new Product(new Symbol("..."), last, next)), place);
            }
        }

        if (before.Kind != TokenKind.Number)
        {
            return next;
        }

        if (start.Kind == TokenKind.Number && previous == start)
        {
            throw new InvalidInputException("an operator is missing between two numbers", place);
        }

        if (start is { Kind: TokenKind.Name, Gap: Gap.None } && !spaced)
        {
            Expression unsigned = last is Negation sign ? sign.Operand : last;
            if (unsigned is Number && isFactorial && Core(next).Children is [Symbol name])
            {
                throw Ambiguous($"({Short(unsigned)}*{name})!", $"{Short(unsigned)}*{name}!", last.Place);
            }

            if (unsigned is Power power && (next is Symbol || isFactorial) && !source.HasSingleLetters && mode != Mode.Unknown)
            {
                throw Ambiguous(Short(new Power(power.Base, new Product(power.Exponent, next))), Short(new Product(power, next)), place);
            }
        }

        return next;
    }

    private Expression ReadSigned()
    {
        if (token.Sign is not ('+' or '-'))
        {
            return ReadPower();
        }

        Place place = Here;
        Descend();
        Expression result = Advance().Sign == '-' ? new Negation(ReadSigned()) { Place = place } : ReadSigned();
        depth--;
        return result;
    }

    private Expression ReadPower()
    {
        (Place place, int outer) = (Here, depth);
        Descend();
        Expression value = ReadAtom();
        while (token.Sign is '^' or '!' || (token.Sign == '_' && previous.Sign == ')') || IsMethodCall())
        {
            Descend();
            value = Advance().Sign switch
            {
                '^' => ReadExponent(value, place),
                '!' => ReadFactorial(value, place),
                '_' => new Call("pochhammer", value, ReadScript()) { Place = place },
                _ => ReadMethod(value, place),
            };
        }

        depth = outer;
        return value;
    }

    private Expression ReadExponent(Expression value, Place place)
    {
        if (token.Sign != '{' && (!source.HasSingleLetters || token.Sign is '(' or '-'))
        {
            return new Power(value, ReadSigned()) { Place = place };
        }

        if (token.Sign == '{' && Next is { Kind: TokenKind.Macro, Name: "underline" or "overline" })
        {
            Token brace = Open();
            return Close(brace, Functions.Apply(Advance().Name == "underline" ? "ff" : "rf", [value, ReadGroup()], place));
        }

        var power = new Power(value, ReadScript()) { Place = place };
        return token.Sign == '^' ? throw new InvalidInputException("a second superscript needs brackets", Here) : power;
    }

    private Expression ReadFactorial(Expression value, Place place)
    {
        if (!Accept('!'))
        {
            return new Call("factorial", value) { Place = place };
        }

        return (token.Sign == '!' ? null : Functions.DoubleFactorial(value, place)) ?? throw new InvalidInputException(
            $"'!!' is ambiguous here: write factorial(factorial({Short(value)})), or for the double factorial give an argument " +
            "that is always even or always odd, as in (2*k)!! and (2*k-1)!!",
            place);
    }

    // A decimal is exact. Far from 1 it stays a power of ten, which costs nothing until its value is asked for.
    private Expression ReadNumber()
    {
        Place place = Here;
        ReadOnlySpan<char> text = source.Text.AsSpan(token.Start, token.End - token.Start);
        Advance();
        if (!text.ContainsAnyExceptInRange('0', '9'))
        {
            return new Number(Integer.Parse(text)) { Place = place };
        }

        int mark = text.IndexOfAny("eE*"), point = text.IndexOf('.');
        Integer exponent = mark < 0 ? 0 : Integer.Parse(text[mark..].TrimStart("eE*^+"));
        text = mark < 0 ? text : text[..mark];
        exponent -= point < 0 ? 0 : text.Length - point - 1;
        var digits = Integer.Parse(point < 0 ? text : string.Concat(text[..point], text[(point + 1)..]));
        if (exponent.Within(Limit.Digits, "a decimal exponent") > 20)
        {
            var scale = new Power(new Number(10), Express.Of((Rational)exponent)) { Place = place };
            return digits.IsOne ? scale : new Product(new Number(digits), scale) { Place = place };
        }

        Rational value = digits * Rational.Power(10, (long)exponent);
        var numerator = new Number(value.Numerator) { Place = place };
        return value.IsInteger ? numerator : new Product(numerator, new Reciprocal(new Number(value.Denominator))) { Place = place };
    }
}
