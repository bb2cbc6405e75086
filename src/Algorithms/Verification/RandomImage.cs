using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>A random prime of 50 bits and a random residue for each variable. Nothing is seeded, so no input can be made to suit them.</summary>
internal sealed class RandomImage
{
    private const int MostRadicals = 12;
    private const int Attempts = 20;

    private readonly Dictionary<Variable, ulong> values = [];

    private RandomImage() => Field = new PrimeField(Primes.Draw(Random.Shared));

    public PrimeField Field { get; }

    public static Variable[] RadicalsOf(IEnumerable<RationalFunction> functions) => [.. functions.SelectMany(f => f.Rest.Variables).Where(x => x.IsRadical).Distinct()];

    /// <summary>Does some work in an image where the radicals exist, and draws again if it divides by zero.</summary>
    public static T Use<T>(Variable[] radicals, Func<RandomImage, T> work)
    {
        for (int failures = 0; failures < Attempts && radicals.Length <= MostRadicals;)
        {
            Computation.ThrowIfCancelled();
            var image = new RandomImage();
            try
            {
                if (radicals.All(x => image.Field.SquareRoot(image.Field.Reduce(x.Square)) is { } root && image.values.TryAdd(x, root)))
                {
                    return work(image);
                }
            }
            catch (DivideByZeroException)
            {
                failures++;
            }
        }

        throw UndecidedException.Unsupported($"no usable prime was found; the verifier takes the square roots of at most {MostRadicals} primes");
    }

    /// <summary>A bound on the degree plus the bits of the sum of the coefficients, for the numerator and denominator together.</summary>
    public static double Weight(RationalFunction f) =>
        f.Scale.Numerator.BitLength + f.Scale.Denominator.BitLength + Weight(f.Rest) + f.Factors.Sum(factor => Math.Abs(factor.Exponent) * Weight(factor.Base));

    /// <summary>The value, with one variable moved by an offset.</summary>
    public ulong Of(RationalFunction f, Variable? moved = null, long offset = 0)
    {
        ulong At(Polynomial p) => p.Evaluate(Field, x => x == moved ? Field.Add(Value(x), Field.Reduce((Integer)offset)) : Value(x));
        ulong top = Field.Multiply(Field.Reduce(f.Scale), At(f.Rest)), bottom = 1;
        foreach ((Polynomial factor, int exponent) in f.Factors)
        {
            ref ulong side = ref exponent > 0 ? ref top : ref bottom;
            side = Field.Multiply(side, Field.Power(At(factor), (ulong)Math.Abs(exponent)));
        }

        return Field.Multiply(top, Field.Inverse(bottom));
    }

    /// <summary>The coefficients of a polynomial in x, from the constant term up.</summary>
    public ulong[] Dense(RationalFunction f, Variable x)
    {
        var ring = new ModularPolynomials(Field);
        ulong[] product = ring.Multiply([Field.Reduce(f.Scale)], f.Rest.Image(Field, x, Value));
        foreach ((Polynomial factor, int exponent) in f.Factors)
        {
            ulong[] image = factor.Image(Field, x, Value);
            image = exponent > 0 ? image : [Field.Inverse(image.Single())];
            for (int i = 0; i < Math.Abs(exponent); i++)
            {
                product = ring.Multiply(product, image);
            }
        }

        return product;
    }

    private static double Weight(Polynomial p) =>
        IntegerPolynomials.Height(p.Coefficients) + Math.Log2(p.TermCount) + p.TotalDegree() + p.Variables.Sum(x => x.Square.BitLength);

    private ulong Value(Variable x)
    {
        values.TryAdd(x, (ulong)Random.Shared.NextInt64((long)Field.Prime));
        return values[x];
    }
}
