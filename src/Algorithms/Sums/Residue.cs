using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>The integers Modulus x + Remainder. On a class, a variable keeps its name and stands for x.</summary>
internal readonly record struct Residue(int Modulus, int Remainder)
{
    public static Residue All { get; } = new(1, 0);

    public static IEnumerable<Residue> Classes(int modulus) => Enumerable.Range(0, modulus).Select(remainder => new Residue(modulus, remainder));

    /// <summary>The classes of x on which every argument and exponent in the expression has an integer slope.</summary>
    public static IEnumerable<Residue> Classes(Expression expression, Variable x) =>
        Classes(expression.Nodes().SelectMany(node => Periods(node, x)).Aggregate(Integer.One, Integer.Lcm).Within(Limit.Slope, $"the period in {x}"));

    /// <summary>The member that x numbers.</summary>
    public RationalFunction Member(RationalFunction x) => (Modulus * x) + Remainder;

    /// <summary>The number of a member.</summary>
    public RationalFunction Number(RationalFunction member) => (member - Remainder) / Modulus;

    /// <summary>The members whose numbers lie in another class.</summary>
    public Residue Narrowed(Residue inner) =>
        new(((Integer)Modulus * inner.Modulus).Within(Limit.Slope, "a period"), (Modulus * inner.Remainder) + Remainder);

    private static IEnumerable<Integer> Periods(Expression node, Variable x)
    {
        IEnumerable<Expression> arguments = node switch
        {
            Call { Function: not ("sum" or "sqrt") } => node.Children,
            Power power => [power.Exponent],
            _ => [],
        };
        foreach (Expression argument in arguments.Where(argument => argument.Names().Contains(x.Name)))
        {
            // A sign such as (-1)^(k (k - 1) / 2) has a linear exponent, up to even terms, on classes of an even multiple of its denominator.
            RationalFunction? form = RationalReader.TryRead(argument);
            yield return form is null ? 1 : Affine.Slope(form, x)?.Denominator ?? (node is Power ? Integer.Lcm(2, form.Scale.Denominator) : 1);
        }
    }
}
