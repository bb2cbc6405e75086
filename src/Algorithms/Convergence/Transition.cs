using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>The linear step x(n+1) = A(n) x(n) / d(n) with a sparse polynomial matrix, applied many times in ball arithmetic.</summary>
/// <remarks>
/// Products of few steps are exact, and longer ones are rounded to the working precision, so that memory does not grow with their number.
/// Multiplying matrices in a balanced tree loses a few bits a level, where stepping a vector of balls would lose some at every step.
/// </remarks>
internal sealed class Transition
{
    private const int LeafSteps = 12, BlockDegree = 32, FewestForBlocks = 2000;
    private const int MostAttempts = 5;

    private readonly int size;
    private readonly (int Row, int Column, int Polynomial)[] entries;

    // The distinct polynomials, with the denominator first.
    private readonly DensePolynomial<AlgebraicNumber>[] polynomials;

    public Transition(int size, IEnumerable<(int Row, int Column, DensePolynomial<AlgebraicNumber> Value)> matrix,
        DensePolynomial<AlgebraicNumber> denominator)
    {
        List<DensePolynomial<AlgebraicNumber>> distinct = [denominator];
        int Index(DensePolynomial<AlgebraicNumber> value)
        {
            bool same = value.Coefficients.SequenceEqual(denominator.Coefficients);
            distinct.AddRange(same ? [] : [value]);
            return same ? 0 : distinct.Count - 1;
        }

        this.size = size;
        entries = [.. matrix.Where(entry => !entry.Value.IsZero).Select(entry => (entry.Row, entry.Column, Index(entry.Value)))];
        polynomials = NumericRecurrence.Integral([.. distinct]);
    }

    /// <summary>The vector at one index from that at an earlier one. The precision rises, within bounds, until its largest entry has the bits.</summary>
    public ComplexBall[] Carry(long from, long to, Func<int, ComplexBall[]> start, int bits)
    {
        if (to <= from)
        {
            return start(bits);
        }

        long steps = to - from;
        Limits.Require(Limit.Terms, steps, "the number of terms needed");
        bool byVector = size > 5 && size * size > bits / 500 && steps < bits;
        double depth = Math.Log2(steps + 1.0);
        int precision = bits + 32 + (int)(byVector ? steps * (1 + Math.Log2(size)) : Math.Min(size - 1, 3) * depth * depth / 2);
        for (int attempt = 1; ; attempt++)
        {
            ComplexBall[] vector = Array.ConvertAll(start(precision), entry => entry.WithPrecision(precision));
            ComplexBall[] scaled = byVector ? ByVector(from, to, vector, precision) : Multiply(ByTree(from, to, precision), [.. vector, 1]);
            vector = Array.ConvertAll(scaled[..^1], entry => entry / scaled[^1]);
            double accuracy = vector.Max(entry => entry.Lower).Log2 - vector.Max(entry => entry.Radius).Log2;
            if (attempt == MostAttempts || accuracy >= bits || Array.TrueForAll(vector, entry => entry.IsExact))
            {
                return vector;
            }

            precision += accuracy > 0 ? bits - (int)accuracy + 32 : 2 * precision;
        }
    }

    private ComplexBall[] ByVector(long from, long to, ComplexBall[] vector, int precision)
    {
        ComplexBall[] state = [.. vector, ComplexBall.One.WithPrecision(precision)];
        for (long n = from; n < to; n++)
        {
            Computation.ThrowIfCancelled();
            state = Advance(Array.ConvertAll(At(n), value => value.Approximate(precision)), state);
        }

        return state;
    }

