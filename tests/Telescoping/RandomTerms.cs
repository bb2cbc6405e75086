using CsCheck;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Telescoping;

/// <summary>Small terms whose poles meet each other and the kernel often.</summary>
internal static class RandomTerms
{
    private static readonly Gen<string> Form = Gen.Select(Pick.From("k", "n+k", "n-k", "2*k", "2*n+k", "n-2*k", "k", "n+k"), Gen.Int[-3, 3], Pick.From("", "", "", "+1/2"))
        .Select((line, offset, half) => $"{line}+({offset}){half}");

    private static readonly Gen<string> Pole = Gen.Select(Form, Pick.From("({0})", "({0})", "({0})", "({0})^2", "(({0})^2+2)")).Select((form, shape) => shape.Replace("{0}", form, StringComparison.Ordinal));

    private static readonly Gen<string> Gamma = Gen.Select(Pick.From("*", "/"), Form).Select((side, form) => $"{side}gamma({form})");

    public static Gen<string> Plain { get; } = Gen.Select(Pick.From("1", "1", "(k+2)", "(n*k-3)", "k^3"), Pole.Array[0, 2], Gamma.Array[0, 3], Pick.From("", "", "*(-1)^k", "*2^k", "*3^(n-k)"))
        .Select((top, poles, gammas, power) => top + string.Concat(poles.Select(pole => "/" + pole)) + string.Concat(gammas) + power);

    /// <summary>Terms of low order with a parameter or a radical.</summary>
    public static Gen<string> OverLargerFields { get; } = Gen.Select(
        Pick.From("binomial(n,k)", "1/factorial(k)", "gamma(n+k)", "1"),
        Pick.From("x^k", "1/(k+a)", "I^k/(k+1)", "1/(n+k+I)", "pochhammer(a,k)", "I/((k^2+1)*(k+I+2))", "sqrt(2)^k/(n-k+sqrt(2))", "(a*k+b)/(n+k+a)"),
        Pick.From("1", "(k+n)", "1/(k+2)")).Select((a, b, c) => $"{a}*{b}*{c}");
}
