using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>Greatest common divisors over the integers, with a positive leading term. Radicals count as free variables.</summary>
internal static class PolynomialGcd
{
    // The heuristic gcd is tried if its integers have about this many bits at most; their gcd takes quadratic time.
    private const int HeuristicBits = 1 << 12;

    private static readonly ModularPolynomials Filter = new(PrimeField.Largest);

    /// <summary>The gcd, integer content included; 0 for two zeros.</summary>
    public static Polynomial Of(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
        {
            return (a + b) * (a + b).LeadingInteger.Sign;
        }

        if (a.IsOne || b.IsOne)
        {
            return Polynomial.One;
        }

        (Integer first, Integer second) = (a.Content(), b.Content());
        if (a.IsConstant || b.IsConstant)
        {
            return Integer.Gcd(first, second);
        }

        (Polynomial left, Polynomial right) = (a.MonomialContent(), b.MonomialContent());
        Polynomial monomial = left.IsOne || right.IsOne ? Polynomial.One : (left + right).MonomialContent();
        return OfPrimitive(a / first / left, b / second / right) * monomial * Integer.Gcd(first, second);
    }

    public static Polynomial Of(IEnumerable<Polynomial> polynomials)
    {
        // The gcd of the shortest is cheap and usually divides the others.
        Polynomial gcd = Polynomial.Zero;
        foreach (Polynomial next in polynomials.Where(p => !p.IsZero).OrderBy(p => p.TermCount).ThenBy(p => p.Variables.Count))
        {
            if ((gcd = Of(gcd, next)).IsOne)
            {
                break;
            }
        }

        return gcd;
    }

    /// <summary>The gcd of the coefficients of the powers of x.</summary>
    public static Polynomial Content(Polynomial polynomial, Variable x) => Of(polynomial.CoefficientsIn(x));

    /// <summary>A nonzero polynomial over its content in x, with a positive leading term.</summary>
    public static Polynomial PrimitivePart(Polynomial polynomial, Variable x) => (polynomial / Content(polynomial, x)).PrimitivePart();

    /// <summary>
    /// The primitive part of a nonzero polynomial as a product of square-free, coprime, primitive polynomials
    /// to distinct powers, ascending (Yun, 1976).
    /// </summary>
    public static Factor[] SquareFree(Polynomial polynomial)
    {
        var parts = new SortedDictionary<int, Polynomial>();
        for (polynomial = polynomial.PrimitivePart(); !polynomial.IsConstant;)
        {
            Variable x = polynomial.Variables[0];
            Polynomial content = Content(polynomial, x), rest = polynomial / content, derivative = rest.Derivative(x), common = Of(rest, derivative);
            for (int exponent = 1; !(rest /= common).IsConstant; exponent++)
            {
                Computation.ThrowIfCancelled();
                derivative = (derivative / common) - rest.Derivative(x);
                if (!(common = Of(rest, derivative)).IsConstant)
                {
                    parts[exponent] = parts.GetValueOrDefault(exponent, Polynomial.One) * common;
                }
            }

            polynomial = content;
        }

        return [.. parts.Select(part => new Factor(part.Value, part.Key))];
    }

    private static Polynomial OfPrimitive(Polynomial a, Polynomial b)
    {
        if (a.IsConstant || b.IsConstant || a.Equals(b))
        {
            return b.IsConstant ? b : a;
        }

        Variable[] shared = [.. a.Variables.Where(b.Contains)];
        int[] degrees = [.. shared.Select(x => DegreeBound(a, b, x))];
        if (!degrees.AsSpan().ContainsAnyExcept(0))
        {
            return Polynomial.One;
        }

        Variable[] present = [.. shared.Where((_, i) => degrees[i] > 0)];
        foreach ((Polynomial part, Polynomial whole) in (ReadOnlySpan<(Polynomial, Polynomial)>)[(a, b), (b, a)])
        {
            if (part.Degrees.SequenceEqual(degrees) && whole.TryDivide(part, out _))
            {
                return part;
            }
        }

        if (Polynomial.CommonVariables(a, b).Except(present).FirstOrDefault() is { } absent)
        {
            return Of([.. a.CoefficientsIn(absent), .. b.CoefficientsIn(absent)]);
        }

        double bits = Math.Max(IntegerPolynomials.Height(a.Coefficients), IntegerPolynomials.Height(b.Coefficients)) + 8;
        bits = shared.Aggregate(bits, (size, x) => size * (Math.Max(a.Degree(x), b.Degree(x)) + 1));
        return FlintPolynomials.Gcd(a, b) ?? (bits <= HeuristicBits ? Heuristic(a, b) : null) ?? ModularGcd.Of(a, b);
    }

    // The gcd keeps its degree in any image in which one of the two keeps its own.
    private static int DegreeBound(Polynomial a, Polynomial b, Variable x)
    {
        ulong[] first = a.Image(Filter.Field, x, ValueOf), second = b.Image(Filter.Field, x, ValueOf);
        return first[^1] == 0 || second[^1] == 0 ? Math.Min(first.Length, second.Length) - 1 : Filter.Gcd(first, second).Length - 1;

        static ulong ValueOf(Variable v) => v.Fingerprint % Filter.Field.Prime;
    }

    // Char, Geddes and Gonnet (1989): at a point above twice the height plus 2, a common divisor read off the digits is the greatest.
    private static Polynomial? Heuristic(Polynomial a, Polynomial b)
    {
        Integer content = Integer.Gcd(a.Content(), b.Content());
        if (a.IsConstant || b.IsConstant)
        {
            return content;
        }

        (a, b) = (a.PrimitivePart(), b.PrimitivePart());
        Variable x = a.Variables[0];
        long bits = Math.Max(IntegerPolynomials.Height(a.Coefficients), IntegerPolynomials.Height(b.Coefficients)) + 8;
        if (Heuristic(a.Substitute(x, Integer.One << bits), b.Substitute(x, Integer.One << bits)) is not { } image)
        {
            return null;
        }

        Polynomial[] terms = new Polynomial[image.TermCount];
        for (int i = 0; i < terms.Length; i++)
        {
            Polynomial monomial = Polynomial.FromTerms(image.Variables, image.Exponents(i), [1]);
            terms[i] = Polynomial.FromDense(x, IntegerPolynomials.Unpack(image.Coefficients[i], bits)) * monomial;
        }

        Polynomial candidate = Polynomial.Sum(terms).PrimitivePart();
        return a.TryDivide(candidate, out _) && b.TryDivide(candidate, out _) ? candidate * content : null;
    }
}
