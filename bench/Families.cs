using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Benchmarks;

/// <summary>A row of the thesis's telescoping table, with its seconds in Maple 18 on the thesis's machine.</summary>
internal sealed record TwoOrbitRow(int D1, int D2, int Alpha, int Lambda, int Mu, double Zeilberger = 0, double WithCertificate = 0, double Without = 0)
{
    public override string ToString() => $"{D1},{D2},{Alpha},{Lambda},{Mu}";
}

/// <summary>The benchmark families of Huang's thesis, with seeded random coefficients below 100.</summary>
internal static class Families
{
    public static IReadOnlyList<TwoOrbitRow> TwoOrbitRows { get; } =
    [
        new(1, 0, 1, 5, 5, 17.12, 5.00, 1.80), new(1, 0, 2, 5, 5, 74.91, 26.18, 5.87), new(1, 0, 3, 5, 5, 445.41, 92.74, 17.34),
        new(1, 8, 3, 5, 5, 649.57, 120.88, 23.59), new(2, 0, 1, 5, 10, 354.46, 58.01, 4.93), new(2, 0, 2, 5, 10, 576.31, 363.25, 53.15),
        new(2, 0, 3, 5, 10, 2989.18, 1076.50, 197.75), new(2, 3, 3, 5, 10, 3074.08, 1119.26, 223.41), new(2, 0, 1, 10, 15, 2148.10, 245.07, 11.22),
        new(2, 0, 2, 10, 15, 2036.96, 1153.38, 153.21), new(2, 0, 3, 10, 15, 11240.90, 3932.26, 881.12), new(2, 5, 3, 10, 15, 10163.30, 3954.47, 990.60),
        new(3, 0, 1, 5, 10, 18946.80, 407.06, 43.01), new(3, 0, 2, 5, 10, 46681.30, 2040.21, 465.88), new(3, 0, 3, 5, 10, 172939.00, 5970.10, 1949.71),
    ];

    /// <summary>The rows (lambda, mu) of the two univariate tables.</summary>
    public static IReadOnlyList<(int Lambda, int Mu)> DispersedRows { get; } = [(0, 0), (5, 5), (10, 10), (10, 20), (10, 30), (10, 40), (10, 50)];

    public static string Wilson =>
        "pochhammer(-n,k)*pochhammer(n+a+b+c+d-1,k)*pochhammer(a+x,k)*pochhammer(a-x,k)/(pochhammer(a+b,k)*pochhammer(a+c,k)*pochhammer(a+d,k)*factorial(k))";

    public static string Dougall => "(a+2*k)*pochhammer(a,k)*pochhammer(b,k)*pochhammer(c,k)*pochhammer(d,k)*pochhammer(1+2*a-b-c-d+n,k)*pochhammer(-n,k)"
        + "/(a*factorial(k)*pochhammer(1+a-b,k)*pochhammer(1+a-c,k)*pochhammer(1+a-d,k)*pochhammer(b+c+d-a-n,k)*pochhammer(1+a+n,k))";

    public static string TwoOrbit(TwoOrbitRow row)
    {
        var random = new Random(1);
        (int[] first, int[] second) = (Irreducible(random, row.D1), Irreducible(random, row.D1));
        string top = string.Join('+', from i in Enumerable.Range(0, row.D2 + 1) from j in Enumerable.Range(0, row.D2 + 1 - i) select $"({Nonzero(random)})*n^{i}*k^{j}");
        return $"({top})/({Orbit(first, "n+k", row.Lambda, row.Mu)}*{Orbit(second, "2*n+k", row.Lambda, row.Mu)})*gamma({2 * row.Alpha}*n+k)/gamma(n+{row.Alpha}*k)";
    }

    /// <summary>A term of degree 20 over degree 60 with a kernel of degree 2, or its difference.</summary>
    public static string Dispersed(int lambda, int mu, bool summable)
    {
        var random = new Random(1);
        (int[] top, int[] first, int[] second) = ([.. Enumerable.Range(0, 21).Select(_ => Nonzero(random))], Irreducible(random, 10), Irreducible(random, 10));
        string At(string x) => $"{Written(top, x)}/({Orbit(first, x, lambda, mu)}*{Orbit(second, x, lambda, mu)})*(77/221)^({x})"
            + $"*gamma({x}+2/7)*gamma({x}+10/11)/(gamma({x}+6/13)*gamma({x}+11/17))";
        return summable ? $"{At("k+1")}-{At("k")}" : At("k");
    }

    public static string SharpLower(int alpha) => $"1/((n-{alpha}*k-{alpha})*factorial(n-{alpha}*k-2))";

    public static string Hidden(int m, int alpha) =>
        $"1/((n*(k+1)-1)*(n-{alpha}*(k+1)-2)^{m}*factorial(2*n+k+4))-1/((n*k-1)*(n-{alpha}*k-2)^{m}*factorial(2*n+k+3))+1/((n-{alpha}*k-2)*factorial(2*n+k+3))";

    private static int Nonzero(Random random) => random.Next(1, 100) * ((2 * random.Next(2)) - 1);

    private static int[] Irreducible(Random random, int degree)
    {
        while (true)
        {
            int[] coefficients = [.. Enumerable.Range(0, degree + 1).Select(_ => Nonzero(random))];
            Factorization found = Factorization.Of(Polynomial.FromDense(Variable.Named("z"), [.. coefficients.Select(c => (Integer)c)]));
            if (found.Content.Abs().IsOne && found.Factors is [{ Exponent: 1 }] && Math.Abs(coefficients[^1]) > 3)
            {
                return coefficients;
            }
        }
    }

    private static string Written(int[] coefficients, string x) => $"({string.Join('+', coefficients.Select((c, i) => $"({c})*({x})^{i}"))})";

    private static string Orbit(int[] coefficients, string x, int lambda, int mu) => string.Join('*', ((int[])[0, lambda, mu]).Select(shift => Written(coefficients, $"{x}+{shift}")));
}
