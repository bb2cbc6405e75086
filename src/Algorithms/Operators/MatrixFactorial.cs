using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>The product M(to - 1) ... M(from) of a square matrix of rational functions, applied to a vector, by binary splitting.</summary>
/// <remarks>
/// A matrix is held as its numerators row by row, followed by their common denominator. Common factors are removed from the vector only:
/// inside the tree, dividing them out costs as much as the shorter products save.
/// </remarks>
/// <param name="step">M(n), with integer polynomials in n as entries.</param>
/// <param name="size">The number of rows.</param>
/// <param name="n">The variable.</param>
internal sealed class MatrixFactorial(Polynomial[] step, int size, Variable n)
{
    // Steps are multiplied as polynomials up to about this degree, since evaluating those allocates nothing on the way.
    private const int BlockDegree = 24;

    // The top of the tree is left out: while the terms are integers, applying this many parts to the vector in turn is cheaper.
    private const int Parts = 16;

    // The limit is on one integer; a matrix may take as much as four.
    private double Entries => Math.Max(1, size * size / 4.0);

    public RationalFunction[] Apply(long from, long to, RationalFunction[] vector)
    {
        if (Array.TrueForAll(step, entry => entry.IsConstant))
        {
            return Apply([Power(At(step, 0), to - from)], vector);
        }

        double growth = At(step, from).Concat(At(step, to)).Max(entry => entry.BitLength);
        Limits.Require(Limit.IntegerBits, Entries * growth * (to - from), "the size in bits of the matrix product");

        // A block is worth building only if it is used more often than it has entries.
        int length = to - from < 100L * size * size ? 1 : Math.Max(1, BlockDegree / step.Max(entry => entry.Degree(n)));
        long blocks = (to - from) / length;
        var tree = new BlockProducts(Block(from, length), size, blocks);
        int parts = (int)Math.Min(Parts, blocks), done = 0;
        var products = new Integer[parts][];
        void Split(int part)
        {
            products[part] = tree.Of(blocks * part / parts, blocks * (part + 1) / parts);
            Computation.Report("binary splitting", Interlocked.Increment(ref done), parts + 1);
        }

        Computation.For(parts, part => Split(parts - 1 - part));
        long rest = from + (blocks * length);
        return Apply([.. products, .. Enumerable.Range(0, (int)(to - rest)).Select(i => At(step, rest + i))], vector);
    }

    // The vector with denominator 1 if its entries are integers, and otherwise as it is.
    private static Integer[] TryCancel(Integer[] vector)
    {
        var parts = new (Integer Quotient, Integer Remainder)[vector.Length - 1];
        Integer denominator = vector[^1].Abs();
        long quotientBits = IntegerPolynomials.Height(vector) - denominator.BitLength, shorter = Math.Min(quotientBits, denominator.BitLength);
        BarrettDivisor? shared = shorter / 64 < LimbDivision.NewtonLimbs ? null : new(denominator, shorter + 64);
        Computation.For(parts.Length, i =>
        {
            (Integer quotient, Integer remainder) = shared?.DivRem(vector[i].Abs()) ?? Integer.DivRem(vector[i].Abs(), denominator);
            parts[i] = (quotient * (vector[i].Sign * vector[^1].Sign), remainder);
        });
        return Array.TrueForAll(parts, part => part.Remainder.IsZero) ? [.. parts.Select(part => part.Quotient), 1] : vector;
    }

    private Integer[] At(Polynomial[] matrix, long index) => Array.ConvertAll(matrix, entry => entry.Substitute(n, index).LeadingInteger);

    /// <summary>The product of a number of steps from index from + length n on, as a matrix of polynomials in n.</summary>
    public Polynomial[] Block(long from, int length)
    {
        Polynomial[] Step(int i) => Array.ConvertAll(step, entry => entry.Substitute(n, ((Polynomial)n * length) + ((Integer)from + i)));
        Polynomial[] product = Step(0);
        for (int i = 1; i < length; i++)
        {
            Computation.ThrowIfCancelled();
            Polynomial[] later = Step(i), earlier = product;
            Polynomial Entry(int row, int column) =>
                Polynomial.Sum([.. Enumerable.Range(0, size).Select(k => later[(row * size) + k] * earlier[(k * size) + column])]);
            product = [.. Enumerable.Range(0, size * size).Select(j => Entry(j / size, j % size)), later[^1] * earlier[^1]];
        }

        Polynomial common = PolynomialGcd.Of(product);
        return Array.ConvertAll(product, entry => entry / common);
    }

    private Integer[] Power(Integer[] matrix, long exponent)
    {
        if (exponent == 1)
        {
            return matrix;
        }

        // A power that has grown past its start goes on doubling, so what is too large is refused early.
        Integer[] power = matrix;
        for (int bit = 62 - (int)long.LeadingZeroCount(exponent); bit >= 0; bit--)
        {
            Computation.ThrowIfCancelled();
            long height = IntegerPolynomials.Height(power);
            Limits.Require(Limit.IntegerBits, height < 1 << 16 ? 0 : Entries * Math.ScaleB(height, bit + 1), "the size in bits of the matrix power");
            power = Multiply(power, power, parallel: true);
            power = (exponent >> bit & 1) == 0 ? power : Multiply(matrix, power, parallel: false);
        }

        return power;
    }

    private Integer[] Multiply(Integer[] later, Integer[] earlier, bool parallel) =>
        [.. IntegerMatrices.Multiply(later[..^1], earlier[..^1], size, size, (earlier.Length - 1) / size, parallel), later[^1] * earlier[^1]];

    private Integer[] Product(Integer[][] matrices) =>
        ProductTree.Of(0, matrices.Length, (i, _) => matrices[i], 1, (later, earlier, _) => Multiply(later, earlier, parallel: true));

    private RationalFunction[] Apply(Integer[][] matrices, RationalFunction[] vector)
    {
        if (!Array.TrueForAll(vector, value => value.IsRational))
        {
            RationalFunction[] entries = Array.ConvertAll(Product(matrices), RationalFunction.From);
            return [.. Enumerable.Range(0, size).Select(row => RationalFunction.Dot(0, entries.AsSpan(row * size, size), vector) / entries[^1])];
        }

        Integer scale = vector.Aggregate(Integer.One, (lcm, value) => Integer.Lcm(lcm, value.Scale.Denominator));
        Integer[] state = [.. vector.Select(value => (value.Scale * scale).Numerator), 1];
        int done = 0;
        for (; done < matrices.Length && state[^1].IsOne; done++)
        {
            Computation.ThrowIfCancelled();
            state = TryCancel(Multiply(matrices[done], state, parallel: true));
        }

        state = done == matrices.Length ? state : Multiply(Product(matrices[done..]), state, parallel: true);
        var result = new RationalFunction[size];
        Computation.For(size, i => result[i] = new Rational(state[i], state[^1] * scale));
        return result;
    }
}
