using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <content>The polynomial seen in one of its variables: coefficients, substitution and evaluation.</content>
internal sealed partial class Polynomial
{
    /// <summary>The sum of coefficients[i] x^i.</summary>
    public static Polynomial FromCoefficients(Variable x, ReadOnlySpan<Polynomial> coefficients)
    {
        var terms = new Polynomial[coefficients.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = i == 0 || coefficients[i].IsZero ? coefficients[i] : coefficients[i] * new Polynomial([x], [i], [Integer.One]);
        }

        return Sum(terms);
    }

    /// <summary>The coefficients of 1, x, x^2, ...; none for the zero polynomial.</summary>
    public Polynomial[] CoefficientsIn(Variable x)
    {
        int index = IndexOf(x);
        if (index < 0)
        {
            return IsZero ? [] : [this];
        }

        Variable[] others = [.. variables[..index], .. variables[(index + 1)..]];
        var parts = new Builder[Degrees[index] + 1];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = new Builder(others, 1);
        }

        Span<int> rest = new int[others.Length];
        for (int term = 0; term < TermCount; term++)
        {
            ReadOnlySpan<int> row = Exponents(term);
            row[..index].CopyTo(rest);
            row[(index + 1)..].CopyTo(rest[index..]);
            parts[row[index]].Add(rest, coefficients[term]);
        }

        return Array.ConvertAll(parts, part => part.Build());
    }

    public Polynomial LeadingCoefficient(Variable x) => IsZero ? Zero : CoefficientsIn(x)[^1];

    public Polynomial Derivative(Variable x) => FromCoefficients(x, [.. CoefficientsIn(x).Skip(1).Select((c, i) => c * (i + 1))]);

    public Polynomial Substitute(Variable x, Polynomial value)
    {
        if (!Contains(x))
        {
            return this;
        }

        Polynomial[] parts = CoefficientsIn(x);
        Polynomial result = parts[^1];
        for (int i = parts.Length - 2; i >= 0; i--)
        {
            result = (result * value) + parts[i];
        }

        return result;
    }

    /// <summary>The polynomial at x + offset.</summary>
    public Polynomial Shift(Variable x, Integer offset)
    {
        if (offset.IsZero || !Contains(x))
        {
            return this;
        }

        if (variables.Length > 1)
        {
            return Substitute(x, (Polynomial)x + offset);
        }

        Integer[] dense = ToDense();
        for (int i = 0; i < dense.Length; i++)
        {
            Computation.ThrowIfCancelled();
            for (int j = dense.Length - 2; j >= i; j--)
            {
                dense[j] += dense[j + 1] * offset;
            }
        }

        return FromDense(x, dense);
    }

    /// <summary>The value in any field, by Horner's rule.</summary>
    public T Evaluate<T>(Func<Variable, T> valueOf)
        where T : IField<T> => IsZero ? T.Zero : Horner([.. variables.Select(valueOf)], 0, 0, TermCount);

    /// <summary>The coefficients of 1, x, x^2, ... modulo a prime, with residues put for the other variables.</summary>
    public ulong[] Image(PrimeField field, Variable x, Func<Variable, ulong> valueOf)
    {
        int index = IndexOf(x);
        ulong[] image = new ulong[Degree(x) + 1];
        ulong[][] powers = new ulong[variables.Length][];
        for (int i = 0; i < powers.Length; i++)
        {
            ulong value = i == index ? 1 : valueOf(variables[i]);
            powers[i] = new ulong[Degrees[i] + 1];
            for (int e = 0; e < powers[i].Length; e++)
            {
                powers[i][e] = e == 0 ? 1 : field.Multiply(powers[i][e - 1], value);
            }
        }

        for (int term = 0; term < TermCount; term++)
        {
            ReadOnlySpan<int> row = Exponents(term);
            ulong value = field.Reduce(coefficients[term]);
            for (int i = 0; i < row.Length; i++)
            {
                value = i == index || row[i] == 0 ? value : field.Multiply(value, powers[i][row[i]]);
            }

            ref ulong sum = ref image[index < 0 ? 0 : row[index]];
            sum = field.Add(sum, value);
        }

        return image;
    }

    /// <summary>The value modulo a prime.</summary>
    public ulong Evaluate(PrimeField field, Func<Variable, ulong> valueOf)
    {
        if (IsConstant)
        {
            return field.Reduce(LeadingInteger);
        }

        ulong[] image = Image(field, variables[0], valueOf);
        ulong x = valueOf(variables[0]), value = 0;
        for (int i = image.Length - 1; i >= 0; i--)
        {
            value = field.Add(field.Multiply(value, x), image[i]);
        }

        return value;
    }

    // The terms from start to end agree in the variables before this column.
    private T Horner<T>(T[] values, int column, int start, int end)
        where T : IField<T>
    {
        if (column == variables.Length)
        {
            return T.From(coefficients[start]);
        }

        T result = T.Zero;
        int previous = Exponents(start)[column];
        while (start < end)
        {
            int exponent = Exponents(start)[column], stop = start;
            while (stop < end && Exponents(stop)[column] == exponent)
            {
                stop++;
            }

            T part = Horner(values, column + 1, start, stop);
            result = previous == exponent ? part : T.Dot(part, [result], [Field.Power(values[column], previous - exponent)]);
            (previous, start) = (exponent, stop);
        }

        return previous == 0 ? result : result * Field.Power(values[column], previous);
    }
}
