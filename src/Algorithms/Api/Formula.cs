using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>An immutable mathematical expression: what operations take and give. A string converts to one.</summary>
public sealed class Formula
{
    private readonly Lazy<Expression> expression;
    private readonly string? text;

    internal Formula(Expression expression) => this.expression = new(expression);

    // Text is read on first use, inside the operation, so that its limits and cancellation apply.
    private Formula(string text) => (this.text, expression) = (text, new(() => Parser.Parse(text), LazyThreadSafetyMode.PublicationOnly));

    internal Expression Expression => expression.Value;

    private Expression Printable => text is null ? Expression : Parser.ParseAny(text);

    /// <summary>Wraps text, which the operation that receives it will read.</summary>
    public static implicit operator Formula(string text) => new(text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>Reads an expression, an identity, a recurrence or a differential equation now.</summary>
    /// <exception cref="InvalidInputException">The text is malformed.</exception>
    public static Formula Parse(string text, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Computation.Run(options, () => new Formula(Parser.ParseAny(text)), cancellation);
    }

    /// <summary>The expression in plain syntax.</summary>
    public override string ToString() => Printable.ToString();

    /// <summary>The expression for another system. A name that is reserved or illegal there is changed, as <c>lambda</c> is to <c>lambda_</c> in Python.</summary>
    public string ToString(FormulaFormat format) =>
        Enum.IsDefined(format) ? Printer.Text(Printable, format) : throw new ArgumentOutOfRangeException(nameof(format));

    /// <summary>The formula as an operator, or as an equation for an unknown function.</summary>
    internal Expression AsEquation() => text is null ? Expression : Parser.ParseEquation(text);

    /// <summary>The formula as a list separated by commas.</summary>
    internal IReadOnlyList<Expression> AsList() => text is null ? [Expression] : Parser.ParseList(text);
}
