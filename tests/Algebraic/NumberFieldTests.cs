using CsCheck;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Algebraic;

public sealed class NumberFieldTests
{
    private static readonly Gen<AlgebraicNumber> Roots =
        Pick.From("x^2+1", "4*x^2-3", "3*x^3-x-1", "x^4-10*x^2+1", "6*x^5-2*x+3").Select(text => NumberField.RootOf(Read.Polynomial(text).ToDense()));

    private static readonly Gen<DensePolynomial<AlgebraicNumber>> Polynomials =
        Gen.Select(Gen.Int[-9, 9], Gen.Int[1, 4], (a, b) => (AlgebraicNumber)new Rational(a, b))
            .Array[0, 6].Select(c => new DensePolynomial<AlgebraicNumber>(c));

    [Fact]
    public void ElementsObeyTheFieldLaws() => Gen.Select(Roots, Polynomials, Polynomials).Holds(100, sample =>
    {
        (AlgebraicNumber root, DensePolynomial<AlgebraicNumber> p, DensePolynomial<AlgebraicNumber> q) = sample;
        AlgebraicNumber a = p.Evaluate(root), b = q.Evaluate(root);
        Assert.Equal((p * q).Evaluate(root), a * b);
        Assert.Equal((p - q).Evaluate(root), a - b);
        Assert.True(b.IsZero || a / b * b == a);
        Assert.True(a.IsRational || b.IsRational || (a * b).IsRational || (a * b).Norm() == a.Norm() * b.Norm());
        Assert.True(new DensePolynomial<AlgebraicNumber>(Array.ConvertAll(a.MinimalPolynomial(), AlgebraicNumber.From)).Evaluate(a).IsZero);
    });

    [Fact]
    public void AnElementOfASubfieldHasASmallerMinimalPolynomial()
    {
        AlgebraicNumber sum = NumberField.RootOf([1, 0, -10, 0, 1]);
        Assert.Equal([-2, 0, 1], (((sum * sum * sum) - (9 * sum)) / 2).MinimalPolynomial());
        Assert.Equal([-1, -1, 0, 3], NumberField.RootOf([-1, -1, 0, 3]).MinimalPolynomial());
    }

    [Fact]
    public void TheNormOfAPolynomialMultipliesItsConjugates()
    {
        AlgebraicNumber i = NumberField.RootOf([1, 0, 1]);
        Assert.Equal([5, 6, 2], FieldPolynomials.Norm(new(2 + i, 1 + i)).Coefficients.ToArray());
    }
}
