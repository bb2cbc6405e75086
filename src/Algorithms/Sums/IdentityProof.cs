using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>
/// Proves or refutes an identity for all n from a start. The difference D of its sides satisfies a recurrence L D = r for large n.
/// If r is zero, D vanishes as soon as it does at the indices that L does not determine. If not, D cannot stay zero.
/// </summary>
internal sealed class IdentityProof
{
    // This many values are compared before any recurrence is derived, and this many when none can be.
    private const int QuickValues = 2, LastResortValues = 24;

    private readonly List<(long Index, Outcome Left, Outcome Right)> compared = [];
    private readonly Dictionary<Call, SumSequence?> sequences = [];
    private readonly List<IdentityProof> lemmas = [];
    private readonly CertificateStore certificates;

    /// <exception cref="UndecidedException">There is neither a proof nor a counterexample.</exception>
    public IdentityProof(Equation identity, Variable n, long start, CertificateStore certificates)
    {
        (Identity, Variable, Start, this.certificates) = (identity, n, start, certificates);
        ValueSizes.Require(identity);
        if (FailsAmongFirst(QuickValues))
        {
            return;
        }

        try
        {
            Derive();
        }
        catch (UndecidedException)
        {
            // Values grow quickly with the number of parameters.
            int names = identity.Names().Distinct().Count();
            if (FailsAmongFirst(Math.Max(LastResortValues / Math.Max(names - 2, 1), QuickValues + 2)))
            {
                (Derivation, Recurrence) = (null, null);
                return;
            }

            throw;
        }

        if (Recurrence is { Right.IsEmpty: true } && !FailsAmongFirst((int)(Recurrence.From + Recurrence.Order - start)))
        {
            foreach (Integer index in Recurrence.SingularIndices.Where(index => index >= start + QuickValues).TakeWhile(_ => Counterexample is null))
            {
                Compare(start + (index - start).Within(Limit.Dispersion, "a singular index"));
            }
        }

        while (Counterexample is null && Recurrence is not { Right.IsEmpty: true })
        {
            Limits.Require(Limit.Dispersion, compared.Count, "the identity is false for some large n, but the number of values to be compared");
            Compare(start + compared.Count);
        }
    }

    public Equation Identity { get; }

    public Variable Variable { get; }

    public long Start { get; }

    /// <summary>The least n at which the sides differ or one is undefined; null if the identity is proved.</summary>
    public long? Counterexample { get; private set; }

    /// <summary>The values of both sides that were compared, in ascending order. Only the last pair can differ.</summary>
    public IReadOnlyList<(long Index, Outcome Left, Outcome Right)> Compared => compared;

    public Derivation? Derivation { get; private set; }

    /// <summary>The recurrence of the difference, if one was needed.</summary>
    public EventualRecurrence? Recurrence { get; private set; }

    /// <summary>The proved closed forms of those sums in which the identity is not linear.</summary>
    public IReadOnlyList<IdentityProof> Lemmas => lemmas;

    /// <summary>The telescopers that the result rests on.</summary>
    public IReadOnlyList<TermCertificate> Certificates => certificates.Used;

    /// <summary>What the parameters must keep from vanishing if both sides are to be defined.</summary>
    public IReadOnlyList<Expression> Conditions
    {
        get
        {
            string[] variables = [Variable.Name, .. SumsIn(Identity).Select(sum => sum.Children[1].ToString())];
            return Tidy.Conditions([.. Identity.Children, .. Tidy.Jumps(Identity, variables)], variables);
        }
    }

    private static IEnumerable<Call> SumsIn(Expression expression) => expression.Nodes().OfType<Call>().Where(call => call.Function == "sum");

    private static bool HasSum(Expression expression) => SumsIn(expression).Any();

    // The sums in an expression that is linear in them, each with the factors that multiply it.
    private static IEnumerable<(Call Sum, Expression[] Factors)> LinearParts(Expression node) => node switch
    {
        _ when !HasSum(node) => [],
        Call { Function: "sum" } sum => [(sum, [])],
        Addition => node.Children.SelectMany(LinearParts),
        Negation negation => LinearParts(negation.Operand).Select(part => (part.Sum, (Expression[])[Express.Of(-Rational.One), .. part.Factors])),
        _ => node.Children.Where(HasSum).SelectMany(child =>
            LinearParts(child).Select(part => (part.Sum, (Expression[])[.. node.Children.Where(other => other != child), .. part.Factors]))),
    };

    // Replaces sums by their closed forms wherever the expression is not linear in them. A product keeps one sum.
    private Expression Linearized(Expression root) => ExpressionTree.Replace(root, node => node switch
    {
        Addition or Negation => null,
        _ when node is Call { Function: "sum" } || !HasSum(node) => node,
        Product when KeptFactor(node) is var kept => new Product([.. node.Children.Select((child, i) => i == kept ? Linearized(child) : Evaluated(child))]),
        _ => Evaluated(node),
    });

    private int KeptFactor(Expression product)
    {
        int[] places = [.. Enumerable.Range(0, product.Children.Count)
            .Where(i => HasSum(product.Children[i]) && product.Children[i] is not (Reciprocal or Power))];
        return places.Length == 1 ? places[0] : places.FirstOrDefault(i => SumsIn(product.Children[i]).Any(sum => Solution(sum) is null), -1);
    }

