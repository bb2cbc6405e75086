using System.Globalization;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>Checks claims about one term and collects the findings.</summary>
/// <param name="term">The term.</param>
/// <param name="outer">The shift that operators apply.</param>
/// <param name="inner">The shift of the difference.</param>
internal sealed class Examination(SplitTerm term, Stride outer, Stride inner)
{
    private const string Exactly = "by exact arithmetic on rational functions";
    private const string ByRank = "by the rank of Gosper's equation in a modular image";

    // Other conventions are tried only on a certificate that is small enough to have been pasted.
    private const double DiagnosedWeight = 3000;

    private readonly List<Finding> findings = [];
    private Formula? found;

    /// <summary>How many shifts the operator is ahead of the one that the user wrote, in a(n-1) say. Certificates belong to the user's.</summary>
    public int Moved { get; init; }

    public Verdict Verdict => new([.. findings], found);

    public bool IsRefuted => Verdict.Standing == Standing.Refuted;

    public void Refute(string claim, string reason) => findings.Add(new(claim, Standing.Refuted, reason));

    /// <summary>The summands of a certificate, which may also be the antidifference itself, as multiples of H.</summary>
    public List<ScaledSum> ReadCertificate(IEnumerable<Expression> summands) => [.. summands.SelectMany(summand =>
    {
        try
        {
            return FractionReader.Summands(summand, inner.Variable, "a certificate")
                .ConvertAll(sum => sum.Map(part => term.Shift(part * term.Coefficient, outer, Moved)) with { Scale = outer.Apply(sum.Scale, Moved) });
        }
        catch (InvalidInputException error) when (error.Reason.StartsWith("a certificate must", StringComparison.Ordinal))
        {
            RationalFunction antidifference = term.Relative(summand) ?? throw summand.Error("a certificate must be a rational function, or one times the term");
            return [new(1, [term.Shift(antidifference, outer, Moved)])];
        }
    })];

    /// <summary>Checks that the operator with these coefficients is a telescoper; without a certificate, exactly only if that is cheap or demanded.</summary>
    public void Telescoper(RationalFunction[] coefficients, List<ScaledSum>? certificate, bool exact)
    {
        const string Claim = "the operator is a telescoper";
        if (coefficients.All(c => c.IsZero) || coefficients.Any(c => c.Contains(inner.Variable)))
        {
            Refute(Claim, $"a telescoper is not 0 and is free of {inner.Variable}");
        }
        else if (certificate is null)
        {
            Solvable(Claim, coefficients, exact);
        }
        else if (!Identity("L T = Delta(R T)", coefficients, certificate, 0))
        {
            Optional(Claim, () => findings.Add(Equation(coefficients).Solvable() is { } chance
                ? new(Claim, Standing.Probable, $"it has another certificate {AtRandom(chance)}", chance) { IsRemark = true }
                : new(Claim, Standing.Refuted, $"there is no certificate, {ByRank}")));
        }
    }

    /// <summary>Checks that no telescoper has a lower order. Where that was not claimed, a lower one is no refutation.</summary>
    public void Minimality(int order, bool claimed)
    {
        const string Claim = "no telescoper has a lower order";
        if (order == 0 || term.IsZero)
        {
            findings.Add(new(Claim, order == 0 ? Standing.Proved : Standing.Refuted, order == 0 ? "the order is 0" : "the term is 0") { IsRemark = !claimed });
            return;
        }

        Optional(Claim, () => findings.Add(Equation([.. Enumerable.Repeat(RationalFunction.One, order)]).SolvableWithFirst(order) is { } chance
            ? new(Claim, Standing.Refuted, $"Gosper's equation gives one {AtRandom(chance)}", chance) { IsRemark = !claimed }
            : new(Claim, Standing.Proved, ByRank) { IsRemark = !claimed }));
    }