    private ComplexBall[] ByTree(long from, long to, int precision)
    {
        long height = At(to).Max(value => value.Numerators.ToArray().Max(c => c.BitLength));
        int exactSteps = (int)Math.Max(LeafSteps, 2L * precision / (height + 1)), length = BlockDegree / Math.Max(1, polynomials.Max(p => p.Degree));
        if (length < 2 || to - from < FewestForBlocks * size
            || !Array.TrueForAll(polynomials, p => Array.TrueForAll(p.Coefficients.ToArray(), c => c.IsRational)))
        {
            return Tree(from, to, exactSteps, (low, high) => Array.ConvertAll(Exact(low, high), value => value.Approximate(precision)));
        }

        // Over the integers, runs of steps are multiplied once as polynomials, which are then evaluated in place.
        long blocks = (to - from) / length;
        IntegerHorner[] block = Array.ConvertAll(Block(from, length), entry => new IntegerHorner(entry.ToDense(), blocks));
        Integer[] Product(long low, long high)
        {
            if (high - low == 1)
            {
                return Array.ConvertAll(block, entry => entry.At(low));
            }

            (Integer[] later, Integer[] earlier) = (Product((low + high) / 2, high), Product(low, (low + high) / 2));
            return [.. IntegerMatrices.Multiply(later[..^1], earlier[..^1], size, size, size, false), later[^1] * earlier[^1]];
        }

        return Multiply(
            Array.ConvertAll(Exact(from + (blocks * length), to), value => value.Approximate(precision)),
            Tree(0, blocks, 1 + (exactSteps / length), (low, high) =>
                Array.ConvertAll(Product(low, high), value => ComplexBall.From(value).WithPrecision(precision))));
    }

    private ComplexBall[] Tree(long from, long to, int leafLength, Func<long, long, ComplexBall[]> leaf) =>
        ProductTree.Of(from, to, leaf, leafLength, (later, earlier, _) => Multiply(later, earlier));

    private Polynomial[] Block(long from, int length)
    {
        var n = Variable.Named("n");
        Polynomial[] whole = Array.ConvertAll(polynomials, p => Polynomial.FromDense(n, [.. p.Coefficients.ToArray().Select(c => c.ToRational().Numerator)]));
        Polynomial[] step = [.. Enumerable.Repeat(Polynomial.Zero, size * size), whole[0]];
        Array.ForEach(entries, entry => step[(entry.Row * size) + entry.Column] = whole[entry.Polynomial]);
        return new MatrixFactorial(step, size, n).Block(from, length);
    }

    private AlgebraicNumber[] Exact(long from, long to)
    {
        if (to - from > LeafSteps)
        {
            Computation.ThrowIfCancelled();
            long middle = from + ((to - from) / 2);
            return Multiply(Exact(middle, to), Exact(from, middle));
        }

        var product = new AlgebraicNumber[(size * size) + 1];
        for (int i = 0; i < size; i++)
        {
            product[(i * size) + i] = 1;
        }

        product[^1] = 1;
        for (long n = from; n < to; n++)
        {
            product = Advance(At(n), product);
        }

        return product;
    }

    private AlgebraicNumber[] At(long n)
    {
        var values = new AlgebraicNumber[polynomials.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = polynomials[i].Evaluate(n);
        }

        return values;
    }

    // Matrices and vectors are stored by rows, with their denominator last.
    private T[] Advance<T>(T[] values, T[] state)
        where T : struct, IField<T>
    {
        int width = (state.Length - 1) / size;
        var next = new T[state.Length];
        foreach ((int row, int column, int polynomial) in entries)
        {
            for (int j = 0; j < width; j++)
            {
                next[(row * width) + j] += values[polynomial] * state[(column * width) + j];
            }
        }

        next[^1] = values[0] * state[^1];
        return next;
    }

    private T[] Multiply<T>(T[] later, T[] earlier)
        where T : struct, IField<T>
    {
        int width = (earlier.Length - 1) / size;
        var product = new T[earlier.Length];
        for (int row = 0; row < size; row++)
        {
            Computation.ThrowIfCancelled();
            for (int column = 0; column < size; column++)
            {
                for (int j = 0; j < width && !later[(row * size) + column].IsZero; j++)
                {
                    product[(row * width) + j] += later[(row * size) + column] * earlier[(column * width) + j];
                }
            }
        }

        product[^1] = later[^1] * earlier[^1];
        return product;
    }
}
