using CsCheck;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Syntax;

public sealed class ParserFuzzTests
{
    private static readonly string[] Pieces =
    [
        .. @"n k y a C S D E d 0 1 2 12 0.5 1e9 + - * / ^ ** ( ( ) ) [ ] { } , , . .. = := ! !! ' _ $ % %i # @ < >= // ; : \ \\ \, (* /* */ ² ₖ α ∑ √ ½ 𝑘 ⌊ ⌋".Split(' '),
        .. @"binomial( sum( Sum[ Sum_{ k=0 for in range( diff( D[ Derivative[ ff( catalan( root( Eq( .diff( S.Half dy/dz oo Subscript[ hyper( choose".Split(' '),
        .. @"\frac \binom \sum \sqrt \choose \over \left \right \le \underline \prime \mathrm{ \[Alpha] \begin{".Split(' '),
        " ", " ", "\n", "\0", "\uD835", "\uFFFD",
    ];

    private static readonly string[] Seeds =
    [
        @"\sum_{k=0}^{n} \frac{(a)_k}{k!} \binom nk x^{\underline{k}}", "Sum[Binomial[n, k] x^k, {k, 0, n}]", "a(n) = Sum_{k=0..n} C(n,k)^2 - k.",
        "diff(y(z),z$2) + (D@@2)(y)(z) = y'", "sum(k.factorial() for k in range(n+1))", "[1, 2.5e-3, root(x^2-2,1)]", "a_{n+1} = (2n-1)!! a_n", "∑ₖ₌₀ⁿ Γ(k+½)·λ₁²",
    ];

    [Fact]
    public void AnyRunOfTokensIsReadOrRefused() => Pick.From(Pieces).Array[1, 9].Select(string.Concat).Holds(3000, Check);

    [Fact]
    public void AnyDamagedFormulaIsReadOrRefused() => Gen.Select(Pick.From(Seeds), Gen.Int[0, 99], Gen.Int[0, 3], Pick.From(Pieces), (seed, at, cut, piece) =>
        seed[..(at % seed.Length)] + piece + seed[Math.Min((at % seed.Length) + cut, seed.Length)..]).Holds(3000, Check);

    [Theory]
    [InlineData("(", "k", ")")]
    [InlineData("-", "k", "")]
    [InlineData("2^", "2", "")]
    [InlineData(@"\sqrt", "2", "")]
    [InlineData(@"\sum_k ", "k", "")]
    [InlineData(@"\mathrm{e}^", "k", "")]
    [InlineData("", "k", ".factorial()")]
    [InlineData("", "k", "//2")]
    [InlineData("C(1,", "k", ")")]
    public void DeepNestingIsRefused(string before, string core, string after)
    {
        string text = string.Concat(Enumerable.Repeat(before, 5000)) + core + string.Concat(Enumerable.Repeat(after, 5000));
        Assert.Equal("limit", Assert.Throws<UndecidedException>(() => Parser.Parse(text)).Status);
    }

    [Fact]
    public void RewrittenFunctionsCannotDoubleTheTreeAtEachLevel() =>
        Assert.Throws<InvalidInputException>(() => Parser.Parse(string.Concat(Enumerable.Repeat("catalan(", 60)) + "k" + new string(')', 60)));

    // What is read prints in every format, and its plain form is a fixed point; what is not read has a place inside the text.
    private static void Check(string text)
    {
        foreach (Func<string, IReadOnlyList<Expression>> read in new[] { t => [Parser.Parse(t)], t => [Parser.ParseEquation(t)], (Func<string, IReadOnlyList<Expression>>)Parser.ParseList })
        {
            IReadOnlyList<Expression> items = [];
            try
            {
                items = read(text);
            }
            catch (InvalidInputException error)
            {
                Assert.InRange(error.Column ?? 1, 1, text.Length + 1);
            }
            catch (UndecidedException error)
            {
                Assert.NotEqual("undecided", error.Status);
            }

            foreach (Expression item in items)
            {
                Assert.All(Enum.GetValues<FormulaFormat>(), format => Assert.NotEmpty(Printer.Text(item, format)));
                if (item.Nodes().OfType<Call>().All(call => Functions.IsBuiltIn(call.Function)))
                {
                    Assert.Equal(item.ToString(), Parser.Parse(item.ToString()).ToString());
                }
            }
        }
    }
}
