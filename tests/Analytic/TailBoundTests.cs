using CsCheck;
using HighPerfCT.Algorithms.Analytic;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Analytic;

public sealed class TailBoundTests
{
    private const int Bits = 400;

    private static readonly Gen<ComplexBall> Numbers =
        Gen.Select(Gen.Int[-24, 24], Gen.Int[-24, 24], Gen.Bool).Select((re, im, real) => new ComplexBall(re, real ? 0 : im).WithPrecision(Bits) >> 2);

    // The claim holds for any last terms, so they are random too. It is tested at the first index where it is made, where it is closest to failing.
    [Fact]
    public void TheBoundExceedsTheTermsThatFollow() =>
        Gen.Select(Numbers.Array[1, 3], Numbers.Array[12], Numbers.Array[9], Gen.Int[1, 3], Gen.Int[1, 3]).Holds(60, sample =>
        {
            (ComplexBall[] roots, ComplexBall[] lower, ComplexBall[] start, int depth, int logs) = sample;
            DensePolynomial<ComplexBall> leading = lower[..depth].Aggregate(DensePolynomial<ComplexBall>.One, (p, c) => p * new DensePolynomial<ComplexBall>(1, c >> 4));
            var recurrence = new LocalRecurrence<ComplexBall>([.. Enumerable.Range(0, depth + 1).Select(j => j == 0
                ? roots.Aggregate(DensePolynomial<ComplexBall>.One, (p, root) => p * new DensePolynomial<ComplexBall>(-root, 1))
                : new([.. lower.AsSpan(3 * j, roots.Length), leading[j]]))]);
            var bound = new TailBound(recurrence, roots);
            long first = Enumerable.Range(1, 1000).First(n => bound.Weights(n, logs > 1) is not null);
            ComplexBall[][] last = [.. start.Chunk(3).Take(depth).Select(term => term[..logs])];
            Magnitude claimed = bound.Weights(first, logs > 1)!.Zip(last).Aggregate(Magnitude.Zero, (sum, pair) => sum + (pair.First * pair.Second.Max(c => c.Upper)));
            var tails = new Magnitude[3];
            for (long n = first; n < first + 60; n++)
            {
                last = [LocalRecurrence<ComplexBall>.Next(recurrence.Jets(n, logs), last, []), .. last[..^1]];
                for (int row = 0; row < tails.Length; row++)
                {
                    tails[row] = Magnitude.LowerSum(tails[row], last[0].Select(c => (c * Integer.Binomial(n, row)).Lower).DefaultIfEmpty().Max());
                }
            }

            Assert.All(Enumerable.Range(0, tails.Length), row => Assert.True(tails[row] <= claimed * TailBound.RowFactor(first, row)));
        });

    [Fact]
    public void TheBoundIsCloseForTheExponential()
    {
        // The terms 100^n / n! from 300 on add up to 0.497 times the one before.
        var recurrence = new LocalRecurrence<ComplexBall>([new(0, 1), new(-100)]);
        Assert.InRange(new TailBound(recurrence, [0]).Weights(300, false)![0].ToDouble(), 0.497, 0.52);
    }
}
