using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Operators;

/// <content>The linear algebra over the constants, after Faugere, Gianni, Lazard and Mora (1993).</content>
internal static partial class Desingularization
{
    // The fractional parts of x^j e v[k] as vectors of constants, where e runs over a basis of the number field. They come in
    // the order of k, then j, then e, and j stays below degrees[k] except for the last k.
    private sealed class Multiples : IVectorFamily
    {
        // Up to this many unknowns, exact elimination is the faster.
        private const int ExactUnknowns = 6;

        private readonly Variable x;
        private readonly Extension constants;
        private readonly DensePolynomial<RationalFunction> denominator;
        private readonly DensePolynomial<RationalFunction>[][][] numerators;
        private readonly int parameters;
        private int[] degrees = [];

        public Multiples(Scalar[][] remainders, Variable x)
        {
            RationalFunction[] entries = [.. remainders.SelectMany(vector => vector).Select(entry => entry.Value)];
            RationalFunction common = Calculus.CommonDenominator(entries);
            double degree = common.Degree(x);
            Limits.Require(Limit.PolynomialBits, 64 * degree * degree * entries.Length, "the estimated size in bits of the remainders in desingularization");
            (this.x, constants, denominator) = (x, new(entries.Any(GroundField.HasGenerator) ? entries : []), common.ToDense(x));
            parameters = entries.SelectMany(entry => entry.Variables).Distinct().Count(v => v != x && !GroundField.IsAlgebraic(v));
            numerators = Array.ConvertAll(remainders, vector => Array.ConvertAll(constants.Basis, element =>
                vector.SelectMany(entry => constants.Coordinates((entry * element * common).Value)).Select(c => c.ToDense(x)).ToArray()));
        }

        /// <summary>
        /// Polynomials c[0..k] for which the sum of c[i] v[i] has no denominator, with c[k] of least degree and then k least; null if that k is 0.
        /// </summary>
        public Scalar[]? ShortestRelation()
        {
            List<int> least = Probe.Ask(probe => Tape.Record(x, probe, LeastDegrees));
            degrees = [.. least.Take(least.IndexOf(least.Min()) + 1)];
            if (degrees.Length == 1)
            {
                return null;
            }

            bool exact = parameters > 5 || degrees.Sum() * constants.Degree <= ExactUnknowns;
            Polynomial[] relation = exact ? Dependence.Exact(Vectors(Embedding.Exact(x)), x) : Dependence.Modular(this, x);
            Scalar[] numbers = [.. relation.Select(c => (RationalFunction)c).Chunk(constants.Degree).Select(constants.Element)];
            return [.. degrees.Select((degree, k) =>
                Scalar.FromDense(new([.. numbers.Skip(degrees.Take(k).Sum()).Take(k + 1 < degrees.Length ? degree : numbers.Length)]), x))];
        }

        public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
            where T : IField<T> =>
            degrees.SelectMany((degree, k) => Powers(field, k).Take(k + 1 < degrees.Length ? degree : int.MaxValue)).SelectMany(group => group);

        // For each k, the first j at which x^j v[k] depends on what comes before it, as far as the first k for which that is 0.
        private List<int> LeastDegrees(Tape tape, Embedding<Traced> field)
        {
            var echelon = new Echelon(tape.Probe.Field);
            bool IsNew(Traced[] vector)
            {
                Limits.Require(Limit.Order, echelon.Pivots.Count, "the number of unknowns in desingularization");
                return echelon.TryAdd(Array.ConvertAll(vector, entry => tape.ValueOf(entry.Node)));
            }

            List<int> least = [];
            while (least.Count < numerators.Length && least is not [.., 0])
            {
                least.Add(Powers(field, least.Count).TakeWhile(group => group.All(IsNew)).Count());
            }

            return least;
        }

        // For j = 0, 1, ..., the vectors for all e: the coefficients of the numerators modulo the denominator.
        private IEnumerable<T[][]> Powers<T>(Embedding<T> field, int k)
            where T : IField<T>
        {
            DensePolynomial<T> modulus = denominator.Map(field.Of).Monic();
            int length = modulus.Degree;
            T[] tail = [.. Enumerable.Range(0, length).Select(i => -modulus[i])];
            T[][] group = Array.ConvertAll(numerators[k], parts =>
                parts.Select(part => part.Map(field.Of) % modulus).SelectMany(part => Enumerable.Range(0, length).Select(i => part[i])).ToArray());
            while (true)
            {
                Computation.ThrowIfCancelled();
                yield return group;
                group = Array.ConvertAll(group, vector => vector.Chunk(Math.Max(length, 1))
                    .SelectMany(part => tail.Select((c, i) => T.Dot(i == 0 ? T.Zero : part[i - 1], [part[^1]], [c]))).ToArray());
            }
        }
    }
}
