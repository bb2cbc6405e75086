using HighPerfCT.Algorithms.Syntax;
using HighPerfCT.Core.Backends;
using HighPerfCT.Core.Numbers;
using HighPerfCT.Core.Polynomials;

namespace HighPerfCT.Algorithms.Verification;

/// <summary>A shift of one variable by a positive step.</summary>
internal readonly record struct Stride(Variable Variable, int Step)
{
    public RationalFunction Apply(RationalFunction value, int times = 1) => value.Shift(Variable, (long)times * Step);
}

/// <summary>
/// A nonzero term as a rational function times a product H of Gamma values and powers. Every identity is divided by H,
/// not by the term, so the rational part is never inverted.
/// </summary>
internal sealed class SplitTerm
{
    private readonly FormalProduct inverse;
    private readonly Variable[] integers;
    private readonly Dictionary<Stride, RationalFunction?> quotients = [];

    public SplitTerm(Expression term, params Variable[] integers)
    {
        FormalProduct product = GammaIdentities.CancelShifts(new ProductReader(integers).Read(term));
        (Coefficient, inverse, this.integers) = (product.Coefficient, product.TranscendentalPower(-1), integers);
    }

    public RationalFunction Coefficient { get; }

    public bool IsZero => Coefficient.IsZero;

    public bool IsHypergeometric(Stride stride) => TryQuotient(stride) is not null;

    /// <summary>The shifted H over H.</summary>
    public RationalFunction Quotient(Stride stride, int times = 1)
    {
        if (times <= 0)
        {
            return times == 0 ? RationalFunction.One : stride.Apply(Quotient(stride, -times), times).Inverse();
        }

        RationalFunction once = TryQuotient(stride) ?? throw UndecidedException.Unsupported(
            $"the verifier cannot see that the term at {stride.Variable}+{stride.Step} is a rational multiple of the term at {stride.Variable}");
        Limits.Require(Limit.Degree, (double)times * once.Factors.Sum(factor => (long)Math.Abs(factor.Exponent)), "the degree of a shift quotient");
        return FormalProduct.Multiply(times, i => stride.Apply(once, i));
    }

    /// <summary>Shifts value H and divides by H.</summary>
    public RationalFunction Shift(RationalFunction value, Stride stride, int times = 1) => times == 0 ? value : stride.Apply(value, times) * Quotient(stride, times);

    /// <summary>Another term over H, or null if that is not seen to be rational.</summary>
    public RationalFunction? Relative(Expression other) =>
        new ProductReader(integers).Read(other) is var product && product.IsZero ? RationalFunction.Zero : (product * inverse).AsRational(integers);

    private RationalFunction? TryQuotient(Stride stride)
    {
        if (!quotients.TryGetValue(stride, out RationalFunction? quotient))
        {
            FormalProduct shifted = inverse.TranscendentalPower(-Integer.One).Shift(stride.Variable, stride.Step);
            quotients[stride] = quotient = (shifted * inverse).AsRational(integers)?.Factored();
        }

        return quotient;
    }
}
