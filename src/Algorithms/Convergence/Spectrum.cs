using HighPerfCT.Algorithms.Balls;

namespace HighPerfCT.Algorithms.Convergence;

/// <summary>Sorts a basis of the formal solutions of a recurrence by whether they converge. Every step is exact.</summary>
internal sealed class Spectrum
{
    public Spectrum(NumericRecurrence recurrence)
    {
        ILookup<int, (Core.Algebraic.AlgebraicNumber Root, int Multiplicity)> sides = recurrence.Roots.ToLookup(root => root.Root.CompareModulus(1));
        Circle = [.. sides[0].Select(root => new LocalBehaviour(recurrence, root.Root, root.Multiplicity))];
        int inside = sides[-1].Sum(root => root.Multiplicity);
        Expanding = recurrence.Order - inside - Circle.Sum(local => local.Multiplicity);
        Fates = [.. Enumerable.Repeat(Fate.Vanishes, inside), .. Circle.SelectMany(local => local.Fates), .. Enumerable.Repeat(Fate.Diverges, Expanding)];
    }

    /// <summary>The characteristic roots on the unit circle.</summary>
    public IReadOnlyList<LocalBehaviour> Circle { get; }

    /// <summary>The number of solutions that grow exponentially or faster.</summary>
    public int Expanding { get; }

    public IReadOnlyList<Fate> Fates { get; }

    public bool AllConverge => Fates.All(fate => fate is Fate.Vanishes or Fate.Settles);

    /// <summary>An upper bound of the dimension of the space of convergent solutions.</summary>
    public int MostConvergent => Fates.Count(fate => fate != Fate.Diverges);

    public bool IsRegular => Circle.All(local => local.Edges.Count == 0);
}
