using System.Numerics;
using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Balls;

/// <summary>Algebraic numbers as complex numbers: radicals, enclosures, conjugates and expressions.</summary>
internal static class Algebraics
{
    // Squares of smaller primes are taken out of a square root, so that sqrt(8) and sqrt(2) share their field.
    private const int TrialBound = 1000;

    public static AlgebraicNumber I => Sqrt(-1);

    /// <summary>The principal square root.</summary>
    public static AlgebraicNumber Sqrt(AlgebraicNumber x)
    {
        if (!x.IsRational || x.IsZero)
        {
            return Power(x, new Rational(1, 2));
        }

        (Integer outside, Integer inside) = SplitSquare(x.ToRational().Numerator * x.Denominator);
        return inside.IsOne ? new Rational(outside, x.Denominator)
            : EmbeddedField.All([-inside, 0, 1]).First(field => field.Root.IsReal ? field.Root.Region.Re.IsPositive : field.Root.Region.Im.IsPositive)
                .Element([0, outside], x.Denominator);
    }

    /// <summary>The principal value of a power, exp(exponent log(x)).</summary>
    /// <exception cref="DivideByZeroException">A negative power of 0.</exception>
    public static AlgebraicNumber Power(AlgebraicNumber x, Rational exponent)
    {
        if (x.IsZero || x.IsOne)
        {
            return exponent.IsZero ? 1 : exponent.Sign < 0 ? x.Inverse() : x;
        }

        int index = exponent.Denominator.Within(Limit.Order, "the index of a root");
        AlgebraicNumber root = x;
        if (index > 1)
        {
            root = index == 2 && x.IsRational ? Sqrt(x) : EmbeddedField.RootAt(
                DensePolynomial<AlgebraicNumber>.Monomial(index) - new DensePolynomial<AlgebraicNumber>(x),
                bits => Elementary.Power(x.Enclose(bits), ComplexBall.From(new Rational(1, index), bits), bits));
        }

        if (root == -1)
        {
            return exponent.Numerator.IsEven ? 1 : -1;
        }

        double size = Math.Max(root.Numerators.ToArray().Max(c => c.BitLength), root.Denominator.BitLength);
        Limits.Require(Limit.IntegerBits, size * Math.Abs(exponent.Numerator.ToDouble()), "the size in bits of a power");
        return root.IsRational ? Rational.Power(root.ToRational(), (long)exponent.Numerator) : Field.Power(root, (long)exponent.Numerator);
    }

    /// <summary>The value of a constant that is written in I and square roots.</summary>
    /// <exception cref="InvalidInputException">It has a parameter.</exception>
    public static AlgebraicNumber From(RationalFunction constant) => constant.IsRational ? constant.Scale : constant.Evaluate(ValueOf);

    /// <summary>The polynomial in x, with its coefficients in one field.</summary>
    public static DensePolynomial<AlgebraicNumber> Dense(Polynomial polynomial, Variable x) =>
        FieldPolynomials.Unify(new([.. polynomial.CoefficientsIn(x).Select(c => c.IsConstant ? c.LeadingInteger : c.Evaluate(ValueOf))]));

    /// <inheritdoc cref="Dense(Polynomial, Variable)"/>
    public static DensePolynomial<AlgebraicNumber> Dense(RationalFunction polynomial, Variable x) => FieldPolynomials.Unify(polynomial.ToDense(x).Map(From));

    /// <summary>A ball with a relative error of about 2^-bits. A real or imaginary part that is 0 is exactly so.</summary>
    public static ComplexBall Enclose(this AlgebraicNumber x, int bits)
    {
        ComplexBall ball = x.Approximate(bits);
        return ball.Im.ContainsZero && x.IsReal() ? ball.Re : ball.Re.ContainsZero && x.RealSign() == 0 ? new(default, ball.Im) : ball;
    }

