using CsCheck;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;
using static HighPerfCT.Tests.Operators.Samples;

namespace HighPerfCT.Tests.Operators;

public sealed class OperatorArithmeticTests
{
    public static MatrixTheoryData<bool, string> Rings => new([true, false], ["1", "I", "a", "2^(1/3)"]);

    [Theory]
    [MemberData(nameof(Rings))]
    public void ProductsComposeAndDivisionUndoesThem(bool recurrence, string constant) =>
        RandomOperators(Algebra(recurrence), 2, 1, constant).Array[2].Holds(3, pair =>
    {
        RationalFunction f = RationalFunction.One / ((RationalFunction)pair[0].Variable + 7);
        Assert.Equal(pair[0].Apply(pair[1].Apply(f)), (pair[0] * pair[1]).Apply(f));
        OreOperator rest = pair[0].Algebra.Scalar(f);
        Assert.Equal((pair[0], rest), OreOperator.RightDivide((pair[0] * pair[1]) + rest, pair[1]));
    });

    [Theory]
    [MemberData(nameof(Rings))]
    public void CommonDivisorsAndMultiplesDivideAndTheirOrdersAddUp(bool recurrence, string constant) =>
        RandomOperators(Algebra(recurrence), constant == "1" ? 3 : 1, 1, constant).Array[3].Holds(constant == "1" ? 8 : 2, parts =>
        {
            (OreOperator a, OreOperator b) = (parts[0] * parts[2], parts[1] * parts[2]);
            (OreOperator gcrd, OreOperator lclm) = (OperatorArithmetic.Gcrd(a, b), OperatorArithmetic.Lclm(a, b));
            Assert.All([(a, gcrd), (b, gcrd), (gcrd, parts[2]), (lclm, a), (lclm, b)], pair => Divides(pair.Item2, pair.Item1));
            Assert.Equal(a.Order + b.Order, gcrd.Order + lclm.Order);
        });

    [Theory]
    [InlineData("Dz^2-z", "Dz^2-z", "Dz^3-4*z*Dz-2")]
    [InlineData("Sn^2-Sn-1", "Sn^2-Sn-1", "Sn^3-2*Sn^2-2*Sn+1")]
    [InlineData("Dz^2+a^2", "Dz-b", "Dz^2-2*b*Dz+a^2+b^2")]
    [InlineData("Sn-2^(1/3)", "Sn-n*4^(1/3)", "Sn-2*n")]
    [InlineData("Dz-2^(1/3)", "Dz-I*z", "Dz-2^(1/3)-I*z")]
    [InlineData("Sn^2", "Sn-n", "Sn^2")]
    [InlineData("n*Sn^0", "Sn-n", "Sn^0")]
    public void SymmetricProductsAreTheKnownOnes(string a, string b, string expected) =>
        Assert.True((Operator(expected) - SymmetricProduct.Of(Operator(a), Operator(b)).Monic()).IsZero);

    [Theory]
    [InlineData("Dz-2^(1/3)", "Dz^3-2")]
    [InlineData("Sn-sqrt(2)-I", "Sn^4-2*Sn^2+9")]
    [InlineData("I*Sn-I*n", "Sn-n")]
    [InlineData("Sn-root(x^5-x-1,1.167)", "Sn^5-Sn-1")]
    [InlineData("Dz-I*z", "z*Dz^2-Dz+z^3")]
    public void NormsAreTheKnownOnes(string text, string expected) => Assert.Equal(Operator(expected), OperatorArithmetic.Norm(Operator(text)));

