using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Makes it sound for the exact evaluator to take the variables of <see cref="GroundField"/> for generic parameters.</summary>
/// <remarks>
/// It would miss an argument of Gamma, or a zero of a divisor, that is an integer in disguise, such as log(4)/log(2). Reduction in
/// their number field brings algebraic ones to light; for all others, balls have to show that there is none.
/// </remarks>
internal static class HiddenIntegers
{
    private const int Bits = 1024;

    /// <summary>The formula with its algebraic numbers reduced.</summary>
    /// <exception cref="UndecidedException">It may have an integer in disguise.</exception>
    public static Expression Expose(Expression formula)
    {
        formula = ExpressionTree.Replace(formula, node =>
            WithHidden(node) is { } value && GroundField.HasGenerator(value) && value.Variables.Where(IsIndex).All(value.IsPolynomialIn)
                ? Express.Of(GroundField.Reduce(value, node)) : null);
        foreach (Expression node in formula.Nodes().Where(node => node.Children.Any(MentionsHidden)))
        {
            if (node is Call { Function: not ("sum" or "sqrt") })
            {
                Expression[] forms = node.Children is [var a, var b] ? [a, b, new Addition(a, b), new Addition(a, new Negation(b))] : [.. node.Children];
                Array.ForEach(forms, form => RequireNoInteger(form, node));
            }
            else if (node is Reciprocal or Power { Exponent: not Number })
            {
                RequireNoZero(node.Children[0]);
            }
        }

        return formula;
    }

    private static bool IsHidden(Variable x) => GroundField.HasOpaque(x) || GroundField.HasGenerator(x);

    private static bool IsIndex(Variable x) => !x.IsRadical && x != Exponentials.Pi && !IsHidden(x);

    private static bool MentionsHidden(Expression part) => part.Names().Any(name => IsHidden(Variable.Named(name)));

    private static RationalFunction? WithHidden(Expression part) =>
        MentionsHidden(part) && RationalReader.TryRead(part) is { } value && value.Variables.Any(IsHidden) ? value : null;

    private static void RequireNoInteger(Expression form, Expression source)
    {
        if (WithHidden(form) is not { } value)
        {
            return;
        }

        // On a residue class of the index, the constant term moves by a multiple of the slope.
        Variable[] indices = [.. value.Variables.Where(IsIndex)];
        Integer steps = indices.Aggregate(Integer.One, (lcm, x) => Integer.Lcm(lcm, Affine.Slope(value, x)?.Denominator ?? 1));
        if (Array.TrueForAll(indices, value.IsPolynomialIn)
            && MayHaveIntegerRoot(new(indices.Aggregate(value * steps, (rest, x) => rest.Substitute(x, 0)), 1)))
        {
            throw Undecided(source, "an argument that cannot be told from an integer");
        }
    }

    private static void RequireNoZero(Expression divisor)
    {
        if (WithHidden(divisor) is not { } value)
        {
            divisor.Children.Take(divisor is Product or Negation ? int.MaxValue : divisor is Power ? 1 : 0).ToList().ForEach(RequireNoZero);
            return;
        }

        foreach (Factor factor in value.Factored().Factors.Append(new(value.Factored().Rest, 1))
            .Where(factor => factor.Exponent > 0 && GroundField.HasOpaque(factor.Base)))
        {
            Variable[] indices = [.. factor.Base.Variables.Where(IsIndex)];
            if (indices.Length > 1 || MayHaveIntegerRoot(indices is [var x] ? Scalar.Dense(factor.Base, x) : new((RationalFunction)factor.Base)))
            {
                throw Undecided(divisor, "a value at an integer that cannot be told from 0");
            }
        }
    }

    private static UndecidedException Undecided(Expression part, string what) =>
        new($"{RationalReader.Excerpt(GroundField.Spell(part))} has {what}; simplify its constants");

    // Bisects the integers within Cauchy's bound.
    private static bool MayHaveIntegerRoot(DensePolynomial<Scalar> polynomial)
    {
        DensePolynomial<ComplexBall> balls = polynomial.Map(c => Judgement.ConstantOf(c).Enclose(Bits).WithPrecision(Bits));
        bool MayVanish(Integer low, Integer high)
        {
            Computation.ThrowIfCancelled();
            Integer middle = Integer.FloorDivide(low + high, 2);
            return balls.Shift(ComplexBall.From(middle)).Evaluate(Ball.Around(Magnitude.Above(high - middle))).ContainsZero
                && (low == high || MayVanish(low, middle) || MayVanish(middle + 1, high));
        }

        Magnitude bound = balls.IsZero ? Magnitude.Infinity : balls.Coefficients.ToArray().Max(c => c.Upper) / balls.Leading.Lower;
        return bound.Log2 > Bits / 4 || MayVanish(-(Integer.One << (bound.Exponent + 2)), Integer.One << (bound.Exponent + 2));
    }
}
