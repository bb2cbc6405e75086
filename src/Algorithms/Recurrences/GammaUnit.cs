using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// One factor of a written term, up to a constant, to the power <paramref name="Sign"/>. Alone, a linear <paramref name="First"/> is Gamma there,
/// and any other stands for the product of its values before k, a Pochhammer symbol for each root.
/// With <paramref name="Second"/>, it is the binomial that has Gamma at both below the line.
/// </summary>
internal sealed record GammaUnit(Variable Variable, RationalFunction First, RationalFunction? Second, int Sign)
{
    public bool IsProduct => First.Degree(Variable) > 1;

    /// <summary>The arguments of Gamma, with their signs.</summary>
    public (RationalFunction Argument, int Sign)[] Parts => Second is null ? [(First, Sign)] : [(First + Second - 1, Sign), (First, -Sign), (Second, -Sign)];

    /// <summary>The lower entry of a binomial, plus 1: an integer, and the smaller or simpler of the two.</summary>
    public RationalFunction Lower => Second is not null && IsInteger(Second) && Size(Second).CompareTo(Size(First)) < 0 ? Second : First;

    /// <summary>How far an argument is from that of factorial(s k) or pochhammer(a, s k).</summary>
    public Rational Offset(RationalFunction argument) => (Affine.Constant(argument) - (Second is not null || IsInteger(argument) ? 1 : 0)).Abs();

    public bool IsInteger(RationalFunction argument) => Affine.IsInteger(argument, [Variable]);

    /// <summary>The unit with its arguments shifted, and its quotient by this one.</summary>
    public (GammaUnit Unit, RationalFunction Quotient) Moved(int first, int second)
    {
        if (IsProduct)
        {
            return (this with { First = First.Shift(Variable, first) }, ShiftClass.Product(First, Variable, first).Power(Sign));
        }

        int[] distances = Second is null ? [first] : [first + second, first, second];
        RationalFunction quotient = Parts.Zip(distances).Where(pair => pair.First.Argument.Contains(Variable))
            .Aggregate(RationalFunction.One, (product, pair) => product * GammaValues.Rising(pair.First.Argument, pair.Second).Power(pair.First.Sign));
        return (this with { First = First + first, Second = Second is null ? null : Second + second }, quotient);
    }

    /// <summary>The factors, without the sign, with a linear form put for the variable.</summary>
    public IEnumerable<Expression> Write(RationalFunction index)
    {
        Expression Linear(RationalFunction form) => ValueWriter.Linear(form.Substitute(Variable, index));
        if (Second is not null)
        {
            return [new Call("binomial", Linear(First + Second - 2), Linear(Lower - 1))];
        }

        if (!IsProduct)
        {
            RationalFunction start = First.Substitute(Variable, 0);
            return [IsInteger(First) ? new Call("factorial", Linear(First - 1)) : new Call("pochhammer", Linear(start), Linear(First - start))];
        }

        RationalFunction mirrored = First.Substitute(Variable, -(RationalFunction)Conjugates.Root) * (First.Degree(Variable) % 2 == 0 ? 1 : -1);
        return RootWriter.Of(new(mirrored)).Select(root => new Call("pochhammer", root.Value, Linear(Variable)));
    }

    private (Rational Slope, Rational Offset, Rational Constant) Size(RationalFunction argument) =>
        (Affine.Slope(argument, Variable)!.Value, Offset(argument), Affine.Constant(argument));
}
