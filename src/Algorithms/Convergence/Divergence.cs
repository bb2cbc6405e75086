using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Numerical proofs that a solution has no limit. They show that a divergent part is present, and can never show that it is absent.</summary>
internal static class Divergence
{
    // How far a growing part is followed while it may still be hidden below a convergent one, and where the search for a usable index ends.
    private const long Patience = 1 << 13, Horizon = 1 << 21;
    private const int MostBits = 4096;

    /// <summary>Why the solution diverges, or null if that was not proved.</summary>
    public static string? Prove(Trajectory solution, Spectrum spectrum)
    {
        if (spectrum.Expanding > 0)
        {
            return GrowsExponentially(solution) ? "its terms grow at least exponentially" : null;
        }

        return Envelope.Of(solution.Recurrence, spectrum) switch
        {
            null => null,
            { IsPolynomial: true } envelope => PowerLike(solution, spectrum, envelope),
            var envelope => EntersCone(solution, envelope) ? "its terms grow faster than every power of n" : null,
        };
    }

    /// <summary>Doubling indices from the first that passes a test, for as long as is reasonable.</summary>
    public static IEnumerable<long> Checkpoints(Trajectory solution, Func<long, bool> isUsable)
    {
        long first = solution.Cuts().TakeWhile(index => index - solution.Start < Horizon).FirstOrDefault(isUsable, -1);
        for (long distance = 0; first >= 0 && distance <= Math.Max(Patience, Math.Min(4 * (first - solution.Start), Horizon)); distance = (2 * distance) + 16)
        {
            Computation.ThrowIfCancelled();
            yield return first + distance;
        }
    }

    private static string? PowerLike(Trajectory solution, Spectrum spectrum, Envelope envelope)
    {
        var suspects = spectrum.Circle.SelectMany(local => local.Exponents
            .Where(exponent => local.FateOf(exponent.Root, exponent.Multiplicity - 1) == Fate.Diverges && local.LeadsItsClass(exponent.Root))
            .Select(exponent => (local.Root, Exponent: exponent, Coefficient: new AsymptoticCoefficient(local, exponent.Root, envelope)))).ToList();
        for (int bits = 16; bits <= (spectrum.IsRegular ? MostBits : MostBits / 16); bits *= 4)
        {
            foreach (var (root, exponent, coefficient) in suspects)
            {
                if (!coefficient.Coefficients([solution], bits)[0].ContainsZero)
                {
                    return $"it has a part that behaves like {Shape(root, exponent.Root, exponent.Multiplicity - 1)}";
                }
            }
        }

        return null;
    }

    private static Expression Shape(AlgebraicNumber root, AlgebraicNumber exponent, int logarithms)
    {
        Expression n = new Symbol("n"), one = new Number(1);
        Expression power = exponent.IsZero ? one : exponent.IsOne ? n : new Power(n, exponent.ToExpression());
        return Express.Quotient(1, [root.IsOne ? one : new Power(root.ToExpression(), n), power, Express.Power(new Call("log", n), logarithms)], []);
    }

    private static bool EntersCone(Trajectory solution, Envelope envelope) => Checkpoints(solution, envelope.Separates).Any(index =>
    {
        ComplexBall[] modes = envelope.Modes(solution.Window(index, Supremum.Bits), index);
        return envelope.Separates(index)
            && modes[..envelope.Leaders].Max(mode => mode.Lower) > modes[envelope.Leaders..].Select(mode => mode.Upper).DefaultIfEmpty().Max();
    });

    // Take a rate between 1 and the roots outside the circle, and suppose that B = sup |u(n)| / rate^(n-N) over n >= N is finite.
    // Inverting the factors S - root of the characteristic polynomial in that norm, forwards for small roots and backwards for large
    // ones, gives B <= reach |window at N| + gain error(N) B. If gain error(N) <= 1/2, a later term above 2 reach |window| refutes it.
    private static bool GrowsExponentially(Trajectory solution)
    {
        NumericRecurrence recurrence = solution.Recurrence;
        (Ball Modulus, bool IsOutside)[] roots = [.. recurrence.Roots.SelectMany(root =>
            Enumerable.Repeat((root.Root.Approximate(Supremum.Bits).Abs(), root.Root.CompareModulus(1) > 0), root.Multiplicity))];
        Magnitude rate = roots.Where(root => root.IsOutside).Select(root => ((root.Modulus + 1) >> 1).Upper).Append(2.0).Min();
        Magnitude reach = default, gain = Magnitude.One, window = Magnitude.One;
        foreach ((Ball modulus, bool isOutside) in roots)
        {
            Ball distance = modulus - rate.ToBall();
            reach += isOutside ? default : gain * window;
            gain = distance.IsPositive == isOutside ? gain / distance.Lower : Magnitude.Infinity;
            window *= modulus.Upper + 1.0;
        }

        gain /= recurrence.Characteristic.Leading.Approximate(Supremum.Bits).Lower;
        DensePolynomial<AlgebraicNumber> top = recurrence.Coefficients.Last(p => p.Degree == recurrence.Degree).Monic();
        bool IsUsable(long index) => gain * recurrence.Coefficients.Select((p, i) => Supremum.Of(p - (top * p[top.Degree]), top, index) * rate.Power(i))
            .Aggregate((a, b) => a + b) <= 0.5;

        (long Index, Magnitude Bound)? last = null;
        foreach (long index in Checkpoints(solution, IsUsable))
        {
            ComplexBall[] terms = solution.Window(index, 32);
            if (last is var (earlier, bound) && terms.Max(term => term.Lower) > bound * rate.Power(index - earlier + recurrence.Order))
            {
                return true;
            }

            last = IsUsable(index) ? (index, (reach << 1) * terms.Max(term => term.Upper)) : last;
        }

        return false;
    }
}
