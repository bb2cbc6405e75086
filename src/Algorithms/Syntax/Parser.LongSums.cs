using System.Buffers;
using System.Collections;

namespace HighPerfCT.Algorithms.Syntax;

/// <content>Sums of millions of short terms, whose trees would take thirty times the memory of their text.</content>
internal sealed partial class Parser
{
    private const int MostStoredTerms = 1000;
    private const int LongestForgottenTerm = 200;

    private static readonly SearchValues<char> MonomialCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_+-*/^ ");

    private Parser(Source source, int offset)
    {
        this.source = source;
        lexer = new Lexer(source);
        token = lexer.At(offset);
        openBrackets = 1;
    }

    // Whether the term just read, from its sign on, can be read again alone: without brackets, nothing in it depends on the rest of the text.
    private bool CanForget(int start) =>
        mode == Mode.Ordinary && openSum is null && previous.End - start <= LongestForgottenTerm
        && !source.Text.AsSpan(start, previous.End - start).ContainsAnyExcept(MonomialCharacters);

    /// <summary>The terms of a sum. One that is null is read again from its offset whenever it is asked for.</summary>
    private sealed class ForgottenTerms(Source source, List<Expression?> terms, List<int> offsets) : IReadOnlyList<Expression>
    {
        public int Count => terms.Count;

        public Expression this[int index] => terms[index] ?? new Parser(source, offsets[index - MostStoredTerms]).ReadFurtherTerm();

        public IEnumerator<Expression> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
