using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>A user's equation with initial values, and the closed form of the sequence that they define.</summary>
internal sealed class InitialValueProblem
{
    private readonly Unrolling terms;
    private bool hasUnknownConstants;

    public InitialValueProblem(LinearEquation equation, IEnumerable<Expression> initialValues, long start)
    {
        var sequence = Sequence.Create(equation, ValueReader.Read(initialValues, equation.Operator.Variable), start);
        terms = new Unrolling(sequence.Recurrence, start, sequence.Values);

        // A right side with sums in it is no sum of terms, but it has a recurrence, and so has the sequence.
        bool isPlain = equation.RightSide?.Nodes().Any(node => node is Call { Function: "sum" or "harmonic" }) != true;
        Result = ClosedForms.Find(isPlain ? equation.Operator : sequence.Recurrence, isPlain ? equation.RightSide : null, start, Value, start);
        Result = Result.NoneExists && hasUnknownConstants
            ? ClosedFormResult.None("there is none unless the constants in the initial values are related")
            : Result;
    }

    public ClosedFormResult Result { get; }

    /// <summary>Reads a recurrence, and adds to its right side.</summary>
    public static LinearEquation Read(Expression recurrence, Expression? right, string? variable)
    {
        Expression text = (recurrence, right) switch
        {
            (_, null) => recurrence,
            (Equation sides, _) => new Equation(sides.Left, new Addition(sides.Right, right)),
            _ => new Equation(recurrence, right),
        };
        LinearEquation equation = Operand.ReadEquation(text, OperatorKind.Recurrence, variable);
        if (equation.Operator.IsZero)
        {
            throw new InvalidInputException("the recurrence does not involve the sequence");
        }

        IEnumerable<string> names = equation.Operator.Constants.Select(v => v.Name).Concat(equation.RightSide?.Names() ?? []);
        return names.Select(name => GroundField.Spell(new Symbol(name))).FirstOrDefault(meaning => meaning is not Symbol) is { } number
            ? throw UndecidedException.Unsupported($"{RationalReader.Excerpt(number)} is not a sum of square roots of rational numbers; name it as a parameter")
            : equation;
    }

    public Expression Term(long index) => GroundField.Write(terms.Terms(index, index + 1)[0].Value);

    // Gamma values and powers get their meaning back, so that they can meet those of the right side. Other constants count as parameters.
    private ExactValue? Value(long index) => Evaluator.At(ExpressionTree.Replace(Express.Of(terms.Terms(index, index + 1)[0].Value), node =>
    {
        if (node is not Symbol symbol || GroundField.Spell(symbol) is var meaning && meaning is Symbol)
        {
            return null;
        }

        bool known = !GroundField.IsAlgebraic(Core.Polynomials.Variable.Named(symbol.Name))
            && !meaning.Nodes().Any(part => part is Call { Function: "exp" or "log" or "root" });
        hasUnknownConstants |= !known;
        return known ? meaning : null;
    }));
}
