using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Verification;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT;

/// <summary>Checks results by code that shares no logic with the code that finds them.</summary>
/// <remarks>A term is taken formally, by its shift quotients, and its parameters are generic.</remarks>
public static class Verifier
{
    /// <summary>Checks a result that the command saved with <c>--format json</c>.</summary>
    /// <param name="json">The saved text.</param>
    /// <param name="exact">Whether to solve for a missing certificate exactly, however long that takes.</param>
    /// <param name="options">The settings.</param>
    /// <param name="cancellation">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The text is not a saved result.</exception>
    /// <exception cref="UndecidedException">The format is a newer one, or the main claim cannot be decided.</exception>
    public static Verdict CheckSaved(string json, bool exact = false, ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(json);
        return Computation.Run(options, () => SavedJson.Open(json, saved => saved.Text("command") switch
        {
            "telescope" => SavedClaims.Telescoper(saved, exact),
            "reduce" => SavedClaims.Reduction(saved),
            "summable" => SavedClaims.Summability(saved, exact),
            "prove" => Algorithms.Sums.ProofChecker.Check(saved),
            _ => throw UndecidedException.Unsupported("the results of this command cannot be verified"),
        }), cancellation);
    }

    /// <summary>Checks that L T(n,k) = G(n,k+1) - G(n,k), where G = R T.</summary>
    /// <param name="term">The term T.</param>
    /// <param name="telescoper">The operator L in Sn, or a recurrence such as <c>a(n+1) - 2*a(n) = 0</c>.</param>
    /// <param name="certificate">The rational function R, or G itself; null to ask whether there is one.</param>
    /// <param name="variable">The name of n.</param>
    /// <param name="sumVariable">The name of k.</param>
    /// <param name="exact">Whether to solve for a missing certificate exactly, however long that takes.</param>
    /// <param name="options">The settings.</param>
    /// <param name="cancellation">Stops the computation.</param>
    public static Verdict CheckTelescoper(
        Formula term, Formula telescoper, Formula? certificate = null, string variable = "n", string sumVariable = "k", bool exact = false,
        ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(term);
        ArgumentNullException.ThrowIfNull(telescoper);
        return Computation.Run(options, () =>
        {
            (Stride outer, Stride inner) = SavedClaims.Strides(variable, 1, sumVariable, 1);
            var split = new SplitTerm(term.Expression, outer.Variable, inner.Variable);
            LinearEquation equation = OperatorReader.ReadEquation(telescoper.AsEquation(), OperatorKind.Recurrence, variable);
            if (equation.RightSide is { } right)
            {
                throw right.Error("a telescoper has no right side: that comes from the ends of a sum");
            }

            // A term may be hypergeometric only in the steps that the operator takes.
            RationalFunction[] all = [.. equation.Operator.Coefficients];
            if (!split.IsHypergeometric(outer))
            {
                outer = outer with { Step = (int)Integer.Max(1, all.Index().Where(c => !c.Item.IsZero).Aggregate((Integer)equation.Shift, (step, c) => Integer.Gcd(step, c.Index))) };
            }

            RationalFunction[] coefficients = [.. all.Where((_, i) => i % outer.Step == 0)];
            var examination = new Examination(split, outer, inner) { Moved = equation.Shift / outer.Step };
            examination.Telescoper(coefficients, certificate is null ? null : examination.ReadCertificate([certificate.Expression]), exact);
            if (!examination.IsRefuted)
            {
                examination.Minimality(coefficients.Length - 1, claimed: false);
            }

            return examination.Verdict;
        }, cancellation);
    }

    /// <summary>Checks that T(k) = G(k+1) - G(k) + r T(k), where G = g T.</summary>
    /// <param name="term">The term T.</param>
    /// <param name="certificate">The rational function g, or G itself.</param>
    /// <param name="remainder">The rational function r; null for 0.</param>
    /// <param name="sumVariable">The name of k.</param>
    /// <param name="options">The settings.</param>
    /// <param name="cancellation">Stops the computation.</param>
    public static Verdict CheckReduction(
        Formula term, Formula certificate, Formula? remainder = null, string sumVariable = "k", ComputeOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(term);
        ArgumentNullException.ThrowIfNull(certificate);
        return Computation.Run(options, () =>
        {
            var stride = new Stride(SavedJson.VariableNamed(sumVariable), 1);
            var examination = new Examination(new SplitTerm(term.Expression, stride.Variable), stride, stride);
            examination.Reduction(examination.ReadCertificate([certificate.Expression]), remainder is null ? 0 : FractionReader.Read(remainder.Expression, "a remainder"));
            return examination.Verdict;
        }, cancellation);
    }
}
