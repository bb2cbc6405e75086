using HighPerfCT.Core.Modular;

namespace HighPerfCT.Core.Polynomials;

/// <summary>The gcd of large polynomials, interpolated from gcds in one variable modulo primes (Brown, 1971; Zippel, 1979).</summary>
internal static class ModularGcd
{
    /// <summary>The gcd of two primitive polynomials in the same variables.</summary>
    public static Polynomial Of(Polynomial a, Polynomial b)
    {
        Variable x = a.Variables.MinBy(v => (Math.Min(a.LeadingCoefficient(v).TermCount, b.LeadingCoefficient(v).TermCount), -a.Degree(v)))!;
        (Polynomial first, Polynomial second) = (PolynomialGcd.Content(a, x), PolynomialGcd.Content(b, x));
        (a, b) = a.Degree(x) <= b.Degree(x) ? (a / first, b / second) : (b / second, a / first);
        Polynomial lead = PolynomialGcd.Of(a.LeadingCoefficient(x), b.LeadingCoefficient(x));
        var random = new Random(1);
        while (true)
        {
            if (Attempt(a, b, x, lead, random) is { } gcd)
            {
                return gcd * PolynomialGcd.Of(first, second);
            }
        }
    }

    // Both are primitive in x. The image bounds the degree in x, so a common divisor of that degree is the greatest.
    private static Polynomial? Attempt(Polynomial a, Polynomial b, Variable x, Polynomial lead, Random random)
    {
        Variable[] others = [.. Polynomial.CommonVariables(a, b).Where(v => v != x)];
        var trial = new ModularPolynomials(new PrimeField(Primes.Draw(random)));
        ulong[] somewhere = [.. others.Select(_ => (ulong)random.NextInt64((long)trial.Field.Prime))];
        if (Images(trial)(somewhere).Gcd is not { Length: var length })
        {
            return null;
        }

        if (length == 1)
        {
            return Polynomial.One;
        }

        // The cofactor takes fewer points and primes if it is much the smaller.
        int cofactorLength = a.Degree(x) + 2 - length;
        bool cofactor = 2 * cofactorLength <= length;
        if (PolynomialRecovery.Attempt(cofactor ? cofactorLength : length, others, a.DivisorBounds(), Prepare, random) is not { } coefficients)
        {
            return null;
        }

        Polynomial gcd = PolynomialGcd.PrimitivePart(Polynomial.FromCoefficients(x, coefficients), x);
        return a.TryDivide(gcd, out Polynomial? quotient) && (gcd = cofactor ? quotient : gcd).Degree(x) == length - 1 && b.TryDivide(gcd, out _) ? gcd : null;

        Func<ulong[], (ulong[] First, ulong[]? Gcd)> Images(ModularPolynomials ring)
        {
            PolynomialImage left = new(a, ring.Field, x, others), right = new(b, ring.Field, x, others);
            return point => (left.At(point), right.At(point)) is ([.., not 0] first, [.., not 0] second) ? (first, ring.Gcd(second, first)) : ([], null);
        }

        PolynomialRecovery.Probe Prepare(ModularPolynomials ring)
        {
            Func<ulong[], (ulong[] First, ulong[]? Gcd)> images = Images(ring);
            var scale = new PolynomialImage(lead, ring.Field, x, others);
            return point =>
            {
                (ulong[] first, ulong[]? common) = images(point);
                return common?.Length != length ? null : cofactor ? ring.Quotient(first, common) : ring.Scale(common, scale.At(point)[0]);
            };
        }
    }
}
