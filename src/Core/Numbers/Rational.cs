namespace HighPerfCT.Core.Numbers;

/// <summary>A fraction in lowest terms with a positive denominator. The default is 0.</summary>
internal readonly struct Rational : IField<Rational>, IEquatable<Rational>, IComparable<Rational>
{
    // 0 stands for 1, so that the default value is a valid zero.
    private readonly Integer denominator;

    public Rational(Integer numerator, Integer denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        Integer common = Integer.Gcd(numerator, denominator) * denominator.Sign;
        (Numerator, this.denominator) = (numerator / common, denominator / common);
    }

    private Rational((Integer Numerator, Integer Denominator) reduced) => (Numerator, denominator) = reduced;

    public static Rational Zero => default;

    public static Rational One => 1;

    public Integer Numerator { get; }

    public Integer Denominator => denominator.IsZero ? Integer.One : denominator;

    public int Sign => Numerator.Sign;

    public bool IsZero => Numerator.IsZero;

    public bool IsOne => Numerator.IsOne && IsInteger;

    public bool IsInteger => Denominator.IsOne;

    public static implicit operator Rational(Integer value) => new((value, Integer.One));

    public static implicit operator Rational(long value) => (Integer)value;

    public static Rational operator -(Rational a) => new((-a.Numerator, a.denominator));

    public static Rational operator +(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (a.IsInteger && b.IsInteger)
        {
            return a.Numerator + b.Numerator;
        }

        // Henrici: only the gcd of the denominators can cancel.
        Integer common = Integer.Gcd(a.Denominator, b.Denominator), rest = a.Denominator / common;
        Integer sum = (a.Numerator * (b.Denominator / common)) + (b.Numerator * rest), cancelled = Integer.Gcd(sum, common);
        return sum.IsZero ? default : new((sum / cancelled, rest * (b.Denominator / cancelled)));
    }

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return default;
        }

        if (a.IsInteger && b.IsInteger)
        {
            return a.Numerator * b.Numerator;
        }

        Integer first = Integer.Gcd(a.Numerator, b.Denominator), second = Integer.Gcd(b.Numerator, a.Denominator);
        return new((a.Numerator / first * (b.Numerator / second), a.Denominator / second * (b.Denominator / first)));
    }

    public static Rational operator /(Rational a, Rational b) => a * b.Inverse();

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public static Rational From(Integer value) => value;

    public static Rational Dot(Rational seed, ReadOnlySpan<Rational> a, ReadOnlySpan<Rational> b)
    {
        // The denominators share most of their factors, which makes their gcds cheap; the costly gcd comes once, last.
        (Integer top, Integer bottom) = (seed.Numerator, seed.Denominator);
        for (int i = 0; i < a.Length; i++)
        {
            if (!a[i].IsZero && !b[i].IsZero)
            {
                Integer next = a[i].Denominator * b[i].Denominator, common = Integer.Gcd(bottom, next), scale = next / common;
                (top, bottom) = ((top * scale) + (a[i].Numerator * b[i].Numerator * (bottom / common)), bottom * scale);
            }
        }

        return new Rational(top, bottom);
    }

    /// <summary>The largest positive rational of which both are integer multiples; 0 for two zeros.</summary>
    public static Rational Gcd(Rational a, Rational b) => new((Integer.Gcd(a.Numerator, b.Numerator), Integer.Lcm(a.Denominator, b.Denominator)));

    public static Rational Power(Rational a, long exponent) =>
        exponent < 0 ? Power(a.Inverse(), checked(-exponent)) : new((Integer.Power(a.Numerator, exponent), Integer.Power(a.Denominator, exponent)));

    public Rational Inverse() => IsZero ? throw new DivideByZeroException() : new((Denominator * Sign, Numerator.Abs()));

    public Rational Abs() => Sign < 0 ? -this : this;

    public Integer Floor() => Integer.FloorDivide(Numerator, Denominator);

    public Integer Ceiling() => -(-this).Floor();

    /// <summary>An approximation, for estimates.</summary>
    public double ToDouble()
    {
        long excess = Numerator.BitLength - Denominator.BitLength - 62;
        return Math.ScaleB(((Numerator >> excess) / Denominator).ToDouble(), (int)Math.Clamp(excess, -2000, 2000));
    }

    public bool Equals(Rational other) => Numerator == other.Numerator && Denominator == other.Denominator;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => (Numerator.GetHashCode() * 31) + Denominator.GetHashCode();

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() => IsInteger ? Numerator.ToString() : $"{Numerator}/{Denominator}";
}
