using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <content>Field operations, and the cancellation that keeps values in lowest terms.</content>
internal sealed partial class RationalFunction
{
    private static readonly PrimeField FilterField = PrimeField.Largest;

    public static RationalFunction operator -(RationalFunction a) => new(-a.Scale, a.factors, a.Rest);

    public static RationalFunction operator +(RationalFunction a, RationalFunction b) => a.IsRational && b.IsRational ? a.Scale + b.Scale : Sum([a, b]);

    public static RationalFunction operator -(RationalFunction a, RationalFunction b) => a + -b;

    public static RationalFunction operator *(RationalFunction a, RationalFunction b)
    {
        if (a.IsRational || b.IsRational)
        {
            RationalFunction shape = a.IsRational ? b : a;
            return a.IsZero || b.IsZero ? Zero : new(a.Scale * b.Scale, shape.factors, shape.Rest);
        }

        Factor[] factors = Combine(a.factors, b.factors);
        if (a.Rest.HasRadical && b.Rest.HasRadical)
        {
            return Create(a.Scale * b.Scale, factors, a.Rest * b.Rest, factors);
        }

        Polynomial left = Cancel(a.Rest, ref factors, b.factors), right = Cancel(b.Rest, ref factors, a.factors);
        return new(a.Scale * b.Scale, factors, left * right);
    }

    public static RationalFunction operator /(RationalFunction a, RationalFunction b) => a * b.Inverse();

    public static RationalFunction Dot(RationalFunction seed, ReadOnlySpan<RationalFunction> a, ReadOnlySpan<RationalFunction> b)
    {
        if (seed.IsRational && Scales(a) is { } left && Scales(b) is { } right)
        {
            return Rational.Dot(seed.Scale, left, right);
        }

        // The products are left uncancelled, since the sum is cancelled anyway.
        var terms = new List<RationalFunction> { seed };
        for (int i = 0; i < a.Length; i++)
        {
            if (!a[i].IsZero && !b[i].IsZero)
            {
                terms.Add(a.Length == 1 && seed.IsZero ? a[i] * b[i] : new(a[i].Scale * b[i].Scale, Combine(a[i].factors, b[i].factors), a[i].Rest * b[i].Rest));
            }
        }

        return terms.Count == 1 || (a.Length == 1 && seed.IsZero) ? terms[^1] : AddAll(terms.FindAll(term => !term.IsZero));
    }

    /// <summary>The sum over one common denominator, cancelled once.</summary>
    public static RationalFunction Sum(IEnumerable<RationalFunction> summands) =>
        summands.Where(term => !term.IsZero).ToList() switch { [] => Zero, [var only] => only, var terms => AddAll(terms) };

    /// <summary>The greatest common divisor of the scales and known factors of values that are not all zero. Over it, they are integer polynomials.</summary>
    public static RationalFunction CommonFactor(IEnumerable<RationalFunction> values) => values.Where(value => !value.IsZero)
        .Select(value => new RationalFunction(value.Scale.Abs(), value.factors, Polynomial.One)).DefaultIfEmpty(One)
        .Aggregate((a, b) => new(Rational.Gcd(a.Scale, b.Scale), Combine(a.factors, b.factors, Math.Min), Polynomial.One));

    public static (RationalFunction Factor, RationalFunction Inverse)? Content(ReadOnlySpan<RationalFunction> values) =>
        values.Length > 1 && CommonFactor([.. values]) is { IsOne: false } factor ? (factor, factor.Inverse()) : null;

    /// <summary>The polynomial with the relations of its radicals applied, so that each has degree at most 1.</summary>
    public static Polynomial ReduceRadicals(Polynomial polynomial)
    {
        foreach (Variable radical in polynomial.HasRadical ? polynomial.Variables : [])
        {
            if (radical.IsRadical && polynomial.Degree(radical) > 1)
            {
                Polynomial[] parts = polynomial.CoefficientsIn(radical);
                for (int i = parts.Length - 1; i > 1; i--)
                {
                    parts[i - 2] += parts[i] * radical.Square;
                }

                polynomial = Polynomial.FromCoefficients(radical, parts.AsSpan(0, 2));
            }
        }

        return polynomial;
    }

    public RationalFunction Inverse()
    {
        if (Rest.HasRadical)
        {
            RationalFunction rest = Rest, conjugate = rest.Conjugate(Rest.Variables[^1]);
            return new RationalFunction(Scale, factors, Polynomial.One).Inverse() * conjugate * (rest * conjugate).Inverse();
        }

        return new(Scale.Inverse(), Array.ConvertAll(Factored().factors, f => f with { Exponent = -f.Exponent }), Polynomial.One);
    }

    public RationalFunction Power(long exponent)
    {
        if (exponent <= 1 || IsRational)
        {
            return IsRational ? Rational.Power(Scale, exponent) : exponent == 1 ? this : exponent == 0 ? One : Inverse().Power(-exponent);
        }

        if (Rest.HasRadical)
        {
            return Field.Power(this, exponent);
        }

        // A short numerator is cheap to factor, and its power then needs no expansion.
        RationalFunction value = Rest.TermCount <= 64 ? Factored() : this;
        Limits.Require(Limit.Degree, (double)exponent * value.factors.Select(f => Math.Abs(f.Exponent)).Append(1).Max(), "the degree of a power");
        return new(Rational.Power(Scale, exponent), Array.ConvertAll(value.factors, f => f with { Exponent = f.Exponent * (int)exponent }), value.Rest.Power((int)exponent));
    }

