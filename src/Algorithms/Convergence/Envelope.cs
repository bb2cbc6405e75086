using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Coordinates in which a recurrence without expanding solutions is diagonal up to a small term, and the bounds that follow.</summary>
/// <remarks>
/// Write the recurrence as (c(S) + R(n, S)) u = 0, with c the monic characteristic polynomial, and put y[x, j] = c(S) / (S - x)^j u for each
/// root x. Then (S - x) y[x, j] = y[x, j-1], and (S - x) y[x, 1] is minus the sum of all r[x', j](n) y[x', j], where the r are the partial
/// fractions of R / c. The modes are the y[x, j] over weights: a constant to the power j - 1 inside the circle, and n^(slope (j-1)) on it.
/// At a regular root the slope is 1. At an irregular one the terms of size n^-slope form a companion matrix, which is diagonalised.
/// Their sum F also drives the first row of every other root x' on the circle, so F / (x - x') is taken off that mode.
/// </remarks>
internal sealed class Envelope
{
    private readonly NumericRecurrence recurrence;
    private readonly Block[] blocks;
    private readonly IrregularModes? irregular;

    private Envelope(NumericRecurrence recurrence, Block[] blocks, IrregularModes? irregular) =>
        (this.recurrence, this.blocks, this.irregular) = (recurrence, blocks, irregular);

    /// <summary>Whether <see cref="Growth"/> applies: no solution grows faster than a power of n.</summary>
    public bool IsPolynomial => irregular?.IsNeutral ?? true;

    /// <summary>The number of modes that outgrow the others by more than any power of n. They come first.</summary>
    public int Leaders => irregular?.Leaders ?? (blocks.Where(block => block.OnCircle).Sum(block => block.Size) == 1 ? 1 : 0);

    // A bound of 1 / |x - x'| for the first root x and the others on the circle; 0 if there are none.
    private Magnitude Closeness => blocks.Skip(1).Where(block => block.OnCircle)
        .Select(block => Magnitude.One / (blocks[0].Root.Approximate(Supremum.Bits) - block.Root.Approximate(Supremum.Bits)).Lower).DefaultIfEmpty().Max();

    /// <summary>The coordinates, or null if several roots are irregular, or one cannot be diagonalised at its first slope.</summary>
    public static Envelope? Of(NumericRecurrence recurrence, Spectrum spectrum)
    {
        LocalBehaviour[] special = [.. spectrum.Circle.Where(local => local.Edges.Count > 0)];
        Block[] blocks = [.. recurrence.Roots.Select(root => new Block(recurrence, root.Root, root.Multiplicity))
            .OrderBy(block => !Array.Exists(special, local => local.Root == block.Root)).ThenBy(block => !block.OnCircle)];
        return spectrum.IsRegular ? new(recurrence, blocks, null)
            : special is [var only] && IrregularModes.Of(only, blocks[0].Fractions, recurrence.Leading) is { } modes ? new(recurrence, blocks, modes) : null;
    }

    /// <summary>The modes of a solution, from its terms at an index.</summary>
    public ComplexBall[] Modes(ComplexBall[] window, long index)
    {
        int bits = Math.Max(Supremum.Bits, window.Max(term => term.Precision));
        ComplexBall[][] modes = Array.ConvertAll(blocks, ComplexBall[] (block) =>
            [.. block.Coordinates(window, bits).Select((y, j) => y / Weight(block, index, bits).Power(j))]);
        if (irregular is not null)
        {
            ComplexBall forcing = irregular.Forcing(modes[0], index, bits);
            for (int i = 1; i < blocks.Length && blocks[i].OnCircle; i++)
            {
                modes[i][0] -= forcing / (blocks[0].Root.Approximate(bits) - blocks[i].Root.Approximate(bits));
            }

            modes[0] = irregular.Diagonalise(modes[0], bits);
        }

        return [.. modes.SelectMany(block => block)];
    }

    /// <summary>
    /// An M such that every solution has |u(n)| at most <see cref="Size"/> times the product of exp(M / k) over k from the index to n - 1.
    /// It is infinite if the index is too small.
    /// </summary>
    public Magnitude Growth(long index)
    {
        int longest = blocks.Where(block => block.OnCircle).Select(block => block.Size).DefaultIfEmpty(1).Max();
        return Coupling(index) + (irregular?.Curvature ?? (longest > 1 ? 1.0 : 0.0)) + (longest - 1.0);
    }

    /// <summary>The bound at the index itself, for the solution with these terms there.</summary>
    public Magnitude Size(ComplexBall[] window, long index)
    {
        Magnitude sum = default;
        foreach (Block block in blocks)
        {
            Magnitude weight = Weight(block, index, Supremum.Bits).Upper;
            for (int j = 0; j < block.Size; j++)
            {
                sum += block.Shares[j] * weight.Power(j) * (IsIrregular(block) ? irregular!.Reach[j] : Inflation(index));
            }
        }

        return sum * Modes(window, index).Max(mode => mode.Upper);
    }

