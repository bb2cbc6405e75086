using CsCheck;
using HighPerfCT.Algorithms.Balls;
using HighPerfCT.Algorithms.Convergence;
using HighPerfCT.Core.Algebraic;
using HighPerfCT.Core.Polynomials;
using HighPerfCT.Tests.Support;

namespace HighPerfCT.Tests.Convergence;

public sealed class EnvelopeTests
{
    [Theory]
    [InlineData("n*(x-1)*(x+1)*(2*x-1)^2+5*x^2-3")]
    [InlineData("n^2*(x-1)^2*(x^2+1)+7*n*(x-1)+x-9")]
    [InlineData("n^2*(x-1)^3+n*(x-1)*(3*x^2+2)+4")]
    [InlineData("n^2*(x-1)^2*(x+1)^2*(3*x+1)+n*(x+1)*(x^2+6)+x")]
    [InlineData("n*(x+1)^2*(x-1)+2*x^2-9")]
    public void NoStepOutgrowsTheBound(string text)
    {
        var recurrence = new NumericRecurrence(Read.Polynomial(text).CoefficientsIn(Variable.Named("x"))
            .Select(c => Algebraics.Dense(c, Variable.Named("n"))));
        Envelope envelope = Envelope.Of(recurrence, new Spectrum(recurrence))!;
        Assert.True(envelope.IsPolynomial);
        Gen.Select(Pick.From(10_000L, 10_000_000_000L), Gen.Int[-9, 9].Array[recurrence.Order]).Holds(6, sample =>
        {
            // Solutions are followed for a while, so that their largest mode is not always the one with the smallest weight.
            (long index, int[] start) = sample;
            Trajectory solution = Trajectory.Of(recurrence, index, bits => [.. start.Select(value => ((AlgebraicNumber)value).Approximate(bits))]);
            Magnitude growth = envelope.Growth(index);
            Assert.True(growth.IsFinite);
            foreach (long n in (long[])[index, index + 1, index + 300])
            {
                ComplexBall[] now = solution.Window(n, 200), next = solution.Window(n + 1, 200);
                Assert.True(now[0].Lower <= envelope.Size(now, n));
                Assert.True(envelope.Modes(next, n + 1).Max(mode => mode.Lower) <= envelope.Modes(now, n)
                    .Max(mode => mode.Upper) * (Magnitude.One + (growth / (double)n)));
            }
        });
    }
}