    public void NoTelescoper()
    {
        Polynomial? pole = term.IsZero ? null : Obstruction.Find(term, outer, inner);
        findings.Add(pole is null
            ? new("no telescoper exists", Standing.Refuted, "every pole that is not integer-linear cancels, so one does by Abramov's criterion")
            : new("no telescoper exists", Standing.Proved, $"by Abramov's criterion, as the pole at {RationalReader.Excerpt(Express.Of(pole))} is not integer-linear and does not cancel"));
    }

    public void Reduction(List<ScaledSum> certificate, RationalFunction remainder) =>
        Identity("T = Delta(g T) + r T", [RationalFunction.One], certificate, remainder * term.Coefficient);

    public void Summability(bool summable, bool exact)
    {
        const string Claim = "the term is not summable";
        if (summable)
        {
            Solvable("the term is summable", [RationalFunction.One], exact);
            return;
        }

        if (term.IsZero)
        {
            Refute(Claim, "the term is 0");
            return;
        }

        Optional(Claim, () => findings.Add(Equation([RationalFunction.One]).Solvable() is { } chance
            ? new(Claim, Standing.Refuted, $"Gosper's equation has a solution {AtRandom(chance)}", chance)
            : new(Claim, Standing.Proved, ByRank)));
    }

    private static string AtRandom(double chance) =>
        string.Create(CultureInfo.InvariantCulture, $"at random points modulo random primes, with a chance of error below 10^{Math.Ceiling(Math.Log10(chance))}");

    private GosperEquation Equation(RationalFunction[] coefficients)
    {
        List<RationalFunction> parts = [term.Coefficient];
        RationalFunction quotient = RationalFunction.One;
        for (int i = 1; i < coefficients.Length; i++)
        {
            Computation.ThrowIfCancelled();
            quotient *= outer.Apply(term.Quotient(outer), i - 1);
            parts.Add(outer.Apply(term.Coefficient, i) * quotient);

            // The poles of every part divide the denominator of the equation, so one that is too large is seen before all are built.
            double poles = parts[i].Factors.Where(factor => factor.Exponent < 0).Sum(factor => -(double)factor.Exponent * factor.Base.Degree(inner.Variable));
            GosperEquation.RequireSize(poles, coefficients.Length);
        }

        return new(term.Quotient(inner), inner, [.. parts], coefficients);
    }

    // A side claim that is too large to check leaves standing what was checked before it.
    private void Optional(string claim, Action check)
    {
        try
        {
            check();
        }
        catch (UndecidedException error) when (findings.Count > 0)
        {
            findings.Add(new(claim, Standing.NotChecked, error.Message));
        }
    }

    private void Solvable(string claim, RationalFunction[] coefficients, bool exact)
    {
        if (term.IsZero)
        {
            findings.Add(new(claim, Standing.Proved, "the term is 0"));
            return;
        }

        GosperEquation equation = Equation(coefficients);
        if (equation.Solvable() is not { } chance)
        {
            Refute(claim, $"there is no certificate, {ByRank}");
        }
        else if (!exact && !equation.IsSmall)
        {
            findings.Add(new(claim, Standing.Probable, $"Gosper's equation has a solution {AtRandom(chance)}", chance));
        }
        else if (equation.Solve() is not { } solution)
        {
            Refute(claim, "Gosper's equation has no solution");
        }
        else
        {
            findings.Add(Defect(coefficients, [new(1, [solution])], 0).IsZero
                ? new(claim, Standing.Proved, $"a certificate was found from Gosper's equation and checked {Exactly}")
                : throw new UndecidedException("the certificate from Gosper's equation fails its own check; please report this input"));
            found = new Formula(Express.Of(term.Shift(solution, outer, -Moved) / term.Coefficient));
        }
    }

