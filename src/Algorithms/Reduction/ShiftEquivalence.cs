using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>A class's first polynomial at (n + InN, k + InK), to a power.</summary>
internal readonly record struct ShiftedPower(Integer InN, Integer InK, int Exponent);

/// <summary>The factors of a rational function that are shifts of one irreducible polynomial.</summary>
internal sealed record ShiftClass(Polynomial First, List<ShiftedPower> Members);

/// <summary>Shift equivalence in two variables (Huang 2017, section 6.1).</summary>
internal static class ShiftEquivalence
{
    private static readonly Variable FirstUnknown = Variable.Named("#1"), SecondUnknown = Variable.Named("#2");

    /// <summary>The shift-homogeneous decomposition of a nonzero rational function: a constant, and its classes of factors.</summary>
    public static (RationalFunction Constant, List<ShiftClass> Classes) Decompose(RationalFunction value, Variable n, Variable k)
    {
        IReadOnlyList<Variable> field = value.Variables;
        List<ShiftClass> classes = [];
        foreach (Variable x in (Variable[])[k, n])
        {
            var orbits = new OrbitTable(x, field);
            foreach ((Pole pole, int exponent) in orbits.Factor(value).Factors)
            {
                Polynomial factor = Polynomial.FromCoefficients(x, PrimitiveVector.Of(orbits.ValueOf(pole).ToDense(x).Coefficients.ToArray(), n));
                value *= ((RationalFunction)factor).Power(-exponent);
                if (classes.Select(known => (known, Shift: Between(known.First, factor, n, k))).FirstOrDefault(match => match.Shift is not null) is (var found, var (inN, inK)))
                {
                    found.Members.Add(new(inN, inK, exponent));
                }
                else
                {
                    classes.Add(new(factor, [new(0, 0, exponent)]));
                }
            }
        }

        return (value, classes);
    }

    /// <summary>The univariate representation p = P(lambda n + mu k), with P written in k, coprime slopes and mu &gt;= 0; null unless p is integer-linear.</summary>
    public static (RationalFunction P, Integer Lambda, Integer Mu)? Univariate(Polynomial p, Variable n, Variable k)
    {
        if (!p.Contains(k))
        {
            return (p.Substitute(n, k), 1, 0);
        }

        return (RationalFunction)p.Derivative(n) / p.Derivative(k) is { IsRational: true, Scale: var slope }
            ? (((RationalFunction)p.Substitute(n, Polynomial.Zero)).Substitute(k, (RationalFunction)k / slope.Denominator), slope.Numerator, slope.Denominator)
            : null;
    }

    // Solves p(n + l, k + m) = q in integers. The highest terms of the difference that hold an unknown are linear in the unknowns,
    // since each further derivative lowers the degree; so one linear equation at a time removes them.
    private static (Integer InN, Integer InK)? Between(Polynomial p, Polynomial q, Variable n, Variable k)
    {
        (Polynomial l, Polynomial m) = (FirstUnknown, SecondUnknown);
        while (true)
        {
            Polynomial difference = p.Substitute(n, n + l).Substitute(k, k + m) - q;
            if (difference.IsZero)
            {
                return (l.ConstantTerm, m.ConstantTerm);
            }

            IEnumerable<Polynomial> equations = difference.Variables.Except([FirstUnknown, SecondUnknown])
                .Aggregate((IEnumerable<Polynomial>)[difference], (all, x) => all.SelectMany(part => part.CoefficientsIn(x)));
            Polynomial equation = equations.Where(part => !part.IsZero).OrderBy(part => part.TotalDegree()).First();
            (Integer a, Integer b) = (equation.Derivative(FirstUnknown).ConstantTerm, equation.Derivative(SecondUnknown).ConstantTerm);
            (Integer gcd, Integer s, Integer t) = Integer.ExtendedGcd(a, b);
            if (equation.TotalDegree() != 1 || !(equation.ConstantTerm % gcd).IsZero)
            {
                return null;
            }

            // The solutions form a line. Its parameter takes the first unknown's name, or is gone if only that was left.
            Integer multiple = -equation.ConstantTerm / gcd;
            Polynomial first = ((Polynomial)FirstUnknown * (b / gcd)) + (s * multiple), second = ((Polynomial)FirstUnknown * (-a / gcd)) + (t * multiple);
            (l, m) = (l.Substitute(FirstUnknown, first), m.Contains(SecondUnknown) ? second : m.Substitute(FirstUnknown, first));
        }
    }
}
