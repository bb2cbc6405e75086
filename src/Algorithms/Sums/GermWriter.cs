using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>Writes the formulas of a <see cref="Germ"/> on its classes as one formula in n.</summary>
internal static class GermWriter
{
    /// <summary>The same sequence without classes, as far as their formulas agree or differ only by factors (-1)^n.</summary>
    public static Germ Merged(Germ germ)
    {
        Variable n = germ.Variable;
        return new(n, germ.Parts.GroupBy(part => part.Class.Modulus).SelectMany(parts =>
        {
            ExactValue[] forms = parts.Key == 1 ? [] : [.. Residue.Classes(parts.Key).Select(members => ExactValue.Sum(
                parts.Where(part => part.Class == members).Select(part => InFull(part.Value, members, n))))];
            if (forms.Length == 0 || !forms.SelectMany(form => form.Terms).All(term => HasIntegerSlopes(term.Monomial, n)))
            {
                return parts;
            }

            if (forms is [var even, var odd])
            {
                return [(Residue.All, (even + odd + (Exponentials.Raise(-1, n, [n]) * (even - odd))) * (RationalFunction)new Rational(1, 2))];
            }

            return forms.All(form => (form - forms[0]).Collected(n).IsEmpty) ? [(Residue.All, forms[0])] : parts.AsEnumerable();
        }));
    }

    /// <summary>Raises the threshold to where the germ and its written form are finite, the formula for a class also off that class.</summary>
    public static void RequireFinite(Germ germ, Threshold threshold)
    {
        foreach ((Residue members, ExactValue value) in germ.Parts)
        {
            threshold.On(members).RequireFinite(value);
            threshold.RequireFinite(InFull(value, members, germ.Variable));
        }
    }

    public static Expression Write(Germ germ) => Express.Sum(germ.Parts.SelectMany(part =>
    {
        Expression form = ValueWriter.Write(Tidy.Factored(InFull(part.Value, part.Class, germ.Variable)), germ.Variable);
        return part.Class != Residue.All ? [Selected(form, part.Class, germ.Variable)] : form is Addition ? form.Children : [form];
    }));

    // An argument that falls could meet poles off the class.
    private static ExactValue InFull(ExactValue value, Residue members, Variable n) =>
        members == Residue.All ? value : Relations.Ascending(value, [n]).Substitute(n, members.Number(n), n);

    private static bool HasIntegerSlopes(Monomial monomial, Variable n) =>
        monomial.Gammas.Keys.All(argument => Affine.Slope(argument, n) is { IsInteger: true })
        && !monomial.Powers.Any(power => power.Key.Contains(n) || power.Value.Contains(n));

    // The mean of the (n - remainder)-th powers of the roots of unity is 1 on the class and 0 off it.
    private static Expression Selected(Expression form, Residue members, Variable n)
    {
        Expression Sign(RationalFunction exponent) => new Power(Express.Of(-Rational.One), ValueWriter.Linear(exponent));
        IEnumerable<Expression> powers = members.Modulus == 2
            ? [members.Remainder == 0 ? Sign(n) : new Negation(Sign(n))]
            : Enumerable.Range(1, members.Modulus - 1).Select(j => Sign(2 * j * members.Number(n)));
        Expression selector = new Product(new Addition([new Number(1), .. powers]), new Reciprocal(new Number(members.Modulus)));
        return form is Negation negation ? new Negation(new Product(selector, negation.Operand)) : new Product(selector, form);
    }
}
