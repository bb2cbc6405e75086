using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>An immutable sparse polynomial over the integers, in whatever variables occur in it.</summary>
/// <remarks>
/// The form is canonical: the variables are sorted and all occur, no coefficient is zero, and the terms descend lexicographically.
/// </remarks>
internal sealed partial class Polynomial : IEquatable<Polynomial>, IComparable<Polynomial>
{
    private readonly Variable[] variables;
    private readonly int[] exponents;
    private readonly Integer[] coefficients;
    private int[]? degrees;

    private Polynomial(Variable[] variables, int[] exponents, Integer[] coefficients) =>
        (this.variables, this.exponents, this.coefficients) = (variables, exponents, coefficients);

    public static Polynomial Zero { get; } = new([], [], []);

    public static Polynomial One { get; } = new([], [], [Integer.One]);

    public IReadOnlyList<Variable> Variables => variables;

    public int TermCount => coefficients.Length;

    /// <summary>The integer coefficients, leading term first.</summary>
    public ReadOnlySpan<Integer> Coefficients => coefficients;

    public bool IsZero => coefficients.Length == 0;

    public bool IsConstant => variables.Length == 0;

    public bool IsOne => IsConstant && LeadingInteger.IsOne;

    public bool HasRadical => !IsConstant && variables[^1].IsRadical;

    /// <summary>The coefficient of the lexicographically leading term; for a constant, its value.</summary>
    public Integer LeadingInteger => IsZero ? Integer.Zero : coefficients[0];

    /// <summary>The coefficient of the monomial 1.</summary>
    public Integer ConstantTerm => IsZero || Exponents(TermCount - 1).ContainsAnyExcept(0) ? Integer.Zero : coefficients[^1];

    /// <summary>The degree in each of <see cref="Variables"/>.</summary>
    public ReadOnlySpan<int> Degrees => degrees ??= MaximalExponents(exponents, variables.Length);

    public static implicit operator Polynomial(Integer value) => value.IsZero ? Zero : new([], [], [value]);

    public static implicit operator Polynomial(long value) => (Integer)value;

    public static implicit operator Polynomial(Variable variable) => new([variable], [1], [Integer.One]);

    /// <summary>
    /// The sum of terms in any order, with repeats and zeros allowed. The variables must be sorted and distinct;
    /// <paramref name="exponents"/> holds one row for each coefficient.
    /// </summary>
    public static Polynomial FromTerms(IReadOnlyList<Variable> variables, ReadOnlySpan<int> exponents, ReadOnlySpan<Integer> coefficients)
    {
        int width = variables.Count;
        int[] rows = exponents.ToArray(), order = [.. Enumerable.Range(0, coefficients.Length)];
        Comparison<int> descending = (i, j) => CompareRows(rows.AsSpan(j * width, width), rows.AsSpan(i * width, width));
        if (order.Skip(1).Any(i => descending(i - 1, i) > 0))
        {
            Array.Sort(order, descending);
        }

        var terms = new Builder([.. variables], coefficients.Length);
        for (int i = 0; i < order.Length;)
        {
            int first = order[i];
            Integer sum = Integer.Zero;
            for (; i < order.Length && descending(first, order[i]) == 0; i++)
            {
                sum += coefficients[order[i]];
            }

            terms.Add(rows.AsSpan(first * width, width), sum);
        }

        return terms.Build();
    }

    /// <summary>The polynomial in one variable with these coefficients, from the constant term up.</summary>
    public static Polynomial FromDense(Variable variable, ReadOnlySpan<Integer> coefficients)
    {
        var terms = new Builder([variable], coefficients.Length);
        for (int i = coefficients.Length - 1; i >= 0; i--)
        {
            terms.Add([i], coefficients[i]);
        }

        return terms.Build();
    }

    /// <summary>The sorted union of the variables of two polynomials.</summary>
    public static Variable[] CommonVariables(Polynomial a, Polynomial b)
    {
        if (b.variables.Length > a.variables.Length)
        {
            (a, b) = (b, a);
        }

        foreach (Variable variable in b.variables)
        {
            if (!a.Contains(variable))
            {
                return [.. a.variables.Union(b.variables).Order()];
            }
        }

        return a.variables;
    }

    /// <summary>The exponents of one term, in the order of <see cref="Variables"/>.</summary>
    public ReadOnlySpan<int> Exponents(int term) => exponents.AsSpan(term * variables.Length, variables.Length);

    /// <summary>All exponent rows, widened to a sorted superset of the variables.</summary>
    public ReadOnlySpan<int> ExponentsIn(IReadOnlyList<Variable> superset)
    {
        if (superset.Count == variables.Length)
        {
            return exponents;
        }

        int[] rows = new int[TermCount * superset.Count];
        for (int own = 0, column = 0; own < variables.Length; own++, column++)
        {
            while (superset[column] != variables[own])
            {
                column++;
            }

            for (int term = 0; term < TermCount; term++)
            {
                rows[(term * superset.Count) + column] = exponents[(term * variables.Length) + own];
            }
        }

        return rows;
    }

