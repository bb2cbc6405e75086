using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Core.LinearAlgebra;

/// <summary>Computes one vector of rational functions by the multimodular method.</summary>
internal static class RationalVector
{
    /// <summary>
    /// The numerators of the family's first vector, followed by their common denominator, all coprime.
    /// The last evaluation of the family is the one that confirms them, at a fresh random prime and point.
    /// </summary>
    public static Polynomial[] Modular(IVectorFamily family, Variable main) => Probe.Retry(probe =>
    {
        Polynomial[] lifted = Multimodular.Lift(Tape.Record(main, probe, (tape, field) => new TapeProgram(tape, [.. family.Vectors(field).First(), Traced.One])));
        bool confirmed = Probe.Ask(check => Tape.Record(main, check, (tape, field) =>
        {
            Traced[] vector = family.Vectors(field).First();
            ulong scale = check.Field.Inverse(check.ValueOf(lifted[^1]));
            return vector.Select(entry => tape.ValueOf(entry.Node)).SequenceEqual(lifted[..^1].Select(entry => check.Field.Multiply(check.ValueOf(entry), scale)));
        }));
        return confirmed ? lifted : null;
    });
}
