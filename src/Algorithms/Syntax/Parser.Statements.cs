namespace HighPerfCT.Algorithms.Syntax;

/// <content>A whole input: its head, its sides or items, and its closing punctuation.</content>
internal sealed partial class Parser
{
    private Expression ReadStatement()
    {
        SkipHead();
        Place place = Here;
        Expression result;
        if (token.Name == "Eq" && Next.Sign == '(')
        {
            Advance();
            result = ReadArguments() is [var left, var right]
                ? new Equation(left, right) { Place = place }
                : throw new InvalidInputException("Eq takes 2 arguments", place);
        }
        else
        {
            result = ReadGroupBody();
            result = Accept('=') ? new Equation(result, ReadGroupBody()) { Place = place } : result;
        }

        Finish();
        return result;
    }

    // Skips "F :=", "F:", "f[n_, k_] :=", and where there is no unknown function also "a(n) =" and "a_{n} =".
    private void SkipHead()
    {
        if (token.Kind != TokenKind.Name)
        {
            return;
        }

        Token after = Next;
        int names = 0;
        bool subscript = after.Sign == '_';
        after = subscript ? lexer.At(after.End) : after;
        if (after.Sign is '(' or '[' or '{')
        {
            do
            {
                after = lexer.At(after.End);
                if (after.Kind != TokenKind.Name || after.Name == token.Name)
                {
                    return;
                }

                names++;
                after = lexer.At(after.End);
            }
            while (after.Sign == ',');
            after = after.Sign is ')' or ']' or '}' ? lexer.At(after.End) : default;
        }
        else if (subscript && after.Kind == TokenKind.Name)
        {
            (names, after) = (1, lexer.At(after.End));
        }

        bool isFunction = Functions.IsKnown(token.Name) && token.Name != "S" && (token.Name != "C" || names == 2);
        bool isHead = names == 0 ? after.Sign is Token.Define or ':' : after.Sign is Token.Define or '=' && mode == Mode.Ordinary && !isFunction;
        if (isHead && lexer.At(after.End) is { Kind: not TokenKind.End } start)
        {
            token = start;
        }
    }

    private List<Expression> ReadItems()
    {
        if (source.Text.IndexOf('=') is > 0 and int sign && source.Text[sign - 1] == ')')
        {
            throw new InvalidInputException("give the values alone and in order, as in 0,1", source.PlaceOf(sign));
        }

        Token opening = token;
        bool enclosed = token.Sign is '[' or '(' or '{' && HasComma(token) && Accept(token.Sign);
        List<Expression> items = [ReadSum()];
        while ((Accept(',') || Accept(';') || token.Gap == Gap.Line) && token.Kind != TokenKind.End && token.Sign is not (Token.Range or ']' or '}' or ')'))
        {
            items.Add(ReadSum());
        }

        Accept(Token.Range);
        if (enclosed)
        {
            Expect(Closing(opening.Sign), $"to close the bracket at {source.PlaceOf(opening.Start)}");
        }

        Finish();
        return items;
    }

    private void Finish()
    {
        Token first = token;
        while (token.Sign is ';' or ':' or '.' or ',' or '$' or '?')
        {
            Advance();
        }

        if (token.Kind != TokenKind.End)
        {
            token = first;
            throw mode == Mode.Unknown && first.Sign == ','
                ? new InvalidInputException("only one equation is read here; initial values are given apart from it", Here)
                : Unexpected();
        }
    }
}
