namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>
/// A vector of coprime polynomials modulo one prime, scaled so that the last is monic. It depends on the problem and the prime alone.
/// </summary>
/// <param name="Prime">The prime.</param>
/// <param name="Shape">For each variable, the number of coefficients and the degree of the common denominator. An unlucky prime gives a smaller shape.</param>
/// <param name="Residues">The dense coefficients, within the prime of zero: by polynomial, then by the power of each variable in turn.</param>
internal sealed record ModularImage(ulong Prime, int[] Shape, double[] Residues);

/// <summary>Keeps finished images, so that a computation can resume or be shared out.</summary>
internal interface IImageStore
{
    /// <summary>Whether other processes save images meanwhile, so that it pays to load again before each prime.</summary>
    bool IsShared { get; }

    /// <summary>The saved images whose primes are not known yet, and that fit the problem. Several threads may call this at once.</summary>
    IEnumerable<ModularImage> Load(Predicate<ulong> isKnown, Predicate<ModularImage> fits);

    /// <summary>Whether this process is to compute a prime, given how many are finished. It throws to end the computation.</summary>
    bool Assigns(ulong prime, int finished);

    /// <summary>Saves a new image. Several threads may call this at once.</summary>
    void Save(ModularImage image);

    /// <summary>Is told that the images probably suffice. It throws to end the computation.</summary>
    void BeforeLift(int finished);
}
