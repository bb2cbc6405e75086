using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using CsCheck;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Core;

public sealed class IntegerTests
{
    public static TheoryData<Backend, int> Kernels => new() { { Backend.Native, 512 }, { Backend.Managed, 512 }, { Backend.Managed, 256 }, { Backend.Managed, 128 }, { Backend.Managed, 64 } };

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void OperationsAgreeWithBigInteger(Backend backend) => Using.On(backend, () => Gen.Int.Holds(1500, seed =>
    {
        var random = new Random(seed);
        int most = 1 + (1 << random.Next(8));
        Integer a = Draw(random, random.Next(2 * most)) * Sign(random), b = Draw(random, random.Next(most)) * Sign(random);
        (BigInteger x, BigInteger y, int bits) = (Big(a), Big(b), random.Next(64 * most));
        Assert.Equal([x + y, x - y, x * y, x * x, x << bits, x >> bits], new[] { a + b, a - b, a * b, a * a, a << bits, a >> bits }.Select(Big));
        Assert.Equal(BigInteger.Abs(x) % (BigInteger.One << bits), Big(a.LowBits(bits)));
        Assert.Equal(BigInteger.GreatestCommonDivisor(x, y), Big(Integer.Gcd(a, b)));
        Assert.Equal(x.CompareTo(y), a.CompareTo(b));
        Assert.Equal(x.ToString(CultureInfo.InvariantCulture), a.ToString());
        Assert.Equal(a, Integer.Parse(a.ToString()));
        ulong m = Math.Max((ulong)random.NextInt64() << 1 >> random.Next(64), 1);
        Assert.Equal(((x % m) + m) % m, a.Residue(m));
        if (!b.IsZero)
        {
            Assert.Equal(BigInteger.DivRem(x, y), (Big(a / b), Big(a % b)));
            Assert.Equal(BigInteger.Log(BigInteger.Abs(y), 2), b.Log2(), 1e-9);
        }
    }));

    [Theory]
    [MemberData(nameof(Kernels))]
    public void EveryLengthAroundEachThresholdWorks(Backend backend, int vectorBits) => Using.On(new ComputeOptions { Backend = backend, MaxVectorBits = vectorBits }, () =>
    {
        var random = new Random(vectorBits);
        int[] thresholds = [LimbMultiplication.TransformLimbs, LimbDivision.NewtonLimbs / 4, LimbDivision.NewtonLimbs / 2, LimbDivision.NewtonLimbs, IntegerGcd.HalvingLimbs];
        IEnumerable<int> around = thresholds.Where(limbs => limbs < 2000).SelectMany(limbs => Enumerable.Range(limbs - 2, 5));
        foreach (int length in Enumerable.Range(1, vectorBits is 512 or 64 ? 100 : 0).Concat(around))
        {
            Integer a = Draw(random, length), b = Draw(random, length + random.Next(2)), c = Draw(random, length * random.Next(2, 4)), rest = Draw(random, length) % a;
            Assert.Equal([Big(a) * Big(b), Big(a) * Big(a), Big(a) * Big(c)], new[] { a * b, a * a, a * c }.Select(Big));
            Assert.Equal((b, rest), Integer.DivRem((a * b) + rest, a));
            Assert.Equal((c - 1, a - 1), Integer.DivRem((a * c) - 1, a));
            Assert.Equal(Big(b), BigInteger.Parse(b.ToString(), CultureInfo.InvariantCulture));
            Assert.Equal(b, Integer.Parse(b.ToString()));
            Assert.Equal(BigInteger.GreatestCommonDivisor(Big(a), Big(b)), Big(Integer.Gcd(a, b)));
            Assert.Equal((a, a - 1), (Integer.SquareRoot((a * a) + a + a), Integer.SquareRoot((a * a) - 1)));
        }

        return 0;
    });

    [Theory]
    [MemberData(nameof(Kernels))]
    public void TransformsOfEveryShapeAgreeWithBigInteger(Backend backend, int vectorBits) => Using.On(new ComputeOptions { Backend = backend, MaxVectorBits = vectorBits }, () =>
    {
        var random = new Random(7);
        for (int total = 2; total < 5000; total += 1 + (total / 24))
        {
            Integer a = Draw(random, random.Next(1, total)), b = Draw(random, total - a.LimbCount);
            ulong[] product = new ulong[total];
            TransformProduct.Multiply(product, a.Magnitude(out _), b.Magnitude(out _));
            Assert.Equal(Big(a) * Big(b), Big(Integer.FromLimbs(product)));
        }

        return 0;
    });

