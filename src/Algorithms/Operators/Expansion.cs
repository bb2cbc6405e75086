using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using Dense = HighPerfCT.Core.Polynomials.DensePolynomial<HighPerfCT.Algorithms.Operators.Scalar>;

namespace HighPerfCT.Algorithms.Operators;

/// <summary>Taylor coefficients of a formula, by arithmetic on truncated Laurent series, with principal values at the origin.</summary>
internal sealed class Expansion(Variable z, Scalar origin, int length)
{
    // Cancellation costs coefficients, so the length is raised until enough are left; a divisor that is 0 would raise it for ever.
    private const int MostExtra = 256;

    public static Scalar[] Of(Expression formula, Variable z, Scalar origin, int count)
    {
        for (int extra = 4; extra <= MostExtra; extra *= 4)
        {
            if (new Expansion(z, origin, count + extra).Evaluate(formula) is { } series && series.End >= count)
            {
                if (series.Valuation < 0 && GroundField.HasOpaque(series.Terms[0].Value))
                {
                    throw new UndecidedException($"cannot tell whether {series.Terms[0]} is 0, and so whether there is a pole at {origin}");
                }

                return series.Valuation < 0 ? throw NotAnalytic(formula, origin) : [.. Enumerable.Range(0, count).Select(k => series[k])];
            }
        }

        throw UndecidedException.Unsupported($"a divisor in {RationalReader.Excerpt(formula)} cannot be told from 0");
    }

    /// <summary>The base and the exponent of a power, square root or reciprocal; the exponent is null if it is not rational, or for any other node.</summary>
    public static (Expression? Base, RationalFunction? Exponent) AsPower(Expression node) => node switch
    {
        Power power => (power.Base, GroundField.TryRead(power.Exponent)),
        Call { Function: "sqrt" } => (node.Children[0], new Rational(1, 2)),
        Reciprocal reciprocal => (reciprocal.Operand, -1),
        _ => (null, null),
    };

    private static InvalidInputException NotAnalytic(Expression formula, Scalar origin) =>
        formula.Error($"{RationalReader.Excerpt(GroundField.Spell(formula))} has no power series at {origin}; choose another point");

    private static Laurent Add(Laurent a, Laurent b) => Laurent.Tabulate(Math.Min(a.Valuation, b.Valuation), Math.Min(a.End, b.End), k => a[k] + b[k]);

    private static Laurent Multiply(Laurent a, Laurent b)
    {
        int count = Math.Min(a.Terms.Length, b.Terms.Length), valuation = a.Valuation + b.Valuation;
        Limits.Require(Limit.Degree, Math.Abs(valuation), "the order of a zero or pole");
        Dense product = Dense.MultiplyAdd(default, new(a.Terms), new(b.Terms), count);
        return Laurent.Tabulate(valuation, valuation + count, k => product[k - valuation]);
    }

    // The series w with w[0] given and k w[k] = the sum over j from 1 to k of weight(k, j) u[j] w[k - j].
    private static Scalar[] Solve(Scalar first, Scalar[] u, Func<int, int, Scalar> weight)
    {
        var w = new Scalar[u.Length];
        for (int k = 0; k < w.Length; k++)
        {
            Computation.ThrowIfCancelled();
            int[] used = [.. Enumerable.Range(1, k).Where(j => !u[j].IsZero)];
            w[k] = k == 0 ? first : Scalar.Dot(0, [.. used.Select(j => weight(k, j) * u[j])], [.. used.Select(j => w[k - j])]) / k;
        }

        return w;
    }

    private Laurent? Evaluate(Expression node)
    {
        Computation.ThrowIfCancelled();
        if (!node.Names().Contains(z.Name) || node is Symbol)
        {
            Dense value = node is Symbol symbol && symbol.Name == z.Name ? new(origin, 1) : new(ValueReader.Read(node));
            return Laurent.Tabulate(0, length, k => value[k]);
        }

        Laurent?[] operands = [.. node.Children.Select(Evaluate)];
        Laurent[] parts = [.. operands.OfType<Laurent>()];
        return node switch
        {
            _ when parts.Length < operands.Length => null,
            Negation => parts[0] with { Terms = Array.ConvertAll(parts[0].Terms, c => -c) },
            Addition => parts.Aggregate(Add),
            Product => parts.Aggregate(Multiply),
            Call { Function: "exp" } => Exponential(parts[0], node),
            Call { Function: "log" } => Logarithm(parts[0], node),
            _ when AsPower(node).Exponent is { } exponent && !exponent.Contains(z) => Raise(parts[0], exponent, node),
            _ => throw ClosedSeries.Unknown(node),
        };
    }

    private Laurent? Raise(Laurent u, RationalFunction exponent, Expression source)
    {
        if (u.Terms.Length == 0)
        {
            return exponent.IsInteger && exponent.Scale.Sign > 0 && u.Valuation >= 0 ? u : null;
        }

        if (u.Valuation != 0 && !exponent.IsInteger)
        {
            throw NotAnalytic(source, origin);
        }

        int valuation = u.Valuation * exponent.Scale.Sign;
        valuation = Math.Sign(valuation) * (exponent.Scale.Numerator * valuation).Within(Limit.Degree, "the order of a zero or pole");
        Scalar first = u.Terms[0].Value.IsOne ? 1 : ValueReader.Read(new Power(GroundField.Write(u.Terms[0].Value), GroundField.Write(exponent)));
        Scalar inverse = u.Terms[0].Inverse();

        // J. C. P. Miller's recurrence, from u w' = exponent u' w.
        return new(valuation, Solve(first, u.Terms, (k, j) => ((Scalar)((exponent + 1) * j) - k) * inverse));
    }

    private Laurent? Exponential(Laurent u, Expression source)
    {
        if (u.End <= 0 || u.Valuation < 0)
        {
            return u.Terms.Length == 0 ? null : throw NotAnalytic(source, origin);
        }

        Scalar first = ValueReader.Read(new Call("exp", GroundField.Write(u[0].Value)));
        return new(0, Solve(first, [.. Enumerable.Range(0, Math.Min(u.End, length)).Select(k => u[k])], (_, j) => j));
    }

    private Laurent? Logarithm(Laurent u, Expression source)
    {
        if (u.Terms.Length == 0 || u.Valuation != 0)
        {
            return u.Terms.Length == 0 ? null : throw NotAnalytic(source, origin);
        }

        Laurent slope = Multiply(Laurent.Tabulate(0, u.End - 1, k => u[k + 1] * (k + 1)), Raise(u, -1, source)!);
        return Laurent.Tabulate(0, u.End, k => k == 0 ? ValueReader.Read(new Call("log", GroundField.Write(u[0].Value))) : slope[k - 1] / k);
    }

    // The terms from the first that is not 0; those from End on are unknown.
    private sealed record Laurent(int Valuation, Scalar[] Terms)
    {
        public int End => Valuation + Terms.Length;

        public Scalar this[int power] => power < Valuation ? 0 : Terms[power - Valuation];

        public static Laurent Tabulate(int from, int end, Func<int, Scalar> term)
        {
            Scalar[] terms = [.. Enumerable.Range(from, Math.Max(0, end - from)).Select(term).SkipWhile(c => c.IsZero)];
            return new(end - terms.Length, terms);
        }
    }
}