    private Expression Evaluated(Expression root) => ExpressionTree.Replace(root, node =>
    {
        if (node is not Call { Function: "sum" } sum)
        {
            return null;
        }

        SumSolution solution = Solution(sum)
            ?? throw UndecidedException.Unsupported($"the identity is not linear in {RationalReader.Excerpt(sum)}, which has no closed form");
        var lemma = new IdentityProof(new Equation(sum, solution.ClosedForm!), Variable, solution.ClosedFormFrom, certificates);
        lemmas.Add(lemma.Counterexample is null
            ? lemma
            : throw new UndecidedException($"the closed form of {RationalReader.Excerpt(sum)} did not pass its check"));
        Derivation!.Threshold.Raise(lemma.Start);
        return solution.ClosedForm;
    });

    private SumSolution? Solution(Call call) =>
        SequenceOf(call) is { } sequence && new SumSolution(sequence.Sum, sequence.Recurrence) is { IsPlain: true } solution ? solution : null;

    private void Derive()
    {
        Derivation = new Derivation(Variable, Start, certificates);
        Expression difference = Linearized(ExpressionTree.Replace(new Addition(Identity.Left, new Negation(Identity.Right)), HarmonicAsSum));
        foreach ((Call sum, Expression[] factors) in LinearParts(difference).TakeWhile(_ => Derivation.Singularity is null))
        {
            Derivation.AddSum(DefiniteSum.Read(sum, Variable, factors switch { [] => null, [var only] => only, _ => new Product(factors) }));
        }

        Derivation.AddTerm(ExpressionTree.Replace(difference, node => node is Call { Function: "sum" } ? new Number(0) : null));
        RequireFewValues();
        Recurrence = Derivation.Singularity is null ? Derivation.Recurrence() : null;
        RequireFewValues();
        if (Recurrence?.Right is { IsEmpty: false } right && right.Vanishes() is null && !IsNonZeroEarly(Recurrence))
        {
            throw new UndecidedException($"the identity holds only if {RationalReader.Excerpt(GermWriter.Write(right))} is zero, which could not be decided");
        }
    }

    private void RequireFewValues() =>
        Limits.Require(Limit.Dispersion, (Derivation!.Threshold.Value - Start).ToDouble(), "the number of values to be compared");

    // A harmonic number outside all sums is a sum itself, as soon as its argument is not negative.
    private Call? HarmonicAsSum(Expression node)
    {
        if (node is not Call { Function: "harmonic" } || RationalReader.TryRead(node.Children[0]) is not { } last
            || !Affine.IsInteger(last, [Variable]) || Affine.Slope(last, Variable) is not { Sign: > 0 } slope)
        {
            return node is Call { Function: "sum" } sum ? sum : null;
        }

        Derivation!.Threshold.RequireNonNegative(slope, Affine.Constant(last));
        return new Call("sum", new Reciprocal(new Symbol("k")), new Symbol("k"), new Number(1), node.Children[0]);
    }

    private static bool IsNonZeroEarly(EventualRecurrence recurrence) =>
        Enumerable.Range(0, LastResortValues).Any(i => ZeroTest.Vanishes(recurrence.Right.At(recurrence.From + i)) == false);

    private bool FailsAmongFirst(int count)
    {
        while (Counterexample is null && compared.Count < count)
        {
            Compare(Start + compared.Count);
        }

        return Counterexample is not null;
    }

    private void Compare(long n)
    {
        Computation.ThrowIfCancelled();
        var at = new Evaluator(new Dictionary<string, RationalFunction> { [Variable.Name] = n }) { Sums = sum => SumAt(sum, n) };
        (Outcome left, Outcome right) = (at.Evaluate(Identity.Left), at.Evaluate(Identity.Right));
        if (left.Culprit is Call { Function: "sum" } || right.Culprit is Call { Function: "sum" })
        {
            throw new UndecidedException(
                $"at {Variable} = {n} a sum has infinitely many terms that are not zero; give finite bounds, or start later with --from");
        }

        bool holds = left.Value is not null && right.Value is not null
            && (ZeroTest.Vanishes(left.Value - right.Value)
                ?? throw new UndecidedException(
                    $"at {Variable} = {n} it could not be decided whether {RationalReader.Excerpt(Tidy.Write(left.Value - right.Value))} is zero"));
        compared.Add((n, left, right));
        Counterexample = holds ? null : n;
    }

    private Outcome? SumAt(Call call, long n)
    {
        if (n > LastResortValues && SequenceOf(call) is { } sequence
            && (sequence.Recurrence.Order == 0 || n - sequence.Recurrence.From < Limits.Of(Limit.Dispersion)))
        {
            return sequence[n];
        }

        // Bounds in n alone are numbers by now, whether they are linear or not.
        return call.Children.Skip(2).SelectMany(bound => bound.Names()).Any(name => name != Variable.Name)
            ? DefiniteSum.Read(call, Variable).Direct(n)
            : default(Outcome?);
    }

    // A long run of values is cheaper by the sum's own recurrence.
    private SumSequence? SequenceOf(Call call)
    {
        if (sequences.TryAdd(call, null))
        {
            try
            {
                (DefiniteSum sum, var own) = (DefiniteSum.Read(call, Variable), new Derivation(Variable, Math.Min(Start, 0), certificates));
                own.AddSum(sum);
                sequences[call] = own.Singularity is null ? new SumSequence(sum, own.Recurrence()) : null;
            }
            catch (UndecidedException)
            {
                // The terms can still be added up.
            }
        }

        return sequences[call];
    }
}