    [Theory]
    [InlineData(250_000)]
    [InlineData(270_000)]
    public void TheLargestCoefficientsFitThePrimes(int limbs) => Using.On(Backend.Managed, () =>
    {
        Integer power = Integer.One << (64L * limbs), ones = power - 1;
        Assert.True(ones * ones == (power << (64L * limbs)) - power - power + 1);
    });

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void HugeOperationsKeepTheirIdentities(Backend backend) => Using.On(backend, () =>
    {
        var random = new Random(11);
        Integer a = Draw(random, 17_000), b = Draw(random, 2_000), product = a * b;
        Assert.Equal(Big(a) % 1_000_000_007 * (Big(b) % 1_000_000_007) % 1_000_000_007, Big(product) % 1_000_000_007);
        Assert.True(Integer.DivRem(product + b - 1, b) == (a, b - 1));
        Assert.True(Integer.Parse(a.ToString()) == a);
        Assert.Equal(new string('9', 400_000), (Integer.Power(10, 400_000) - 1).ToString());
        Assert.Equal("1" + new string('0', 155_648), Integer.Power(10, 155_648).ToString());
        Assert.True(Integer.SquareRoot(a * a) == a);
        Assert.True(Integer.Gcd(Integer.Power(3, 150_000) * b, Integer.Power(5, 100_000) * b) == b);
    });

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void CofactorsMeetBezout(Backend backend) => Using.On(backend, () => Gen.Int.Holds(300, seed =>
    {
        var random = new Random(seed);
        int most = 1 + (1 << random.Next(11));
        Integer common = Draw(random, random.Next(3) * random.Next(most) / 4) + 1;
        Integer a = Draw(random, random.Next(most)) * common * Sign(random), b = Draw(random, random.Next(most)) * common * Sign(random);
        (Integer gcd, Integer x, Integer y) = Integer.ExtendedGcd(a, b);
        Assert.Equal(gcd, (x * a) + (y * b));
        Assert.Equal(gcd, Integer.Gcd(a, b));
        Assert.True(gcd.IsZero || ((a % gcd).IsZero && (b % gcd).IsZero));
        if (!b.IsZero)
        {
            Assert.True(x >= 0 && x < b.Abs() / gcd);
            Assert.Equal(gcd.IsOne ? x : null, Integer.ModularInverse(a, b.Abs()));
        }
    }));

    [Fact]
    public void RootsLieBetweenPowers() => Gen.Int.Holds(400, seed =>
    {
        var random = new Random(seed);
        int degree = random.Next(2, 4 << random.Next(6));
        Integer root = (Draw(random, random.Next(1, 6)) >> random.Next(64)) + 1, power = Integer.Power(root, degree);
        Assert.Equal(BigInteger.Pow(Big(root), degree), Big(power));
        Assert.Equal([root - 1, root, root], new[] { power - 1, power, Integer.Power(root + 1, degree) - 1 }.Select(value => Integer.Root(value, degree)));
        Assert.Equal(-root, Integer.Root(Integer.Power(-root, degree | 1), degree | 1));
    });

