using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>A random homomorphic image: a prime and a residue for each variable. What is nonzero in it is nonzero.</summary>
internal sealed class Probe(ulong prime)
{
    // Each radical halves the share of usable primes, and tests force tiny ones; otherwise the first attempt all but always works.
    private const int Attempts = 400;

    private readonly Dictionary<Variable, ulong> values = [];

    public PrimeField Field { get; } = new(prime);

    /// <summary>The answer at the first probe that divides by no zero. Its prime is of full size even where tests force tiny ones.</summary>
    public static TResult Ask<TResult>(Func<Probe, TResult> question) => Retry(probe => Tuple.Create(question(probe)), smallest: null).Item1;

    /// <summary>Repeats <paramref name="work"/> on fresh probes until it neither returns null nor divides by zero.</summary>
    public static TResult Retry<TResult>(Func<Probe, TResult?> work)
        where TResult : class => Retry(work, Computation.Current.Options.SmallestPrime);

    private static TResult Retry<TResult>(Func<Probe, TResult?> work, ulong? smallest)
        where TResult : class
    {
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            Computation.ThrowIfCancelled();
            try
            {
                if (work(new Probe(smallest is { } least && attempt < 30 ? Primes.After(least << attempt) : Primes.Draw(Random.Shared))) is { } result)
                {
                    return result;
                }
            }
            catch (DivideByZeroException)
            {
                // A denominator vanishes in this image, so the next one is tried.
            }
        }

        throw new UndecidedException($"none of {Attempts} random modular images could be used");
    }

    /// <exception cref="DivideByZeroException">The variable is a radical that has no image modulo this prime.</exception>
    public static ulong RootOf(Variable radical, PrimeField field) =>
        field.SquareRoot(field.Reduce(radical.Square)) is > 0 and ulong root ? root : throw new DivideByZeroException();

    public ulong ValueOf(Variable variable)
    {
        if (!values.TryGetValue(variable, out ulong value))
        {
            values[variable] = value = variable.IsRadical ? RootOf(variable, Field) : (ulong)Random.Shared.NextInt64((long)Field.Prime);
        }

        return value;
    }

    public ulong ValueOf(Polynomial polynomial) => polynomial.Evaluate(Field, ValueOf);

    /// <exception cref="DivideByZeroException">The denominator vanishes.</exception>
    public ulong ValueOf(RationalFunction function)
    {
        ulong top = Field.Multiply(Field.Reduce(function.Scale), ValueOf(function.Rest)), bottom = 1;
        foreach ((Polynomial factor, int exponent) in function.Factors)
        {
            ulong power = Field.Power(ValueOf(factor), (ulong)Math.Abs(exponent));
            (top, bottom) = exponent > 0 ? (Field.Multiply(top, power), bottom) : (top, Field.Multiply(bottom, power));
        }

        return Field.Multiply(top, Field.Inverse(bottom));
    }
}
