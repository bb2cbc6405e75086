using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Sums;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>The limit of a formula in n made of hypergeometric terms and their sums. Its parts are tried first, and else its recurrence.</summary>
internal sealed class FormulaLimit(Variable n)
{
    private static readonly Symbol Index = new("#index");

    private readonly Dictionary<Expression, Sequence> sequences = [];

    public static bool HasSum(Expression formula) => formula.Nodes().Any(node => node is Call { Function: "sum" or "harmonic" });

    public Judgement Of(Expression formula)
    {
        Computation.ThrowIfCancelled();
        if (!Depends(formula) && !formula.Names().Contains("infinity"))
        {
            return Judgement.Of(ValueReader.Read(ClosedSeries.WithoutTrigonometry(formula)).Value, "it is constant");
        }

        if (IsPlain(formula))
        {
            return TermLimit.Of(NumericInput.Prepare(formula), n);
        }

        if (formula is Call { Function: "sum" } sum)
        {
            return !Depends(sum) ? SeriesLimit.Of(sum) : AsSeries(sum) ?? SequenceLimit.Of(ToSequence(sum));
        }

        (Expression above, Expression? below) = AsQuotient(formula);
        return ByParts(formula) ?? (below is null ? SequenceLimit.Of(ToSequence(formula)) : QuotientLimit.Of(ToSequence(above), ToSequence(below)));
    }

    /// <summary>The formula as a sequence, from an index on at which it is defined.</summary>
    public Sequence ToSequence(Expression formula)
    {
        if (!sequences.TryGetValue(formula, out Sequence? sequence))
        {
            sequences[formula] = sequence = formula switch
            {
                Call { Function: "sum" } when !HasSum(formula.Children[0]) => Derived(formula),
                Call { Function: "harmonic" } => Derived(new Call("sum", new Reciprocal(Index), Index, new Number(1), formula.Children[0])),
                Call { Function: "sum" } => ClosedSequence.Read(NumericInput.Prepare(formula), OreAlgebra.Recurrences(n.Name), FirstIndex(formula)),
                _ when !HasSum(formula) => Derived(formula),
                Negation negation => ToSequence(negation.Operand).Times(-1),
                Addition => formula.Children.Select(ToSequence).Aggregate((a, b) => a.Plus(b)),
                Product => formula.Children.Where(HasSum).Select(ToSequence).Aggregate(
                    Derived(new Product([new Number(1), .. formula.Children.Where(factor => !HasSum(factor))])), (a, b) => a.Times(b)),
                Power { Exponent: Number { Value.Sign: > 0 } exponent } power =>
                    Enumerable.Repeat(ToSequence(power.Base), exponent.Value.Within(Limit.Order, "the exponent of a sequence"))
                        .Aggregate((a, b) => a.Times(b)),
                _ => throw UndecidedException.Unsupported($"{RationalReader.Excerpt(formula)} is not known to be P-recursive"),
            };
        }

        return sequence;
    }

    // Where the upper bound of a sum is no longer negative.
    private long FirstIndex(Expression sum) =>
        RationalReader.TryRead(sum.Children[^1]) is { } top && top - n is { IsInteger: true, Scale.Numerator: { IsSmall: true } offset }
            ? Math.Max(0, -(long)offset) : 0;

    private bool Depends(Expression formula) => AlgebraicReader.FreeSymbols(formula).Any(symbol => symbol.Name == n.Name);

    // Whether the formula is a sum of hypergeometric terms, as far as its shape tells.
    private bool IsPlain(Expression formula) => !HasSum(formula) && !formula.Nodes().Any(node => node is Reciprocal divisor && IsCompound(divisor.Operand));

    private bool IsCompound(Expression divisor) => HasSum(divisor) || divisor switch
    {
        Addition => Depends(divisor) && GroundField.TryRead(NumericInput.Prepare(divisor)) is null,
        Product or Negation => divisor.Children.Any(IsCompound),
        Power power => IsCompound(power.Base),
        _ => false,
    };

