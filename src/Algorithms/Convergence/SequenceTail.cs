using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>A P-recursive sequence from an index on at which its recurrence can be run both ways. All that matters for a limit is in it.</summary>
/// <param name="Operator">The recurrence, primitive and with algebraic coefficients. Its first and last coefficients have no zero from the start on.</param>
/// <param name="Start">The first index.</param>
/// <param name="Window">As many first terms as the order.</param>
internal sealed record SequenceTail(OreOperator Operator, long Start, Scalar[] Window)
{
    // A smaller recurrence is sought on at most so many terms, and believed worth a proof if so many of them were not needed to find it.
    private const int MostTerms = 400, SpareTerms = 12;

    public bool IsZero => Array.TrueForAll(Window, term => term.IsZero);

    public NumericRecurrence Recurrence =>
        new(Operator.Coefficients.Select(c => Scalar.Dense(c, Operator.Variable).Map(entry => GroundField.ToNumber(entry.Value)!.Value)));

    public static SequenceTail Of(Sequence sequence)
    {
        foreach (Scalar value in sequence.Values)
        {
            NumericInput.RequireNoParameters(GroundField.Write(value.Value));
        }

        Variable[] others = [.. sequence.Recurrence.Constants.Where(constant => !GroundField.IsAlgebraic(constant))];
        Array.ForEach(others, constant => NumericInput.RequireNoParameters(GroundField.Write(constant)));
        SequenceTail tail = Of(sequence.Recurrence, sequence.Settled, sequence.Term);
        return others.Length == 0 ? tail : tail.Without(others)
            ?? throw UndecidedException.Unsupported($"the coefficients of the recurrence must be algebraic, and they have {GroundField.Write(others[0])}");
    }

    /// <summary>The tail of a sequence that satisfies a recurrence with polynomial coefficients from an index on.</summary>
    public static SequenceTail Of(OreOperator recurrence, long validFrom, Func<long, Scalar> term)
    {
        // Coefficients that are 0 at the low end only shift the index.
        int zeros = recurrence.Coefficients.TakeWhile(c => c.IsZero).Count();
        var shifted = new OreOperator(recurrence.Algebra, recurrence.Coefficients.Skip(zeros).Select(c => c.Shift(recurrence.Variable, -zeros)));
        long start = new[] { shifted[0], shifted.Leading }.SelectMany(c => Unrolling.SingularIndices(c, shifted.Variable, validFrom + zeros))
            .Select(n => n + 1).Append(validFrom + zeros).Max();
        Limits.Require(Limit.Terms, start - validFrom, "the distance to the last zero of a coefficient");
        return new(shifted.Primitive(), start, [.. Enumerable.Range(0, shifted.Order).Select(i => term(start + i))]);
    }

    public Scalar Term(long index) => Sequence.TermOf(new(Operator), Window, Start, index);

    public Trajectory Trajectory()
    {
        Analytic.Constant[] initial = Array.ConvertAll(Window, Judgement.ConstantOf);
        return Convergence.Trajectory.Of(Recurrence, Start, bits => Array.ConvertAll(initial, value => value.Enclose(bits))).Centered();
    }

    /// <summary>The same sequence with a proper right factor of its recurrence, if one is found. The factor is guessed, and then proved.</summary>
    public SequenceTail? Smaller()
    {
        if (Operator.Order < 2 || Guess(Operator.Order - 1) is not { } guess
            || OperatorArithmetic.Gcrd(Operator, guess) is not { Order: > 0 } factor || factor.Order == Operator.Order)
        {
            return null;
        }

        // The image under the factor obeys the cofactor, so it is 0 if its first values past all poles and zeros of that are.
        OreOperator cofactor = OreOperator.RightDivide(Operator, factor).Quotient;
        long from = new[] { Calculus.CommonDenominator(cofactor.Coefficients), cofactor.Leading }
            .SelectMany(c => Unrolling.SingularIndices(c, Operator.Variable, Start)).Select(n => n + 1).Append(Start).Max();
        Scalar[] terms = [.. Enumerable.Range(0, Operator.Order).Select(i => Term(from + i))];
        return Enumerable.Range(0, cofactor.Order).All(i => Sequence.Residual(factor, from + i, terms.AsSpan(i)).IsZero) ? Of(factor, from, Term) : null;
    }

    // The rational sequences that go with the products of constants in the terms.
    private static IEnumerable<Rational[]> Coordinates(RationalFunction[] terms)
    {
        if (terms.SelectMany(term => term.Variables).FirstOrDefault() is not { } constant)
        {
            return Array.TrueForAll(terms, term => term.IsZero) ? [] : [Array.ConvertAll(terms, term => term.Scale)];
        }

        DensePolynomial<RationalFunction>[] expanded = Array.ConvertAll(terms, term => term.ToDense(constant));
        return Enumerable.Range(0, expanded.Max(p => p.Length)).SelectMany(power => Coordinates(Array.ConvertAll(expanded, p => p[power])));
    }

    // A right side such as pi + 1/n puts its constants into the operator, although the terms are only linear in them. A multiple of it then has none.
    private SequenceTail? Without(Variable[] constants)
    {
        Scalar[] terms = Cleared(Operator.Order + SpareTerms);
        int Degree(Scalar term, Variable x) => term.IsZero ? 0 : term.Value.IsPolynomialIn(x) ? term.Value.Degree(x) : int.MaxValue;
        bool isBounded = Array.TrueForAll(constants, x => terms.Max(term => Degree(term, x)) <= 1 + terms.Take(Operator.Order).Max(term => Degree(term, x)));
        return IsZero ? new(Operator.Algebra.Scalar(1), Start, [])
            : isBounded && Guess(Operator.Order + 2) is { } multiple && OreOperator.RightDivide(multiple, Operator).Remainder.IsZero
                ? Of(multiple, Start, Term) : null;
    }

    private Scalar[] Cleared(int count)
    {
        RationalFunction scale = Calculus.CommonDenominator(Window.Select(term => term.Value));
        return new Unrolling(Operator, Start, [.. Window.Select(term => term * scale)]).Terms(Start, Start + count);
    }

    // A recurrence over the rationals that fits the terms: a common multiple of those of their coordinates.
    private OreOperator? Guess(int most)
    {
        int conjugates = new Extension(Operator.Coefficients)
            .Degree, order = most * conjugates, degree = Operator.Coefficients.Max(c => c.IsZero ? 0 : c.Degree(Operator.Variable));
        int count = (int)Math.Min(MostTerms, ((order + 1L) * conjugates * ((2 * degree) + 12)) + (2 * SpareTerms));
        Scalar[] terms = Cleared(count);
        if (terms.Any(term => !term.Value.Denominator().IsConstant))
        {
            return null;
        }

        OreOperator? common = null;
        foreach (Rational[] coordinate in Coordinates(GroundField.Unify([.. terms.Select(term => term.Value)])))
        {
            if (new Guesser(Operator.Algebra, coordinate, Start).Find(order, count, SpareTerms) is not { Operator: var found })
            {
                return null;
            }

            common = common is null ? found : OperatorArithmetic.Lclm(common, found);
        }

        return common;
    }
}
