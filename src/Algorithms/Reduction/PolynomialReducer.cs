using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>Polynomial reduction over any field: p = phi(Preimage) + Remainder, with the remainder in the standard complement.</summary>
/// <remarks>
/// Huang (2017), section 3.2. Her five cases come to two: either every phi(k^m) has degree m + excess, or one exponent is exceptional.
/// Its image, reduced by the lower ones, then has a degree below the excess and is zero only for the kernel 1.
/// </remarks>
internal sealed class PolynomialReducer<T>(Kernel kernel, DensePolynomial<T> u, DensePolynomial<T> v)
    where T : IField<T>
{
    // images[m] is -phi(k^m), and scales[m] the inverse of the leading coefficient of phi(k^m).
    private readonly List<DensePolynomial<T>> images = [];
    private readonly List<T> scales = [];
    private DensePolynomial<T> shiftedPower = u;

    /// <summary>The number of powers of k that have been used.</summary>
    public int Height => images.Count;

    /// <summary>The inverses of everything that the reduction has divided by.</summary>
    public IEnumerable<T> Scales => Exceptional.Remainder.IsZero ? scales : scales.Append(Exceptional.Remainder.Leading.Inverse());

    private (DensePolynomial<T> Preimage, DensePolynomial<T> Remainder) Exceptional => Lowest ??= FindExceptional();

    private (DensePolynomial<T> Preimage, DensePolynomial<T> Remainder)? Lowest { get; set; }

    /// <summary>The exponents of the powers of k that span the standard complement, ascending.</summary>
    public IEnumerable<int> Complement => Exceptional.Remainder.IsZero
        ? Enumerable.Range(0, kernel.ComplementDimension)
        : Enumerable.Range(0, kernel.Excess).Where(i => i != Exceptional.Remainder.Degree).Append(kernel.ExceptionalPower.GetValueOrDefault() + kernel.Excess);

    public (DensePolynomial<T> Preimage, DensePolynomial<T> Remainder) Reduce(DensePolynomial<T> p)
    {
        (DensePolynomial<T> preimage, DensePolynomial<T> remainder) = ByRegularPowers(p);
        if (remainder.IsZero || Exceptional.Remainder.IsZero)
        {
            return (preimage, remainder);
        }

        int degree = Exceptional.Remainder.Degree;
        T multiple = remainder[degree] / Exceptional.Remainder.Leading;
        DensePolynomial<T> lower = remainder - (Exceptional.Remainder * multiple);
        return (preimage + (Exceptional.Preimage * multiple), DensePolynomial<T>.Tabulate(lower.Length, i => i == degree ? T.Zero : lower[i]));
    }

    /// <summary>Makes the images of the powers of k below the given one.</summary>
    public void Extend(int height)
    {
        Limits.Require(Limit.Terms, height / 2.0 * height, "the number of coefficients in the polynomial reduction");
        for (int m = images.Count; m < height; m++)
        {
            bool exceptional = m == kernel.ExceptionalPower;
            images.Add(DensePolynomial<T>.Tabulate(m + kernel.Excess + (exceptional ? 0 : 1), i => v[i - m] - shiftedPower[i]));
            scales.Add(exceptional ? T.One : -images[m][m + kernel.Excess].Inverse());
            shiftedPower *= new DensePolynomial<T>(T.One, T.One);
        }
    }

    private (DensePolynomial<T> Preimage, DensePolynomial<T> Remainder) FindExceptional()
    {
        if (kernel.ExceptionalPower is not { } tau)
        {
            return default;
        }

        Extend(tau + 1);
        (DensePolynomial<T> lower, DensePolynomial<T> remainder) = ByRegularPowers(-images[tau]);
        return (DensePolynomial<T>.Monomial(tau) - lower, remainder);
    }

    private (DensePolynomial<T> Preimage, DensePolynomial<T> Remainder) ByRegularPowers(DensePolynomial<T> p)
    {
        var preimage = new T[p.IsZero ? 0 : Math.Max(p.Length - kernel.Excess, 0)];
        var column = new T[preimage.Length];
        Extend(preimage.Length);
        for (int m = preimage.Length - 1; m >= 0; m--)
        {
            Computation.ThrowIfCancelled();
            preimage[m] = m == kernel.ExceptionalPower ? T.Zero : Left(m + kernel.Excess, m + 1) * scales[m];
        }

        int gap = kernel.ExceptionalPower + kernel.Excess ?? -1;
        return (new(preimage), DensePolynomial<T>.Tabulate(p.Length, i => i < kernel.Excess || i == gap ? Left(i, 0) : T.Zero));

        // The coefficient of k^power in p, less that in the images of the preimage's terms from the given one up.
        T Left(int power, int from)
        {
            for (int m = from; m < preimage.Length; m++)
            {
                column[m] = images[m][power];
            }

            return T.Dot(p[power], preimage.AsSpan(from), column.AsSpan(from));
        }
    }
}
