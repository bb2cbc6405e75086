using System.Text.Json;
using CsCheck;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Recurrences;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Recurrences;

public sealed class SolveTests
{
    private static readonly OreAlgebra Algebra = OreAlgebra.Recurrences("n");

    private static readonly Gen<string> Term = Gen.Select(
        Pick.From("1", "-3", "n", "(n-2)", "(n^2+1)", "1/(n+1)", "1/(2*n-1)", "(n+3)/(n+7)", "1/(n^2+2)", "n*(n-1)"),
        Pick.From("1", "1", "(-1)^n", "2^n", "(-3/4)^n", "I^n"),
        Pick.From(
            "1", "1", "n!", "1/n!", "binomial(2*n,n)", "binomial(2*n+3,n)", "1/binomial(2*n+1,n)", "binomial(3*n,n)", "pochhammer(1/3,n)", "binomial(1/2,n)",
            "(2*n)!/(n+2)!", "binomial(a,n)", "pochhammer(a,2*n)", "1/(n-2)!", "binomial(n+6,n)"),
        (a, b, c) => $"{a}*{b}*({c})".Replace("(1/(n-2)!)", "1/(n-2)!", StringComparison.Ordinal));

    [Fact]
    public void SumsOfTermsAreRecoveredFromTheirRecurrences() => Term.Array[1, 3].Holds(40, terms =>
    {
        Expression formula = Parser.Parse(string.Join('+', terms));
        AssertRecovered(ClosedSequence.Read(formula, Algebra, 0).Recurrence, null, n => Evaluator.At(formula, ("n", n)));
    });

    [Fact]
    public void RightSidesAreMet() =>
        Gen.Select(Term, Term, Pick.From("Sn-1", "(n+1)*Sn-2", "Sn^2-n*Sn-1", "Sn^3-2*Sn", "(n-3)*Sn+n/(n+2)")).Holds(40, sample =>
    {
        Expression formula = Parser.Parse($"{sample.Item1}+{sample.Item2}");
        OreOperator linear = InitialValueProblem.Read(Parser.ParseEquation(sample.Item3), null, "n").Operator;
        Expression right =
            Express.Sum(linear.Coefficients.Select((c, i) => Express.Times(c, [ExpressionTree.Substitute(formula, "n", Parser.Parse($"n+{i}"))], [])));
        AssertRecovered(linear, right, n => Evaluator.At(formula, ("n", n)));
    });

    [Fact]
    public void InterlacedTermsAreRecovered() => Gen.Select(Term, Term, Pick.From("0", "3^n", "n")).Holds(8, sample =>
    {
        Expression[] parts = [Parser.Parse(sample.Item1), Parser.Parse(sample.Item2)];
        Expression extra = Parser.Parse(sample.Item3);
        OreOperator Spread(Expression part, int residue) => ClosedSequence.Read(part, Algebra, 0).Recurrence is var own
            ? new(Algebra,
                own.Coefficients.SelectMany(c => (RationalFunction[])[c.Substitute(Algebra.Variable, ((RationalFunction)Algebra.Variable - residue) / 2), 0]))
            : null;
        OreOperator linear = parts.Select(Spread).Append(ClosedSequence.Read(extra, Algebra, 0).Recurrence).Aggregate(OperatorArithmetic.Lclm);
        AssertRecovered(linear, null, n => Evaluator.At(parts[n % 2], ("n", n / 2)) + Evaluator.At(extra, ("n", n)), validFrom: 10);
    });

