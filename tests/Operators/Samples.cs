using CsCheck;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Tests.Operators;

/// <summary>Operators and values for tests, and direct computations to check against.</summary>
internal static class Samples
{
    public static OreOperator Operator(string text) => Operand.ReadOperators([Parser.ParseEquation(text)], null)[0];

    public static Scalar[] Scalars(string list) => list.Length == 0 ? [] : [.. Parser.ParseList(list).Select(ValueReader.Read)];

    public static Sequence SequenceOf(string definition, string values = "", long start = 0) =>
        Sequence.Create(Operand.ReadEquation(Parser.ParseEquation(definition), OperatorKind.Recurrence, null), Scalars(values), start);

    public static PowerSeries Series(string definition, string coefficients = "", string origin = "0") =>
        PowerSeries.Create(Operand.ReadEquation(Parser.ParseEquation(definition), OperatorKind.Differential, null), Scalars(origin)[0], Scalars(coefficients));

    /// <summary>Operators with small coefficients, in which a constant such as I or a parameter occurs.</summary>
    public static Gen<OreOperator> RandomOperators(OreAlgebra algebra, int maxOrder, int degree, string constant = "1") =>
        Gen.Int[1, maxOrder].SelectMany(order => Gen.Int[-3, 3].Array[degree + 2].Array[order + 1]).Select(rows => new OreOperator(algebra, rows.Select(row =>
            (RationalFunction)Polynomial.FromDense(algebra.Variable, [.. row.Skip(1).Select(c => (Integer)c)]) + (Scalars(constant)[0].Value * row[0]))))
        .Where(result => result.Order > 0);

    public static void Same(IEnumerable<Scalar> expected, IEnumerable<Scalar> actual) => Assert.Equal(expected, actual, (a, b) => (a - b).IsZero);

    /// <summary>Checks the recurrence on the expected terms at every index, and that its initial values give them.</summary>
    public static void Describes(Scalar[] expected, Sequence sequence)
    {
        OreOperator recurrence = sequence.Recurrence;
        Assert.True(expected.Length > sequence.Values.Count + 2);
        for (int i = 0; i + recurrence.Order < expected.Length; i++)
        {
            Scalar sum = recurrence.Coefficients.Select((c, j) =>
                expected[i + j] * c.Substitute(recurrence.Variable, sequence.Start + i)).Aggregate((a, b) => a + b);
            Assert.True(sum.IsZero, $"{recurrence} fails at {sequence.Start + i}");
        }

        Same(expected, sequence.Terms(expected.Length));
    }

    /// <summary>Checks the equation on the expected Taylor polynomial, and that its initial values give that.</summary>
    public static void Describes(Scalar[] expected, PowerSeries series)
    {
        OreOperator equation = series.Equation;
        Assert.True(expected.Length > series.Values.Count + 2);
        OreOperator local = equation.Map(c => c.Substitute(equation.Variable, equation.Variable + series.Origin.Value));
        DensePolynomial<Scalar> image = Scalar.Dense(local.Apply(Scalar.FromDense(new(expected), equation.Variable).Value), equation.Variable);
        Assert.All(Enumerable.Range(0, expected.Length - equation.Order), k => Assert.True(image[k].IsZero, $"{equation} fails at power {k}"));
        Same(expected, series.Coefficients(expected.Length));
    }
}
