using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Convergence;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>A proof that a limit exists or does not, and the means to evaluate it.</summary>
public sealed class LimitResult
{
    internal LimitResult(LimitProblem problem) => (Problem, Exact) = (problem, problem.Judgement.ExactExpression is { } exact ? new Formula(exact) : null);

    /// <summary>Whether the limit exists.</summary>
    public bool Converges => Problem.Judgement.Converges;

    /// <summary>Whether it fails to exist because a term of the series, or infinitely many terms of the sequence, are undefined.</summary>
    public bool IsUndefined => Problem.Judgement.IsUndefined;

    /// <summary>Why the limit exists or does not.</summary>
    public string Reason => Problem.Judgement.Reason;

    /// <summary>The limit in closed form, if one was found.</summary>
    public Formula? Exact { get; }

    /// <summary>
    /// False if the radius that <see cref="Evaluate"/> gives is an estimate. That happens only for some sequences that oscillate like cos(c sqrt(n)).
    /// </summary>
    public bool IsRigorous => Problem.Judgement.IsRigorous;

    internal LimitProblem Problem { get; }

    /// <summary>The limit to the given number of significant digits.</summary>
    /// <exception cref="InvalidOperationException">There is no limit.</exception>
    public Approximation Evaluate(int digits, ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(
        options, () => new Approximation(
            Accuracy.Refine(digits, Problem.Judgement.Enclose ?? throw new InvalidOperationException($"There is no limit: {Reason}."))), cancellation);

    /// <summary>An SVG picture of the first hundred terms and of their distance from the limit.</summary>
    public string Plot(ComputeOptions? options = null, CancellationToken cancellation = default) => Computation.Run(options, Problem.Plot, cancellation);
}
