using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Terms;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Reads a formula in n as a sequence: hypergeometric terms, and their sums, products, powers and partial sums.</summary>
internal static class ClosedSequence
{
    public static Sequence Read(Expression formula, OreAlgebra algebra, long start)
    {
        Computation.ThrowIfCancelled();
        Sequence Part(Expression part) => Read(part, algebra, start);
        return formula switch
        {
            _ when !formula.Names().Contains(algebra.Variable.Name) => Sequence.From(new(algebra, [-1, 1]), start, start, _ => [ValueReader.Read(formula)]),
            _ when IsOneTerm(formula) => Hypergeometric(formula, algebra, start),
            Negation negation => Part(negation.Operand).Times(-1),
            Addition => formula.Children.Select(Part).Aggregate((a, b) => a.Plus(b)),
            Product => formula.Children.Where(factor => !IsOneTerm(factor)).Prepend(new Product([new Number(1), .. formula.Children.Where(IsOneTerm)]))
                .Select(Part).Aggregate((a, b) => a.Times(b)),
            Power { Exponent: Number { Value.Sign: > 0 } exponent } power when Part(power.Base) is var factor =>
                Enumerable.Repeat(factor, SymmetricProduct.RequirePower(factor.Recurrence, exponent.Value)).Aggregate((a, b) => a.Times(b)),
            Call { Function: "sum" } sum => PartialSums(sum, algebra, start),
            Call { Function: "harmonic" } harmonic => Harmonic(harmonic, algebra, start),
            _ => Hypergeometric(formula, algebra, start),
        };
    }

    private static bool IsOneTerm(Expression formula) =>
        !formula.Nodes().Any(node => node is Call { Function: "sum" or "harmonic" } || (node is Addition && RationalReader.TryRead(node) is null));

    // The sum is empty at a negative argument, where the harmonic number has a pole.
    private static Sequence Harmonic(Call harmonic, OreAlgebra algebra, long start)
    {
        Sequence sums = PartialSums(new("sum", new Reciprocal(new Symbol("!k")), new Symbol("!k"), new Number(1), harmonic.Children[0]), algebra, start);
        return ValueReader.At(harmonic.Children[0], algebra.Variable, start).Value.Scale.Sign < 0
            ? throw ValueReader.Undefined(harmonic, algebra.Variable, start)
            : sums;
    }

    private static Sequence PartialSums(Call sum, OreAlgebra algebra, long start)
    {
        (string index, Variable n) = (((Symbol)sum.Children[1]).Name, algebra.Variable);
        if ((index != n.Name && sum.Children[0].Names().Contains(n.Name))
            || RationalReader.TryRead(sum.Children[2]) is not { IsInteger: true, Scale.Numerator: { IsSmall: true } from }
            || RationalReader.TryRead(sum.Children[3]) is not { } to || to - n is not { IsInteger: true, Scale.Numerator: { IsSmall: true } offset })
        {
            throw UndecidedException.Unsupported(
                $"{RationalReader.Excerpt(sum)} must run from an integer to {n} plus an integer, over a term without {n}; "
                + "the sum command finds recurrences for other sums");
        }

        Sequence summand = Read(ExpressionTree.Substitute(sum.Children[0], index, new Symbol(n.Name)), algebra, Sequence.RequireIndex((long)from));
        return summand.PartialSums().Shift((long)offset, start);
    }

    private static Sequence Hypergeometric(Expression term, OreAlgebra algebra, long start)
    {
        Variable n = algebra.Variable;
        Scalar[] Values(int count) => [.. Enumerable.Range(0, count).Select(i => ValueReader.At(term, n, start + i))];
        HypergeometricTerm formal = TermReader.Read(term, n);
        RationalFunction quotient = (formal.RationalPart().IsZero ? RationalFunction.One : formal.ShiftQuotient(n))
            ?? throw UndecidedException.Unsupported(
                $"the quotient of consecutive values of {RationalReader.Excerpt(GroundField.Spell(term))} is not rational");

        // Past the last change of sign, values follow the formal quotient. One more is looked at, in case all from there on are undefined.
        Integer threshold = term.Nodes().SelectMany(node => Turns(node, n)).Aggregate((Integer)start, Integer.Max);
        int irregular = (threshold - start).Within(Limit.Dispersion, "the number of initial values");
        ValueReader.At(term, n, start + irregular);
        return Sequence.From(new OreOperator(algebra, [-quotient, 1]).Primitive(), start, start + irregular, Values);
    }

    // Indices from which on a divisor has no zero and the arguments of the Gamma factors keep their signs.
    private static IEnumerable<Integer> Turns(Expression node, Variable n)
    {
        if (node is Reciprocal or Power { Exponent: not Number })
        {
            return node.Children[0].Nodes().Select(RationalReader.TryRead).Where(value => value is { IsZero: false })
                .SelectMany(value => RationalRoots.IntegersOfNumerator(GroundField.Reduce(value!), n)).Select(root => root + 1);
        }

        RationalFunction[] arguments = node is Call ? [.. node.Children.Select(RationalReader.TryRead).OfType<RationalFunction>()] : [];
        arguments = arguments is [var a, var b] ? [a, b, a - b, a + b] : arguments;
        return arguments.Select(argument => (Argument: argument, Slope: Affine.Slope(argument, n) ?? 0))
            .Where(form => !form.Slope.IsZero && (form.Argument - ((RationalFunction)n * form.Slope)).IsRational)
            .Select(form => (((form.Slope.Sign * 2) - Affine.Constant(form.Argument)) / form.Slope).Ceiling());
    }
}
