using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Tests.Support;

/// <summary>Test values from plain syntax.</summary>
internal static class Read
{
    public static RationalFunction Fraction(string text) => RationalReader.Read(Parser.Parse(text), "a test value");

    public static Polynomial Polynomial(string text) => Fraction(text).Numerator();
}
