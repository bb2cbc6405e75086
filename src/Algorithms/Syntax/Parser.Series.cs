namespace HighPerfCT.Algorithms.Syntax;

/// <content>Hypergeometric functions, as the sums that define them.</content>
internal sealed partial class Parser
{
    // Whether the parameter is -n or -2*n, so that the terms end at its negative.
    private static bool Terminates(Expression parameter) =>
        parameter is Negation { Operand: Symbol { Name: "n" } }
            or Product { Children: [Negation { Operand: Number { Value.Sign: > 0 } }, Symbol { Name: "n" }] };

    private static Call Series(IReadOnlyList<Expression> upper, IReadOnlyList<Expression> lower, Expression argument, Place place)
    {
        HashSet<string> used = [.. upper.Concat(lower).Append(argument).SelectMany(part => part.Names())];
        var index = new Symbol(Enumerable.Range(0, used.Count + 1).Select(i => i == 0 ? "k" : $"j{i}").First(name => !used.Contains(name))) { Place = place };
        Expression Rising(Expression parameter) => new Call("pochhammer", parameter, index) { Place = parameter.Place };

        Expression term = Express.Quotient(
            1,
            [.. upper.Select(Rising), argument is Number { Value.IsOne: true } ? argument : new Power(argument, index) { Place = argument.Place }],
            [.. lower.Select(Rising), new Call("factorial", index) { Place = place }]);
        Expression? last = upper.FirstOrDefault(Terminates) switch
        {
            Negation negation => negation.Operand,
            Product product => new Product(product.Children[0].Children[0], product.Children[1]),
            _ => null,
        };
        return new Bounds(index, new Number(0), last).Around(term, place);
    }

    private Call? ReadSeriesNamed(string name, Place place)
    {
        if (name is "hypergeom" or "hypergeometric" or "hyper" or "HypergeometricPFQ")
        {
            Token opening = Open();
            List<Expression> upper = ReadParameters(), lower = ReadParameters();
            return Series(upper, lower, Close(opening, ReadSum()), place);
        }

        int count = name switch { "Hypergeometric2F1" or "hyp2f1" => 2, "Hypergeometric1F1" or "hyp1f1" => 1, "Hypergeometric0F1" or "hyp0f1" => 0, _ => -1 };
        if (count < 0)
        {
            return null;
        }

        List<Expression> arguments = ReadArguments();
        return arguments.Count == count + 2
            ? Series(arguments[..count], [arguments[count]], arguments[^1], place)
            : throw new InvalidInputException($"{name} takes {count + 2} arguments, not {arguments.Count}", place);
    }

    // A list in brackets of any kind, which may be empty or end in a comma as Python's do, and the comma after it.
    private List<Expression> ReadParameters()
    {
        Token opening = token.Sign is '[' or '{' or '(' ? Open() : throw new InvalidInputException("a list of parameters is expected", Here);
        List<Expression> parameters = [];
        for (bool more = true; more && token.Sign != Closing(opening.Sign); more = Accept(','))
        {
            parameters.Add(ReadSum());
        }

        Close(opening, parameters);
        Expect(',', "after the parameters");
        return parameters;
    }
}
