using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Reduction;

/// <summary>A shift-reduced rational function u/v with v monic, and what it fixes about the reduction by phi(g) = u g(k+1) - v g.</summary>
internal sealed class Kernel
{
    private readonly Dictionary<Orbit, (long Lowest, long Highest)> allowed = [];

    private Kernel(Ratio quotient)
    {
        (U, V) = (new Ratio(quotient.Constant, quotient.Above), Ratio.Monic(quotient.Below));
        (InverseU, InverseV) = (U.Inverse(), V.Inverse());
        foreach (PolePower factor in U.Factors)
        {
            allowed[factor.Pole.Orbit] = (factor.Pole.Position + 1, long.MaxValue);
        }

        foreach (PolePower factor in V.Factors)
        {
            allowed.TryAdd(factor.Pole.Orbit, (long.MinValue, factor.Pole.Position - 1));
        }

        // If the leading terms of u and v cancel, phi(k^m) has the coefficient m - tau at k^(m + deg u - 1).
        bool cancels = quotient.Degree == 0 && quotient.Constant.IsOne;
        Excess = Math.Max(U.Degree, V.Degree) - (cancels ? 1 : 0);
        if (cancels && -RationalFunction.Sum(quotient.Factors.Select(f => (f.Pole.Orbit.Centre + f.Pole.Position) * (f.Exponent * f.Pole.Orbit.Degree))) is { IsInteger: true, Scale.Sign: >= 0 } tau)
        {
            ExceptionalPower = tau.Scale.Numerator.Within(Limit.Dispersion, "the exceptional degree of the polynomial reduction");
        }
    }

    public Ratio U { get; }

    public Ratio V { get; }

    public Ratio InverseU { get; }

    public Ratio InverseV { get; }

    /// <summary>By how much phi raises the degree of a power of k; -1 for the kernel 1.</summary>
    public int Excess { get; }

    /// <summary>The one exponent, if any, for which phi raises the degree by less.</summary>
    public int? ExceptionalPower { get; }

    /// <summary>The dimension of the standard complement of the image of phi.</summary>
    public int ComplementDimension => Math.Max(Excess, 0);

    /// <summary>A rational normal form: quotient = Kernel * Shell(k+1) / Shell (Abramov and Petkovšek, 2002).</summary>
    public static (Kernel Kernel, Ratio Shell) NormalForm(Ratio quotient)
    {
        List<PolePower> shell = [];
        foreach (IGrouping<Orbit, PolePower> orbit in quotient.Factors.GroupBy(f => f.Pole.Orbit))
        {
            // Walking up the orbit, each factor cancels against the nearest ones of the other side that are still open.
            var open = new Stack<PolePower>();
            foreach (PolePower factor in orbit)
            {
                int left = factor.Exponent;
                while (left != 0 && open.TryPeek(out PolePower below) && below.Exponent > 0 != left > 0)
                {
                    int paired = Math.Sign(left) * Math.Min(Math.Abs(left), Math.Abs(open.Pop().Exponent));
                    long distance = factor.Pole.Position - below.Pole.Position;
                    Limits.Require(Limit.Dispersion, distance, "the distance between two Gamma arguments");
                    shell.AddRange(Enumerable.Range(0, (int)distance).Select(step => new PolePower(below.Pole.Moved(step), paired)));
                    left -= paired;
                    if (below.Exponent + paired != 0)
                    {
                        open.Push(below with { Exponent = below.Exponent + paired });
                    }
                }

                if (left != 0)
                {
                    open.Push(factor with { Exponent = left });
                }
            }
        }

        Ratio result = Ratio.Monic(shell);
        return (new Kernel(shell.Count == 0 ? quotient : quotient * result / result.Moved(1)), result);
    }

    /// <summary>The nearest position at which the pole is strongly coprime with the kernel: above u in its orbit, or below v.</summary>
    public Pole NearestAllowed(Pole pole) =>
        allowed.TryGetValue(pole.Orbit, out (long Lowest, long Highest) range) ? pole with { Position = Math.Clamp(pole.Position, range.Lowest, range.Highest) } : pole;
}
