using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>An immutable P-recursive sequence: a recurrence with polynomial coefficients that holds for all n from a start on, and enough terms.</summary>
/// <remarks>
/// Operators are combined over the rational functions, which is sound only where no leading coefficient vanishes. So each operation
/// tests its recurrence on the terms below that, and multiplies it by n - m for each m at which it fails (thesis, chapter 7).
/// </remarks>
internal sealed class Sequence
{
    private const long LargestIndex = 1_000_000_000_000_000_000;

    private Sequence(OreOperator recurrence, long start, Scalar[] values) => (Recurrence, Start, Values) = (recurrence, start, values);

    public OreOperator Recurrence { get; }

    public long Start { get; }

    /// <summary>The terms from the start to the last one that the recurrence does not give.</summary>
    public IReadOnlyList<Scalar> Values { get; }

    /// <summary>The first n from which the leading coefficient has no zero.</summary>
    public long Settled => Start + Values.Count - Recurrence.Order;

    private Variable Variable => Recurrence.Variable;

    /// <summary>The solution of an equation that holds for n >= start, with the given terms from that index on.</summary>
    public static Sequence Create(LinearEquation equation, IReadOnlyList<Scalar> given, long start)
    {
        Unrolling solution = Solve(equation, given, start);
        return new(solution.Recurrence, start, solution.InitialValues(start));
    }

    /// <summary>One term of that solution. Only the values that it depends on have to be given.</summary>
    public static Scalar TermOf(LinearEquation equation, IReadOnlyList<Scalar> given, long start, long index) => RequireIndex(index) < start
        ? throw new InvalidInputException($"the index {index} is below the first one, {start}")
        : Solve(equation, given, start).Term(index);

    /// <summary>The sequence whose first terms a function gives, and which satisfies a recurrence from some n on.</summary>
    public static Sequence From(OreOperator recurrence, long start, long validFrom, Func<int, Scalar[]> terms)
    {
        recurrence = recurrence.WithoutDenominators();
        Variable n = recurrence.Variable;
        double needed = Math.Max(new Unrolling(recurrence, start, []).Determined, (double)validFrom + recurrence.Order) - start;
        Limits.Require(Limit.Dispersion, needed, "the number of initial values");
        Scalar[] values = terms((int)needed);
        RationalFunction factor = 1;
        for (int i = 0; i < validFrom - start; i++)
        {
            Computation.ThrowIfCancelled();
            factor = Residual(recurrence, start + i, values.AsSpan(i)).IsZero ? factor : factor * ((RationalFunction)n - (start + i));
        }

        recurrence = factor * recurrence;
        return new(recurrence, start, values[..(int)(new Unrolling(recurrence, start, []).Determined - start)]);
    }

    public static long RequireIndex(long index) =>
        index is >= -LargestIndex and <= LargestIndex ? index : throw new InvalidInputException("an index must be at most 10^18 in absolute value");

    /// <summary>The left side of a recurrence at n, from the terms from index n on.</summary>
    public static Scalar Residual(OreOperator recurrence, long n, ReadOnlySpan<Scalar> terms) =>
        Scalar.Dot(0, [.. recurrence.Coefficients.Select(c => (Scalar)c.Substitute(recurrence.Variable, n))], terms[..(recurrence.Order + 1)]);

    /// <summary>A number of terms from an index on, by default the start. Those before the start count as 0.</summary>
    public Scalar[] Terms(int count, long? from = null)
    {
        long first = from ?? Start, zeros = Math.Clamp(Start - first, 0, count);
        return [.. new Scalar[zeros], .. zeros == count ? [] : new Unrolling(Recurrence, Start, Values).Terms(first + zeros, first + count)];
    }

    public Scalar Term(long index) => TermOf(new(Recurrence), Values, Start, index);

    public Sequence Plus(Sequence other) => Combine(other, OperatorArithmetic.Lclm(Recurrence, other.Recurrence), (a, b) => a + b);

    public Sequence Times(Sequence other) => Combine(other, SymmetricProduct.Of(Recurrence, other.Recurrence), (a, b) => a * b);

    public Sequence Times(Scalar factor) => new(Recurrence, Start, [.. Values.Select(value => value * factor)]);

    /// <summary>The sequence of a(n + offset) for n from a new start on, with zeros for the terms before the old one.</summary>
    public Sequence Shift(long offset, long start)
    {
        RequireIndex(offset);
        Scalar[] Shifted(int count) => RequireIndex(start) + offset <= Start + Values.Count ? Terms(count, start + offset) : Far(count, start + offset);
        return From(Recurrence.Map(c => c.Shift(Variable, offset)), start, Math.Max(start, Start - offset), Shifted);
    }

    /// <summary>The sums of the terms from the start to n.</summary>
    public Sequence PartialSums() => From(Recurrence.Map(Recurrence.Algebra.Act) * new OreOperator(Recurrence.Algebra, [-1, 1]), Start, Start, count =>
    {
        Scalar sum = 0;
        return Array.ConvertAll(Terms(count), term => sum += term);
    });

