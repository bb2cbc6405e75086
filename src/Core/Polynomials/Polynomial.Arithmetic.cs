using System.Diagnostics.CodeAnalysis;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <content>Ring operations and exact division.</content>
internal sealed partial class Polynomial
{
    public static Polynomial operator -(Polynomial a) => a * -Integer.One;

    public static Polynomial operator +(Polynomial a, Polynomial b) => a.IsZero ? b : b.IsZero ? a : Merge(a, b, negate: false);

    public static Polynomial operator -(Polynomial a, Polynomial b) => b.IsZero ? a : Merge(a, b, negate: true);

    public static Polynomial operator *(Polynomial a, Integer scale) => scale.IsZero ? Zero : scale.IsOne ? a : a.Map(c => c * scale);

    public static Polynomial operator *(Polynomial a, long scale) => a * (Integer)scale;

    /// <summary>The quotient by an integer that divides every coefficient.</summary>
    public static Polynomial operator /(Polynomial a, Integer divisor) => divisor.IsOne ? a : a.Map(c => c / divisor);

    /// <summary>The quotient by a polynomial that is known to divide.</summary>
    public static Polynomial operator /(Polynomial a, Polynomial divisor) =>
        a.TryDivide(divisor, out Polynomial? quotient) ? quotient : throw new ArithmeticException("The division is not exact.");

    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        if (a.IsConstant || b.IsConstant)
        {
            return a.IsConstant ? b * a.LeadingInteger : a * b.LeadingInteger;
        }

        Variable[] variables = CommonVariables(a, b);
        var box = new MonomialBox([.. variables.Select(v => a.Degree(v) + b.Degree(v))]);
        if (a.TermCount == 1 || b.TermCount == 1)
        {
            (Polynomial monomial, Polynomial other) = a.TermCount == 1 ? (a, b) : (b, a);
            int[] rows = other.ExponentsIn(variables).ToArray();
            ReadOnlySpan<int> step = monomial.ExponentsIn(variables);
            for (int i = 0; i < rows.Length; i++)
            {
                rows[i] += step[i % step.Length];
            }

            return new Polynomial(variables, rows, other.coefficients) * monomial.LeadingInteger;
        }

        if (!box.Fits)
        {
            Polynomial[] left = a.CoefficientsIn(variables[0]), right = b.CoefficientsIn(variables[0]);
            Polynomial[] product = [.. Enumerable.Repeat(Zero, left.Length + right.Length - 1)];
            for (int i = 0; i < left.Length; i++)
            {
                for (int j = 0; j < right.Length; j++)
                {
                    product[i + j] += left[i] * right[j];
                }
            }

            return FromCoefficients(variables[0], product);
        }

        long[] x = box.Pack(a.ExponentsIn(variables)), y = box.Pack(b.ExponentsIn(variables));
        long pairs = (long)x.Length * y.Length, span = x[0] + y[0] - x[^1] - y[^1] + 1;
        if (span <= Math.Min(pairs / PairsPerPlace, 1 << 22)
            && IntegerPolynomials.MultiplyPacked(Spread(x, a.coefficients), Spread(y, b.coefficients)) is { } packed)
        {
            return Gather(variables, box, packed, x[^1] + y[^1]);
        }

        if (Math.Min(x.Length, y.Length) > 2 && FlintPolynomials.Multiply(a, b) is { } native)
        {
            return native;
        }

