using HighPerfCT.Algorithms.Reduction;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.LinearAlgebra;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Telescoping;

/// <summary>The coordinates of the remainders of T, T(n + 1), ... up to the upper bound. Their first relation is the minimal telescoper.</summary>
internal sealed class RemainderFamily(ReductionPlan plan, Variable n, int upperBound, DivisorLog log) : IVectorFamily
{
    public IEnumerable<T[]> Vectors<T>(Embedding<T> field)
        where T : IField<T>
    {
        // The basis is k^power / pole^order, or k^power for order 0. Its elements are numbered as they first occur.
        Dictionary<(PolePower Denominator, int Power), int> basis = [];
        var reducer = new Reducer<T>(plan.Orbits, plan.Kernel, field, log);
        int done = 0;
        foreach ((PartialFractions<T> remainder, _) in ShiftedReductions.Of(plan, n, reducer, field, withCertificates: false).Take(upperBound + 1))
        {
            Computation.Report("reductions", done++, upperBound + 1);
            List<T> vector = [.. Enumerable.Repeat(T.Zero, basis.Count)];
            foreach ((DensePolynomial<T> numerator, PolePower denominator) in remainder.Fractions())
            {
                DensePolynomial<T> rest = numerator, pole = reducer.Algebra.Expand(denominator with { Exponent = 1 });
                for (int order = denominator.Exponent; order > 0; order--)
                {
                    (rest, DensePolynomial<T> digit) = DensePolynomial<T>.DivRem(rest, pole);
                    Put(vector, digit, denominator with { Exponent = order });
                }
            }

            Put(vector, remainder.Polynomial, default);
            yield return [.. vector];
        }

        void Put(List<T> vector, DensePolynomial<T> numerator, PolePower denominator)
        {
            // High powers come first, since their coefficients tend to be the smallest and so make the best pivots.
            for (int power = numerator.Degree; power >= 0; power--)
            {
                if (!numerator[power].IsZero && basis.TryAdd((denominator, power), basis.Count))
                {
                    vector.Add(T.Zero);
                }

                if (basis.TryGetValue((denominator, power), out int index))
                {
                    vector[index] = numerator[power];
                }
            }
        }
    }
}
