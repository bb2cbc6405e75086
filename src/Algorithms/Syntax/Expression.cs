using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>An immutable expression tree, as read or as it will be printed. Nothing is simplified.</summary>
/// <remarks>Sums and products are flat, so depth grows only with brackets and recursion over a parsed tree is safe.</remarks>
internal abstract class Expression
{
    /// <summary>Where the node starts in the user's text; no place for a computed one.</summary>
    public Place Place { get; init; }

    public abstract IReadOnlyList<Expression> Children { get; }

    /// <summary>The names of the symbols in the tree, with repeats.</summary>
    public IEnumerable<string> Names() => Nodes().OfType<Symbol>().Select(symbol => symbol.Name);

    /// <summary>The node and all below it, parents first.</summary>
    public IEnumerable<Expression> Nodes(Func<Expression, IReadOnlyList<Expression>>? childrenOf = null)
    {
        var pending = new Stack<(IReadOnlyList<Expression> Nodes, int Index)>([([this], 0)]);
        while (pending.TryPop(out (IReadOnlyList<Expression> Nodes, int Index) next))
        {
            if (next.Index < next.Nodes.Count)
            {
                Expression node = next.Nodes[next.Index];
                yield return node;
                pending.Push((next.Nodes, next.Index + 1));
                pending.Push((childrenOf?.Invoke(node) ?? node.Children, 0));
            }
        }
    }

    public InvalidInputException Error(string reason) => new(reason, Place);

    /// <summary>The expression in plain syntax.</summary>
    public override string ToString() => Printer.Text(this);
}

/// <summary>An integer. Parsed ones are never negative.</summary>
internal sealed class Number(Integer value) : Expression
{
    public Integer Value => value;

    public override IReadOnlyList<Expression> Children => [];
}

/// <summary>A decimal approximation, such as 3.14 or -2.5e-30. It is for printing: no parser makes one.</summary>
internal sealed class Numeral(string digits) : Expression
{
    public string Digits => digits;

    public override IReadOnlyList<Expression> Children => [];
}

/// <summary>A variable, a parameter, or one of <c>I</c>, <c>pi</c> and <c>infinity</c>.</summary>
internal sealed class Symbol(string name) : Expression
{
    public string Name => name;

    public override IReadOnlyList<Expression> Children => [];
}

/// <summary>Two or more terms; a subtracted one is a <see cref="Negation"/>.</summary>
internal sealed class Addition(params IReadOnlyList<Expression> terms) : Expression
{
    public override IReadOnlyList<Expression> Children => terms;
}

/// <summary>Two or more factors, to be taken from the left; a divisor is a <see cref="Reciprocal"/>.</summary>
internal sealed class Product(params IReadOnlyList<Expression> factors) : Expression
{
    public override IReadOnlyList<Expression> Children => factors;
}

internal sealed class Negation(Expression operand) : Expression
{
    public Expression Operand => operand;

    public override IReadOnlyList<Expression> Children => [operand];
}

internal sealed class Reciprocal(Expression operand) : Expression
{
    public Expression Operand => operand;

    public override IReadOnlyList<Expression> Children => [operand];
}

internal sealed class Power(Expression @base, Expression exponent) : Expression
{
    public Expression Base => @base;

    public Expression Exponent => exponent;

    public override IReadOnlyList<Expression> Children => [@base, exponent];
}

/// <summary>A function by its name in plain syntax, with the right number of arguments. A sum's are term, index, from and to.</summary>
internal sealed class Call(string function, params IReadOnlyList<Expression> arguments) : Expression
{
    public string Function => function;

    public override IReadOnlyList<Expression> Children => arguments;
}

/// <summary>Values in order, for printing. It stands at the top of a tree, or in another list as the row of a matrix.</summary>
internal sealed class Listing(IReadOnlyList<Expression> items) : Expression
{
    public override IReadOnlyList<Expression> Children => items;
}

/// <summary>Two sides, at the top of a tree only.</summary>
internal sealed class Equation(Expression left, Expression right) : Expression
{
    public Expression Left => left;

    public Expression Right => right;

    public override IReadOnlyList<Expression> Children => [left, right];
}
