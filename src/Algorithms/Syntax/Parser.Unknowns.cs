using System.Text.RegularExpressions;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Syntax;

/// <content>The values and derivatives of an unknown function.</content>
internal sealed partial class Parser
{
    private bool? hasEqualsSign;

    private HashSet<string> Primed => field ??= NamesBefore(sign => sign == '\'');

    private static Call Derivative(Expression function, Integer order, Place place) =>
        function is Call { Function: "diff", Children: [var inner, Number lower] }
        ? new("diff", inner, new Number(lower.Value + order)) { Place = place }
        : new("diff", function, new Number(order)) { Place = place };

    private static Call Applied(string name, Expression argument, Place place) => new(name, argument) { Place = place };

    [GeneratedRegex("""
        \G(?: \\[dt]?frac \s* \{ \s* (?:d|\\mathrm\{d\}) (?:\^\{?(?<order>\d+)\}?)? \s* (?<function>[A-Za-z])? (?:\([A-Za-z]\))? \s* \}
                          \s* \{ \s* (?:d|\\mathrm\{d\}) \s* (?<variable>[A-Za-z]) (?:\^(?:\d+|\{\d+\}))? \s* \}
            | d (?:\^(?<order>\d+)|\^\{(?<order>\d+)\})? \ ? (?<function>[A-Za-z]) / d (?<variable>[A-Za-z]) (?:\^(?:\d+|\{\d+\})|\b))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Leibniz();

    // What follows a name that has just been read, if that makes it the unknown; else null.
    private Expression? ReadUnknown(string name, Place place)
    {
        if (name is ['d'] or ['d', _] && ReadLeibnizDerivative(previous) is { } quotient)
        {
            return quotient;
        }

        if ((name is "diff" or "Diff" or "Derivative" or "derivative" && OpensArguments) || (name == "D" && token.Sign == '['))
        {
            return ReadDerivativeCall(name, place);
        }

        if (ReadMapleDerivative(name, place) is { } derivative)
        {
            return derivative;
        }

        if (ReadPrimes() is { IsZero: false } order)
        {
            return Derivative(ReadPoint(name, place), order, place);
        }

        if (name is [_, '_', var letter] && (letter == 'n' || Variables.Contains($"{letter}")))
        {
            return Indexed(name[..1], new Symbol($"{letter}") { Place = place }, place);
        }

        if (Accept('_'))
        {
            return Indexed(name, ReadScript(), place);
        }

        bool isPoint = Next is { Kind: TokenKind.Name } argument && argument.Name != name && lexer.At(argument.End).Sign == ')';
        bool isCall = OpensArguments && (!IsFactor(name, isExponent: false) || (isPoint && !IsSpaced));
        return isCall ? new Call(name, ReadArguments()) { Place = place } : null;
    }

    // S_n and D_z are generators in an operator, which has no equals sign.
    private Expression Indexed(string name, Expression index, Place place) =>
        name is "S" or "D" && index is Symbol variable && !(hasEqualsSign ??= source.Text.Contains('='))
            ? new Symbol(name + variable.Name) { Place = place }
            : Applied(name, index, place);

    // y'', y^{\prime\prime} and y^{(4)}; also y^(4), if a lower derivative has primes.
    private Integer ReadPrimes()
    {
        (Token before, Token start) = (previous, token);
        bool raised = Accept('^'), braced = raised && Accept('{');
        Integer order = 0;
        while (Accept('\''))
        {
            order += 1;
        }

        bool mayBeOrder = braced || (raised && token.Sign == '(' && Primed.Contains(before.Name));
        if (order.IsZero && mayBeOrder && Accept('(') && token.Kind == TokenKind.Number && ReadNumber() is Number count && Accept(')'))
        {
            order = count.Value;
        }

        if (order.IsZero || (braced && !Accept('}')))
        {
            (previous, token, order) = (before, start, 0);
        }

        return order;
    }

    // The function with its variable, if that follows in brackets.
    private Expression ReadPoint(string name, Place place)
    {
        if (!OpensArguments || IsSpaced)
        {
            return new Symbol(name) { Place = place };
        }

        Place bracket = Here;
        return ReadArguments() is [Symbol variable]
            ? Applied(name, variable, place)
            : throw new InvalidInputException("only the variable can follow a derivative in brackets; write '*' before a factor", bracket);
    }

    // D(y)(z) and (D@@2)(y)(z).
    private Call? ReadMapleDerivative(string name, Place place)
    {
        Integer order = 1;
        if (name == "D" && previous.Start > 0 && source.Text[previous.Start - 1] == '(' && Accept('@'))
        {
            Expect('@', "as in (D@@2)(y)(z)");
            order = ReadOrder();
            Expect(')', "as in (D@@2)(y)(z)");
            Expect('(', "as in (D@@2)(y)(z)");
            string function = ReadIndex().Name;
            Expect(')', "as in (D@@2)(y)(z)");
            Expect('(', "as in (D@@2)(y)(z)");

            // The bracket before D is still open, and is closed by the one after the variable.
            return Derivative(Applied(function, ReadIndex(), place), order, place);
        }

        if (name != "D" || token.Sign != '(' || Next is not { Kind: TokenKind.Name } inner || lexer.At(lexer.At(inner.End).End).Sign != '(')
        {
            return null;
        }

        return Derivative(ReadPoint(Close(Open(), Advance()).Name, place), order, place);
    }

    private Call ReadDerivativeCall(string name, Place place)
    {
        Token opening = Open();
        if (name == "Derivative" && opening.Sign == '[')
        {
            Integer order = Close(opening, ReadOrder());
            Expect('[', "as in Derivative[2][y][z]");
            string unknown = ReadIndex().Name;
            Expect(']', "as in Derivative[2][y][z]");
            return Derivative(ReadPoint(unknown, place), order, place);
        }

        Expression function = ReadSum();
        Expect(',', "and then the variable");
        return Close(opening, ReadDerivativeTail(function, place));
    }

    // z, or z,z, or z,2, or z$2, or {z,2} in brackets of any kind.
    private Call ReadDerivativeTail(Expression function, Place place)
    {
        Token? opening = token.Sign is '(' or '[' or '{' ? Open() : null;
        Symbol variable = ReadIndex();
        Integer order = 1;
        while (Accept(',') || Accept('$'))
        {
            order += Accept(TokenKind.Name, variable.Name) ? 1 : ReadOrder() - 1;
        }

        Call derivative = Derivative(AtVariable(function, variable), order, place);
        return opening is { } bracket ? Close(bracket, derivative) : derivative;
    }

    private static Call AtVariable(Expression function, Symbol variable) => function switch
    {
        Symbol unknown => Applied(unknown.Name, variable, function.Place),
        Call { Function: "diff", Children: [var inner, Number order] } => Derivative(AtVariable(inner, variable), order.Value, function.Place),
        Call { Children: [Symbol argument] } call when argument.Name == variable.Name && !Functions.IsBuiltIn(call.Function) => call,
        _ => throw function.Error($"only the unknown function of {variable} can be differentiated"),
    };

    private Integer ReadOrder()
    {
        Place place = Here;
        return token.Kind == TokenKind.Number && ReadNumber() is Number order
            ? order.Value
            : throw new InvalidInputException("the order of a derivative must be a number", place);
    }

    // dy/dz, d^2y/dz^2, \frac{d^2y}{dz^2} and \frac{d}{dz} y, starting at the given token.
    private Call? ReadLeibnizDerivative(Token start)
    {
        if (Leibniz().Match(source.Text, start.Start) is not { Success: true } match)
        {
            return null;
        }

        Place place = source.PlaceOf(start.Start);
        (previous, token) = (default, lexer.At(start.Start + match.Length));
        Expression function = match.Groups["function"] is { Success: true, Value: var name } ? new Symbol(name) { Place = place } : ReadPower();
        Integer order = match.Groups["order"] is { Success: true, Value: var digits } ? Integer.Parse(digits) : 1;
        return Derivative(AtVariable(function, new Symbol(match.Groups["variable"].Value) { Place = place }), order, place);
    }
}
