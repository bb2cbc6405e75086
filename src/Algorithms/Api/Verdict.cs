namespace HighPerfCT;

/// <summary>How far a claim was established.</summary>
public enum Standing
{
    /// <summary>The claim is true, by an exact computation.</summary>
    Proved,

    /// <summary>The claim held at random points modulo random primes. It is not proved, but the chance of an error is bounded.</summary>
    Probable,

    /// <summary>The claim is false.</summary>
    Refuted,

    /// <summary>Nothing was established.</summary>
    NotChecked,
}

/// <summary>What came of checking one claim.</summary>
public sealed class Finding
{
    internal Finding(string claim, Standing standing, string reason, double errorProbability = 0) =>
        (Claim, Standing, Reason, ErrorProbability) = (claim, standing, reason, errorProbability);

    /// <summary>The claim, in words.</summary>
    public string Claim { get; }

    /// <summary>Whether it holds.</summary>
    public Standing Standing { get; }

    /// <summary>How that was established, in words.</summary>
    public string Reason { get; }

    /// <summary>A bound on the chance that random images misled the check; 0 if it is exact.</summary>
    public double ErrorProbability { get; }

    /// <summary>Whether the input did not make this claim, so that it has no bearing on the verdict.</summary>
    public bool IsRemark { get; internal init; }
}

/// <summary>What came of checking a result.</summary>
public sealed class Verdict
{
    internal Verdict(IReadOnlyList<Finding> findings, Formula? certificate = null) => (Findings, Certificate) = (findings, certificate);

    /// <summary>Each claim with its standing, the main claim first.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Refuted if any claim is, else probable if any claim is, else proved. Side claims may still be unchecked.</summary>
    public Standing Standing => new[] { Standing.Refuted, Standing.Probable }.FirstOrDefault(standing => With(standing).Any(), Standing.Proved);

    /// <summary>A bound on the chance that the verdict is wrong; 0 if it is exact.</summary>
    public double ErrorProbability =>
        Standing == Standing.Refuted ? With(Standing.Refuted).Min(finding => finding.ErrorProbability) : With(Standing.Probable).Sum(finding => finding.ErrorProbability);

    /// <summary>The certificate that the verifier found, if none was given and it solved for one exactly.</summary>
    public Formula? Certificate { get; }

    private IEnumerable<Finding> With(Standing standing) => Findings.Where(finding => finding.Standing == standing && !finding.IsRemark);
}