    [Fact]
    public void BinomialsFollowPascal()
    {
        Assert.Equal("2432902008176640000", Integer.Factorial(20).ToString());
        Assert.Equal(1_000_000_000_000, Integer.Binomial(1_000_000_000_000, 999_999_999_999));
        for (int n = -12; n < 12; n++)
        {
            Assert.Equal(Integer.One, Integer.Binomial(n, 0));
            Assert.All(Enumerable.Range(-2, 18), k => Assert.Equal(Integer.Binomial(n + 1, k), Integer.Binomial(n, k) + Integer.Binomial(n, k - 1)));
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void MatrixProductsAreSumsOfProducts(Backend backend, int vectorBits) => Using.On(new ComputeOptions { Backend = backend, MaxVectorBits = vectorBits }, () =>
    {
        Gen.Int.Holds(10, seed =>
        {
            var random = new Random(seed);
            (int rows, int inner, int columns, int length) = (random.Next(1, 4), random.Next(1, 4), random.Next(1, 4), random.Next(1, 1400));
            Integer[] Matrix(int size) => [.. Enumerable.Range(0, size).Select(_ => random.Next(8) == 0 ? random.Next(2) : Draw(random, length + random.Next(9)) * Sign(random))];
            Integer[] a = Matrix(rows * inner), b = Matrix(inner * columns);
            Integer Entry(int i) => Enumerable.Range(0, inner).Aggregate(Integer.Zero, (sum, j) => sum + (a[(i / columns * inner) + j] * b[(j * columns) + (i % columns)]));
            Assert.Equal(Enumerable.Range(0, rows * columns).Select(Entry), IntegerMatrices.Multiply(a, b, rows, inner, columns, seed % 2 == 0));
            Assert.Throws<ArgumentOutOfRangeException>(() => IntegerMatrices.Multiply([.. a, 1], b, rows, inner, columns, false));
        });
        return 0;
    });

    [Fact]
    public void UnbalancedFractionsAreRecovered() => Gen.Int.Holds(300, seed =>
    {
        var random = new Random(seed);
        var fraction = new Rational((Draw(random, random.Next(1, 30)) >> random.Next(64)) * Sign(random), (Draw(random, random.Next(30)) >> random.Next(64)) + 1);
        long bits = fraction.Denominator.BitLength;
        Integer modulus = Integer.Power(1_000_003, ((fraction.Numerator.BitLength + bits + 40) / 19) + 1);
        Integer residue = fraction.Numerator * Integer.ModularInverse(fraction.Denominator, modulus).Value;
        Assert.Equal(fraction, RationalReconstruction.Find(residue, modulus, 40));
        Assert.Equal(fraction, RationalReconstruction.Find(residue, modulus, 40, bits));
        Assert.NotEqual(fraction.IsZero ? 1 : fraction, RationalReconstruction.Find(residue, modulus, 40, bits - 1));
    });

    [Fact]
    public void ReconstructionPicksTheLargestQuotientOfPlainEuclid() => Gen.Int.Holds(500, seed =>
    {
        var random = new Random(seed);
        Integer modulus = (Draw(random, random.Next(1, 7)) >> random.Next(64)) + 2, residue = 1 + (Draw(random, 8) % (modulus - 1)), largest = 0;
        int margin = random.Next(1, 12);
        Rational? expected = null;
        for ((Integer r0, Integer r1, Integer t0, Integer t1) = (modulus, residue, 0, 1); !r1.IsZero; (r0, r1, t0, t1) = (r1, r0 % r1, t1, t0 - (r0 / r1 * t1)))
        {
            if (r0 / r1 > largest && (r1 * t1.Abs()) << margin <= modulus)
            {
                (largest, expected) = (r0 / r1, Integer.Gcd(t1, modulus).IsOne ? new Rational(r1, t1) : null);
            }
        }

        Assert.Equal(expected, RationalReconstruction.Find(residue, modulus, margin));
    });

    [Fact]
    public void AbsurdSizesAreRefused()
    {
        Func<Integer>[] requests = [() => Integer.Power(3, 700_000_000), () => Integer.Factorial(Integer.Power(10, 30)), () => Integer.Rising(5, long.MaxValue), () => Integer.One << long.MaxValue];
        Assert.All(requests, request => Assert.Equal("limit", Assert.Throws<UndecidedException>(() => request()).Status));
    }

    [Theory]
    [MemberData(nameof(Using.Backends), MemberType = typeof(Using))]
    public void LongOperationsSeeCancellation(Backend backend) => Using.On(backend, () =>
    {
        Integer a = Draw(new Random(1), 1 << 20), b = Draw(new Random(2), 1 << 19);
        Func<object>[] operations = [() => a * b, () => a / b, () => Integer.Gcd(a, b), () => Integer.SquareRoot(a), () => a.ToString()];
        Assert.All(operations, operation => Assert.ThrowsAny<OperationCanceledException>(() =>
        {
            using var source = new CancellationTokenSource();
            return Computation.Run(null, () =>
            {
                source.Cancel();
                return operation();
            }, source.Token);
        }));
    });

    private static int Sign(Random random) => (2 * random.Next(2)) - 1;

    // Half of the numbers have long runs of zeros and ones, which reach the rare carries and corrections.
    private static Integer Draw(Random random, int length)
    {
        ulong[] limbs = new ulong[length];
        random.NextBytes(MemoryMarshal.AsBytes(limbs.AsSpan()));
        for (int i = random.Next(2) * length, run; i < length; i += run)
        {
            run = Math.Min(length - i, 1 + random.Next(1 << random.Next(7)));
            limbs.AsSpan(i, run).Fill(random.GetItems<ulong>([0, ulong.MaxValue, ulong.MaxValue, 1, 1UL << 63, limbs[i]], 1)[0]);
        }

        if (length > 0)
        {
            limbs[^1] = Math.Max(limbs[^1] >> (random.Next(2) * random.Next(64)), 1);
        }

        return Integer.FromLimbs(limbs);
    }

    private static BigInteger Big(Integer a) => a.Sign * new BigInteger(MemoryMarshal.AsBytes(a.Magnitude(out _)), isUnsigned: true);
}