    [Theory]
    [InlineData("Sn^3-Sn-1", "1,1,1")]
    [InlineData("(Sn-1)^5-1", "1,1,1,1,1")]
    [InlineData("Sn^3-2", "1,0,5")]
    [InlineData("Sn^3-(n+1)", "1,2,3")]
    [InlineData("Sn^2-sqrt(2)*Sn-1", "0,1")]
    [InlineData("Sn^2-(2*n+1)*Sn+n^2+1", "1,3")]
    [InlineData("Sn-(n^3+n+1)", "log(2)")]
    [InlineData("(Sn^2-Sn-1)^2", "0,0,0,1")]
    [InlineData("Sn^2-(n+2)*Sn-(n+1)*(n+2)", "2^(1/3),1")]
    [InlineData("a(n+1)=a(n)+gamma(n+1/3)/n!", "gamma(1/3)")]
    public void AlgebraicAndTranscendentalConstantsEncloseTheTerms(string recurrence, string values)
    {
        Formula[] initial = [.. values.Split(',').Select(value => (Formula)value)];
        ClosedForm form = ClosedForm.Find(recurrence, initial, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(0, form.ValidFrom);
        foreach (int n in (int[])[0, 1, 5, 7])
        {
            Expression term = DFiniteSequence.TermOf(recurrence, initial, n, cancellation: TestContext.Current.CancellationToken).Expression;
            ComplexBall error =
                ConstantEvaluator.Enclose(ExpressionTree.Substitute(form.Formula.Expression, "n", new Number(n)), 128) - ConstantEvaluator.Enclose(term, 128);
            Assert.True(error.ContainsZero && error.Upper.Log2 < -60);
        }
    }

    [Theory]
    [InlineData("(n-1)*Sn^2-(n^2+3*n-2)*Sn+2*n*(n+1)", "2^n factorial(n)")]
    [InlineData("(Sn-1)^3", "1 n n*(n-1)")]
    [InlineData("(n+4)*Sn^2+Sn-(n+1)", "1/((n+1)*(n+2)) (2*n+3)*(-1)^n/((n+1)*(n+2))")]
    [InlineData("Sn^2-2*x*Sn+1", "(x+sqrt(x^2-1))^n (x-sqrt(x^2-1))^n")]
    [InlineData("Sn^2-(n+1)*Sn-(n+1)", "factorial(n)")]
    [InlineData("Sn^2-Sn-n-1", "")]
    [InlineData("Sn^3-2*Sn^2", "2^n")]
    public void BasesAreComplete(string recurrence, string basis)
    {
        JsonElement answer = Hpct.Json("solve", "--rec", recurrence);
        Assert.True(answer.GetProperty("complete").GetBoolean());
        Assert.Equal(
            basis.Split(' ', StringSplitOptions.RemoveEmptyEntries).Order(), answer.GetProperty("basis").EnumerateArray().Select(y => y.GetString()).Order());
    }

    [Theory]
    [InlineData("Sn^2-(n+1)", 2)]
    [InlineData("(Sn-n)*(Sn^2-n-1)", 2)]
    [InlineData("(n+3)*Sn^2-2*Sn-4*(n+1)", 2)]
    public void BasesInStepsSolveTheRecurrence(string recurrence, int least)
    {
        SolutionSpace space = SolutionSpace.Find(recurrence, cancellation: TestContext.Current.CancellationToken);
        OreOperator linear = InitialValueProblem.Read(Parser.ParseEquation(recurrence), null, "n").Operator;
        Assert.InRange(space.Basis.Count, least, linear.Order);
        Assert.All(from y in space.Basis from n in Enumerable.Range((int)space.ValidFrom, 5) select (y, n), at => Assert.True(
            ExactValue.Sum(
                linear.Coefficients.Select((c, i) => Evaluator.At(at.y.Expression, ("n", at.n + i)) * c.Substitute(linear.Variable, at.n))).Vanishes()));
    }

    [Theory]
    [InlineData(2, "contradict", "--rec", "Sn-2", "--init", "1,3")]
    [InlineData(2, "is needed", "--rec", "Sn^2-1", "--init", "1")]
    [InlineData(2, "is needed", "--rec", "(n-3)*Sn-(n-3)", "--init", "1")]
    [InlineData(2, "undefined", "--rec", "Sn-1", "--rhs", "factorial(-n)")]
    [InlineData(3, "parameter", "--rec", "Sn-2^(1/3)")]
    [InlineData(3, "shift quotient", "--rec", "Sn-1", "--rhs", "n^n")]
    [InlineData(3, "limit", "--rec", "n*Sn-(n+10^9)")]
    [InlineData(3, "may be missing", "--rec", "Sn^2-Sn+(n^3+n+1)/(n^3+2)")]
    [InlineData(3, "limit", "--rec", "n*(Sn-1)^2-10^8*(Sn-1)")]
    [InlineData(3, "limit", "--rec", "Sn^999-2")]
    [InlineData(3, "no notation", "--rec", "Sn^3-x*Sn-1", "--init", "1,1,1")]
    [InlineData(3, "unless the constants", "--rec", "Sn^2-(n+1)*Sn-(n+1)", "--init", "log(4),2*log(2)")]
    public void RefusalsSayWhy(int status, string reason, params string[] arguments)
    {
        Hpct run = Hpct.Run(["solve", .. arguments]);
        Assert.Equal(status, run.ExitCode);
        Assert.Contains(reason, run.Output + run.Error, StringComparison.Ordinal);
    }

    private static void AssertRecovered(OreOperator linear, Expression? right, Func<long, ExactValue?> value, int validFrom = 0)
    {
        ClosedFormResult result = ClosedForms.Find(linear, right, validFrom, value);
        Assert.Null(result.Reason);
        Assert.Equal(0, result.From);
        Expression read = Parser.Parse(result.Form.ToString());
        Assert.All((int[])[0, 1, 2, 3, 4, 5, 16, 17], n => Assert.True((Evaluator.At(read, ("n", n)) - value(n)).Vanishes(), $"{read} at {n}"));
    }
}
