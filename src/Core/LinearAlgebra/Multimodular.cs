using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Modular;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Finds the rational functions that a program computes, from their images modulo many primes. A prime is the unit of work.</summary>
internal sealed class Multimodular
{
    // Below this many modular products for one image, starting threads costs more than it saves.
    private const long ParallelProducts = 200_000;

    private readonly TapeProgram program;
    private readonly IImageStore? store;
    private readonly Lock gate = new();
    private readonly List<ImageLift> lifts = [];
    private readonly HashSet<ulong> used = [];
    private readonly ulong? smallest = Computation.Current.Options.SmallestPrime;
    private ulong lastPrime;
    private int failures;
    private volatile bool failed;

    private Multimodular(TapeProgram program, IImageStore? store) => (this.program, this.store, lastPrime) = (program, store, smallest ?? 1UL << PrimeField.MaxBits);

    // Unlucky primes are few, so the commonest shape is the true one.
    private ImageLift? Best => lifts.MaxBy(lift => lift.Count);

    /// <summary>
    /// Coprime polynomials proportional to the outputs, of which the last must be 1. The result is the stable lift, which the caller confirms.
    /// </summary>
    public static Polynomial[] Lift(TapeProgram program, IImageStore? store = null) => new Multimodular(program, store).Run();

    private Polynomial[] Run()
    {
        // The first prime finds the degrees, which tell the others how many points they need.
        ImageSampler first = ImageSampler.For(program);
        Load(first);
        Work(first, () => Best is null);
        while (true)
        {
            bool heavy = Best is { } started && started.Shape.Where((_, i) => i % 2 == 0).Aggregate(program.Products + 1.0, (work, length) => work * length) > ParallelProducts;
            Computation.For(heavy ? Math.Min(Computation.Threads, 1024) : 1, worker => Work(worker == 0 ? first : ImageSampler.For(program), () => Best is not { IsStable: true }));
            store?.BeforeLift(Best?.Count ?? 0);
            if (Best is { } best && best.TryLift() is { } values)
            {
                return Assemble(values, best.Shape);
            }
        }
    }

    private void Work(ImageSampler sampler, Func<bool> unfinished)
    {
        try
        {
            while (Claim(unfinished) is var (prime, shape))
            {
                if (TrySample(sampler, prime, shape) is { } image)
                {
                    store?.Save(image);
                    Accept(image);
                }

                if (store is { IsShared: true })
                {
                    Load(sampler);
                }
            }
        }
        catch
        {
            failed = true;
            throw;
        }
    }

    private void Load(ImageSampler sampler)
    {
        foreach (ModularImage image in store?.Load(prime => Locked(() => used.Contains(prime)), sampler.Fits) ?? [])
        {
            if (Locked(() => used.Add(image.Prime)))
            {
                Accept(image);
            }
        }

        bool Locked(Func<bool> question)
        {
            lock (gate)
            {
                return question();
            }
        }
    }

    private (ulong Prime, int[]? Shape)? Claim(Func<bool> unfinished)
    {
        lock (gate)
        {
            if (failed || !unfinished())
            {
                return null;
            }

            do
            {
                // Tiny primes grow with each failure, so that they soon exceed the number of points.
                lastPrime = smallest is null ? Primes.Before(lastPrime) : Primes.After(lastPrime + (lastPrime * (ulong)Math.Min(failures, 8) / 16));
            }
            while (used.Contains(lastPrime) || store?.Assigns(lastPrime, Best?.Count ?? 0) == false);
            used.Add(lastPrime);
            return (lastPrime, Best?.Shape);
        }
    }

    private ModularImage? TrySample(ImageSampler sampler, ulong prime, int[]? shape)
    {
        try
        {
            ModularImage image = sampler.Sample(prime, shape);
            Volatile.Write(ref failures, 0);
            return image;
        }
        catch (DivideByZeroException)
        {
            return Interlocked.Increment(ref failures) < 64 << Math.Min(program.Variables.Count(x => x.IsRadical), 16) ? null : throw new DivideByZeroException();
        }
    }

    private void Accept(ModularImage image)
    {
        ImageLift? lift;
        lock (gate)
        {
            if ((lift = lifts.Find(other => other.Shape.SequenceEqual(image.Shape))) is null)
            {
                lifts.Add(lift = new ImageLift(image.Shape));
            }
        }

        ulong[] witnesses = lift.Witnesses(image);
        lock (gate)
        {
            lift.Add(image, witnesses);
            Computation.Report("primes", lift.Count, lift.Expected);
        }
    }

    private Polynomial[] Assemble(Integer[] values, int[] shape)
    {
        Variable[] layout = ImageSampler.Layout(program), sorted = [.. layout.Order()];
        int size = values.Length / program.Outputs.Length;
        if (layout.Length == 1)
        {
            return [.. Enumerable.Range(0, program.Outputs.Length).Select(i => Polynomial.FromDense(layout[0], values.AsSpan(i * size, size)))];
        }

        int[] exponents = new int[size * layout.Length];
        for (int level = layout.Length - 1, stride = 1; level >= 0; stride *= shape[2 * level], level--)
        {
            int column = Array.IndexOf(sorted, layout[level]);
            for (int index = 0; index < size; index++)
            {
                exponents[((size - 1 - index) * layout.Length) + column] = index / stride % shape[2 * level];
            }
        }

        return [.. values.Chunk(size).Select(coefficients => Polynomial.FromTerms(sorted, exponents, [.. coefficients.Reverse()]))];
    }
}
