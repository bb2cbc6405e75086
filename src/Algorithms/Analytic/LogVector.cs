using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Analytic;

/// <summary>
/// A polynomial in log x, as the array of its coefficients of log(x)^k / k!. On x^n times such a polynomial, x d/dx acts as n + S,
/// where S moves each coefficient down one place. A jet is a polynomial in S, as the array of its coefficients.
/// </summary>
internal static class LogVector
{
    public static T[] Add<T>(T[] a, T[] b)
        where T : IField<T>
    {
        if (a.Length == 0 || b.Length == 0)
        {
            return a.Length == 0 ? b : a;
        }

        (a, b) = a.Length >= b.Length ? (a, b) : (b, a);
        T[] sum = [.. a];
        for (int k = 0; k < b.Length; k++)
        {
            sum[k] += b[k];
        }

        return sum;
    }

    /// <summary>The jet applied to the vector.</summary>
    public static T[] Apply<T>(ReadOnlySpan<T> jet, T[] vector)
        where T : IField<T>
    {
        if (jet.IsEmpty)
        {
            return [];
        }

        var result = new T[vector.Length];
        for (int k = 0; k < vector.Length; k++)
        {
            int count = Math.Min(jet.Length, vector.Length - k) - 1;
            result[k] = T.Dot(jet[0] * vector[k], jet.Slice(1, count), vector.AsSpan(k + 1, count));
        }

        return result;
    }

    /// <summary>The vector that a jet with a nonzero constant term takes to the given one.</summary>
    public static T[] Solve<T>(ReadOnlySpan<T> jet, T[] vector)
        where T : IField<T>
    {
        var result = new T[vector.Length];
        for (int k = vector.Length - 1; k >= 0; k--)
        {
            int count = Math.Min(jet.Length, vector.Length - k) - 1;
            result[k] = T.Dot(-vector[k], jet.Slice(1, count), result.AsSpan(k + 1, count)) / -jet[0];
        }

        return result;
    }

    /// <summary>The vector without the coefficients at its end that are known to be 0.</summary>
    public static T[] Trim<T>(T[] vector)
        where T : IField<T> => vector.Length == 0 || !vector[^1].IsZero ? vector : vector[..(Array.FindLastIndex(vector, c => !c.IsZero) + 1)];
}
