using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>
/// A huge expanded polynomial times a small factored rational function. Nothing cancels between the two:
/// to see that a sum is zero, a few large products cost far less than a division for each factor.
/// </summary>
internal sealed record LargeFraction(Polynomial Bulk, RationalFunction Factor)
{
    // Products are taken in blocks of about this many bits, which bounds the memory and gives the threads their work.
    private const double BlockBits = 1 << 27;

    public bool IsZero => Factor.IsZero || RationalFunction.ReduceRadicals(Bulk).IsZero;

    public static LargeFraction operator *(LargeFraction a, RationalFunction b) => a with { Factor = a.Factor * b };

    public static LargeFraction Of(RationalFunction value) => new(value.Rest, value.Scale * Product([.. value.Factors]));

    /// <summary>The sum over the least common denominator.</summary>
    public static LargeFraction Sum(IEnumerable<LargeFraction> summands, Variable k)
    {
        LargeFraction[] terms = [.. summands.Where(term => !term.Factor.IsZero && !term.Bulk.IsZero)];
        if (terms.Length <= 1)
        {
            return terms.Length == 1 ? terms[0] : Of(RationalFunction.Zero);
        }

        Factor[] least = [.. terms.SelectMany(term => term.Factor.Factors).GroupBy(factor => factor.Base, factor => factor.Exponent)
            .Select(same => new Factor(same.Key, same.Count() == terms.Length ? same.Min() : Math.Min(same.Min(), 0)))];
        RationalFunction common = terms.Aggregate(Rational.Zero, (scale, term) => Rational.Gcd(scale, term.Factor.Scale)) * Product(least);
        List<Polynomial> total = [];
        foreach ((Polynomial bulk, RationalFunction factor) in terms)
        {
            RationalFunction cofactor = factor / common;
            Polynomial[] parts = [.. cofactor.Factors.SelectMany(power => Enumerable.Repeat(power.Base, power.Exponent)), cofactor.Rest, cofactor.Scale.Numerator];
            ILookup<bool, Polynomial> joinsBulk = parts.ToLookup(part => !part.Contains(k) && !bulk.Contains(k));
            AddProduct(total, bulk * Expand([.. joinsBulk[true]]), Expand([.. joinsBulk[false]]), k);
        }

        return new(Polynomial.FromCoefficients(k, [.. total]), common);
    }

    public LargeFraction Shift(Stride stride)
    {
        Variable? other = Bulk.Variables.FirstOrDefault(x => x != stride.Variable);
        Polynomial[] slices = other is null ? [Bulk] : Bulk.CoefficientsIn(other);
        Computation.For(slices.Length, i => slices[i] = slices[i].Shift(stride.Variable, stride.Step));
        return new(other is null ? slices[0] : Polynomial.FromCoefficients(other, slices), stride.Apply(Factor));
    }

    private static RationalFunction Product(Factor[] factors) => FormalProduct.Multiply(factors.Length, i => RationalFunction.FromIrreducible(factors[i].Base, factors[i].Exponent));

    private static Polynomial Expand(ReadOnlySpan<Polynomial> factors) => factors switch
    {
        [] => Polynomial.One,
        [var only] => only,
        _ => Expand(factors[..(factors.Length / 2)]) * Expand(factors[(factors.Length / 2)..]),
    };

    // Adds a b to the coefficients of the powers of k.
    private static void AddProduct(List<Polynomial> total, Polynomial a, Polynomial b, Variable k)
    {
        (Polynomial[] left, Polynomial[] right) = (a.CoefficientsIn(k), b.CoefficientsIn(k));
        double bitsEach = (left.Max(c => c.TermCount) + right.Max(c => c.TermCount)) * (64.0 + IntegerPolynomials.Height(a.Coefficients) + IntegerPolynomials.Height(b.Coefficients));
        int width = (int)Math.Clamp(BlockBits / bitsEach, 4, left.Length + right.Length + 4);
        Polynomial[] Blocks(Polynomial[] coefficients) => [.. coefficients.Chunk(width).Select(block => Polynomial.FromCoefficients(k, block))];
        (Polynomial[] leftBlocks, Polynomial[] rightBlocks) = (Blocks(left), Blocks(right));
        total.AddRange(Enumerable.Repeat(Polynomial.Zero, Math.Max(left.Length + right.Length - 1 - total.Count, 0)));
        Computation.For(leftBlocks.Length * rightBlocks.Length, pair =>
        {
            (int i, int j) = Math.DivRem(pair, rightBlocks.Length);
            Polynomial[] product = (leftBlocks[i] * rightBlocks[j]).CoefficientsIn(k);
            lock (total)
            {
                for (int power = 0; power < product.Length; power++)
                {
                    total[((i + j) * width) + power] += product[power];
                }
            }
        });
    }
}
