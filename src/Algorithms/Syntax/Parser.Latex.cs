namespace HighPerfCT.Algorithms.Syntax;

/// <content>LaTeX's commands and their arguments.</content>
internal sealed partial class Parser
{
    private Expression ReadMacro()
    {
        Place place = Here;
        if (mode == Mode.Unknown && token.Name is "frac" or "dfrac" or "tfrac" && ReadLeibnizDerivative(token) is { } derivative)
        {
            return derivative;
        }

        string name = Advance().Name;
        return name switch
        {
            "frac" or "dfrac" or "tfrac" or "cfrac" => Functions.Apply("Rational", [ReadTexArgument(), ReadTexArgument()], place),
            "binom" or "dbinom" or "tbinom" => Functions.Apply("binomial", [ReadTexArgument(), ReadTexArgument()], place),
            "sqrt" when token.Sign == '[' => ReadRadical(place),
            "sqrt" => Functions.Apply(name, [source.IsLatex ? ReadTexArgument() : ReadScript()], place),
            "exp" or "log" or "ln" or "sin" or "cos" or "sinh" or "cosh" or "arctan" or "arcsin" => Functions.Apply(name, [ReadLooseArgument(name)], place),
            "ExponentialE" => ReadExponential(place),
            "sum" => ReadSumSign(place),
            "prod" => throw UnsupportedProduct(place),
            _ => throw new InvalidInputException($"unknown command '{Spelling(previous)}'", place),
        };
    }

    // Without brackets, \log 2k and \sin z^2 have more than one reading.
    private Expression ReadLooseArgument(string function)
    {
        if (token.Kind == TokenKind.Sign)
        {
            return ReadGroup();
        }

        Expression argument = ReadScript();
        return token.Sign is '^' or '!' or '_' || (token.Kind is TokenKind.Name or TokenKind.Number && StartsFactor && !IsSpaced)
            ? throw new InvalidInputException($"this is ambiguous: put the argument of {function} in brackets", Here)
            : argument;
    }

    private Power ReadRadical(Place place)
    {
        Expression degree = Close(Open(), ReadSum());
        return new(ReadTexArgument(), Functions.Apply("Rational", [new Number(1), degree], place)) { Place = place };
    }

    // As TeX does, takes a group or else one character: \frac12 is a half.
    private Expression ReadTexArgument()
    {
        if (token.Kind == TokenKind.Number && char.IsAsciiDigit(source.Text[token.Start]))
        {
            token = token with { End = token.Start + 1 };
        }

        return ReadScript();
    }

    // A superscript or subscript: a group, a whole number, or one letter.
    private Expression ReadScript()
    {
        Place place = Here;
        if (token.Kind != TokenKind.Name)
        {
            Descend();
            Expression value = ReadAtom();
            depth--;
            return value;
        }

        if (source.Text[token.Start] is not ('\\' or '%') && Constant(token.Name) is not ("infinity" or "pi"))
        {
            token = token with { End = token.Start + 1, Name = token.Name[..1] };
        }

        return new Symbol(Constant(Advance().Name)) { Place = place };
    }
}
