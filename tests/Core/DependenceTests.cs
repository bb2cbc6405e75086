using CsCheck;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Core;

public sealed class DependenceTests
{
    private static readonly Variable N = Variable.Named("n");

    [Theory]
    [InlineData("(n+I)*(a*n+1),(n+I)*(n-I*a)", "n*a+1,n-a*I")]
    [InlineData("(n^2+1)*a,(n-I)*(2*n+3)", "n*a+a*I,2*n+3")]
    [InlineData("(a^2-2)*n,(a+sqrt(2))*(n+1)", "n*a-n*sqrt(2),n+1")]
    [InlineData("2*n,(1+I)*(n+1)", "n-n*I,n+1")]
    public void FactorsWithRadicalsAreCancelled(string entries, string coprime) =>
        Assert.Equal(coprime.Split(',').Select(Read.Polynomial), PrimitiveVector.Of([.. entries.Split(',').Select(Read.Fraction)], N));

    [Fact]
    public void APlantedRelationIsFoundAtEveryWidth() => Gen.Select(Gen.Long.Array[1, 40].Array[1, 9], Gen.Int[0, 300], Pick.From(64, 128, 256, 512), Gen.Bool).Holds(40, sample =>
    {
        (long[][] coefficients, int bits, int width, bool tiny) = sample;
        Polynomial[] planted = [.. coefficients.Select(c => Polynomial.FromDense(N, [.. c.Select(x => ((Integer)x << bits) + 1)])), Read.Polynomial("6*n^3+n+35")];
        var options = new ComputeOptions { MaxVectorBits = width, SmallestPrime = tiny ? 5 : null };
        Assert.Equal(PrimitiveVector.Of([.. planted.Select(c => (RationalFunction)c)], N), Using.On(options, () => Dependence.Modular(new Planted(planted), N)));
    });

    [Fact]
    public void ResiduesLiftToTheIntegersTheyCameFrom() => Gen.Select(Gen.Long.Array[1, 70], Gen.Int[0, 2000], Pick.From(64, 128, 256, 512)).Holds(40, sample =>
    {
        (long[] seeds, int bits, int width) = sample;
        Integer[] values = [.. seeds.Select((seed, i) => ((Integer)seed << (bits * i / seeds.Length)) - 1)];
        ulong[] primes = [.. Primes.Descending().Take((bits / 49) + 3)];
        double[][] residues = [.. primes.Select(prime => values.Select(value => (double)value.Residue(prime)).ToArray())];
        Assert.Equal(values.Select(value => value * 7), Using.On(new ComputeOptions { MaxVectorBits = width }, () => ChineseRemainder.Lift(primes, residues, 7)));
    });

    /// <summary>The columns of a triangular matrix of ones, then the vector that makes the given relation hold.</summary>
    private sealed class Planted(Polynomial[] relation) : IVectorFamily
    {
        public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
            where T : IField<T>
        {
            int order = relation.Length - 1;
            T[] last = [.. Enumerable.Range(0, order).Select(row => -field.Of(Polynomial.Sum(relation.AsSpan(row..order))) / field.Of(relation[order]))];
            return [.. Enumerable.Range(1, order).Select(length => Enumerable.Repeat(T.One, length).ToArray()), last];
        }
    }
}