        (long first, long second) = (IntegerPolynomials.Height(a.coefficients), IntegerPolynomials.Height(b.coefficients));
        (Terms shorter, Terms longer) = x.Length <= y.Length ? (new Terms(x, a.coefficients), new Terms(y, b.coefficients)) : (new(y, b.coefficients), new(x, a.coefficients));
        return first < 64 && second < 64 && first + second + int.Log2(shorter.Keys.Length) < 126
            ? Multiply<WideSum>(variables, box, shorter, longer)
            : Multiply<ExactSum>(variables, box, shorter, longer);
    }

    /// <summary>The sum of many polynomials, added in a balanced tree.</summary>
    public static Polynomial Sum(ReadOnlySpan<Polynomial> terms) =>
        terms.Length <= 1 ? (terms.IsEmpty ? Zero : terms[0]) : Sum(terms[..(terms.Length / 2)]) + Sum(terms[(terms.Length / 2)..]);

    public Polynomial Power(int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        if (exponent <= 1)
        {
            return exponent == 0 ? One : this;
        }

        if (TermCount > 1)
        {
            ExpansionSize.Require([new(this, exponent)]);
        }

        // In several variables, repeated multiplication by the short base beats squaring.
        if (TermCount <= 1 || variables.Length == 1)
        {
            return Power(exponent / 2) is var half && exponent % 2 == 0 ? half * half : half * half * this;
        }

        Polynomial result = this;
        for (int i = 1; i < exponent; i++)
        {
            result *= this;
        }

        return result;
    }

    /// <summary>Divides over the integers, if that is possible.</summary>
    public bool TryDivide(Polynomial divisor, [NotNullWhen(true)] out Polynomial? quotient)
    {
        if (divisor.IsZero)
        {
            throw new DivideByZeroException();
        }

        quotient = IsZero || divisor.IsOne ? this : divisor.variables.Any(v => divisor.Degree(v) > Degree(v)) ? null : DivideByTerms(divisor);
        return quotient is not null;
    }

    private static void Watch(long work, int terms)
    {
        if (work > 1 << 12)
        {
            Computation.ThrowIfCancelled();
            Limits.Require(Limit.Terms, terms, "the number of terms of a polynomial");
        }
    }

    private static Polynomial Merge(Polynomial a, Polynomial b, bool negate)
    {
        Variable[] variables = CommonVariables(a, b);
        ReadOnlySpan<int> x = a.ExponentsIn(variables), y = b.ExponentsIn(variables);
        int width = variables.Length, i = 0, j = 0;
        var terms = new Builder(variables, a.TermCount + b.TermCount);
        while (i < a.TermCount || j < b.TermCount)
        {
            int order = i == a.TermCount ? -1 : j == b.TermCount ? 1 : CompareRows(x.Slice(i * width, width), y.Slice(j * width, width));
            ReadOnlySpan<int> row = order >= 0 ? x.Slice(i * width, width) : y.Slice(j * width, width);
            Integer left = order >= 0 ? a.coefficients[i++] : Integer.Zero, right = order <= 0 ? b.coefficients[j++] : Integer.Zero;
            terms.Add(row, negate ? left - right : left + right);
        }

        return terms.Build();
    }

    private Polynomial Map(Converter<Integer, Integer> change) => new(variables, exponents, Array.ConvertAll(coefficients, change)) { degrees = degrees };

    // Johnson's division: a heap merges the products quotient[i] * divisor[j] in descending order.
    private Polynomial? DivideByTerms(Polynomial divisor)
    {
        var box = new MonomialBox(Degrees.ToArray());
        if (!box.Fits)
        {
            return DivideByCoefficients(divisor);
        }

        long[] x = box.Pack(exponents, TermCount), y = box.Pack(divisor.ExponentsIn(variables), divisor.TermCount);
        if (x[0] - x[^1] < Math.Min(16L * x.Length, 1 << 22) && y[0] - y[^1] <= x[0] - x[^1])
        {
            return DivideDensely(divisor, box, x, y);
        }

        if (y.Length > 2 && FlintPolynomials.Divide(this, divisor) is { } native)
        {
            return native.IsZero ? null : native;
        }

        int[] lead = divisor.ExponentsIn(variables)[..variables.Length].ToArray(), row = new int[variables.Length];
        int[] room = [.. variables.Select(v => Degree(v) - divisor.Degree(v))];
        var found = new List<(long Key, Integer Value)>();
        var heap = new PriorityQueue<(int Quotient, int Divisor), long>();
        var terms = new Builder(variables, 4);
        for (int next = 0; next < x.Length || heap.Count > 0;)
        {
            long key = Math.Max(next < x.Length ? x[next] : -1, heap.TryPeek(out _, out long negated) ? -negated : -1);
            Integer sum = next < x.Length && x[next] == key ? coefficients[next++] : Integer.Zero;
            while (heap.TryPeek(out (int Quotient, int Divisor) pair, out negated) && -negated == key)
            {
                heap.Dequeue();
                sum -= found[pair.Quotient].Value * divisor.coefficients[pair.Divisor];
                Push(pair.Quotient, pair.Divisor + 1);
            }

            if (sum.IsZero)
            {
                continue;
            }

            box.Unpack(key, row);
            for (int i = 0; i < row.Length; i++)
            {
                if ((uint)(row[i] -= lead[i]) > room[i])
                {
                    return null;
                }
            }

            (Integer value, Integer remainder) = Integer.DivRem(sum, divisor.LeadingInteger);
            if (!remainder.IsZero)
            {
                return null;
            }

            Watch((long)x.Length * y.Length, found.Count);
            terms.Add(row, value);
            found.Add((key - y[0], value));
            Push(found.Count - 1, 1);
        }

        return terms.Build();

        void Push(int i, int j)
        {
            if (j < y.Length)
            {
                heap.Enqueue((i, j), -(found[i].Key + y[j]));
            }
        }
    }

    private Polynomial? DivideByCoefficients(Polynomial divisor)
    {
        Polynomial[] rest = CoefficientsIn(variables[0]), by = divisor.CoefficientsIn(variables[0]);
        var quotient = new Polynomial[rest.Length - by.Length + 1];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            if (!rest[i + by.Length - 1].TryDivide(by[^1], out Polynomial? digit))
            {
                return null;
            }

            quotient[i] = digit;
            for (int j = 0; j < by.Length - 1; j++)
            {
                rest[i + j] -= digit * by[j];
            }
        }

        return rest.Take(by.Length - 1).All(c => c.IsZero) ? FromCoefficients(variables[0], quotient) : null;
    }
}