    /// <summary>
    /// Whether, from the index on, a solution whose largest mode is among the <see cref="Leaders"/> stays so and outgrows those that do not.
    /// </summary>
    public bool Separates(long index)
    {
        Magnitude error = Coupling(index) << 1;
        return Leaders > 0 && (irregular?.Separates(index, error) ?? blocks.All(block => block.OnCircle || error / (double)(index - 1) < block.Slack));
    }

    // A bound, in units of the largest mode and of 1/n (or the remainder's order at an irregular root), of what a step adds to a diagonal one.
    private Magnitude Coupling(long index)
    {
        Magnitude sum = default;
        foreach (Block block in blocks.Where(block => !IsIrregular(block)))
        {
            for (int j = 0; j < block.Size; j++)
            {
                sum += block.OnCircle ? Supremum.Of(block.Fractions[j], recurrence.Leading, index, j + 1)
                    : Supremum.Of(block.Fractions[j], recurrence.Leading, index, 1) / block.Slack.LowerPower(j);
            }
        }

        if (irregular is null)
        {
            return sum;
        }

        // F also reaches the roots inside, which have to absorb it. On the circle its drift is left, and the inflated step into the second rows.
        Magnitude coupling = irregular.Coupling(index, sum * Inflation(index));
        return !blocks.All(block => block.OnCircle || irregular.Spill(index) <= block.Slack) ? Magnitude.Infinity
            : Closeness.IsZero ? coupling : coupling + (irregular.Drift(index, coupling) * Closeness) + Inflation(index);
    }

    // A bound of the coordinates at the regular roots in units of the largest mode.
    private Magnitude Inflation(long index) => irregular is null ? Magnitude.One : Magnitude.One + (irregular.Spill(index) * Closeness);

    private bool IsIrregular(Block block) => irregular is not null && block == blocks[0];

    private ComplexBall Weight(Block block, long index, int bits) => block.OnCircle
        ? Elementary.Power(index, ComplexBall.From(IsIrregular(block) ? irregular!.Slope : 1, bits), bits)
        : block.Slack.ToBall().WithPrecision(bits).Inverse();

    // One characteristic root with its coordinates y[root, 1], ..., y[root, Size].
    private sealed class Block
    {
        private readonly DensePolynomial<AlgebraicNumber> cofactor;

        public Block(NumericRecurrence recurrence, AlgebraicNumber root, int size)
        {
            DensePolynomial<AlgebraicNumber> monic = recurrence.Characteristic.Monic();
            (Root, Size, OnCircle) = (root, size, root.CompareModulus(1) == 0);
            cofactor = monic / new DensePolynomial<AlgebraicNumber>(-root, 1).Power(size);
            DensePolynomial<AlgebraicNumber> inverse = cofactor.Shift(root).InverseModulo(DensePolynomial<AlgebraicNumber>.Monomial(size));
            DensePolynomial<AlgebraicNumber>[] taylor = NumericRecurrence.Around(
                [.. recurrence.Coefficients.Select((p, i) => p - (recurrence.Leading * monic[i]))], root, size);
            Fractions = [.. Enumerable.Range(1, size).Select(j => Enumerable.Range(0, size - j + 1).Aggregate(
                DensePolynomial<AlgebraicNumber>.Zero, (sum, i) => sum + (taylor[i] * inverse[size - j - i])))];
            Shares = [.. Enumerable.Range(1, size).Select(j => inverse[size - j].Approximate(Supremum.Bits).Upper)];
            for (int bits = Supremum.Bits; !OnCircle && Slack.IsZero; bits *= 2)
            {
                Slack = (1 - root.Approximate(bits).Abs()).Lower >> 1;
            }
        }

        public AlgebraicNumber Root { get; }

        public int Size { get; }

        public bool OnCircle { get; }

        // At most half the distance from a root inside to the circle.
        public Magnitude Slack { get; }

        // The numerators of the r[root, j] over the leading coefficient.
        public DensePolynomial<AlgebraicNumber>[] Fractions { get; }

        // The moduli of the partial fractions of 1/c, with which the y add up to u.
        public Magnitude[] Shares { get; }

        public ComplexBall[] Coordinates(ComplexBall[] window, int bits)
        {
            DensePolynomial<ComplexBall> form = Supremum.Enclose(cofactor, bits), factor = new(-Root.Approximate(bits), 1);
            var y = new ComplexBall[Size];
            for (int j = Size - 1; j >= 0; j--, form *= factor)
            {
                for (int i = 0; i < window.Length; i++)
                {
                    y[j] += form[i] * window[i];
                }
            }

            return y;
        }
    }
}
