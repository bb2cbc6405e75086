using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Telescoping;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>The claim that Telescoper T = G(k + 1) - G(k) for G = Ratio T, where T is the term or any constant multiple of it.</summary>
internal sealed record TermCertificate(Expression Term, Variable K, OreOperator Telescoper, RationalFunction Ratio)
{
    /// <summary>Checks the claim for a term exactly, as an identity of rational functions.</summary>
    public bool HoldsFor(ExactValue term)
    {
        (Variable n, (RationalFunction rational, Monomial monomial)) = (Telescoper.Variable, term.Terms[0]);
        var carrier = new ExactValue(1, monomial);
        if (Telescoper.IsZero || Telescoper.Coefficients.Any(c => c.Contains(K) || !c.IsPolynomialIn(n))
            || carrier.ShiftQuotient(n, n, K) is not { } across || carrier.ShiftQuotient(K, n, K) is not { } up)
        {
            return false;
        }

        RationalFunction antidifference = Ratio * rational, shifted = rational;
        List<RationalFunction> parts = [antidifference, -antidifference.Shift(K, 1) * up];
        foreach (RationalFunction coefficient in Telescoper.Coefficients)
        {
            parts.Add(coefficient * shifted);
            shifted = shifted.Shift(n, 1) * across;
        }

        return RationalFunction.Sum(parts).IsZero;
    }
}

/// <summary>The source of telescopers for a derivation. Each is checked exactly, whether it was computed or read from a saved proof.</summary>
/// <param name="saved">The only certificates to be used; null to compute them.</param>
internal sealed class CertificateStore(IReadOnlyList<TermCertificate>? saved = null)
{
    private readonly OrderedDictionary<(string Term, Variable K), TermCertificate> used = [];

    public IReadOnlyList<TermCertificate> Used => used.Values;

    /// <exception cref="UndecidedException">The term has no telescoper.</exception>
    public TermCertificate For(ExactValue term, Variable n, Variable k)
    {
        (RationalFunction coefficient, Monomial monomial) = term.Terms[0];
        bool Moves(RationalFunction part) => Affine.Involves(part, [n, k]);
        term = new ExactValue(coefficient / coefficient.Scale, new Monomial(
            monomial.Gammas.Where(gamma => Moves(gamma.Key)).ToDictionary(),
                monomial.Powers.Where(power => Moves(power.Key) || Moves(power.Value)).ToDictionary(), monomial.Growth));
        Expression written = ValueWriter.Write(term, n, k);
        if (!used.TryGetValue((written.ToString(), k), out TermCertificate? certificate))
        {
            certificate = (saved ?? [Find(term, written, n, k)]).FirstOrDefault(candidate => candidate.K == k && candidate.HoldsFor(term))
                ?? throw new UndecidedException($"no certificate holds for {RationalReader.Excerpt(written)}");
            used[(written.ToString(), k)] = certificate;
        }

        return certificate;
    }

    private static TermCertificate Find(ExactValue term, Expression written, Variable n, Variable k)
    {
        (RationalFunction coefficient, Monomial monomial) = term.Terms[0];
        if (monomial.Powers.Count > 0)
        {
            Expression power = ValueWriter.Write(new ExactValue(1, new Monomial(Monomial.One.Gammas, monomial.Powers, Monomial.One.Growth)));
            throw UndecidedException.Unsupported($"the factor {RationalReader.Excerpt(power)} is not hypergeometric in {n} and {k} over the parameters");
        }

        // A term in k alone is reduced over the numbers, where images would only repeat the work for each prime.
        HypergeometricTerm read = TermReader.Read(ValueWriter.Write(new ExactValue(1, monomial)), n, k) * new HypergeometricTerm(coefficient);
        Telescoper found = Telescoper.Find(read, n, k, modular: written.Names().All(name => name == k.Name) ? false : null);
        return found.Obstruction is { } factor
            ? throw new UndecidedException(
                $"the summand has no telescoper, because of the factor {RationalReader.Excerpt(Express.Of(factor.Numerator()))} of its denominator")
            : new(written, k, new OreOperator(OreAlgebra.Recurrences(n.Name), found.Coefficients.Select(c => Tidy.Factored(c))), found.Certificate());
    }
}
