using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>The value of a D-finite function at the end of a path, as a limit.</summary>
internal static class FunctionValue
{
    /// <exception cref="InvalidInputException">The path meets a singular point, or there is no finite value.</exception>
    public static Judgement Of(PowerSeries function, AlgebraicNumber[] path)
    {
        function = function.Equation.Constants.Any(x => GroundField.HasGenerator(x)) ? function.Norm() : function;
        if (function.Equation.Order == 0)
        {
            return Judgement.Of(Values.ExactValue.Zero, "the function is 0");
        }

        var problem = new PathProblem(function.Equation.ToExpression(), path.Select(vertex => vertex.ToExpression()), function.Equation.Variable.Name);
        problem.CheckPath();
        Solution solution = problem.FromSeries(
            [.. function.Coefficients(Math.Max(function.Values.Count, function.Equation.Order)).Select(Judgement.ConstantOf)]);
        if (!problem.Ode.At(problem.Path[^1]).IsSingular)
        {
            return new("the function is analytic there", bits => solution.Continue(problem.Path, 1, 1, bits)[0]);
        }

        ComplexBall Limit(int bits)
        {
            string Describe(BasisElement term) => problem.Term(problem.Path[^1], term).ToString();
            EndValue end = EndValues.Of(solution, problem.Path, 1, 1 + (int)(bits * Math.Log10(2)), Describe)[0];
            DecimalBall value = end.Value
                ?? throw new InvalidInputException($"the function has no limit at the end of the path: it has a term in {Describe(end.Blame)}");
            static Rational Read(string number) => RationalReader.Read(Parser.Parse(number), "a decimal").Scale;
            return ComplexBall.From(Read(value.Re), Read(value.Im), bits).Widened(Magnitude.Above(Read(value.Radius)));
        }

        Limit(1);
        return new("the function has a limit there", Limit);
    }
}
