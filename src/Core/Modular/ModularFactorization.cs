using HighPerfCT.Core.Backends;

namespace HighPerfCT.Core.Modular;

/// <summary>Factors of a monic square-free polynomial modulo an odd prime (Cantor and Zassenhaus, 1981).</summary>
internal sealed class ModularFactorization
{
    private readonly List<(ulong[] Product, int Degree)> groups = [];
    private readonly ulong[] polynomial, frobenius;
    private ulong[][]? frobeniusPowers;

    /// <summary>Separates the factors by their degree, which is all that an irreducibility test needs.</summary>
    public ModularFactorization(ModularPolynomials ring, ulong[] monic)
    {
        (Ring, polynomial) = (ring, monic);
        frobenius = ring.Power([0, 1], ring.Field.Prime, monic);
        ulong[] rest = monic, power = frobenius;
        for (int degree = 1; 2 * degree < rest.Length; degree++)
        {
            // x^(p^d) - x is the product of the irreducible polynomials whose degree divides d.
            power = degree == 1 ? power : Frobenius(power);
            if (ring.Gcd(ring.Subtract(power, [0, 1]), rest) is { Length: > 1 } group)
            {
                groups.Add((group, degree));
                rest = ring.Quotient(rest, group);
            }
        }

        if (rest.Length > 1)
        {
            groups.Add((rest, rest.Length - 1));
        }

        Degrees = [.. groups.SelectMany(group => Enumerable.Repeat(group.Degree, (group.Product.Length - 1) / group.Degree))];
    }

    public ModularPolynomials Ring { get; }

    /// <summary>The degrees of the irreducible factors, ascending.</summary>
    public int[] Degrees { get; }

    /// <summary>The distinct roots of any nonzero polynomial.</summary>
    public static List<ulong> Roots(ModularPolynomials ring, ulong[] polynomial)
    {
        var roots = new List<ulong>();
        ulong prime = ring.Field.Prime;
        if (prime <= 16UL * (ulong)polynomial.Length)
        {
            for (ulong x = 0; x < prime; x++)
            {
                Computation.ThrowIfCancelled();
                if (ring.Evaluate(polynomial, x) == 0)
                {
                    roots.Add(x);
                }
            }

            return roots;
        }

        ulong shift = 0;
        polynomial = ring.Monic(polynomial);
        ulong[] product = ring.Gcd(ring.Subtract(ring.Power([0, 1], prime, polynomial), [0, 1]), polynomial);
        return [.. Split(ring, product, 1, _ => [shift++ % prime, 1]).Select(factor => ring.Field.Negate(factor[0]))];
    }

    /// <summary>The monic irreducible factors.</summary>
    public List<ulong[]> Factors()
    {
        var random = new Random(1);
        return [.. groups.SelectMany(group => Split(Ring, group.Product, group.Degree, part => RandomTrace(part, group.Degree, random)))];
    }

    // Each draw is a constant modulo every irreducible factor, and a square modulo about half of them.
    private static List<ulong[]> Split(ModularPolynomials ring, ulong[] product, int degree, Func<ulong[], ulong[]> draw)
    {
        var found = new List<ulong[]>();
        var pending = new Stack<ulong[]>(product.Length > 1 ? [product] : []);
        while (pending.TryPop(out ulong[]? part))
        {
            Computation.ThrowIfCancelled();
            if (part.Length == degree + 1)
            {
                found.Add(part);
                continue;
            }

            ulong[] squares = ring.Gcd(part, ring.Subtract(ring.Power(draw(part), ring.Field.Prime / 2, part), [1]));
            foreach (ulong[] half in (ulong[][])[squares, ring.Quotient(part, squares)])
            {
                if (half.Length > 1)
                {
                    pending.Push(half);
                }
            }
        }

        return found;
    }

    private ulong[] RandomTrace(ulong[] part, int degree, Random random)
    {
        ulong[] trace = [.. part.Skip(1).Select(_ => (ulong)random.NextInt64((long)Ring.Field.Prime))], conjugate = ModularPolynomials.Trim([.. trace]);
        for (int i = 1; i < degree; i++)
        {
            conjugate = Ring.Remainder(Frobenius(conjugate), part);
            Ring.AddMultiple(trace, conjugate, 1);
        }

        return ModularPolynomials.Trim(trace);
    }

    // The p-th power is linear: a(x)^p = a(x^p).
    private ulong[] Frobenius(ulong[] a)
    {
        int degree = polynomial.Length - 1;
        if (frobeniusPowers is null)
        {
            frobeniusPowers = new ulong[degree][];
            for (int i = 0; i < degree; i++)
            {
                frobeniusPowers[i] = i == 0 ? [1] : Ring.Remainder(Ring.Multiply(frobeniusPowers[i - 1], frobenius), polynomial);
            }
        }

        ulong[] image = new ulong[degree];
        for (int i = 0; i < a.Length; i++)
        {
            Ring.AddMultiple(image, frobeniusPowers[i], a[i]);
        }

        return ModularPolynomials.Trim(image);
    }
}
