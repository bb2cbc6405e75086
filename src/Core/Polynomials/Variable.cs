using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Core.Polynomials;

/// <summary>
/// An indeterminate, known by its name. A radical is the square root of a prime or of -1: to a
/// <see cref="Polynomial"/> it is one more indeterminate, while <see cref="RationalFunction"/> applies its relation.
/// </summary>
internal sealed class Variable : IEquatable<Variable>, IComparable<Variable>
{
    private readonly int rank;

    private Variable(string name, Integer square)
    {
        (Name, Square) = (name, square);
        rank = IsRadical ? 3 : name switch { "n" => 0, "k" => 1, _ => 2 };

        // FNV-1a, so that the hash is the same in every process.
        Fingerprint = name.Aggregate(14695981039346656037UL, (hash, letter) => (hash ^ letter) * 1099511628211UL);
        Fingerprint = (Fingerprint ^ (Fingerprint >> 29)) * 0xBF58476D1CE4E5B9UL;
    }

    public static Variable ImaginaryUnit { get; } = new("I", -1);

    public string Name { get; }

    /// <summary>The square of a radical; 0 for a free variable.</summary>
    public Integer Square { get; }

    public bool IsRadical => !Square.IsZero;

    /// <summary>A fixed, random-looking number that serves as the variable's value in quick modular filters.</summary>
    public ulong Fingerprint { get; }

    public static bool operator ==(Variable? a, Variable? b) => a is null ? b is null : a.Equals(b);

    public static bool operator !=(Variable? a, Variable? b) => !(a == b);

    /// <summary>The variable of this name. <c>I</c> is the imaginary unit; <c>pi</c> is transcendental and so counts as free.</summary>
    public static Variable Named(string name) => name == "I" ? ImaginaryUnit : new(name, Integer.Zero);

    /// <summary>The positive square root of a prime.</summary>
    public static Variable Radical(Integer prime) => new($"sqrt({prime})", prime);

    public bool Equals(Variable? other) => other is not null && Fingerprint == other.Fingerprint && Name == other.Name;

    public override bool Equals(object? obj) => Equals(obj as Variable);

    public override int GetHashCode() => Fingerprint.GetHashCode();

    /// <summary>Orders n, k, the other names, then the radicals: the order of significance in monomials.</summary>
    public int CompareTo(Variable? other) => other is null ? 1 : rank != other.rank ? rank - other.rank : string.CompareOrdinal(Name, other.Name);

    public override string ToString() => Name;
}