    /// <summary>A ball with a relative error of about 2^-bits, without the test of its parts for 0.</summary>
    public static ComplexBall Approximate(this AlgebraicNumber x, int bits)
    {
        if (x.IsRational)
        {
            return ComplexBall.From(x.ToRational(), bits);
        }

        var field = (EmbeddedField)x.Field!;
        if (field.Polynomial is [{ IsOne: true }, { IsZero: true }, _])
        {
            return new ComplexBall(x.Numerators[0], x.Numerators[1] * field.Root.Region.Im.Mantissa.Sign).WithPrecision(bits) / x.Denominator;
        }

        var numerator = new DensePolynomial<ComplexBall>(Array.ConvertAll(x.Numerators.ToArray(), ComplexBall.From));
        for (int guard = 16 + field.Degree; ; guard = checked((2 * guard) + (bits / 4)))
        {
            Computation.ThrowIfCancelled();
            ComplexBall value = numerator.Evaluate(field.Root.Enclose(bits + guard));
            if (value.AccurateBits >= bits)
            {
                return (value / x.Denominator).WithPrecision(bits);
            }
        }
    }

    /// <summary>An approximation in doubles, which may overflow or underflow.</summary>
    public static Complex ToComplex(this AlgebraicNumber x) => x.Approximate(60).ToComplex();

    public static AlgebraicNumber Conjugate(this AlgebraicNumber x) => x.Field switch
    {
        not EmbeddedField { Root.IsReal: false } => x,
        { Degree: 2 } => x.Trace() - x,
        var field => ((EmbeddedField)field).Conjugate.Adopt(x),
    };

    public static AlgebraicNumber RealPart(this AlgebraicNumber x) => x.IsReal() ? x : (x + x.Conjugate()) / 2;

    public static AlgebraicNumber ImaginaryPart(this AlgebraicNumber x) => x.IsReal() ? 0 : (x.Conjugate() - x) * I / 2;

    /// <summary>The number with a square root if that will do, and else as <c>root(POLYNOMIAL, APPROXIMATION)</c>.</summary>
    public static Expression ToExpression(this AlgebraicNumber x)
    {
        Integer[] minimal = x.MinimalPolynomial();
        if (minimal is [var c, var b, var a])
        {
            Rational middle = new(-b, 2 * a);
            (Integer outside, Integer inside) = SplitSquare((b * b) - (4 * a * c));
            int sign = inside.Sign > 0 ? x.CompareReal(middle) : x.ImaginarySign();
            Expression[] root = inside.Abs().IsOne ? [] : [new Call("sqrt", new Number(inside.Abs()))];
            return Express.Sum([Express.Of(middle),
                Express.Quotient(new Rational(sign * outside, 2 * a), inside.Sign < 0 ? [.. root, new Symbol("I")] : root, [])]);
        }

        return x.IsRational ? Express.Of(x.ToRational())
            : new Call("root", Express.Of(Polynomial.FromDense(Variable.Named("x"), minimal)), Landmark(x, minimal));
    }

    // A short Gaussian rational that is much nearer to x than to any other root.
    private static Expression Landmark(AlgebraicNumber x, Integer[] minimal)
    {
        AlgebraicNumber[] others = [.. PolynomialRoots.Of(new(Array.ConvertAll(minimal, AlgebraicNumber.From)))
            .Select(root => root.Root).Where(root => root != x)];
        for (Integer scale = 100; ; scale *= scale)
        {
            int bits = 48 + (int)scale.BitLength + (int)Math.Max(0, x.Approximate(16).Upper.Log2);
            ComplexBall scaled = x.Approximate(bits) * scale;
            if (Array.TrueForAll(others, other => ((other.Approximate(bits) * scale) - scaled).Lower > 8.0))
            {
                Expression imaginary = Express.Quotient(new Rational(scaled.Im.RoundMidpoint(), scale), [new Symbol("I")], []);
                return Express.Sum([Express.Of(new Rational(scaled.Re.RoundMidpoint(), scale)), imaginary]);
            }
        }
    }

    private static AlgebraicNumber ValueOf(Variable variable) =>
        variable.IsRadical ? Sqrt(variable.Square) : throw new InvalidInputException($"an algebraic number is needed where {variable.Name} stands");

    // value = outside^2 inside.
    private static (Integer Outside, Integer Inside) SplitSquare(Integer value)
    {
        Integer outside = 1, inside = value.Sign, rest = value.Abs();
        for (long p = 2; p < TrialBound && rest >= p * p; p++)
        {
            for (bool odd = true; rest.Residue((ulong)p) == 0; odd = !odd)
            {
                (rest, outside, inside) = odd ? (rest / p, outside, inside * p) : (rest / p, outside * p, inside / p);
            }
        }

        Integer root = Integer.SquareRoot(rest);
        return root * root == rest ? (outside * root, inside) : (outside, inside * rest);
    }
}
