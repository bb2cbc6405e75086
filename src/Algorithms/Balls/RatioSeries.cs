using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>A stretch of a series whose terms have the ratios P/Q: the terms add up to T/Q times the first, and the next one is P/Q times the first.</summary>
internal readonly record struct Stretch<TValue>(TValue P, TValue Q, TValue T)
    where TValue : IField<TValue>
{
    public Stretch<TValue> Then(Stretch<TValue> later) => new(P * later.P, Q * later.Q, (T * later.Q) + (P * later.T));
}

/// <summary>
/// Binary splitting for series given by the ratio of their terms (Haible and Papanikolaou, "Fast multiprecision evaluation of series
/// of rational numbers", 1998). Short stretches are exact, and those longer than the precision are rounded.
/// </summary>
internal static class RatioSeries
{
    // Shorter series are not worth a second thread.
    private const long ParallelWork = 1 << 22;

    /// <summary>With t(0) = 1 and t(k+1)/t(k) = P/Q, the sum of the first count terms, each times its weight if there is one, and the next t.</summary>
    public static (ComplexBall Sum, ComplexBall Next) Sum(Func<long, (ComplexBall P, ComplexBall Q)> ratio,
        long count, int bits, Func<long, ComplexBall>? weight = null) =>
        Finish(count, bits, (from, to) => Split(from, to, k =>
        {
            (ComplexBall p, ComplexBall q) = ratio(k);
            return Single((p.WithPrecision(bits), q.WithPrecision(bits)), weight, k);
        }));

    /// <summary>The same for algebraic integers, which are multiplied exactly while that is cheaper.</summary>
    public static (ComplexBall Sum, ComplexBall Next) SumExact(
        Func<long, (AlgebraicNumber P, AlgebraicNumber Q)> ratio, long count, int bits, Func<long, AlgebraicNumber>? weight = null)
    {
        (AlgebraicNumber p, AlgebraicNumber q) = ratio(count / 2);
        long length = 1 + (bits / (1 + p.Numerators.ToArray().Concat(q.Numerators.ToArray()).Max(c => c.BitLength)));
        return Finish((count + length - 1) / length, bits, (from, to) => Split(from, to, block =>
        {
            Stretch<AlgebraicNumber> exact = Split(block * length, Math.Min(count, (block + 1) * length), k => Single(ratio(k), weight, k));
            return new Stretch<ComplexBall>(exact.P.Approximate(bits), exact.Q.Approximate(bits), exact.T.Approximate(bits));
        }));
    }

    /// <summary>The stretch made of the given steps, from the first up to one before the last.</summary>
    public static Stretch<T> Split<T>(long from, long to, Func<long, Stretch<T>> step)
        where T : IField<T>
    {
        if (to - from <= 1)
        {
            return to > from ? step(from) : new(T.One, T.One, T.Zero);
        }

        if (to - from >= 8)
        {
            Computation.ThrowIfCancelled();
        }

        long middle = from + ((to - from) / 2);
        return Split(from, middle, step).Then(Split(middle, to, step));
    }

    /// <summary>The stretch of the one term with index k.</summary>
    public static Stretch<T> Single<T>((T P, T Q) ratio, Func<long, T>? weight, long k)
        where T : IField<T> => new(ratio.P, ratio.Q, weight is null ? ratio.Q : ratio.Q * weight(k));

    private static (ComplexBall Sum, ComplexBall Next) Finish(long count, int bits, Func<long, long, Stretch<ComplexBall>> split)
    {
        var parts = new Stretch<ComplexBall>[count * bits < ParallelWork ? 1 : 2];
        Computation.For(parts.Length, i => parts[i] = split(count * i / parts.Length, count * (i + 1) / parts.Length));
        Stretch<ComplexBall> all = parts.Aggregate((earlier, later) => earlier.Then(later));
        return (all.T / all.Q, all.P / all.Q);
    }
}
