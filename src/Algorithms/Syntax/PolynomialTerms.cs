using System.Collections;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Syntax;

/// <summary>The terms of a polynomial as expressions, each made when it is asked for, so that a huge result is never held twice.</summary>
internal sealed class PolynomialTerms(Polynomial polynomial) : IReadOnlyList<Expression>
{
    public IReadOnlyList<Expression> Variables { get; } = [.. polynomial.Variables.Select(Express.Of)];

    public int Count => polynomial.TermCount;

    public Expression this[int index]
    {
        get
        {
            Integer coefficient = polynomial.Coefficients[index];
            ReadOnlySpan<int> exponents = polynomial.Exponents(index);
            var factors = new List<Expression>(exponents.Length + 1);
            if (!coefficient.Abs().IsOne || !exponents.ContainsAnyExcept(0))
            {
                factors.Add(new Number(coefficient.Abs()));
            }

            for (int i = 0; i < exponents.Length; i++)
            {
                if (exponents[i] != 0)
                {
                    factors.Add(Express.Power(Variables[i], exponents[i]));
                }
            }

            Expression size = factors.Count == 1 ? factors[0] : new Product(factors);
            return coefficient.Sign < 0 ? new Negation(size) : size;
        }
    }

    public IEnumerator<Expression> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