    public Sequence Conjugate() => new(Recurrence.Map(GroundField.Conjugate), Start, [.. Values.Select(value => (Scalar)GroundField.Conjugate(value.Value))]);

    public Sequence RealPart() => Plus(Conjugate()).Times(new Rational(1, 2));

    public Sequence ImaginaryPart() => Times(-(RationalFunction)Variable.ImaginaryUnit).RealPart();

    /// <summary>The same sequence with a recurrence that has no algebraic numbers (thesis, lemma:changeopseq).</summary>
    public Sequence Norm() => From(OperatorArithmetic.Norm(Recurrence), Start, Settled, count => Terms(count));

    /// <summary>The same sequence with a recurrence that has no apparent singularities.</summary>
    public Sequence Desingularize() => From(Desingularization.Of(Recurrence), Start, Settled, count => Terms(count));

    /// <summary>The sum of a(n) z^n.</summary>
    public PowerSeries GeneratingFunction()
    {
        if (Start < 0)
        {
            throw new InvalidInputException("a sequence that starts below index 0 has no power series; shift it first");
        }

        Limits.Require(Limit.Degree, Start, "the first index of the sequence");
        int order = Recurrence.Order;
        Variable[] known = [.. Recurrence.Constants];
        string name = Conversion.FreeName([.. known, .. Values.SelectMany(v => v.Value.Variables)], "z", "x", "t", "z1");
        OreOperator image = Conversion.ToDifferential(Recurrence, name);
        RationalFunction z = image.Variable;

        // The image of the series is a polynomial, from the places where the recurrence reaches below the start.
        Scalar[] padded = Terms(2 * order, Start - order);
        (long Power, RationalFunction Coefficient)[] rest = [.. Enumerable.Range(0, order)
            .Select(i => (Start + i, Residual(Recurrence, Start - order + i, padded.AsSpan(i)).Value)).Where(term => !term.Value.IsZero)];
        RationalFunction polynomial = GroundField.Reduce(RationalFunction.Sum(rest.Select(term => term.Coefficient * z.Power(term.Power))));

        // Constants that only the values have are kept out of the equation, by killing each power of z on its own.
        OreOperator killer = rest.Length > 0 && polynomial.Variables.All(v => v == image.Variable || GroundField.IsAlgebraic(v) || known.Contains(v))
            ? new(image.Algebra, [-image.Algebra.Act(polynomial), polynomial])
            : rest.Aggregate(image.Algebra.Scalar(1), (product, term) => product * new OreOperator(image.Algebra, [-term.Power, z]));
        return PowerSeries.From(killer * image, 0, count => Terms(count, 0));
    }

    private static Unrolling Solve(LinearEquation equation, IReadOnlyList<Scalar> given, long start)
    {
        RequireIndex(start);
        (OreOperator linear, Expression? right) = (equation.Operator, equation.RightSide);
        if (linear.IsZero)
        {
            throw new InvalidInputException("the recurrence is 0 = 0, or does not involve the sequence");
        }

        // At a pole the equation says nothing, so it gets a factor more than clears the pole.
        RationalFunction[] fractions = right is not null && GroundField.TryRead(right) is { } rational
            ? [.. linear.Coefficients, rational]
            : [.. linear.Coefficients];
        RationalFunction multiplier = Calculus.CommonDenominator(fractions);
        multiplier = Unrolling.SingularIndices(multiplier, linear.Variable, start)
            .Aggregate(multiplier, (product, pole) => product * ((RationalFunction)linear.Variable - pole));
        linear = multiplier * linear;
        string Name(long index) => $"{equation.Unknown ?? "a"}({index})";
        if (right is null)
        {
            return new(linear, start, given) { Name = Name };
        }

        Expression scaled = fractions.Length > linear.Coefficients.Count ? Express.Of(multiplier * fractions[^1]) : Express.Times(multiplier, [right], []);
        Sequence forcing = ClosedSequence.Read(scaled, linear.Algebra, start);
        int count = Math.Max(given.Count, forcing.Values.Count + linear.Order);
        Scalar[] sides = forcing.Terms(count - linear.Order);
        Scalar[] first = new Unrolling(linear, start, given) { Name = Name, RightSide = n => sides[n - start] }.Symbolic(start, start + count);
        return new(forcing.Recurrence * linear, start, first) { Name = Name };
    }

    private Scalar[] Far(int count, long from) => [.. Enumerable.Range(0, count).Select(i => Term(from + i))];

    private Sequence Combine(Sequence other, OreOperator recurrence, Func<Scalar, Scalar, Scalar> operation)
    {
        long start = Math.Max(Start, other.Start);
        return From(recurrence, start, Math.Max(start, Math.Max(Settled, other.Settled)), count =>
            [.. Terms(count, start).Zip(other.Terms(count, start), operation)]);
    }
}
