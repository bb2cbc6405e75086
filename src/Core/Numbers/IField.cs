namespace HighPerfCT.Core.Numbers;

/// <summary>An element of a field of characteristic zero, or of an image of one. Values are immutable.</summary>
internal interface IField<TSelf>
    where TSelf : IField<TSelf>
{
    static abstract TSelf Zero { get; }

    static abstract TSelf One { get; }

    bool IsZero { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf From(Integer value);

    /// <summary>seed + the sum of a[i] b[i]. A field overrides this to normalise once instead of after every term.</summary>
    static virtual TSelf Dot(TSelf seed, ReadOnlySpan<TSelf> a, ReadOnlySpan<TSelf> b)
    {
        for (int i = 0; i < a.Length; i++)
        {
            seed += a[i] * b[i];
        }

        return seed;
    }

    /// <summary>A nonzero factor to take out of the values, so that linear work on them meets no denominators; null where that saves nothing.</summary>
    static virtual (TSelf Factor, TSelf Inverse)? Content(ReadOnlySpan<TSelf> values) => null;

    /// <exception cref="DivideByZeroException">The value is zero.</exception>
    TSelf Inverse();
}

/// <summary>Operations that every field has.</summary>
internal static class Field
{
    public static T Power<T>(T value, long exponent)
        where T : IField<T>
    {
        if (exponent <= 1)
        {
            return exponent == 1 ? value : exponent == 0 ? T.One : Power(value.Inverse(), checked(-exponent));
        }

        T half = Power(value, exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * value;
    }
}