    [Theory]
    [InlineData("n*Sn-n-1", 2, "1")]
    [InlineData("n*Sn-n-5", 6, "1")]
    [InlineData("(n^2+1)*(n+a)*Sn-(n^2+2*n+2)", 2, "n+a+1")]
    [InlineData("(n+I)*Sn-2*(n+I+2)", 3, "1")]
    [InlineData("(n+5)*Sn-n", 1, "n+5")]
    [InlineData("z*Dz-3", 4, "1")]
    [InlineData("z*Dz+3", 1, "z")]
    [InlineData("z*Dz^2-Dz+1", 2, "z")]
    [InlineData("z*Dz^2-Dz+z^3", 3, "1")]
    [InlineData("(z^2-2)*(1-z)*Dz-2*z*(1-z)-(z^2-2)", 2, "z-1")]
    [InlineData("(z-2^(1/3))*Dz-2", 3, "1")]
    [InlineData("(z^2+1)*Dz-2*(z+I)-(z-I)/2", 3, "z+I")]
    [InlineData("n*Sn-(n+60)", 61, "1")]
    [InlineData("(n+a)*Sn-(n+a+9)", 10, "1")]
    [InlineData("(n+a+b+c)*(n+1)*Sn-(n+a+b+c+3)", 4, "n+4")]
    [InlineData("(n+sqrt(2))*(2*n+1)*Sn-(n+sqrt(2)+7)", 8, "2*n+15")]
    [InlineData("(n+2^(1/3))*Sn-(n+2^(1/3)+4)", 5, "1")]
    public void DesingularizationLeavesTheTrueSingularities(string text, int order, string leading)
    {
        OreOperator result = Desingularization.Of(Operator(text));
        Divides(Operator(text), result);
        Assert.Equal(order, result.Order);
        Assert.False((result.Leading / Read.Fraction(leading)).Contains(result.Variable));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void MultiplesOfOperatorsWithoutSingularitiesHaveOnlyApparentOnes(bool recurrence) =>
        RandomOperators(Algebra(recurrence), 2, 1).Array[2].Holds(6, pair =>
    {
        OreOperator[] monic = [.. pair.Select(a => new OreOperator(a.Algebra, [.. a.Coefficients.SkipLast(1), 1]))];
        OreOperator lclm = OperatorArithmetic.Lclm(monic[0], monic[1]), result = Desingularization.Of(lclm);
        Divides(lclm, result);
        Assert.True(result.Leading.IsRational);
    });

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void CommonFactorsOverANumberFieldAreRemoved(int degree)
    {
        OreOperator coprime = Operator("(n+2^(1/3))*Sn^2+a*4^(1/3)*n^2-1");
        Assert.True((coprime - (Operator($"(2^(1/3)*n^{degree}+n-4^(1/3)/3)*Sn^0") * coprime).Primitive()).IsZero);
    }

    [Theory]
    [InlineData("(Dz+z)^500")]
    [InlineData("(Dz+z+a+b+c)^100")]
    [InlineData("(Sn+10^10000)^900")]
    public void HugePowersAreRefused(string text) => Assert.Equal("limit", Assert.Throws<UndecidedException>(() => Operator(text)).Status);

    [Fact]
    public void HugeSymmetricPowersAndDesingularizationsAreRefused()
    {
        Assert.Equal("limit", Assert.Throws<UndecidedException>(() => SequenceOf("harmonic(n)^200")).Status);
        Assert.Equal("limit", Assert.Throws<UndecidedException>(() => Desingularization.Of(Operator("n*Sn-(n+990)"))).Status);
    }

    [Fact]
    public void ARootOfHighIndexIsRefusedOnlyIfTheOrderIsHigh()
    {
        Assert.Equal("limit", Assert.Throws<UndecidedException>(() => Series("exp((1+z)^(1/198))")).Status);
        Assert.Equal(1, DFiniteFunction.FromAlgebraic("(1+z)^(1/198)", cancellation: TestContext.Current.CancellationToken).Equation.Order);
    }

    [Fact]
    public void ConversionsAreTheKnownOnes()
    {
        Assert.Equal(Operator("(n+2)*(n+3)*Sn^3-1"), Conversion.ToRecurrence(Operator("Dz^2-z")).Recurrence);
        OreOperator equation = Conversion.ForAllSequences(Operator("Sn^2-Sn-1"));
        Assert.True(equation.Apply(Read.Fraction("(a+b*z)/(1-z-z^2)")).IsZero);
        Assert.Equal(2, equation.Order);
    }

    private static OreAlgebra Algebra(bool recurrence) => recurrence ? OreAlgebra.Recurrences() : OreAlgebra.Differentials();

    private static void Divides(OreOperator divisor, OreOperator multiple) =>
        Assert.True(OreOperator.RightDivide(multiple, divisor).Remainder.IsZero, $"{divisor} | {multiple}");
}
