using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>The proved statement that a sequence S is defined, and Operator S = Right, for all n from From on.</summary>
/// <param name="Operator">An operator with coprime polynomial coefficients.</param>
/// <param name="Right">The right side, finite from <paramref name="From"/> on.</param>
/// <param name="From">The threshold.</param>
internal sealed record EventualRecurrence(OreOperator Operator, Germ Right, Integer From)
{
    public int Order => Operator.Order;

    public Variable Variable => Operator.Variable;

    /// <summary>The indices past the first values that the recurrence does not give, since its leading coefficient vanishes.</summary>
    public IEnumerable<Integer> SingularIndices =>
        RationalRoots.IntegersOfNumerator(Operator.Leading, Variable).Where(root => root >= From).Order().Select(root => root + Order);

    /// <summary>The normal form of a recurrence that holds from the threshold on.</summary>
    public static EventualRecurrence Create(OreOperator recurrence, Germ right, Threshold threshold)
    {
        OreOperator primitive = recurrence.Primitive();
        right = right.Under(recurrence.Algebra.Scalar(primitive.Leading / recurrence.Leading), threshold);
        right = right.Vanishes() == true ? new Germ(right.Variable, []) : GermWriter.Merged(right);
        GermWriter.RequireFinite(right, threshold);
        return new(primitive, right, threshold.Value);
    }

    public static OreOperator CommonMultiple(Variable n, IEnumerable<OreOperator> operators) =>
        operators.Distinct().OrderByDescending(next => next.Order).Aggregate(OreAlgebra.Recurrences(n.Name).Scalar(1), (common, next) =>
            OreOperator.RightDivide(common, next).Remainder.IsZero ? common : common.Order == 0 ? next : OperatorArithmetic.Lclm(common, next));

    /// <summary>The left side as a person writes it, for a sequence of the given name.</summary>
    public static Expression Left(OreOperator recurrence, string name) => Express.Sum(recurrence.Coefficients.Select((coefficient, i) =>
        Express.Times(Tidy.Factored(coefficient), [new Call(name, ValueWriter.Linear(recurrence.Variable + (RationalFunction)i))], [])).Reverse());

    /// <summary>The recurrence times an operator that removes the terms of the right side on the chosen classes.</summary>
    public EventualRecurrence Homogenized(Func<Residue, bool> isRemoved)
    {
        OreOperator factor = CommonMultiple(Variable, Right.Parts.Where(part => isRemoved(part.Class)).SelectMany(part => part.Value.Split().Select(term =>
        {
            RationalFunction quotient = term.ShiftQuotient(Variable, Variable)
                ?? throw new UndecidedException("the right side of the recurrence is not hypergeometric");
            return new OreOperator(Operator.Algebra,
                [-quotient.Substitute(Variable, part.Class.Number(Variable)), .. Enumerable.Repeat(RationalFunction.Zero, part.Class.Modulus - 1), 1])
                    .Primitive();
        })));
        var threshold = new Threshold(Variable, From);
        return factor.Order == 0 ? this : Create(factor * Operator, Right.Under(factor, threshold), threshold);
    }

    /// <summary>For each class on which the right side has one formula, the recurrence of the subsequence at its members. None has a higher order.</summary>
    public IEnumerable<(Residue Class, EventualRecurrence Recurrence)> Sections()
    {
        int modulus = Right.Modulus;
        OreOperator leap = Operator.Algebra.Generator.Power(modulus), remainder = Operator.Algebra.Scalar(1);
        Polynomial[] coefficients = Dependence.Exact(Enumerable.Range(0, Order + 1).Select(j =>
        {
            remainder = OreOperator.RightDivide(j == 0 ? remainder : leap * remainder, Operator).Remainder;
            return (RationalFunction[])[.. Enumerable.Range(0, Order).Select(i => remainder[i])];
        }).ToList(), Variable);
        OreOperator multiple = coefficients.Index().Aggregate(Operator.Algebra.Scalar(0), (sum, term) => sum + (term.Item * leap.Power(term.Index)));
        var threshold = new Threshold(Variable, From);
        Germ right = Right.Under(OreOperator.RightDivide(multiple, Operator).Quotient, threshold);
        return Residue.Classes(modulus).Select(members => (members, Create(
            new OreOperator(Operator.Algebra,
                coefficients.Select(coefficient => ((RationalFunction)coefficient).Substitute(Variable, members.Member(Variable)))),
            new Germ(Variable, right.Refined(modulus).Parts.Where(part => part.Class == members).Select(part => (Residue.All, part.Value))),
            new Threshold(Variable, members.Number(threshold.Value).Scale.Ceiling()))));
    }

    /// <summary>The recurrence of least order that follows from two for one sequence, by Euclid's algorithm.</summary>
    public EventualRecurrence Combine(EventualRecurrence other)
    {
        (OreOperator quotient, OreOperator remainder) = OreOperator.RightDivide(Operator, other.Operator);
        var threshold = new Threshold(Variable, Integer.Max(From, other.From));
        return remainder.IsZero ? other : other.Combine(Create(remainder, Germ.Sum(Variable, [Right, other.Right.Under(-quotient, threshold)]), threshold));
    }
}