    public bool Contains(Variable variable) => IndexOf(variable) >= 0;

    /// <summary>The degree in one variable; -1 for the zero polynomial.</summary>
    public int Degree(Variable variable) => IsZero ? -1 : IndexOf(variable) is >= 0 and int index ? Degrees[index] : 0;

    /// <summary>The coefficients from the constant term up, of a polynomial in at most one variable.</summary>
    public Integer[] ToDense()
    {
        if (variables.Length != 1)
        {
            return IsConstant ? [.. coefficients] : throw new InvalidOperationException("The polynomial has several variables.");
        }

        var dense = new Integer[exponents[0] + 1];
        for (int i = 0; i < TermCount; i++)
        {
            dense[exponents[i]] = coefficients[i];
        }

        return dense;
    }

    /// <summary>The gcd of the coefficients, signed so that the quotient has a positive leading term.</summary>
    public Integer Content()
    {
        Integer content = Integer.Zero;
        for (int i = 0; i < TermCount && !content.IsOne; i++)
        {
            content = Integer.Gcd(content, coefficients[i]);
        }

        return content * LeadingInteger.Sign;
    }

    /// <summary>The polynomial over its <see cref="Content"/>.</summary>
    public Polynomial PrimitivePart() => IsZero ? this : this / Content();

    public bool Equals(Polynomial? other) => other is not null && CompareTo(other) == 0;

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => IsZero ? 0 : HashCode.Combine(TermCount, coefficients[0], coefficients[^1], coefficients[TermCount / 2], IsConstant ? null : variables[^1]);

    /// <summary>A total order that puts simpler polynomials first.</summary>
    public int CompareTo(Polynomial? other)
    {
        if (other is null || ReferenceEquals(this, other))
        {
            return other is null ? 1 : 0;
        }

        int order = variables.Length - other.variables.Length;
        for (int i = 0; order == 0 && i < variables.Length; i++)
        {
            order = variables[i].CompareTo(other.variables[i]);
        }

        order = order != 0 ? order : CompareRows(exponents, other.exponents);
        order = order != 0 ? order : TermCount - other.TermCount;
        for (int i = 0; order == 0 && i < TermCount; i++)
        {
            order = coefficients[i].CompareTo(other.coefficients[i]);
        }

        return order;
    }

    /// <summary>A form for diagnostics and keys. Output for users goes through the expression printer.</summary>
    public override string ToString() => IsZero ? "0" : string.Join('+', Enumerable.Range(0, TermCount).Select(
        term => coefficients[term] + string.Concat(variables.Select((v, i) => Exponents(term)[i] == 0 ? "" : $"*{v}^{Exponents(term)[i]}"))));

    private static int CompareRows(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        for (int i = 0; i < a.Length && i < b.Length; i++)
        {
            if (a[i] != b[i])
            {
                return a[i] - b[i];
            }
        }

        return a.Length - b.Length;
    }

    private static int[] MaximalExponents(ReadOnlySpan<int> rows, int width)
    {
        int[] most = new int[width];
        for (int row = 0; row < rows.Length; row += width)
        {
            for (int i = 0; i < width; i++)
            {
                most[i] = Math.Max(most[i], rows[row + i]);
            }
        }

        return most;
    }

    private int IndexOf(Variable variable)
    {
        int index = variables.Length - 1;
        while (index >= 0 && !variables[index].Equals(variable))
        {
            index--;
        }

        return index;
    }

    /// <summary>Collects terms in descending order, and drops zeros and the variables that do not occur.</summary>
    private struct Builder(Variable[] variables, int capacity)
    {
        private int[] rows = new int[capacity * variables.Length];
        private Integer[] values = new Integer[capacity];
        private int count;

        public void Add(ReadOnlySpan<int> row, Integer value)
        {
            if (value.IsZero)
            {
                return;
            }

            if (count == values.Length)
            {
                Array.Resize(ref values, (2 * count) + 4);
                Array.Resize(ref rows, values.Length * variables.Length);
            }

            row.CopyTo(rows.AsSpan(count * variables.Length));
            values[count++] = value;
        }

        public Polynomial Build()
        {
            int width = variables.Length;
            Array.Resize(ref values, count);
            Array.Resize(ref rows, count * width);
            int[] most = MaximalExponents(rows, width);
            if (!most.Contains(0))
            {
                return new Polynomial(variables, rows, values) { degrees = most };
            }

            Variable[] used = [.. variables.Where((_, i) => most[i] > 0)];
            int[] narrow = new int[count * used.Length];
            for (int from = 0, to = 0; to < narrow.Length; from++)
            {
                if (most[from % width] > 0)
                {
                    narrow[to++] = rows[from];
                }
            }

            return new Polynomial(used, narrow, values);
        }
    }
}
