using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Recurrences;

/// <summary>
/// Finds all linear relations among sparse vectors, one vector at a time. Only the highest place is eliminated,
/// so a banded or triangular family costs next to nothing.
/// </summary>
internal sealed class Eliminator
{
    private readonly Dictionary<int, Row> rows = [];
    private int count;

    public Dictionary<int, RationalFunction>? Add(IEnumerable<RationalFunction> dense) => Add(dense.Select((value, place) => (place, value)));

    /// <summary>
    /// The vector as a combination of the independent ones before it, which are numbered with all others from 0; null if there is none.
    /// Entries in the same place add up.
    /// </summary>
    public Dictionary<int, RationalFunction>? Add(IEnumerable<(int Place, RationalFunction Value)> entries)
    {
        Dictionary<int, RationalFunction> rest = [], taken = [];
        foreach ((int place, RationalFunction value) in entries)
        {
            Accumulate(rest, place, value);
        }

        int number = count++;
        while (rest.Count > 0)
        {
            Computation.ThrowIfCancelled();
            int top = rest.Keys.Max();
            if (!rows.TryGetValue(top, out Row? row))
            {
                rows[top] = new Row(rest, new(rest[top].Inverse), number, taken);
                return null;
            }

            RationalFunction times = rest[top] * row.InverseOfTop.Value;
            rest.Remove(top);
            foreach ((int place, RationalFunction value) in row.Entries.Where(entry => entry.Key != top))
            {
                Accumulate(rest, place, -times * value);
            }

            Accumulate(taken, row.Number, times);
            foreach ((int source, RationalFunction value) in row.Taken)
            {
                Accumulate(taken, source, -times * value);
            }
        }

        return taken;
    }

    private static void Accumulate(Dictionary<int, RationalFunction> vector, int place, RationalFunction value)
    {
        if ((vector[place] = vector.TryGetValue(place, out RationalFunction? before) ? before + value : value).IsZero)
        {
            vector.Remove(place);
        }
    }

    // The entries are those of the vector with this number, less the combination that was taken from it.
    private sealed record Row(
        Dictionary<int, RationalFunction> Entries, Lazy<RationalFunction> InverseOfTop, int Number, Dictionary<int, RationalFunction> Taken);
}