    private (Expression Above, Expression? Below) AsQuotient(Expression formula)
    {
        ILookup<bool, Expression> factors = (formula is Product ? formula.Children : [formula])
            .ToLookup(factor => factor is Reciprocal divisor && IsCompound(divisor.Operand));
        return !factors.Contains(true) ? (formula, null)
            : (new Product([new Number(1), .. factors[false]]), new Product([new Number(1), .. factors[true].Select(divisor => divisor.Children[0])]));
    }

    // The partial sums of a series, or a subsequence of them, which may converge although the series does not.
    private Judgement? AsSeries(Call sum)
    {
        var series = new Call("sum", sum.Children[0], sum.Children[1], sum.Children[2], new Symbol("infinity")) { Place = sum.Place };
        if (Depends(series) || sum.Children[2].Names().Contains("infinity")
            || RationalReader.TryRead(sum.Children[3]) is not { } top || Affine.Slope(top, n) is not { Sign: > 0 } slope)
        {
            return null;
        }

        return SeriesLimit.Of(series) is var verdict && (verdict.Converges || verdict.IsUndefined || slope <= 1) ? verdict : null;
    }

    private Judgement? ByParts(Expression formula)
    {
        Expression[] parts = formula switch
        {
            Addition or Product or Negation or Reciprocal => [.. formula.Children],
            Power { Exponent: Number { Value.Sign: > 0 } } power => [power.Base],
            _ => [],
        };
        Judgement?[] verdicts = Array.ConvertAll(parts, Attempt);
        if (parts.Length == 0 || verdicts.Contains(null))
        {
            return null;
        }

        Judgement[] all = [.. verdicts.OfType<Judgement>()], failures = Array.FindAll(all, verdict => !verdict.Converges);
        if (failures.Length > 0)
        {
            return Array.Find(failures, verdict => verdict.IsUndefined) ?? (failures.Length == 1 && formula is Addition or Negation ? failures[0] : null);
        }

        Judgement? whole = formula switch
        {
            Addition => all.Aggregate((a, b) => a.Plus(b)),
            Product => all.Aggregate((a, b) => a.Times(b)),
            Negation => all[0].Times(Judgement.Of((RationalFunction)(-1), "")),
            Power { Exponent: Number exponent } =>
                Enumerable.Repeat(all[0], exponent.Value.Within(Limit.Order, "the exponent of a sequence")).Aggregate((a, b) => a.Times(b)),
            _ => all[0].IsRigorous && Judgement.IsNonZero(all[0].Enclose!) ? all[0].Inverse() : null,
        };
        return whole is null ? null : whole with { Reason = "each of its parts converges" };
    }

    // The reciprocal of a part is judged by its divisor alone; as a quotient it is left to the formula around it.
    private Judgement? Attempt(Expression part)
    {
        try
        {
            return part is Reciprocal && !IsPlain(part) ? ByParts(part) : Of(part);
        }
        catch (UndecidedException failure) when (failure.Status == "undecided")
        {
            return null;
        }
    }

    private Sequence Derived(Expression formula)
    {
        formula = NumericInput.Prepare(formula);
        DefiniteSum sum = DefiniteSum.Read(formula is Call { Function: "sum" } call ? call : new Call("sum", formula, Index, new Number(0), new Number(0)), n);
        var derivation = new Derivation(n, 0, new CertificateStore());
        derivation.AddSum(sum);
        if (derivation.Singularity is { } pole)
        {
            throw formula.Error($"infinitely many terms are undefined: {pole}");
        }

        EventualRecurrence recurrence = derivation.Recurrence(), homogeneous = recurrence.Homogenized(_ => true);
        var values = new SumSequence(sum, recurrence);
        long from = homogeneous.From.Within(Limit.Dispersion, "the index from which the recurrence is proved");
        return Sequence.From(homogeneous.Operator.Map(GroundField.Reduce), from, from, count =>
            [.. Enumerable.Range(0, count).Select(i => ValueReader.Read(ValueWriter.Write(values[from + i].Value!)))]);
    }
}
