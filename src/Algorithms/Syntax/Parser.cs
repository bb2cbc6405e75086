using System.Buffers;
using System.Runtime.CompilerServices;
using HighPerfCT.Core.Backends;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>Reads plain syntax, and the spellings of other systems, into an <see cref="Expression"/> by recursive descent.</summary>
/// <content>The entry points and the handling of tokens.</content>
internal sealed partial class Parser
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789+-/. \t");

    private readonly Source source;
    private readonly Lexer lexer;
    private readonly Mode mode;
    private readonly long deepest = Limits.Of(Limit.Nesting);
    private Token previous;
    private Token token;
    private int depth;
    private int openBrackets;

    private Parser(string text, Mode mode)
    {
        this.mode = mode;
        source = new Source(text, mode == Mode.Unknown);
        lexer = new Lexer(source);
        token = lexer.At(0);
    }

    private enum Mode
    {
        Ordinary,
        List,
        Unknown,
    }

    private Place Here => source.PlaceOf(token.Start);

    private Token Next => lexer.At(token.End);

    /// <summary>Reads one expression, or an equation between two. A head that only names it, such as <c>a(n) =</c>, is dropped.</summary>
    public static Expression Parse(string text) => Noted(text, new Parser(text, Mode.Ordinary).ReadStatement());

    /// <summary>
    /// Reads an operator, or an equation for an unknown function. There a(n+1) is a call of a, and y'' is the call diff(y,2),
    /// whose first argument is the call y(z) if the variable was stated.
    /// </summary>
    public static Expression ParseEquation(string text) => Noted(text, new Parser(text, Mode.Unknown).ReadStatement());

    /// <summary>Reads an expression or an identity, or failing that a recurrence or a differential equation.</summary>
    public static Expression ParseAny(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (InvalidInputException error)
        {
            if (TryParseEquation(text, error.Place.Offset) is { } equation)
            {
                return equation;
            }

            throw;
        }
    }

    /// <summary>Reads expressions separated by commas, semicolons or lines, with or without brackets around them all.</summary>
    public static IReadOnlyList<Expression> ParseList(string text)
    {
        bool onlyNumbers = text.AsSpan().Trim() is var line && line.Contains(' ') && !line.ContainsAnyExcept(NumberCharacters);
        var parser = new Parser(onlyNumbers ? SeparateNumbers(text) : text, Mode.List);
        List<Expression> items = parser.ReadItems();
        Readings.Note(text, items);
        return items;
    }

    // Where neither reading works, the one that came further has the better complaint.
    private static Expression? TryParseEquation(string text, int reached)
    {
        try
        {
            Expression found = new Parser(text, Mode.Unknown).ReadStatement();
            Call[] calls = [.. found.Nodes().OfType<Call>().Where(call => !Functions.IsBuiltIn(call.Function))];
            bool isOperator = calls.Length == 0 && found.Names().Any(name => name is ['S' or 'D', _]);
            bool isDifferential = Array.Exists(calls, call => call.Function == "diff");
            bool isRecurrence = calls.Length > 1 && Array.TrueForAll(calls, call => call.Function == calls[0].Function);
            return isOperator || isDifferential || isRecurrence ? Noted(text, found) : null;
        }
        catch (InvalidInputException error) when (error.Place.Offset <= reached)
        {
            return null;
        }
    }

    private static Expression Noted(string text, Expression reading)
    {
        Readings.Note(text, [reading]);
        return reading;
    }

    // In "1 -1 2" each word is a number; in "1 - 1" and "1/ 2" it is not.
    private static string SeparateNumbers(string text)
    {
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return Array.TrueForAll(words, word => word[0] != '/' && char.IsAsciiDigit(word[^1])) ? string.Join(',', words) : text;
    }

    private static char Closing(char opening) => opening switch { '(' => ')', '[' => ']', '{' => '}', '⌊' => '⌋', _ => '⌉' };

    private Token Advance()
    {
        previous = token;
        token = lexer.At(token.End);
        return previous;
    }

    private bool Accept(char sign)
    {
        bool found = token.Sign == sign;
        if (found)
        {
            Advance();
        }

        return found;
    }

    private bool Accept(TokenKind kind, string name)
    {
        bool found = token.Kind == kind && token.Name == name;
        if (found)
        {
            Advance();
        }

        return found;
    }

    private void Expect(char sign, string purpose)
    {
        if (!Accept(sign))
        {
            throw new InvalidInputException($"'{(sign == Token.Range ? ".." : sign)}' is expected, {purpose}", Here);
        }
    }

    private Token Open()
    {
        openBrackets++;
        return Advance();
    }

    private T Close<T>(Token opening, T inside)
    {
        openBrackets--;
        char closing = Closing(opening.Sign);
        return Accept(closing)
            ? inside
            : throw new InvalidInputException($"'{closing}' is expected, to close the bracket at {source.PlaceOf(opening.Start)}", Here);
    }

    // Whether a comma stands directly inside the bracket.
    private bool HasComma(Token opening)
    {
        int level = 1;
        for (Token at = lexer.At(opening.End); level > 0 && at.Kind != TokenKind.End; at = lexer.At(at.End))
        {
            level += at.Sign is '(' or '[' or '{' ? 1 : at.Sign is ')' or ']' or '}' ? -1 : 0;
            if (level == 1 && at.Sign == ',')
            {
                return true;
            }
        }

        return false;
    }

    private void Descend()
    {
        if (++depth > 32 || depth > deepest)
        {
            Limits.Require(Limit.Nesting, depth, "the depth of nesting");
            if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            {
                throw new UndecidedException("the input is nested too deeply for the stack of this thread", "limit");
            }
        }
    }

    private string Spelling(Token piece) => source.Text[piece.Start..Math.Min(piece.End, piece.Start + 40)];

    private InvalidInputException Unexpected()
    {
        string reason = token switch
        {
            { Kind: TokenKind.End } => previous.End == 0 ? "the input is empty" : "the input ends where an operand is expected",
            { Sign: '\uFFFD' } => "this character could not be decoded; save the file as UTF-8",
            { Sign: '\'' } => "a derivative can stand only in a differential equation",
            { Sign: '[' } => "unexpected '['; group with round brackets, and write floor(x) for an integer part",
            { Sign: Token.Range } => "dots cannot be filled in; write a sum or a Pochhammer symbol",
            { Kind: TokenKind.Sign, Sign: < ' ' or > '~' } when token.End == token.Start + 1 && !char.IsSymbol(token.Sign) =>
                $"unexpected character U+{(int)token.Sign:X4}",
            _ => $"unexpected '{Spelling(token)}'",
        };
        return new(reason, Here);
    }
}
