using HighPerfCT.Algorithms.Operators;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Operators;

public sealed class ProductTreeTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(37, 2)]
    [InlineData(1001, 1)]
    [InlineData(1001, 3)]
    public void EveryStepIsTakenOnceWithLaterOnesToTheLeft(int count, int threads)
    {
        static long[] Leaf(long from, long to) => [.. Enumerable.Range((int)from, (int)(to - from)).Reverse().Select(i => (long)i)];
        long[] product = Using.On(new ComputeOptions { Threads = threads }, () =>
            ProductTree.Of(-5, count - 5, Leaf, 3, (later, earlier, _) => [.. later, .. earlier]));
        Assert.Equal(Leaf(-5, count - 5), product);
    }
}
