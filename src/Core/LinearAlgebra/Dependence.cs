using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>
/// The first linear relation in a family of vectors over the rational functions: coprime integer polynomials c[0..r], with r least,
/// such that the sum of c[i] times vector i is zero. Both methods give the same polynomials.
/// </summary>
/// <remarks>That r is least is always proved, by a minor that is nonzero in a modular image.</remarks>
internal static class Dependence
{
    // A program of this many products takes about a millisecond to record, which is worth a thread.
    private const int LongRecording = 1500;

    /// <summary>Computes the vectors exactly, solves one linear system and checks the relation exactly.</summary>
    public static Polynomial[] Exact(IEnumerable<RationalFunction[]> family, Variable main) => ExactIfSmall(family, main, long.MaxValue) ?? [];

    /// <summary>The same, or null as soon as the unfactored parts of the entries have more than <paramref name="mostTerms"/> terms together.</summary>
    public static Polynomial[]? ExactIfSmall(IEnumerable<RationalFunction[]> family, Variable main, long mostTerms)
    {
        using IEnumerator<RationalFunction[]> source = family.GetEnumerator();
        List<RationalFunction[]> known = [];
        IEnumerable<RationalFunction[]> Remembered()
        {
            for (int i = 0; i < known.Count || source.MoveNext(); i++)
            {
                if (i == known.Count)
                {
                    known.Add(source.Current);
                    mostTerms -= source.Current.Sum(entry => (long)entry.Rest.TermCount);
                }

                // An empty vector is dependent, which ends the search.
                yield return mostTerms < 0 ? [] : known[i];
            }
        }

        Polynomial[] found = Probe.Retry(probe =>
        {
            (List<RationalFunction[]> vectors, IReadOnlyList<int> pivots) = UntilDependent(Remembered(), probe, probe.ValueOf);
            return mostTerms < 0 ? [] : Solve(vectors, pivots, main);
        });
        return mostTerms < 0 ? null : found;
    }

    /// <summary>
    /// Records the computation once, replays it at many points modulo many primes, and confirms the lifted relation
    /// by a second recording at a fresh random prime and point.
    /// </summary>
    public static Polynomial[] Modular(IVectorFamily family, Variable main, IImageStore? store = null) => Probe.Retry(probe =>
    {
        TapeProgram program = Record(family, main, probe);
        Polynomial[] relation = [];
        (Probe Probe, ulong[][] Vectors) fresh = (probe, []);

        // The second recording fills the time in which the first prime keeps only one thread busy.
        Action[] tasks = [() => relation = Multimodular.Lift(program, store), () => fresh = FreshImage(family, main)];
        Computation.For(tasks.Length, i => tasks[i](), inParallel: program.Products > LongRecording);
        if (Confirms(fresh.Probe, fresh.Vectors, relation))
        {
            return PrimitiveVector.WithPositiveLead(relation, main);
        }

        // The stored images led to a wrong result, so the next attempt does without them.
        store = null;
        return null;
    });

    /// <summary>Finds the relation by the modular method and proves it on the exact vectors, which spares the large minors of an exact solution.</summary>
    public static Polynomial[] ModularAndProved(IVectorFamily family, Variable main) => Probe.Retry(_ =>
    {
        Polynomial[] relation = Modular(family, main);
        return Holds([.. relation.Select(entry => (RationalFunction)entry)], [.. family.Vectors(Embedding.Exact(main)).Take(relation.Length)], []) ? relation : null;
    });

    /// <summary>The program whose outputs are the coefficients of the monic relation.</summary>
    public static TapeProgram Record(IVectorFamily family, Variable main, Probe probe) => Tape.Record(main, probe, (tape, field) =>
    {
        (List<Traced[]> vectors, IReadOnlyList<int> pivots) = UntilDependent(family.Vectors(field), probe, entry => tape.ValueOf(entry.Node));
        return new TapeProgram(tape, NullVector.Monic(vectors, pivots));
    });

    // Null if the vectors are dependent only in the image.
    private static Polynomial[]? Solve(List<RationalFunction[]> vectors, IReadOnlyList<int> pivots, Variable main)
    {
        RationalFunction[] relation = NullVector.FractionFree(vectors, pivots);
        return Holds(relation, vectors, pivots) ? PrimitiveVector.Of(relation, main) : null;
    }

    private static bool Holds(RationalFunction[] relation, List<RationalFunction[]> vectors, IEnumerable<int> solvedRows) =>
        Enumerable.Range(0, vectors.Max(vector => vector.Length)).Except(solvedRows)
            .All(i => RationalFunction.Dot(RationalFunction.Zero, relation, [.. vectors.Select(vector => NullVector.Entry(vector, i))]).IsZero);

    private static (Probe Probe, ulong[][] Vectors) FreshImage(IVectorFamily family, Variable main) => Probe.Ask(probe => Tape.Record(main, probe, (tape, field) =>
    {
        ulong Image(Traced entry) => tape.ValueOf(entry.Node);
        return (probe, UntilDependent(family.Vectors(field), probe, Image).Vectors.Select(vector => Array.ConvertAll(vector, Image)).ToArray());
    }));

    private static bool Confirms(Probe probe, ulong[][] vectors, Polynomial[] relation)
    {
        ulong[] sum = new ulong[vectors.Max(vector => vector.Length)], weights = Array.ConvertAll(relation, probe.ValueOf);
        foreach ((ulong[] vector, ulong weight) in vectors.Zip(weights))
        {
            for (int i = 0; i < vector.Length; i++)
            {
                sum[i] = probe.Field.Add(sum[i], probe.Field.Multiply(weight, vector[i]));
            }
        }

        return vectors.Length == relation.Length && weights[^1] != 0 && !sum.ContainsAnyExcept(0UL);
    }

    // The vectors up to the first that depends on those before it in the image, and the coordinates that show the others independent.
    private static (List<T[]> Vectors, IReadOnlyList<int> Pivots) UntilDependent<T>(IEnumerable<T[]> family, Probe probe, Converter<T, ulong> image)
        where T : IField<T>
    {
        var echelon = new Echelon(probe.Field);
        List<T[]> vectors = [];
        foreach (T[] vector in family)
        {
            Limits.Require(Limit.Order, vectors.Count, "the order of the result");
            vectors.Add(vector);
            if (!echelon.TryAdd(Array.ConvertAll(vector, image)))
            {
                return (vectors, echelon.Pivots);
            }
        }

        // A family ends only where it must be dependent, so this image has taken a wrong branch.
        throw new DivideByZeroException();
    }
}
