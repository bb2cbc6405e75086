using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;

namespace HighPerfCT;

/// <summary>Definite sums and identities. Terms are taken by their values at integers, and parameters are generic.</summary>
public static class Summation
{
    /// <summary>A proved recurrence for a sum with finitely many terms, as a sequence for n &gt;= 0, and its closed form if one is found.</summary>
    /// <param name="term">The summand, or the whole sum as <c>sum(term,k,from,to)</c>.</param>
    /// <param name="from">The lower bound, linear in the variable; null for none.</param>
    /// <param name="to">The upper bound, linear in the variable; null for none.</param>
    /// <param name="variable">The variable of the sequence.</param>
    /// <param name="sumVariable">The summation variable.</param>
    /// <param name="options">How to compute.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="UndecidedException">No recurrence can be proved.</exception>
    public static SumResult Sum(
        Formula term, Formula? from = null, Formula? to = null, string variable = "n", string sumVariable = "k",
        ComputeOptions? options = null, CancellationToken cancellation = default) =>
        Computation.Run(options, () =>
            new SumResult(DefiniteSum.Read(AsCall(term, from, to, variable, sumVariable), TermOptions.Checked(variable))), cancellation);

    /// <summary>Proves an identity for all integers from <paramref name="from"/> on, or finds its least counterexample.</summary>
    /// <param name="identity">An equation whose sides are linear combinations of terms and of sums times terms.</param>
    /// <param name="from">The least value of the variable.</param>
    /// <param name="variable">The variable.</param>
    /// <param name="options">How to compute.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="UndecidedException">There is neither a proof nor a counterexample.</exception>
    public static Proof Prove(Formula identity, int from = 0, string variable = "n", ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(identity);
        return Computation.Run(options, () => new Proof(new IdentityProof(
            identity.Expression as Equation ?? throw identity.Expression.Error("an identity LEFT = RIGHT is expected"),
            TermOptions.Checked(variable), from, new CertificateStore())), cancellation);
    }

    /// <summary>The sum that the arguments of <see cref="Sum"/> stand for.</summary>
    internal static Call AsCall(Formula term, Formula? from, Formula? to, string variable, string sumVariable)
    {
        ArgumentNullException.ThrowIfNull(term);
        if (from is null && to is null && term.Expression is Call { Function: "sum" } whole)
        {
            return whole;
        }

        if (from is null && to is null && term.Expression.Nodes().Any(node => node is Call { Function: "sum" }))
        {
            throw UndecidedException.Unsupported("give one sum, with its factors inside it; an expression with several can be a side of an identity for prove");
        }

        var infinity = new Symbol("infinity");
        return variable == sumVariable
            ? throw new InvalidInputException($"both variables are named {variable}")
            : new Call("sum", term.Expression, Express.Of(TermOptions.Checked(sumVariable)), from?.Expression
                ?? new Negation(infinity), to?.Expression ?? infinity);
    }
}
