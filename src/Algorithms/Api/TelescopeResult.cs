using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Telescoping;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT;

/// <summary>A minimal telescoper L with L(T) = Delta(R T), or the factor that rules one out.</summary>
public sealed class TelescopeResult
{
    private readonly Lazy<Formula?> written = new((Formula?)null);

    internal TelescopeResult(Formula term, TermOptions settings, IImageStore? store = null)
    {
        SteppedTerm input = settings.Read(term, bivariate: true);
        bool? modular = settings.Engine == TelescopingEngine.Auto ? null : settings.Engine == TelescopingEngine.Modular;
        Telescoper found = Telescoper.Find(input.Term, settings.N, settings.K, modular, store);
        if (found.Obstruction is { } obstruction)
        {
            Obstruction = Blame(input, obstruction);
            return;
        }

        // Going back from a step brings in denominators, which the normal form clears; the certificate follows suit.
        Polynomial[] coefficients = input.IsRescaled ? PrimitiveVector.Of([.. found.Coefficients.Select(c => input.Restore(c))], found.N) : [.. found.Coefficients];
        Coefficients = Array.ConvertAll(coefficients, c => new Formula(Express.Of(c)));
        written = new(() => new Formula(Express.Operator(Array.ConvertAll(coefficients, c => (RationalFunction)c), "S" + found.N)));
        IEnumerable<Polynomial> excluded = found.Excluded();
        if (settings.Certificate == CertificateForm.Normalized)
        {
            RationalFunction certificate = input.Restore(found.Certificate());
            certificate *= input.IsRescaled ? coefficients[^1] / input.Restore(found.Coefficients[^1]) : 1;
            Certificate = [new Formula(Express.Factored(certificate))];
            excluded = input.Term.Summands.Append(certificate).SelectMany(part => DivisorLog.ParameterPoles(part, [found.N, settings.K])).Distinct().Order();
        }
        else if (settings.Certificate == CertificateForm.Unnormalized)
        {
            Certificate = [.. Certificates.Unnormalized(found).Index().Where(part => part.Item.Count > 0 && !coefficients[part.Index].IsZero).Select(part =>
                new Formula(Express.Quotient(1, [Coefficients[part.Index].Expression, Express.Sum(part.Item.Select(summand => Express.Of(input.Restore(summand))))], [])))];
        }

        Excluded = [.. excluded.Select(factor => new Formula(Express.Of(factor)))];
    }

    /// <summary>Whether the term has a telescoper.</summary>
    public bool Exists => Obstruction is null;

    /// <summary>The order of the telescoper; -1 if there is none.</summary>
    public int Order => Coefficients.Count - 1;

    /// <summary>The coefficients of 1, Sn, Sn^2, ... as coprime integer polynomials, the last with a positive leading term.</summary>
    public IReadOnlyList<Formula> Coefficients { get; } = [];

    /// <summary>The telescoper as an operator, which the operations on recurrences accept; null if there is none.</summary>
    public Formula? Operator => written.Value;

    /// <summary>Summands of the certificate R: one if it is normalized, and null if none was asked for.</summary>
    public IReadOnlyList<Formula>? Certificate { get; }

    /// <summary>Polynomials in the parameters at whose zeros the answer is not claimed to hold.</summary>
    public IReadOnlyList<Formula> Excluded { get; } = [];

    /// <summary>A factor of the denominator that is not integer-linear and does not cancel, if there is no telescoper.</summary>
    public Formula? Obstruction { get; }

    internal static Formula Blame(SteppedTerm input, RationalFunction pole) => new(Express.Of(input.Restore(pole).Numerator().PrimitivePart()));
}