    // The values, if all are rational numbers.
    private static Rational[]? Scales(ReadOnlySpan<RationalFunction> values)
    {
        var scales = new Rational[values.Length];
        for (int i = 0; i < scales.Length; i++)
        {
            if (!values[i].IsRational)
            {
                return null;
            }

            scales[i] = values[i].Scale;
        }

        return scales;
    }

    private static RationalFunction AddAll(List<RationalFunction> terms)
    {
        Factor[] common = terms[0].factors;
        Rational scale = terms[0].Scale;
        foreach (RationalFunction term in terms.Skip(1))
        {
            (common, scale) = (Combine(common, term.factors, Math.Min), Rational.Gcd(scale, term.Scale));
        }

        Polynomial[] parts = [.. terms.Select(term => Expand(term.Rest * (term.Scale / scale).Numerator, Combine(term.factors, common, (own, shared) => own - shared)))];
        return Create(scale, common, Polynomial.Sum(parts), common);
    }

    // Normalises any rest. Only the suspects among the factors are tried as divisors of it.
    private static RationalFunction Create(Rational scale, Factor[] factors, Polynomial rest, Factor[] suspects)
    {
        rest = ReduceRadicals(rest);
        if (rest.IsZero || scale.IsZero)
        {
            return Zero;
        }

        Integer content = rest.Content();
        rest = Cancel(rest / content, ref factors, suspects);

        // A primitive polynomial of total degree 1 is irreducible.
        bool linear = !rest.IsConstant && !rest.HasRadical && rest.TermCount <= rest.Variables.Count + 1 && Enumerable.Range(0, rest.TermCount).All(IsLinearTerm);
        return linear ? new(scale * content, Combine(factors, [new Factor(rest, 1)]), Polynomial.One) : new(scale * content, factors, rest);

        bool IsLinearTerm(int term) => rest.Exponents(term).Count(0) + rest.Exponents(term).Count(1) == rest.Variables.Count && rest.Exponents(term).Count(1) <= 1;
    }

    private static Polynomial Cancel(Polynomial rest, ref Factor[] factors, Factor[] suspects)
    {
        (Variable? main, ulong[] image) = (null, []);
        foreach (Factor suspect in suspects)
        {
            if (suspect.Exponent > 0 || rest.IsConstant)
            {
                continue;
            }

            Variable x = suspect.Base.Variables[0];
            for (int left = -Array.Find(factors, f => f.Base.Equals(suspect.Base)).Exponent; left > 0 && rest.Contains(x); left--)
            {
                (main, image) = (x, main == x ? image : FilterImage(rest, x));
                if (!MayDivide(FilterImage(suspect.Base, x), image) || !rest.TryDivide(suspect.Base, out Polynomial? quotient))
                {
                    break;
                }

                (rest, main, factors) = (quotient, null, Combine(factors, [suspect with { Exponent = 1 }]));
            }
        }

        return rest;
    }

    private static ulong[] FilterImage(Polynomial polynomial, Variable x) => polynomial.Image(FilterField, x, v => v.Fingerprint % FilterField.Prime);

    // False only if the images prove that the division fails.
    private static bool MayDivide(ulong[] divisor, ulong[] dividend)
    {
        if (divisor[^1] == 0)
        {
            return true;
        }

        ulong[] rest = [.. dividend];
        ulong scale = FilterField.Inverse(divisor[^1]);
        for (int i = rest.Length - divisor.Length; i >= 0; i--)
        {
            ulong digit = FilterField.Multiply(rest[i + divisor.Length - 1], scale);
            for (int j = 0; j < divisor.Length; j++)
            {
                rest[i + j] = FilterField.Subtract(rest[i + j], FilterField.Multiply(digit, divisor[j]));
            }
        }

        return !rest.AsSpan().ContainsAnyExcept(0UL);
    }

    private static Polynomial Expand(Polynomial start, IEnumerable<Factor> factors)
    {
        Factor[] all = [.. factors];
        ExpansionSize.Require(all);

        // One short factor at a time keeps every product cheap.
        foreach ((Polynomial factor, int exponent) in all)
        {
            for (int i = 0; i < exponent; i++)
            {
                start *= factor;
            }
        }

        return start;
    }

    private static Factor[] Combine(Factor[] a, Factor[] b) => a.Length == 0 ? b : b.Length == 0 ? a : Combine(a, b, (x, y) => checked(x + y));

    // Merges two sorted lists, where a missing factor has exponent 0.
    private static Factor[] Combine(Factor[] a, Factor[] b, Func<int, int, int> exponent)
    {
        var merged = new List<Factor>(a.Length + b.Length);
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            int order = i == a.Length ? 1 : j == b.Length ? -1 : a[i].Base.CompareTo(b[j].Base);
            Polynomial factor = order <= 0 ? a[i].Base : b[j].Base;
            if (exponent(order <= 0 ? a[i++].Exponent : 0, order >= 0 ? b[j++].Exponent : 0) is not 0 and int power)
            {
                merged.Add(new Factor(factor, power));
            }
        }

        return [.. merged];
    }
}
