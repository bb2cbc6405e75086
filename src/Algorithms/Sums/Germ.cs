using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Algorithms.Values;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Sums;

/// <summary>A sequence for large n, given by formulas: a sum of terms, each on one residue class and zero off it.</summary>
/// <remarks>In the formula on a class, n numbers the members, so all slopes are integers.</remarks>
internal sealed class Germ
{
    public Germ(Variable n, IEnumerable<(Residue Class, ExactValue Value)> parts)
    {
        Variable = n;
        Parts = [.. parts.GroupBy(part => part.Class, part => part.Value).Select(same => (Class: same.Key, Value: ExactValue.Sum(same).Collected(n)))
            .Where(part => !part.Value.IsEmpty).OrderBy(part => part.Class.Modulus).ThenBy(part => part.Class.Remainder)];
    }

    public Variable Variable { get; }

    public IReadOnlyList<(Residue Class, ExactValue Value)> Parts { get; }

    /// <summary>Whether the sequence is written as zero.</summary>
    public bool IsEmpty => Parts.Count == 0;

    /// <summary>The least common multiple of the moduli of the parts.</summary>
    public int Modulus => Parts.Aggregate(Integer.One, (common, part) => Integer.Lcm(common, part.Class.Modulus)).Within(Limit.Slope, "a period");

    public static Germ Sum(Variable n, IEnumerable<Germ> germs) => new(n, germs.SelectMany(germ => germ.Parts));

    /// <summary>The terms of a sum over the k between two parallel lines. Each is asked for by the class of n and by k in its numbers.</summary>
    public static IEnumerable<(Residue Class, ExactValue Value)> Terms(Variable n, Line low, Line high, Func<Residue, RationalFunction, ExactValue> term)
    {
        foreach (Residue members in Residue.Classes(low.Period))
        {
            RationalFunction first = (low.Slope * members.Modulus * (RationalFunction)n) + low.At(members.Remainder);
            int count = (high.At(members.Remainder) - low.At(members.Remainder)).Within(Limit.Dispersion, "the number of terms to be added one by one");
            for (int i = 0; i < count; i++)
            {
                Computation.ThrowIfCancelled();
                yield return (members, term(members, first + i));
            }
        }
    }

    /// <summary>The sequence that has these values at the members of a class and is zero elsewhere.</summary>
    public Germ On(Residue members) => members == Residue.All ? this : new(Variable, Parts.Select(part => (members.Narrowed(part.Class), part.Value)));

    /// <summary>The image under an operator. The threshold is raised past the poles of its coefficients.</summary>
    public Germ Under(OreOperator recurrence, Threshold threshold)
    {
        List<(Residue, ExactValue)> images = [];
        foreach ((int steps, RationalFunction coefficient) in recurrence.Coefficients.Index().Where(entry => !entry.Item.IsZero))
        {
            threshold.RequireFinite(coefficient);
            foreach (((int modulus, int remainder), ExactValue value) in Parts)
            {
                Computation.ThrowIfCancelled();
                var members = new Residue(modulus, (int)Integer.Mod(remainder - steps, modulus));
                ExactValue shifted = value.Substitute(Variable, Variable + (RationalFunction)((members.Remainder + steps) / modulus), Variable);
                images.Add((members, shifted * (modulus == 1 ? coefficient : coefficient.Substitute(Variable, members.Member(Variable)))));
            }
        }

        return new(Variable, images);
    }

    /// <summary>The same sequence on the classes of a multiple of <see cref="Modulus"/>, where all similar terms meet.</summary>
    public Germ Refined(int modulus) => new(Variable, Parts.SelectMany(part => Residue.Classes(modulus / part.Class.Modulus).Select(inner =>
        (part.Class.Narrowed(inner), inner == Residue.All ? part.Value : part.Value.Substitute(Variable, inner.Member(Variable), Variable)))));

    /// <summary>True if the sequence is proved to be zero, false if it is proved to be nonzero infinitely often, else null.</summary>
    public bool? Vanishes()
    {
        bool?[] answers = [.. Refined(Modulus).Parts.Select(part => part.Value.Vanishes(Variable))];
        return answers.Contains(false) ? false : answers.Contains(null) ? null : true;
    }

    /// <summary>The value at an n where every formula is finite.</summary>
    public ExactValue At(Integer n) => ExactValue.Sum(Parts.Where(part => Integer.Mod(n, part.Class.Modulus) == part.Class.Remainder)
        .Select(part => part.Value.Substitute(Variable, part.Class.Number(n))));
}