    // Tells the user of another system which convention may differ.
    private void Diagnose(RationalFunction[] coefficients, List<ScaledSum> certificate, RationalFunction remainder)
    {
        (string Name, Converter<RationalFunction, RationalFunction> Change)[] conventions =
        [
            ("with the opposite sign of the certificate", part => -part),
            ("for the backward difference", part => term.Shift(part, inner, -1)),
            ("with the certificate taken as the antidifference", part => part / term.Shift(term.Coefficient, outer, Moved)),
        ];
        foreach ((string name, Converter<RationalFunction, RationalFunction> change) in certificate.SelectMany(sum => sum.Parts.Append(sum.Scale)).Sum(RandomImage.Weight) < DiagnosedWeight ? conventions : [])
        {
            List<ScaledSum> changed = certificate.ConvertAll(sum => sum.Map(change));
            if (HoldsInImage(coefficients, changed, remainder) && Defect(coefficients, changed, remainder).IsZero)
            {
                findings.Add(new($"the identity holds {name}", Standing.Proved, Exactly) { IsRemark = true });
                return;
            }
        }
    }

    private bool Identity(string claim, RationalFunction[] coefficients, List<ScaledSum> certificate, RationalFunction remainder)
    {
        if (!term.IsZero && !HoldsInImage(coefficients, certificate, remainder))
        {
            Refute(claim, "the two sides differ at a point modulo a prime");
            Diagnose(coefficients, certificate, remainder);
            return false;
        }

        bool holds = term.IsZero || Defect(coefficients, certificate, remainder).IsZero;
        findings.Add(new(claim, holds ? Standing.Proved : Standing.Refuted, Exactly));
        return holds;
    }

    private bool HoldsInImage(RationalFunction[] coefficients, List<ScaledSum> certificate, RationalFunction remainder)
    {
        RationalFunction alongInner = term.Quotient(inner), alongOuter = term.Quotient(outer, Math.Min(coefficients.Length - 1, 1));
        return RandomImage.Use(RandomImage.RadicalsOf([term.Coefficient, alongInner, alongOuter, remainder, .. coefficients, .. certificate.SelectMany(sum => sum.Parts.Append(sum.Scale))]), image =>
        {
            var field = new ResidueArithmetic(image.Field);
            ulong left = 0, right = 0, quotient = image.Of(alongInner);
            for (int i = coefficients.Length - 1; i >= 0; i--)
            {
                long offset = (long)i * outer.Step;
                left = field.AddProduct(image.Field.Multiply(left, image.Of(alongOuter, outer.Variable, offset)), image.Of(coefficients[i]), image.Of(term.Coefficient, outer.Variable, offset));
            }

            foreach ((RationalFunction scale, List<RationalFunction> parts) in certificate)
            {
                ulong difference = parts.Aggregate(0UL, (sum, part) => field.AddProduct(image.Field.Subtract(sum, image.Of(part)), quotient, image.Of(part, inner.Variable, inner.Step)));
                right = field.AddProduct(right, difference, image.Of(scale));
            }

            return left == image.Field.Add(right, image.Of(remainder));
        });
    }

    // (L T - Delta(G) - remainder) / H.
    private LargeFraction Defect(RationalFunction[] coefficients, List<ScaledSum> certificate, RationalFunction remainder)
    {
        RationalFunction quotient = term.Quotient(inner);
        List<LargeFraction> terms =
        [
            LargeFraction.Sum(coefficients.Select((c, i) => LargeFraction.Of(c) * term.Shift(term.Coefficient, outer, i)), inner.Variable),
            LargeFraction.Of(-remainder),
        ];
        foreach ((RationalFunction scale, List<RationalFunction> parts) in certificate)
        {
            if (parts is [var only])
            {
                LargeFraction whole = LargeFraction.Of(only * scale);
                terms.AddRange(whole, whole.Shift(inner) * -quotient);
            }
            else
            {
                // The differences of a reduction's fractions telescope, so here cancelling keeps the sum small.
                terms.Add(LargeFraction.Of(scale) * FractionReader.Add(parts.ConvertAll(part => part - (inner.Apply(part) * quotient))));
            }
        }

        return LargeFraction.Sum(terms, inner.Variable);
    }
}
